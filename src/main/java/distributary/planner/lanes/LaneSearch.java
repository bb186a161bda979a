package distributary.planner.lanes;

import distributary.model.Network;
import distributary.model.Plan;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Improves a plan under lot rules by using its network's lanes.
 *
 * <p>A move changes a few orders, pins most others, and lets a {@link Dive} find the rest, the
 * lanes' shipments among them. Moves that cost a little more are taken at first (threshold
 * accepting). In between, the search of the tree alone has turns, with the shipments as they stand.
 */
final class LaneSearch {
  /** The flows of a whole search have so many cells in all, which takes about half a second. */
  private static final double CELLS_OF_ALL_FLOWS = 700_000;

  /** The {@code tabu.iterations} that give as much work. */
  private static final double USUAL_ITERATIONS = 5000;

  /** Each starts from the best plan so far, and ends with a turn of the tree's search. */
  private static final int ROUNDS = 3;

  /** What a move may lose at a round's start, as a share of what one node pays in one period. */
  private static final double FIRST_THRESHOLD = 0.25;

  private final Network network;
  private final int periods;
  private final Ways ways;
  private final ToDoubleFunction<Plan> judge;

  // The seed is fixed: the same network always gets the same plan.
  private final SplittableRandom random = new SplittableRandom(1993);
  private final Dive dive;

  /** The cells whose orders cost something to place, and those that come in lots. */
  private final int[] placed;

  private final int[] inLots;

  private Plan best;
  private double bestCost;

  /** {@code judge} is a plan's cost, with anything else that counts against it. */
  LaneSearch(Plan start, ToDoubleFunction<Plan> judge) {
    this.judge = judge;
    network = start.network();
    periods = network.periods();
    ways = new Ways(network);
    dive = new Dive(ways, random);
    placed =
        IntStream.range(0, network.cells())
            .filter(cell -> ways.isFree(cell) && ways.costsToPlace(cell))
            .toArray();
    inLots =
        IntStream.range(0, network.orderCells())
            .filter(cell -> ways.isFree(cell) && ways.hasLots(cell / periods))
            .toArray();
    best = start;
    bestCost = judge.applyAsDouble(start);
  }

  /** Goes on from the plan nearest to these orders, if that is better. */
  void offer(long[] orders) {
    long[] pins = orders.clone();
    Arrays.setAll(
        pins,
        cell ->
            pins[cell] == Network.FREE || !ways.isFree(cell)
                ? Network.FREE
                : ways.roundDown(cell, pins[cell]));
    keepIfBest(dive.run(pins, best).plan());
  }

  /**
   * Returns a plan that the judge finds no worse than the start.
   *
   * @param climbs whether moves that cost more are taken
   * @param ofTree improves a plan of a network without lanes
   */
  Plan run(OptionalInt iterations, boolean climbs, UnaryOperator<Plan> ofTree) {
    BitSet all = new BitSet();
    all.set(0, network.nodeCount());
    long[] tree = best.orders();
    Arrays.fill(tree, network.cells(), tree.length, Network.FREE);
    offer(tree);
    keepIfBest(dive.run(pinsOf(best, all), best).plan());
    double flows =
        CELLS_OF_ALL_FLOWS
            / network.orderCells()
            * (iterations.isEmpty() ? 1 : iterations.getAsInt() / USUAL_ITERATIONS)
            / ROUNDS;
    long[] shipped = new long[tree.length - network.cells()];
    for (int round = 0; round < ROUNDS; round++) {
      wander(
          flows,
          climbs
              ? FIRST_THRESHOLD * (best.totalCost() - best.costs().shortage()) / network.cells()
              : 0);
      long[] orders = best.orders();
      // The tree has been searched for these shipments already.
      if (Arrays.equals(orders, network.cells(), orders.length, shipped, 0, shipped.length))
        continue;
      shipped = Arrays.copyOfRange(orders, network.cells(), orders.length);
      long[] improved =
          ofTree
              .apply(
                  Plan.of(
                      network.withShipmentsFixed(orders), Arrays.copyOf(orders, network.cells())))
              .orders();
      System.arraycopy(improved, 0, orders, 0, improved.length);
      keepIfBest(Plan.ifAllowed(network, orders).orElse(null));
    }
    return best;
  }

