package distributary.planner.tabu.lots;

import distributary.model.Network;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * How long the bound and the search go on. Work is counted as in {@link NodeProgram#work()}, never
 * by the clock, so that results repeat. A million of it takes about 40 ms.
 *
 * @param agreeing once so many rounds end at the best cost, more are unlikely to do better
 * @param thorough whether moves get the best quantities for their periods, and more patience
 */
record Effort(Bound bound, int rounds, int agreeing, boolean thorough, Round round) {
  /** What one of {@code tabu.iterations} pays for: about ten microseconds, whatever the network. */
  private static final long WORK_PER_ITERATION = 250;

  /** A round with less work than this for each move would end before it has cooled. */
  static final long WORK_PER_MOVE = 1000;

  // A round's work grows slowly with the cells, since the starts do most for a large network.
  private static final long ROUND_WORK = 1_000_000;
  private static final long ROUND_WORK_PER_CELL = 40;

  // Where moves are cheap, a round ends when it has tried about every other cell.
  private static final long ROUND_MOVES = 400;
  private static final double ROUND_MOVES_PER_CELL = 0.4;

  /**
   * Good order periods lie far apart, so a network gets a fresh start for each time it fits in
   * this.
   */
  private static final int CELLS_OF_ALL_ROUNDS = 3000;

  private static final int MOST_ROUNDS = 7;
  private static final int AGREEING_ROUNDS = 3;

  /**
   * Up to so many cells one misplaced order is a percent of the cost, and a flow is as quick as a
   * move.
   */
  private static final int THOROUGH_CELLS = 400;

  /** A thorough search has so many times the rounds, and needs as many more to agree. */
  private static final int THOROUGHNESS = 3;

  /** Up to so many cells a network gets several rounds, each too short to learn which moves pay. */
  static final int SMALL = 1250;

  // Larger networks get fewer steps of the bound, since their prices average over more nodes.
  private static final double BOUND_WORK = 21_000;
  private static final double BOUND_GROWTH = 0.42;
  private static final long LEAST_BOUND_WORK_PER_CELL = 60;

  /** The first steps gain most, so even the largest network takes these. */
  private static final int LEAST_BOUND_STEPS = 12;

  /**
   * A large tree's steps are rough for this share of the way, since only the last give the bound.
   */
  private static final double ROUGH_SHARE = 0.9;

  /** Of the work that {@code tabu.iterations} gives, the bound gets one part in so many. */
  private static final int BOUND_PART = 4;

  /**
   * However many iterations are asked for, the bound and the rounds gain nothing past so many times
   * their usual.
   */
  private static final int MOST_MULTIPLE = 12;

  /**
   * What the bound gets.
   *
   * @param leastSteps taken even where they use more than the work
   * @param roughShare for so much of the way, steps only move the prices
   */
  record Bound(long work, int leastSteps, double roughShare) {}

  /**
   * A round ends with its work or its draws, whichever runs out first. One that {@code climbs}
   * takes moves that cost more, too.
   */
  record Round(long work, long draws, boolean climbs) {}

  /**
   * For mending a plan that is nearly right. Climbing would change orders for no reason that could
   * be given.
   */
  Effort mending() {
    return new Effort(bound, 1, 1, false, new Round(round.work, round.draws, false));
  }

  static Effort of(Network network, OptionalInt iterations) {
    int cells = network.cells();
    boolean thorough = cells <= THOROUGH_CELLS && choosesPeriods(network);
    int times = thorough ? THOROUGHNESS : 1;
    long draws = ROUND_MOVES + (long) (ROUND_MOVES_PER_CELL * cells);
    int rounds = cells > SMALL ? 1 : times * Math.min(CELLS_OF_ALL_ROUNDS / cells, MOST_ROUNDS);
    long boundWork =
        Math.max(
            (long) (BOUND_WORK * StrictMath.pow(cells, BOUND_GROWTH)),
            LEAST_BOUND_WORK_PER_CELL * cells);
    if (iterations.isEmpty())
      return new Effort(
          cells > SMALL && network.nodeCount() > 1
              ? new Bound(boundWork, LEAST_BOUND_STEPS, ROUGH_SHARE)
              : new Bound(times * boundWork, LEAST_BOUND_STEPS, 0),
          rounds,
          times * AGREEING_ROUNDS,
          thorough,
          new Round(ROUND_WORK + ROUND_WORK_PER_CELL * cells, draws, true));
    long work = WORK_PER_ITERATION * iterations.getAsInt();
    rounds =
        (int)
            Math.max(
                1,
                Math.min(
                    work / (ROUND_WORK + WORK_PER_MOVE * draws), (long) MOST_MULTIPLE * rounds));
    return new Effort(
        new Bound(Math.min(work / BOUND_PART, MOST_MULTIPLE * boundWork), 1, 0),
        rounds,
        Math.max(rounds / 2, times * AGREEING_ROUNDS),
        thorough && rounds > 1,
        new Round((work - work / BOUND_PART) / rounds, iterations.getAsInt() / rounds, true));
  }

  /** Packs alone leave little choice of when to order. */
  private static boolean choosesPeriods(Network network) {
    return IntStream.range(0, network.nodeCount())
        .anyMatch(i -> ProductSearch.choosesPeriods(network, i));
  }
}
