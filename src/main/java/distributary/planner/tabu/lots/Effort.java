package distributary.planner.tabu.lots;

import java.util.OptionalInt;

/**
 * How long the bound and the search go on. Work is counted as in {@link NodeProgram#work()}, never
 * by the clock, so that results repeat.
 *
 * @param leastBoundSteps taken even where they use more than the bound's work
 */
record Effort(long boundWork, int leastBoundSteps, int rounds, Round round) {
  /** What one of {@code tabu.iterations} pays for: about ten microseconds, whatever the network. */
  private static final long WORK_PER_ITERATION = 250;

  /** Up to so many cells, a network can afford more than one round. */
  static final int SMALL = 1250;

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
    return new Effort(
        boundWork,
        leastBoundSteps,
        1,
        new Round(round.work / (rounds > 1 ? 1 : 2), round.draws / (rounds > 1 ? 1 : 2), false));
  }

  static Effort of(int cells, OptionalInt iterations) {
    long draws = 1400 + 4L * cells / 5;
    // Good order periods lie far apart, so a network that can afford it gets several fresh starts.
    int rounds = cells > SMALL ? 1 : Math.min(3000 / cells, 7);
    long boundWork = Math.max((long) (70_000 * StrictMath.pow(cells, 0.42)), 200L * cells);
    if (iterations.isEmpty())
      return new Effort(
          boundWork,
          12,
          rounds,
          new Round(Math.max(4_000_000, 1_500_000 + 800L * cells), draws, true));
    long work = WORK_PER_ITERATION * iterations.getAsInt();
    rounds = (int) Math.max(1, Math.min(work / (1000 * draws), 4L * rounds));
    return new Effort(
        Math.min(work / 4, 4 * boundWork),
        1,
        rounds,
        new Round(work * 3 / 4 / rounds, iterations.getAsInt() / rounds, true));
  }
}
