package distributary.planner;

import distributary.model.Plan;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A plan, and what is known of its quality.
 *
 * @param baselineCost the cost of the myopic plan
 * @param lowerBound no plan costs less; empty without the bound
 * @param capacityValues by period, what one more item of capacity would save the optimal plan; an
 *     estimate under lot rules, and empty without the bound
 * @param iterations the steps that a tabu search took
 */
public record PlanResult(
    Plan plan,
    double baselineCost,
    OptionalDouble lowerBound,
    List<Double> capacityValues,
    int iterations) {

  /** The most by which the plan can miss the optimum, as a share of its cost. */
  public OptionalDouble gap() {
    if (lowerBound.isEmpty()) return lowerBound;
    double total = plan.totalCost();
    return OptionalDouble.of(total == 0 ? 0 : (total - lowerBound.getAsDouble()) / total);
  }
}
