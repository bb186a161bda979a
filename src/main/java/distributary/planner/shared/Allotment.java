package distributary.planner.shared;

import distributary.model.Plan;
import java.util.List;

/**
 * Plans that fit their resources together.
 *
 * @param plans in the order of the products
 * @param lowerBound no such plans cost less in all
 * @param capacityValues by slot of the plants, what one more would save
 * @param baselines the myopic plans
 */
public record Allotment(
    List<Plan> plans, double lowerBound, double[] capacityValues, List<Plan> baselines) {
  /** Plans that have not been set beside the baseline yet. */
  Allotment(List<Plan> plans, double lowerBound, double[] capacityValues) {
    this(plans, lowerBound, capacityValues, List.of());
  }

  /** Without what the resources cost. */
  public double totalCost() {
    return plans.stream().mapToDouble(Plan::totalCost).sum();
  }
}
