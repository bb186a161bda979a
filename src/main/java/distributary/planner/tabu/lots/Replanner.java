package distributary.planner.tabu.lots;

import distributary.model.Network;
import distributary.model.Node;
import distributary.planner.lots.Needs;
import distributary.planner.lots.NodeProgram;
import distributary.planner.lots.Rates;

/**
 * Plans one node's orders anew over some periods, given the rest of the plan. The totals before and
 * after those periods stay, so only the node and its supplier are touched.
 */
final class Replanner {

  /** How many full orders are passed in looking for one that can take up a difference. */
  private static final int MOST_FULL_ORDERS = 4;

  /** A node that loses sales is planned at most so often; see {@link WriteOffs}. */
  private static final int MOST_WRITE_OFFS = 3;

  private final WorkingPlan plan;
  private final Network network;
  private final Needs needs;
  private final SupplyPrices prices;
  private final Guesses guesses;
  private final NodeProgram program;
  private final WriteOffs writeOffs;
  private final long[] totals;
  private final int periods;
  private double rise;

  /**
   * A charge for each item that outweighs anything that lacking it could save. An eighth of it
   * still does, which leaves room to rank such charges.
   */
  final double forbidding;

  /**
   * What drives a node away from the orders that it has.
   *
   * @param toggle a period that must gain an order if it has none, and lose it if it has; or -1
   * @param orderWeight how many times an order's cost counts
   * @param mostRise nothing changes if it looks dearer than this for the node alone
   */
  record Push(int toggle, double orderWeight, double mostRise) {
    static final Push NONE = new Push(-1, 1, Double.POSITIVE_INFINITY);

    boolean compares() {
      return mostRise < Double.POSITIVE_INFINITY;
    }
  }

  private record Terms(int node, Push push, Supplier supplier, double overdraw, double cutBack) {}

  /** How a node sees its supplier. */
  enum Supplier {
    /** It orders to suit, at its {@link SupplyPrices}, wherever it can. */
    OBLIGING,
    /** Its orders stay as they are. */
    FIXED
  }

  Replanner(WorkingPlan plan, SupplyPrices prices, Guesses guesses) {
    this.plan = plan;
    this.prices = prices;
    this.guesses = guesses;
    network = plan.network;
    needs = plan.needs;
    periods = plan.periods;
    program = new NodeProgram(network, needs.rates());
    totals = new long[periods];
    writeOffs = new WriteOffs(plan);
    double dearest = 1;
    for (int i = 0; i < network.nodeCount(); i++) {
      Node node = network.node(i);
      double stock =
          (node.backorderCost() + node.holdingCost() + node.overflowCost() + node.safetyStockCost())
                  * periods
              + network.unmetCost(i);
      for (int t = 0; t < periods; t++)
        dearest =
            Math.max(
                dearest,
                (stock + network.shippingCost(i, t)) * (double) node.roundUp(1)
                    + network.orderCost(i, t) * (double) network.unitsPerItem());
    }
    forbidding = 16 * dearest;
  }

  /** See {@link NodeProgram#work()}. */
  long work() {
    return program.work() + prices.work();
  }

  /** The charge for cutting the node's children back to their needs. */
  double gentleCut(int node) {
    return guesses.stiffness * needs.rates().holding(node);
  }

  Span replan(int node, Span around, Supplier supplier, double overdraw, double cutBack) {
    return replan(node, around, Push.NONE, supplier, overdraw, cutBack);
  }

  /**
   * Re-plans the node around the periods, and returns those whose totals changed.
   *
   * @param overdraw the charge for each item and period that the supplier lacks
   * @param cutBack the charge for each item and period by which the children must order less
   */
  Span replan(
      int node, Span around, Push push, Supplier supplier, double overdraw, double cutBack) {
    int window = plan.window(node);
    if (window == 0) return Span.NONE;
    Span span = widen(node, around);
    Terms terms = new Terms(node, push, supplier, overdraw, cutBack);
    int to = span.to() == window ? periods : span.to();
    if (network.node(node).losesSales()) return replanSales(terms, span.from(), to);
    pose(terms, span.from(), to);
    double before = push.compares() ? program.costOf(totals) : 0;
    rise = solve(node, to) - before;
    return finish(terms, span.from(), to);
  }

  /** A sale that is lost or won changes every later total, so then the end is left open. */
  private Span replanSales(Terms terms, int from, int to) {
    int node = terms.node;
    int lead = network.node(node).leadTime();
    boolean loses =
        plan.gone(node, Math.min(to + lead, periods) - 1) > plan.gone(node, from + lead - 1);
    int end = loses ? periods : to;
    writeOffs.keepUntil(node, periods);
    if (!loses) {
      pose(terms, from, to);
      double before = terms.push.compares() ? program.costOf(totals) : 0;
      rise = solve(node, to) - before;
      if (!Double.isFinite(rise) || !writeOffs.extend(totals, from, to))
        return finish(terms, from, to);
      writeOffs.keepUntil(node, periods);
      end = periods;
    }
    pose(terms, from, end);
    double before = program.costOf(totals) + writeOffs.cost();
    writeOffs.keepUntil(node, from);
    int passes = 0;
    do {
      pose(terms, from, end);
      rise = solve(node, end) + writeOffs.cost() - before;
    } while (++passes < MOST_WRITE_OFFS
        && Double.isFinite(rise)
        && writeOffs.extend(totals, from, end));
    // The orders as they are may have written off more, and wisely.
    return terms.push.equals(Push.NONE) && rise >= 0 ? Span.NONE : finish(terms, from, end);
  }

