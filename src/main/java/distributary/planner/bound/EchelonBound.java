package distributary.planner.bound;

import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import distributary.model.Sales;
import distributary.planner.lots.Needs;
import distributary.planner.lots.NodeProgram;
import distributary.planner.lots.Rates;
import distributary.planner.lots.StockCosts;
import java.util.Arrays;

/**
 * A lower bound under lot rules, by Lagrangian relaxation of the echelon formulation (Clark and
 * Scarf, 1960; Afentakis, Gavish and Karmarkar, 1984).
 *
 * <p>Three facts tie a supplier to its children in each period. What it has received is what it has
 * kept plus what they have ordered. What it lacks of its {@link Aims} is at most its own shortfall
 * plus theirs; and likewise for {@link Needs#bare}. With a price on each fact, the network falls
 * apart into a {@link NodeProgram} for each node, which obeys all of that node's rules, and a free
 * choice of each supplier's stock. The sum of their costs is a bound at any prices. Subgradient
 * steps raise it, each in time that grows in step with the cells. Lost sales are bounded as a
 * cheaper backlog; see {@link Network#withCustomersWaiting}.
 */
public final class EchelonBound {
  private static final double FIRST_STEP = 0.4;
  private static final double LAST_STEP = 0.02;

  private final Network network;
  private final Needs needs;
  private final Aims aims;
  private final Rates rates;
  private final StockCosts costs;
  private final NodeProgram program;
  private final int periods;
  private final double perUnit;

  // What an item costs a supplier: above its aim, short of that, and short of its bare need.
  private final Prices ahead;
  private final Prices behind;
  private final Prices owed;

  private final PriceLimits limits;
  private final long[] totals;
  private final long[] ofOneNode;

  /** The most that the root can order in all, or unlimited if that is far more than is needed. */
  private final long plantTotal;

  /** The cost of the sales that every plan loses. */
  private final double unavoidable;

  private double best;
  private int steps;

  /** A good plan only says where to begin. */
  public static EchelonBound from(Plan plan, Needs needs) {
    Network network = plan.network();
    if (!network.losesSales()) return new EchelonBound(plan, needs, 0);
    double lost = 0;
    for (int i = 0; i < network.nodeCount(); i++)
      lost +=
          network.node(i).backorderCost()
              * network.items(Arrays.stream(Sales.lostInAnyPlan(network, i)).sum());
    Network waiting = network.withCustomersWaiting();
    return new EchelonBound(Plan.of(waiting, plan.orders()), new Needs(waiting), lost);
  }

  private EchelonBound(Plan plan, Needs needs, double unavoidable) {
    this.unavoidable = unavoidable;
    network = plan.network();
    aims = new Aims(plan, needs);
    this.needs = needs;
    rates = needs.rates();
    costs = new StockCosts(network, needs);
    program = new NodeProgram(network, rates);
    periods = network.periods();
    perUnit = 1.0 / (double) network.unitsPerItem();
    ahead = new Prices(network);
    behind = new Prices(network);
    owed = new Prices(network);
    totals = new long[network.cells()];
    ofOneNode = new long[periods];
    long made = 0;
    for (int t = 0; t < periods; t++)
      made = Math.min(made + network.largestOrder(0, t), Network.UNLIMITED);
    plantTotal =
        made / 10 > needs.ample(0) || made > Network.UNLIMITED / 2 ? Network.UNLIMITED : made;
    limits =
        new PriceLimits(
            network, ahead.price, plantTotal == Network.UNLIMITED ? 0 : Double.NEGATIVE_INFINITY);
    for (int cell = 0; cell < totals.length; cell++)
      totals[cell] = (cell % periods == 0 ? 0 : totals[cell - 1]) + plan.order(cell);
    guessPrices();
  }

  /** Each level pays for the holding that it adds, and bears a share of the cost of a backorder. */
  private void guessPrices() {
    double[] share = Shares.ofBackorderCosts(network, rates);
    for (int i = 0; i < network.nodeCount(); i++) {
      double holding = rates.holding(i);
      for (int cell = i * periods; cell < (i + 1) * periods && !network.node(i).isLeaf(); cell++) {
        ahead.price[cell] = holding;
        owed.price[cell] = share[cell];
        // Falling behind a plan that orders ahead is no shortage, and saves most of the holding.
        behind.price[cell] =
            aims.areComfortable(i)
                ? Math.min(share[cell] / 2, rates.cheapestShortfall(i) - holding)
                : -0.9 * holding;
      }
    }
  }

