package distributary.planner.tabu.lots;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Routing;
import distributary.planner.lots.Needs;
import distributary.planner.needless.Needless;
import distributary.planner.tabu.TabuSearch;
import distributary.planner.tabu.Termination;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One product's plan on a shared plant, which is changed in place as the plant offers it other room
 * or prices. A change is a trial until it is kept or undone, so that several products can be
 * changed together. It starts at the root and goes down only as far as it reaches.
 *
 * <p>Room and prices are by period, in the plant's own measure.
 */
public final class ProductSearch {
  private final Network network;
  private final Routing routing;
  private final LotMoves moves;
  private final WorkingPlan plan;
  private final long[] firstOrders;

  /** With {@code earlier} orders, costs include what changing them has to save. */
  public ProductSearch(Plan start, Routing routing, LotSearch.@Nullable OrdersToMend earlier) {
    this.routing = routing;
    network = start.network();
    Needs needs = new Needs(network);
    moves =
        earlier == null
            ? new LotMoves(start, needs)
            : new LotMoves(start, needs, earlier.steadinessOn(network, needs.rates()), null);
    plan = moves.plan;
    firstOrders = start.orders();
  }

  /** Whether the node has reason to order in some periods and not in others. */
  public static boolean choosesPeriods(Network network, int node) {
    return network.node(node).minOrder() > network.node(node).packSize()
        || IntStream.range(0, network.periods()).anyMatch(t -> network.orderCost(node, t) > 0);
  }

  /**
   * Tries new orders at the root alone, and returns a guess at what they will add to the cost;
   * infinity if none fit. The prices only steer, and are not counted.
   */
  public double tryRoot(double[] room, double[] prices) {
    offer(room, prices);
    return moves.trials.replanRoot() - pricedChange(prices);
  }

  /** Likewise, but the guess does not differ by chance, so it serves without being followed. */
  public double guessRoot(double[] room, double[] prices) {
    offer(room, prices);
    return moves.trials.estimateRoot() - pricedChange(prices);
  }

  /** Completes that trial, and returns what it adds; infinity if it fails or adds far too much. */
  public double follow(double[] room, double[] prices, double mostRise) {
    offer(room, prices);
    return moves.trials.followRoot(mostRise) ? plan.change() : Double.POSITIVE_INFINITY;
  }

  /** Goes over to the best of a few plans for these prices, with the prices counted. */
  public void answer(double[] room, double[] prices) {
    offer(room, prices);
    Trials trials = moves.trials;
    // A tree that high prices have starved would not ask for more again, so two begin afresh.
    plan.setOrders(firstOrders);
    keepIfCheaper(trials.fromTheTop(), prices);
    if (network.nodeCount() == 1) return;
    plan.setOrders(firstOrders);
    keepIfCheaper(fromTheRoot(), prices);
    keepIfCheaper(fromTheRoot(), prices);
  }

  private boolean fromTheRoot() {
    return moves.trials.replanRoot() < Double.POSITIVE_INFINITY
        && moves.trials.followRoot(Double.POSITIVE_INFINITY);
  }

  private void keepIfCheaper(boolean feasible, double[] prices) {
    if (feasible) plan.trim();
    if (feasible && plan.change() + pricedChange(prices) < 0) keep();
    undo();
  }

  private double pricedChange(double[] prices) {
    double change = 0;
    for (int t = 0; t < prices.length; t++)
      change += prices[t] * (load(t) - routing.load(network.items(plan.keptOrder(0, t))));
    return change;
  }

  public void keep() {
    moves.adopt();
  }

  public void undo() {
    plan.undo();
  }

  /** Searches the whole tree within the room, for so many moves. */
  public void improve(double[] room, long draws, boolean climbs, int tenure) {
    offer(room, new double[room.length]);
    moves.offer(Trials::fromTheStores);
    moves.begin(new Effort.Round(Effort.WORK_PER_MOVE * draws, draws, climbs));
    TabuSearch.run(moves, new Termination(Integer.MAX_VALUE, Integer.MAX_VALUE, 0), tenure);
    jumpTo(moves.bestOrders());
  }

  /** Goes over to the earlier orders, changed as far as the room and the new needs ask. */
  public void mend(long[] earlier, double[] room) {
    offer(room, new double[room.length]);
    moves.restart(trials -> trials.repaired(earlier));
    moves.offer(Trials::fromTheStores);
    if (plan.losesSales()) moves.offer(Trials::restocked);
  }

  /** Goes on from these orders, in units by cell. */
  public void jumpTo(long[] orders) {
    plan.setOrders(orders);
    keep();
  }

  private void offer(double[] room, double[] prices) {
    for (int t = 0; t < room.length; t++) {
      plan.plant.room[t] = network.wholeUnitsIn(routing.itemsIn(room[t]));
      plan.plant.perItem[t] = prices[t] * routing.usage();
      plan.plant.perRun[t] = prices[t] * routing.setupTime();
    }
  }

  /** What the trial, or else the plan, takes of the plant. */
  public double load(int t) {
    return routing.load(network.items(plan.order(0, t)));
  }

  /** The cost of the plan as kept. */
  public double cost() {
    return moves.bestCost();
  }

  /** The orders as kept, in units by cell. */
  public long[] orders() {
    return moves.bestOrders();
  }

  /** See {@link NodeProgram#work()}. */
  public long work() {
    return moves.trials.work();
  }

  public Plan plan() {
    return Needless.trimmed(Plan.of(network, orders()));
  }
}