  private void pose(Terms terms, int from, int to) {
    int node = terms.node;
    long last = plan.total(node, to - 1);
    program.begin(
        node, from, to, plan.total(node, from - 1), to == periods ? mostTotal(node, last) : last);
    for (int t = from; t < to; t++) {
      totals[t] = plan.total(node, t);
      if (node == 0) {
        program.limitOrder(t, plan.plant.room[t]);
        program.chargeOrder(t, plan.plant.perItem[t], plan.plant.perRun[t]);
      }
      if (plan.steadiness != null) plan.steadiness.charge(program, node, t);
      if (t < plan.window(node)) chargeOwn(node, t, terms.cutBack);
      if (node > 0) chargeSupplier(node, t, terms.supplier, terms.overdraw);
    }
    int toggle = terms.push.toggle();
    if (toggle >= 0 && plan.order(node, toggle) > 0) program.forbidOrder(toggle);
    if (toggle >= 0 && plan.order(node, toggle) == 0) program.demandOrder(toggle);
    if (terms.push.orderWeight() != 1) program.weighOrders(terms.push.orderWeight());
  }

  private double solve(int node, int to) {
    return program.solve(
        to == periods ? NodeProgram.OPEN : plan.total(node, to - 1), totals, NodeProgram.Aim.PLAN);
  }

  private Span finish(Terms terms, int from, int to) {
    return rise < terms.push.mostRise() ? plan.set(terms.node, from, to, totals, 0) : Span.NONE;
  }

  /**
   * What the last push with a finite {@code mostRise} looked like adding; infinite if none fitted.
   */
  double rise() {
    return rise;
  }

  /** Reaches to an order on either side that can take up a difference. */
  private Span widen(int i, Span around) {
    int window = plan.window(i);
    int from = Math.max(Math.min(around.from(), window - 1) - guesses.margin, 0);
    int to = Math.min(Math.max(around.to(), 1) + guesses.margin, window);
    int earliest = from - MOST_FULL_ORDERS;
    int latest = to + MOST_FULL_ORDERS;
    while (from > 0 && (plan.order(i, from) == 0 || (from > earliest && isFull(i, from)))) from--;
    while (to < window && (plan.order(i, to - 1) == 0 || (to < latest && isFull(i, to - 1)))) to++;
    return new Span(from, to);
  }

  private boolean isFull(int i, int t) {
    return network.firmOrder(i, t) != Network.FREE
        || plan.order(i, t) + network.node(i).packSize() > plan.orderLimit(i, t);
  }

  /** Enough for every need, and to take over what the supplier has left. */
  private long mostTotal(int i, long last) {
    Node node = network.node(i);
    long more =
        Math.max(needs.wanted(i, periods - 1) - plan.slack(i, periods - 1), 0)
            + (i == 0 ? 0 : Math.max(plan.slack(node.parent(), periods - 1), 0));
    return Math.min(
        Math.max(needs.ample(i), last + more + 2 * node.roundUp(1)), Network.UNLIMITED / 2);
  }

  private void chargeSupplier(int i, int t, Supplier supplier, double overdraw) {
    int parent = network.node(i).parent();
    if (supplier == Supplier.OBLIGING && t >= prices.openFrom(parent)) {
      program.charge(t, prices.ofTakingSooner(parent, t));
      return;
    }
    plan.costs.chargeSupplier(
        program, parent, t, plan.total(i, t) + plan.supply(parent, t) + plan.gone(parent, t));
    long slack = plan.slack(parent, t);
    if (overdraw >= forbidding && slack >= 0) {
      program.atMost(t, plan.total(i, t) + slack);
    } else {
      program.chargeAbove(t, plan.total(i, t) + slack, overdraw);
    }
  }

  private void chargeOwn(int i, int t, double cutBack) {
    Node node = network.node(i);
    int u = t + node.leadTime();
    long empty = plan.total(i, t) - plan.supply(i, u) - (node.losesSales() ? writeOffs.by(t) : 0);
    if (!node.isLeaf() && cutBack < forbidding / 8) {
      chargeCuts(i, t, empty, cutBack);
      return;
    }
    plan.costs.chargeOwn(program, i, t, empty);
    if (!network.ships(i)) return;
    long drained = plan.total(i, t) - plan.slack(i, u);
    if (node.isLeaf() || (cutBack >= forbidding && plan.slack(i, u) >= 0)) {
      program.atLeast(t, drained);
    } else {
      program.chargeBelow(t, drained, cutBack);
    }
  }

  /** Children that order ahead can be cut back cheaply; beyond that it costs a shortage. */
  private void chargeCuts(int i, int t, long empty, double cutBack) {
    int u = t + network.node(i).leadTime();
    Rates rates = needs.rates();
    long asNow = empty + needs.wanted(i, u) + network.safetyStock(i, u);
    if (guesses.eager) asNow = Math.max(asNow, needs.comfortable(i, u));
    double shortfall = Math.max(rates.cheapestShortfall(i), cutBack);
    double backorder =
        network.node(i).holdingCost()
            + rates.cheapestBackorder(i)
            + guesses.pessimism * (rates.meanBackorder(i) - rates.cheapestBackorder(i));
    plan.costs.chargeHolding(program, i, t, empty);
    program.chargeBelow(t, asNow, cutBack);
    program.chargeBelow(t, Math.min(needs.comfortable(i, u), asNow), shortfall - cutBack);
    program.chargeBelow(t, Math.min(needs.bare(i, u), asNow), Math.max(backorder - shortfall, 0));
  }
}