  /** The highest bound so far. */
  public double value() {
    return best + unavoidable;
  }

  /** See {@link NodeProgram#work()}. */
  public long work() {
    return program.work();
  }

  /** Each node's own best totals at the latest prices, by cell. They need not fit together. */
  public long[] totals() {
    return totals;
  }

  /** Moves the prices and solves again. Steps get shorter as {@code progress} goes from 0 to 1. */
  public void step(double progress) {
    double value = step(progress, NodeProgram.Aim.BOUND);
    if (Double.isFinite(value)) best = Math.max(best, value);
  }

  /** A quicker {@link #step}, which improves the prices about as well but proves nothing. */
  public void roughStep(double progress) {
    step(progress, NodeProgram.Aim.HINT);
  }

  private double step(double progress, NodeProgram.Aim aim) {
    if (steps++ > 0) movePrices(FIRST_STEP * StrictMath.pow(LAST_STEP / FIRST_STEP, progress));
    limits.apply();
    // The facts about shortfalls are inequalities, so their prices may not be negative.
    for (int cell = 0; cell < totals.length; cell++) {
      owed.price[cell] = Math.max(owed.price[cell], -ahead.price[cell]);
      behind.price[cell] =
          Math.min(Math.max(behind.price[cell], -ahead.price[cell]), owed.price[cell]);
    }
    double sum = 0;
    double size = 0;
    for (int i = network.nodeCount() - 1; i >= 0; i--) {
      double orders = solveOrders(i, aim);
      double kept = network.node(i).isLeaf() ? 0 : solveStock(i);
      sum += orders + kept;
      size += Math.abs(orders) + Math.abs(kept) + 0.01 * largestTerms(i);
    }
    // Large terms cancel, so the sum is trusted only so far.
    return sum - 1e-12 * size;
  }

  private double largestTerms(int i) {
    double size = 0;
    for (int u = 0, cell = i * periods; u < periods; u++, cell++) {
      int above = i == 0 ? cell : network.node(i).parent() * periods + u;
      double rate =
          network.node(i).holdingCost()
              + network.shippingCost(i, u)
              + priceSize(cell)
              + priceSize(above);
      size +=
          rate
              * ((double) totals[cell]
                  + (double) Math.abs(needs.given(i, u))
                  + (double) needs.wanted(i, u)
                  + (double) Math.abs(needs.bare(i, u)))
              * perUnit;
    }
    return size;
  }

  private double priceSize(int cell) {
    return Math.abs(ahead.price[cell]) + Math.abs(behind.price[cell]) + Math.abs(owed.price[cell]);
  }

  private void movePrices(double share) {
    for (int i = network.nodeCount() - 1; i >= 0; i--) {
      if (network.node(i).isLeaf()) continue;
      double unit =
          Math.max(
                  rates.holding(i) - (i == 0 ? 0 : rates.holding(network.node(i).parent())),
                  rates.holding(i) / 10)
              + rates.ordering(i) / 25;
      // A supplier that holds and orders for nothing can still be the one that is scarce.
      if (unit == 0)
        unit =
            Math.min(
                    rates.cheapestBackorder(i),
                    rates.holding(network.node(i).firstChild())
                        + rates.ordering(network.node(i).firstChild()))
                / 4;
      // An aim that is a plan's own totals leaves little for this price to do.
      ahead.move(i, aims.areComfortable(i) ? share : share / 4, unit);
      behind.move(i, share, unit);
      owed.move(i, share, unit);
    }
  }

  private double shortfallPrice(int cell) {
    return ahead.price[cell] + behind.price[cell];
  }

  private double backlogPrice(int cell) {
    return owed.price[cell] - behind.price[cell];
  }

  private double solveOrders(int i, NodeProgram.Aim aim) {
    Node node = network.node(i);
    program.begin(i, 0, periods, 0, mostTotal(i));
    double constant = 0;
    for (int u = 0; u < periods; u++)
      constant += node.isLeaf() ? chargeStore(i, u) : chargeEchelon(i, u);
    for (int t = 0; i > 0 && t < periods; t++) {
      int cell = node.parent() * periods + t;
      program.charge(t, -ahead.price[cell]);
      program.chargeBelow(t, aims.ordered(i, t), -shortfallPrice(cell));
      program.chargeBelow(t, needs.bareOrdered(i, t), -backlogPrice(cell));
    }
    System.arraycopy(totals, i * periods, ofOneNode, 0, periods);
    double cost = program.solve(NodeProgram.OPEN, ofOneNode, aim);
    System.arraycopy(ofOneNode, 0, totals, i * periods, periods);
    return constant + cost;
  }