  private void wander(double flows, double firstThreshold) {
    Plan current = best;
    double cost = bestCost;
    for (int spent = 0; spent + 1 < flows && placed.length + inLots.length > 0; ) {
      Dive.Result found = dive.run(move(current), current);
      spent += found.flows();
      Plan next = found.plan();
      if (next == null) continue;
      double nextCost = judge.applyAsDouble(next);
      if (nextCost
          > cost
              - firstThreshold
                  * Math.max(1 - spent / flows, 0)
                  * StrictMath.log(1 - random.nextDouble())) continue;
      current = next;
      cost = nextCost;
      keepIfBest(next);
    }
  }

  private void keepIfBest(@Nullable Plan plan) {
    if (plan == null) return;
    double cost = judge.applyAsDouble(plan);
    if (cost >= bestCost * (1 - 1e-12)) return;
    best = plan;
    bestCost = cost;
  }

  /** The pins of a move from the plan. */
  private long[] move(Plan plan) {
    int drawn = random.nextInt(placed.length + inLots.length);
    int cell = drawn < placed.length ? placed[drawn] : inLots[drawn - placed.length];
    int way = cell / periods;
    BitSet loose = new BitSet();
    // Suppliers must follow; the receiver, and a node that a lane joins it to, only may.
    loosen(ways.from(way), loose);
    if (drawn < placed.length || random.nextBoolean()) loosen(ways.to(way), loose);
    if (random.nextBoolean()) {
      int lane = network.nodeCount() + random.nextInt(network.laneCount());
      loosen(ways.to(lane), loose);
      loosen(ways.from(lane), loose);
    }
    long[] pins = pinsOf(plan, loose);
    if (drawn < placed.length) reschedule(cell, pins);
    else resize(cell, plan, pins);
    return pins;
  }

  private void loosen(int node, BitSet loose) {
    for (int i = node; i >= 0; i = network.node(i).parent()) loose.set(i);
  }

  /** No new order that costs something to place, and the same lots to all but the loose nodes. */
  private long[] pinsOf(Plan plan, BitSet loose) {
    long[] pins = new long[network.orderCells()];
    Arrays.fill(pins, Network.FREE);
    for (int cell : inLots) {
      if (!loose.get(ways.to(cell / periods))) pins[cell] = plan.order(cell);
    }
    for (int cell : placed) {
      if (plan.order(cell) == 0) pins[cell] = 0;
    }
    return pins;
  }

  /** Opens or closes the order, and often does the opposite in a few periods beside it. */
  private void reschedule(int cell, long[] pins) {
    int row = cell - cell % periods;
    boolean opens = pins[cell] == 0;
    pins[cell] = opens ? Network.FREE : 0;
    int step = random.nextBoolean() ? 1 : -1;
    switch (random.nextInt(8)) {
      case 0 -> Arrays.fill(pins, step < 0 ? row : cell + 1, step < 0 ? cell : row + periods, 0);
      case 1, 2, 3, 4 -> {
        for (int other = cell + step, left = random.nextInt(1, 4);
            left > 0 && other >= row && other < row + periods;
            other += step, left--) pins[other] = (left % 2 == 1) == opens ? 0 : Network.FREE;
      }
      default -> {}
    }
  }

  /** A lot more or less, which the next period often makes up for. */
  private void resize(int cell, Plan plan, long[] pins) {
    int way = cell / periods;
    long order = plan.order(cell);
    pins[cell] =
        ways.roundDown(
            cell,
            order == 0
                ? ways.least(way)
                : random.nextBoolean() ? order + ways.pack(way) : order - 1);
    int other = cell + (random.nextBoolean() ? 1 : -1);
    if (other >= 0
        && other / periods == way
        && pins[other] != Network.FREE
        && ways.isFree(other)
        && random.nextBoolean())
      pins[other] = ways.roundDown(other, Math.max(plan.order(other) + order - pins[cell], 0));
  }
}
