package distributary.planner.tabu.lots;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.tabu.lots.Replanner.Supplier;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Puts changes on trial in a {@link WorkingPlan}. Each method tells whether it has left a feasible
 * trial; the caller ends the trial either way.
 */
final class Trials {

  private final WorkingPlan plan;
  private final Network network;
  private final SplittableRandom random;
  private final Guesses guesses = new Guesses();
  private final SupplyPrices prices;
  private final Replanner planner;
  private final Cascade cascade;
  private long flowWork;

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
    return planner.work() + flowWork;
  }

  /**
   * Plans the whole tree from the top: each node for the needs below it, at the prices above it.
   */
  boolean fromTheTop() {
    guesses.draw(random);
    Span all = new Span(0, plan.periods);
    planner.replan(0, all, Supplier.OBLIGING, planner.forbidding, planner.gentleCut(0));
    cascade.down(0, all, Tuning.DEEPEST_START);
    return settle();
  }

  /** Plans the whole tree from totals, by cell, that need obey no rule. */
  boolean near(long[] totals) {
    roundDown(totals);
    cascade.allUp();
    return settle();
  }

  /**
   * Gives the orders the sizes that a flow finds best for their periods, to the nearest pack. No
   * one node can find sizes that are better only if several change together.
   */
  boolean resized(Function<Plan, long[]> bestSizes) {
    long[] totals = totalsOf(bestSizes.apply(Plan.of(network, plan.orders())), plan.periods);
    Arrays.setAll(
        totals, cell -> totals[cell] + (network.node(cell / plan.periods).packSize() - 1) / 2);
    flowWork += (long) Tuning.FLOW_WORK_PER_CELL * totals.length;
    roundDown(totals);
    return settle();
  }

  static long[] totalsOf(long[] orders, int periods) {
    long[] totals = orders.clone();
    for (int cell = 0; cell < totals.length; cell++)
      totals[cell] += cell % periods == 0 ? 0 : totals[cell - 1];
    return totals;
  }

  private void roundDown(long[] totals) {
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
  }

  /** Takes over earlier orders, by cell, and changes no more than it takes to make them a plan. */
  boolean repaired(long[] earlier) {
    guesses.draw(random);
    plan.setOrders(
        IntStream.range(0, earlier.length)
            .mapToLong(cell -> allowed(cell / plan.periods, cell % plan.periods, earlier[cell]))
            .toArray());
    return cascade.mend(-1, Double.POSITIVE_INFINITY);
  }

  /** Lets each store order what it now needs, and each supplier follow. */
  boolean fromTheStores() {
    guesses.draw(random);
    cascade.allStores();
    cascade.allUp();
    return settle();
  }

  /**
   * Lets each supplier order for all the needs below it, and only then asks the stores. A store
   * writes off the sales that its supplier has no order for, and so never calls for one.
   */
  boolean restocked() {
    guesses.draw(random);
    guesses.eager = true;
    Span all = new Span(0, plan.periods);
    for (int i = 0; i < network.nodeCount(); i++) {
      if (network.node(i).isLeaf()) continue;
      planner.replan(i, all, Supplier.OBLIGING, planner.forbidding, planner.gentleCut(i));
      prices.update(i);
    }
    return fromTheStores();
  }

  private long allowed(int node, int t, long order) {
    long firm = network.firmOrder(node, t);
    if (firm != Network.FREE) return firm;
    return t < plan.window(node)
        ? network.roundDown(node, t, Math.min(Math.max(order, 0), plan.orderLimit(node, t)))
        : 0;
  }

  private boolean settle() {
    if (!cascade.mend(-1, Double.POSITIVE_INFINITY)) return false;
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
    if (toggle >= 0
        && plan.losesSales()
        && plan.order(node, t) > 0
        && random.nextDouble() < Tuning.GIVING_UP_SHARE) return giveUp(node, t, mostRise);
    Supplier supplier = kind.priced ? Supplier.OBLIGING : Supplier.FIXED;
    double cutBack =
        kind.priced
            ? planner.gentleCut(node)
            : random.nextInt(3) == 0 ? planner.forbidding / 4 : 3 * planner.gentleCut(node);
    if (kind.priced) prices.updateAbove(node);
    int reach = kind == Kind.NEW_RHYTHM ? Tuning.RHYTHM_REACH : 0;
    Replanner.Push push =
        new Replanner.Push(
            toggle,
            reach == 0
                ? 1
                : StrictMath.pow(
                    2, random.nextDouble(-Tuning.RHYTHM_DOUBLINGS, Tuning.RHYTHM_DOUBLINGS)),
            toggle < 0 ? Double.POSITIVE_INFINITY : mostRise);
    Span changed =
        planner.replan(
            node, new Span(t - reach, t + 1 + reach), push, supplier, overdraw(node), cutBack);
    if (changed.isEmpty()) return false;
    if (kind.priced)
      cascade.down(
          node,
          changed,
          reach > 0 ? Tuning.DEEPEST_ANSWER : random.nextInt(Tuning.DEEPEST_ANSWER + 1));
    if (kind.priced
        || (node > 0
            && !plan.shortage(network.node(node).parent()).isEmpty()
            && random.nextInt(3) > 0)) cascade.up(node);
    return cascade.mend(node, mostRise);
  }

  /** Leaves out the order, or one pack of it, and makes up for it nowhere. */
  private boolean giveUp(int node, int t, double mostRise) {
    long order = plan.order(node, t);
    long cut = order - (random.nextBoolean() ? 0 : network.roundDown(node, t, order - 1));
    long[] totals = new long[plan.periods];
    Arrays.setAll(totals, u -> plan.total(node, u) - cut);
    plan.set(node, t, plan.periods, totals, 0);
    cascade.up(node);
    return cascade.mend(node, mostRise);
  }

  /**
   * Plans the root alone, for a new slot on its plant. Returns what that looks like adding, the
   * slot's charges included, or infinity if nothing fits. {@link #followRoot} must come next.
   */
  double replanRoot() {
    guesses.draw(random);
    guesses.eager = random.nextDouble() < Tuning.EAGER_SHARE;
    return planRoot();
  }

  /** Likewise, but always with the same guesses at how the tree would answer. */
  double estimateRoot() {
    guesses.centre();
    // Sales that have been written off still want the plant, and must count in its prices.
    guesses.eager = plan.losesSales();
    return planRoot();
  }

  private double planRoot() {
    if (plan.window(0) == 0) return 0;
    planner.replan(
        0,
        new Span(0, plan.periods),
        new Replanner.Push(-1, 1, Double.MAX_VALUE),
        Supplier.OBLIGING,
        planner.forbidding,
        planner.gentleCut(0));
    return planner.rise();
  }

  /** Lets the tree answer what the root now makes. */
  boolean followRoot(double mostRise) {
    Span changed = plan.reordered().of(0);
    if (changed.isEmpty()) return true;
    if (guesses.eager || random.nextDouble() < Tuning.ANSWERING_SHARE)
      cascade.down(0, changed, random.nextInt(Tuning.DEEPEST_ANSWER + 1));
    if (!cascade.mend(-1, mostRise)) return false;
    polish();
    plan.trim();
    return true;
  }

  /** A guess at what it costs the others if the node takes more than its supplier has. */
  private double overdraw(int node) {
    if (random.nextInt(4) == 0) return planner.forbidding;
    return plan.needs.rates().holding(node)
        * StrictMath.pow(2, random.nextDouble(Tuning.LEAST_OVERDRAW, Tuning.MOST_OVERDRAW));
  }

  /** Improves a move that is on trial. */
  void polish() {
    cascade.polish(Tuning.CHILDREN_POLISHED);
  }
}
