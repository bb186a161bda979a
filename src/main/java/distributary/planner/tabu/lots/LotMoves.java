package distributary.planner.tabu.lots;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.lots.Needs;
import distributary.planner.lots.Steadiness;
import distributary.planner.tabu.Neighbourhood;
import distributary.planner.tabu.TabuList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The neighbourhood under lot rules, searched by tabu thresholding (Glover, 1995).
 *
 * <p>A move re-plans one node exactly around one period, and lets the tree answer; see {@link
 * Trials}. A step draws moves until one costs less than a random threshold, which falls during a
 * round from a fifth of what an order costs that node to almost nothing. A period that has gained
 * or lost an order may not change back while it is tabu, unless that gives a new best plan.
 */
final class LotMoves implements Neighbourhood {
  private final Network network;
  final WorkingPlan plan;
  final Trials trials;
  private final @Nullable BaseTwin twin;

  // The seed is fixed: the same network always gets the same plan.
  private final SplittableRandom random = new SplittableRandom(2005);

  private final MovePicker picker;

  /** By node; see {@link Tuning}. */
  private final double[] orderPrice;

  private final long[] bestOrders;
  private final BitSet changedSinceBest = new BitSet();
  private double cost;
  private double bestCost;
  private double roundBest;
  private long draws;
  private Effort.Round round = new Effort.Round(0, 0, false);
  private long workBefore;
  private @Nullable Function<Plan, long[]> bestSizes;

  LotMoves(Plan start, Needs needs) {
    this(start, needs, null, null);
  }

  LotMoves(Plan start, Needs needs, @Nullable Steadiness steadiness, @Nullable BaseTwin twin) {
    this.twin = twin;
    network = start.network();
    plan = new WorkingPlan(start, needs, steadiness);
    trials = new Trials(plan, random);
    if (twin != null) twin.follow(plan, IntStream.range(0, network.nodeCount()));
    bestOrders = start.orders();
    cost = plan.cost();
    bestCost = cost;
    orderPrice = new double[network.nodeCount()];
    picker = new MovePicker(plan, network.cells() > Effort.SMALL, random);
  }

  /** Goes on from these orders, whatever they cost. */
  void jumpTo(long[] orders) {
    plan.setOrders(orders);
    keep(Double.POSITIVE_INFINITY);
  }

  /** Goes on from a whole new plan, if that is cheaper. */
  void offer(Predicate<Trials> start) {
    if (tryStart(start) && isBelow(plan.change(), 0)) keep(Double.NEGATIVE_INFINITY);
    plan.undo();
  }

  /** Starts over from a new plan, if there is one, as if no other had been seen. */
  void restart(Predicate<Trials> start) {
    if (tryStart(start)) {
      bestCost = Double.MAX_VALUE;
      keep(Double.POSITIVE_INFINITY);
    }
    plan.undo();
  }

  /** Keeps the trial, and goes on from there as if no other plan had been seen. */
  void adopt() {
    bestCost = Double.MAX_VALUE;
    keep(plan.change());
  }

  private boolean tryStart(Predicate<Trials> start) {
    if (!start.test(trials)) return false;
    plan.trim();
    return true;
  }

  private boolean isBelow(double change, double threshold) {
    return change < threshold && (twin == null || !twin.isOutdoneBy(plan));
  }

  /** From now on, a move that just misses gets the sizes that this finds for its periods. */
  void resizeMovesBy(Function<Plan, long[]> flow) {
    bestSizes = flow;
  }

  void begin(Effort.Round next) {
    round = next;
    roundBest = cost;
    draws = 0;
    workBefore = trials.work();
    for (int i = 0; i < orderPrice.length; i++) {
      int orders = 0;
      double paid = 0;
      for (int t = 0; t < plan.periods; t++) {
        if (plan.order(i, t) == 0) continue;
        orders++;
        paid +=
            network.orderCost(i, t)
                + plan.needs.rates().holding(i) * network.items(network.node(i).roundUp(1));
      }
      orderPrice[i] = paid / Math.max(orders, 1);
    }
  }

  double cost() {
    return cost;
  }

  /** The least cost since the round began. */
  double roundBest() {
    return roundBest;
  }

