package distributary.planner;

import java.io.Serializable;

/**
 * How to plan.
 *
 * @param iterations the most steps of a tabu search, or {@link #AUTO} to scale with the network
 * @param tenure the steps for which a move may not be reversed
 * @param bound whether to compute the lower bound and the capacity values
 */
public record PlanOptions(Planner planner, int iterations, int tenure, boolean bound)
    implements Serializable {
  public static final int AUTO = -1;

  public PlanOptions {
    if (iterations < AUTO || tenure < 0) {
      throw new IllegalArgumentException(
          "Iterations are %s and tenure is %s; give 0 or more for each."
              .formatted(iterations, tenure));
    }
  }

  /** The planner with its default settings, and the bound. */
  public static PlanOptions of(Planner planner) {
    return new PlanOptions(planner, AUTO, 7, true);
  }

  public PlanOptions withIterations(int steps) {
    return new PlanOptions(planner, steps, tenure, bound);
  }

  public PlanOptions withTenure(int steps) {
    return new PlanOptions(planner, iterations, steps, bound);
  }

  public PlanOptions withBound(boolean computed) {
    return new PlanOptions(planner, iterations, tenure, computed);
  }
}
