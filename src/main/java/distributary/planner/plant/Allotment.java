package distributary.planner.plant;

import distributary.model.Plan;
import java.util.List;

/**
 * Plans that fit a plant together.
 *
 * @param plans in the order of the products
 * @param lowerBound no such plans cost less in all
 * @param capacityValues by period, what one more of the plant's measure would save
 */
public record Allotment(List<Plan> plans, double lowerBound, double[] capacityValues) {
  public double totalCost() {
    return plans.stream().mapToDouble(Plan::totalCost).sum();
  }
}
