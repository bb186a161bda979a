package distributary.planner.tabu.lots;

import distributary.model.Network;
import distributary.planner.tabu.lots.Replanner.Supplier;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Puts changes on trial in a {@link WorkingPlan}. Each method tells whether it has left a feasible
 * trial; the caller ends the trial either way.
 */
final class Trials {

  private static final int RHYTHM_REACH = 26;
  private static final int CHILDREN_POLISHED = 4;

  /** Below this many levels a new start leaves the periods of suppliers to the moves. */
  private static final int DEEPEST_START = 50;

  private final WorkingPlan plan;
  private final Network network;
  private final SplittableRandom random;
  private final Guesses guesses = new Guesses();
  private final SupplyPrices prices;
  private final Replanner planner;
  private final Cascade cascade;

  Trials(WorkingPlan plan, SplittableRandom random) {
    this.plan = plan;
    this.random = random;
    network = plan.network;
    prices = new SupplyPrices(plan, guesses);
    planner = new Replanner(plan, prices, guesses);
    cascade = new Cascade(plan, prices, planner, guesses, random);
  }

  /** See {@link NodeProgram#work()}. */
  long work() {
    return planner.work();
  }

  /**
   * Plans the whole tree from the top: each node for the needs below it, at the prices above it.
   */
  boolean fromTheTop() {
    guesses.draw(random);
    Span all = new Span(0, plan.periods);
    planner.replan(0, all, Supplier.OBLIGING, planner.forbidding, planner.gentleCut(0));
    cascade.down(0, all, DEEPEST_START);
    return settle();
  }

  /** Plans the whole tree from totals, by cell, that need obey no rule. */
  boolean near(long[] totals) {
    guesses.draw(random);
    long[] orders = new long[totals.length];
    for (int i = 0, cell = 0; i < network.nodeCount(); i++) {
      long total = 0;
      for (int t = 0; t < plan.periods; t++, cell++) {
        orders[cell] = allowed(i, t, totals[cell] - total);
        total += orders[cell];
      }
    }
    plan.setOrders(orders);
    cascade.allUp();
    return settle();
  }

  /** Takes over earlier orders, by cell, and changes no more than it takes to make them a plan. */
  boolean repaired(long[] earlier) {
    guesses.draw(random);
    plan.setOrders(
        IntStream.range(0, earlier.length)
            .mapToLong(cell -> allowed(cell / plan.periods, cell % plan.periods, earlier[cell]))
            .toArray());
    return cascade.mend(-1);
  }

  /** Lets each store order what it now needs, and each supplier follow. */
  boolean fromTheStores() {
    guesses.draw(random);
    cascade.allStores();
    cascade.allUp();
    return settle();
  }

  private long allowed(int node, int t, long order) {
    long firm = network.firmOrder(node, t);
    if (firm != Network.FREE) return firm;
    return t < plan.window(node) ? network.roundDown(node, t, Math.max(order, 0)) : 0;
  }

  private boolean settle() {
    if (!cascade.mend(-1)) return false;
    cascade.polish(Integer.MAX_VALUE);
    return true;
  }

  /** The ways to move. */
  enum Kind {
    /** Finds new order periods for a whole subtree. */
    PRICED(true, false, 0.2),
    PRICED_TOGGLE(true, true, 0.42),
    /**
     * Children tend to order with their supplier, so its own order cost may give it the wrong
     * rhythm.
     */
    NEW_RHYTHM(true, false, 0.08),
    /** Trades scarce goods between siblings. */
    WITHIN_SUPPLY(false, false, 0.1),
    WITHIN_SUPPLY_TOGGLE(false, true, 0.2);

    private final boolean priced;
    private final boolean toggles;
    final double share;

    Kind(boolean priced, boolean toggles, double share) {
      this.priced = priced;
      this.toggles = toggles;
      this.share = share;
    }
  }

  /**
   * Re-plans the node around the period, and lets the tree answer, unless it looks dearer than
   * {@code mostRise}.
   */
  boolean move(Kind kind, int node, int t, double mostRise) {
    guesses.draw(random);
    int toggle = kind.toggles && network.firmOrder(node, t) == Network.FREE ? t : -1;
    Supplier supplier = kind.priced ? Supplier.OBLIGING : Supplier.FIXED;
    double cutBack =
        kind.priced
            ? planner.gentleCut(node)
            : random.nextInt(3) == 0 ? planner.forbidding / 4 : 3 * planner.gentleCut(node);
    if (kind.priced) prices.updateAbove(node);
    int reach = kind == Kind.NEW_RHYTHM ? RHYTHM_REACH : 0;
    Replanner.Push push =
        new Replanner.Push(
            toggle, reach == 0 ? 1 : StrictMath.pow(2, random.nextDouble(-1.5, 1.5)), mostRise);
    Span changed =
        planner.replan(
            node, new Span(t - reach, t + 1 + reach), push, supplier, overdraw(node), cutBack);
    if (changed.isEmpty()) return false;
    if (kind.priced) cascade.down(node, changed, reach > 0 ? 2 : random.nextInt(3));
    if (kind.priced
        || (node > 0
            && !plan.shortage(network.node(node).parent()).isEmpty()
            && random.nextInt(3) > 0)) cascade.up(node);
    return cascade.mend(node);
  }

  /** A guess at what it costs the others if the node takes more than its supplier has. */
  private double overdraw(int node) {
    if (random.nextInt(4) == 0) return planner.forbidding;
    return plan.needs.rates().holding(node) * StrictMath.pow(2, random.nextDouble(-2, 3));
  }

  /** Improves a move that is on trial. */
  void polish() {
    cascade.polish(CHILDREN_POLISHED);
  }
}
