package distributary.planner.plant;

import distributary.model.Plan;
import java.util.List;

/**
 * Plans that fit a plant together.
 *
 * @param plans in the order of the products
 * @param lowerBound no such plans cost less in all
 * @param capacityValues by period, what one more of the plant's measure would save
 * @param baselineCosts by product, the cost of its myopic plan
 */
public record Allotment(
    List<Plan> plans, double lowerBound, double[] capacityValues, double[] baselineCosts) {
  /** Plans that have not been set beside the baseline yet. */
  Allotment(List<Plan> plans, double lowerBound, double[] capacityValues) {
    this(plans, lowerBound, capacityValues, new double[0]);
  }

  public double totalCost() {
    return plans.stream().mapToDouble(Plan::totalCost).sum();
  }
}
