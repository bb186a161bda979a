package distributary.planner;

import java.io.Serializable;
import java.util.OptionalInt;

/**
 * How to plan.
 *
 * @param iterations the most steps of a tabu search, or {@link #AUTO} to scale with the network
 * @param tenure the steps for which a move may not be reversed
 * @param bound whether to compute the lower bound and the capacity values
 * @param gap under lot rules, the search stops this near the bound, as a share of the cost
 */
public record PlanOptions(Planner planner, int iterations, int tenure, boolean bound, double gap)
    implements Serializable {
  public static final int AUTO = -1;

  private static final double GAP = 0.001;

  public PlanOptions {
    if (!(gap >= 0 && gap <= 1))
      throw new IllegalArgumentException("The gap is %s; give 0 to 1.".formatted(gap));
    if (iterations < AUTO || tenure < 0) {
      throw new IllegalArgumentException(
          "Iterations are %s and tenure is %s; give 0 or more for each."
              .formatted(iterations, tenure));
    }
  }

  public PlanOptions(Planner planner, int iterations, int tenure, boolean bound) {
    this(planner, iterations, tenure, bound, GAP);
  }

  /** The planner with its default settings, and the bound. */
  public static PlanOptions of(Planner planner) {
    return new PlanOptions(planner, AUTO, 7, true);
  }

  public PlanOptions withIterations(int steps) {
    return new PlanOptions(planner, steps, tenure, bound, gap);
  }

  public PlanOptions withTenure(int steps) {
    return new PlanOptions(planner, iterations, steps, bound, gap);
  }

  public PlanOptions withBound(boolean computed) {
    return new PlanOptions(planner, iterations, tenure, computed, gap);
  }

  public PlanOptions withGap(double share) {
    return new PlanOptions(planner, iterations, tenure, bound, share);
  }

  OptionalInt steps() {
    return iterations == AUTO ? OptionalInt.empty() : OptionalInt.of(iterations);
  }
}
