package distributary.planner;

import distributary.model.Plan;
import distributary.planner.fair.FairShare;
import java.io.Serializable;
import java.util.OptionalInt;

/**
 * How to plan.
 *
 * @param iterations the most steps of a tabu search, or {@link #AUTO} to scale with the network
 * @param tenure the steps for which a move may not be reversed
 * @param bound whether to compute the lower bound and the capacity values
 * @param gap under lot rules, the search stops this near the bound, as a share of the cost
 * @param fairShare whether tabu and exact share shortages out among plans of equal cost
 * @param minSaving in re-planning under lot rules, what opening or closing an order in the first
 *     period must save, as a share of what an order costs that node
 */
public record PlanOptions(
    Planner planner,
    int iterations,
    int tenure,
    boolean bound,
    double gap,
    boolean fairShare,
    double minSaving)
    implements Serializable {
  public static final int AUTO = -1;

  private static final double GAP = 0.001;
  private static final double MIN_SAVING = 0.2;

  public PlanOptions {
    if (!(minSaving >= 0 && minSaving <= 1e6))
      throw new IllegalArgumentException(
          "The least saving is %s; give 0 to 1000000.".formatted(minSaving));
    if (!(gap >= 0 && gap <= 1))
      throw new IllegalArgumentException("The gap is %s; give 0 to 1.".formatted(gap));
    if (iterations < AUTO || tenure < 0) {
      throw new IllegalArgumentException(
          "Iterations are %s and tenure is %s; give 0 or more for each."
              .formatted(iterations, tenure));
    }
  }

  public PlanOptions(Planner planner, int iterations, int tenure, boolean bound) {
    this(planner, iterations, tenure, bound, GAP, true, MIN_SAVING);
  }

  /** The planner with its default settings, and the bound. */
  public static PlanOptions of(Planner planner) {
    return new PlanOptions(planner, AUTO, 7, true);
  }

  public PlanOptions withIterations(int steps) {
    return new PlanOptions(planner, steps, tenure, bound, gap, fairShare, minSaving);
  }

  public PlanOptions withTenure(int steps) {
    return new PlanOptions(planner, iterations, steps, bound, gap, fairShare, minSaving);
  }

  public PlanOptions withBound(boolean computed) {
    return new PlanOptions(planner, iterations, tenure, computed, gap, fairShare, minSaving);
  }

  public PlanOptions withGap(double share) {
    return new PlanOptions(planner, iterations, tenure, bound, share, fairShare, minSaving);
  }

  OptionalInt steps() {
    return iterations == AUTO ? OptionalInt.empty() : OptionalInt.of(iterations);
  }

  public PlanOptions withFairShare(boolean shared) {
    return new PlanOptions(planner, iterations, tenure, bound, gap, shared, minSaving);
  }

  public PlanOptions withMinSaving(double share) {
    return new PlanOptions(planner, iterations, tenure, bound, gap, fairShare, share);
  }

  /** The baseline and the paper's method have rules of their own for a shortage. */
  Plan shared(Plan plan) {
    return fairShare && (planner == Planner.TABU || planner == Planner.EXACT)
        ? FairShare.of(plan)
        : plan;
  }
}