  private double progress() {
    return Math.max(
        (double) (trials.work() - workBefore + Tuning.BOOKKEEPING * draws) / (double) round.work(),
        (double) draws / (double) round.draws());
  }

  @Override
  public Step move(TabuList tabu) {
    if (!picker.hasMoves() || !(progress() < 1)) return Step.NO_MOVE;
    double before = bestCost;
    boolean moved = false;
    for (int k = 0; k < Tuning.MOVES_PER_STEP && !moved && progress() < 1; k++) {
      draws++;
      long workSoFar = trials.work();
      double costSoFar = cost;
      moved = tryMove(picker.pick(), tabu);
      picker.note(costSoFar - cost, trials.work() - workSoFar + Tuning.BOOKKEEPING);
      plan.undo();
    }
    return bestCost < before ? Step.NEW_BEST : Step.NO_GAIN;
  }

  private boolean tryMove(int node, TabuList tabu) {

    double price = orderPrice[node];
    double mean =
        price
            * Tuning.FIRST_THRESHOLD
            * StrictMath.pow(Tuning.LAST_THRESHOLD / Tuning.FIRST_THRESHOLD, progress());
    double threshold = !round.climbs() ? 0 : -mean * StrictMath.log(1 - random.nextDouble());
    double times = bestSizes == null ? 1 : Tuning.THOROUGH_PATIENCE;
    // Following a move through the tree is the dear part, so most that look poor at once end there.
    double patience =
        times
            * (price + cost / network.cells())
            * StrictMath.pow(
                2, random.nextDouble(-Tuning.PATIENCE_DOUBLINGS, Tuning.PATIENCE_DOUBLINGS));
    if (!trials.move(picker.kind(), node, random.nextInt(plan.window(node)), threshold + patience))
      return false;
    if (plan.change() > threshold + times * price) return false;
    trials.polish();
    if (bestSizes != null && isNearMiss(threshold, price) && !trials.resized(bestSizes))
      return false;
    double change = plan.change();
    // A move that dumps stock is judged by what is left of it without the needless part.
    if (change < threshold && plan.changesAnEnd() && plan.trim()) change = plan.change();
    if (change == 0 || !isBelow(change, threshold)) return false;
    int[] toggled = toggledCells();
    if (!isNewBest(cost + change) && Arrays.stream(toggled).anyMatch(tabu::forbids)) return false;
    Arrays.stream(toggled).forEach(tabu::forbid);
    keep(change);
    return true;
  }

  /** Whether the trial has new order periods, and is a little too dear. */
  private boolean isNearMiss(double threshold, double price) {
    double change = plan.change();
    return change >= threshold && change < threshold + price && toggledCells().length > 0;
  }

  private int[] toggledCells() {
    IntStream.Builder cells = IntStream.builder();
    Spans reordered = plan.reordered();
    for (int k = 0; k < reordered.count(); k++) {
      int node = reordered.node(k);
      for (int t = reordered.from(node); t <= reordered.to(node) && t < plan.periods; t++) {
        if (plan.toggles(node, t)) cells.add(node * plan.periods + t);
      }
    }
    return cells.build().toArray();
  }

  private boolean isNewBest(double candidate) {
    return candidate < bestCost - 1e-14 * bestCost;
  }

  private void keep(double change) {
    for (int k = 0; k < plan.reordered().count(); k++)
      changedSinceBest.set(plan.reordered().node(k));
    if (twin != null)
      twin.follow(plan, IntStream.range(0, plan.reordered().count()).map(plan.reordered()::node));
    plan.keep();
    // After a change as large as the cost itself, a running sum would be mostly rounding.
    cost = Math.abs(change) > cost / 2 ? plan.cost() : cost + change;
    roundBest = Math.min(roundBest, cost);
    if (!isNewBest(cost)) return;
    bestCost = cost;
    changedSinceBest.stream().forEach(node -> plan.copyOrders(node, bestOrders));
    changedSinceBest.clear();
  }

  /** The current plan's orders, in units by cell. */
  long[] orders() {
    return plan.orders();
  }

  @Override
  public double bestCost() {
    return bestCost;
  }

  @Override
  public long[] bestOrders() {
    return bestOrders.clone();
  }
}