  /** Past its last kink, {@link PriceLimits} has seen to it that more never costs less. */
  private long mostTotal(int i) {
    if (i == 0 && plantTotal != Network.UNLIMITED) return plantTotal;
    long room = 0;
    for (int u = 0; u < periods && i > 0 && network.node(i).isLeaf(); u++) {
      if (network.storageLimit(i, u) < Network.UNLIMITED)
        room = Math.max(room, network.storageLimit(i, u));
    }
    return Math.min(needs.ample(i) + room, Network.UNLIMITED / 2);
  }

  /** This and the next return the part of the period's cost that no order can change. */
  private double chargeStore(int i, int u) {
    int t = u - network.node(i).leadTime();
    long net = needs.given(i, u) - needs.wanted(i, u);
    if (t < 0) return costs.of(i, u, Math.max(net, 0), Math.max(-net, 0));
    costs.chargeOwn(program, i, t, -needs.given(i, u));
    return network.node(i).holdingCost() * (double) net * perUnit;
  }

  private double chargeEchelon(int i, int u) {
    int t = u - network.node(i).leadTime();
    int cell = i * periods + u;
    if (t < 0)
      return (shortfallPrice(cell) * (double) Math.max(aims.received(i, u), 0)
              + backlogPrice(cell) * (double) Math.max(needs.bare(i, u), 0))
          * perUnit;
    program.charge(t, ahead.price[cell]);
    program.chargeBelow(t, aims.received(i, u), shortfallPrice(cell));
    program.chargeBelow(t, needs.bare(i, u), backlogPrice(cell));
    return 0;
  }

  /**
   * Chooses what the supplier keeps in each period, and notes how far the three facts then fail.
   */
  private double solveStock(int i) {
    Node node = network.node(i);
    double perDemand = perUnit / (rates.flow(i) + network.items(node.roundUp(1)));
    double sum = 0;
    for (int u = 0, cell = i * periods; u < periods; u++, cell++) {
      long received = u < node.leadTime() ? 0 : totals[cell - node.leadTime()];
      long left = received;
      long uncomfortable = Math.max(aims.received(i, u) - received, 0);
      long unserved = Math.max(needs.bare(i, u) - received, 0);
      for (int child = node.firstChild(); child < node.endChild(); child++) {
        long total = totals[child * periods + u];
        left -= total;
        uncomfortable -= Math.max(aims.ordered(child, u) - total, 0);
        unserved -= Math.max(needs.bareOrdered(child, u) - total, 0);
      }
      long kept = bestToKeep(i, u, left);
      sum += costOfKeeping(i, u, kept);
      uncomfortable -= Math.max(needs.ownTarget(i, u) - kept, 0);
      unserved -= Math.max(needs.wanted(i, u) - needs.given(i, u) - kept, 0);
      ahead.pull(cell, (double) (left - kept + uncomfortable) * perDemand, steps);
      behind.pull(cell, (double) (uncomfortable - unserved) * perDemand, steps);
      owed.pull(cell, (double) unserved * perDemand, steps);
    }
    return sum;
  }

  /** The cost is linear between these few choices. What the orders leave wins a tie. */
  private long bestToKeep(int i, int u, long left) {
    long empty = (u == periods - 1 ? network.excess(i) : 0) - needs.given(i, u);
    long served = needs.wanted(i, u) - needs.given(i, u);
    long room = network.storageLimit(i, u);
    long kept = Math.max(empty, left);
    double least = costOfKeeping(i, u, kept);
    for (long corner :
        new long[] {
          empty, served, needs.ownTarget(i, u), room < Network.UNLIMITED ? served + room : served
        }) {
      double cost = costOfKeeping(i, u, Math.max(empty, corner));
      if (cost < least - 1e-13 * Math.abs(cost)) {
        least = cost;
        kept = Math.max(empty, corner);
      }
    }
    return kept;
  }

  private double costOfKeeping(int i, int u, long kept) {
    int cell = i * periods + u;
    long net = kept + needs.given(i, u) - needs.wanted(i, u);
    double priced =
        ahead.price[cell] * (double) kept
            + shortfallPrice(cell) * (double) Math.max(needs.ownTarget(i, u) - kept, 0)
            + backlogPrice(cell) * (double) Math.max(-net, 0);
    return costs.of(i, u, Math.max(net, 0), Math.max(-net, 0)) - priced * perUnit;
  }
}
