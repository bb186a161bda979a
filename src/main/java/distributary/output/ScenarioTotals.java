package distributary.output;

import distributary.model.Costs;
import distributary.model.Plan;
import distributary.planner.PlanResult;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One scenario's sums over the networks that were planned.
 *
 * @param rejected networks with an error, which are in no other figure
 * @param reused networks that the scenario left unchanged, and that were not solved again
 * @param lowerBound null without the bound
 * @param servedOnTime the demand that was served in its own period
 * @param lost the demand whose customers left
 */
public record ScenarioTotals(
    String scenarioId,
    long planned,
    long rejected,
    long reused,
    double totalCost,
    Costs costs,
    double baselineCost,
    @Nullable Double lowerBound,
    double demand,
    double servedOnTime,
    double endingBacklog,
    double lost,
    double solveMillis)
    implements Serializable {

  public static ScenarioTotals rejecting(String scenarioId, long rejected) {
    return new ScenarioTotals(scenarioId, 0, rejected, 0, 0, Costs.ZERO, 0, null, 0, 0, 0, 0, 0);
  }

  /** A shared plant's bound, which its networks do not have one by one. */
  public static ScenarioTotals ofBound(String scenarioId, double lowerBound) {
    return new ScenarioTotals(scenarioId, 0, 0, 0, 0, Costs.ZERO, 0, lowerBound, 0, 0, 0, 0, 0);
  }

  public static ScenarioTotals of(
      String scenarioId, PlanResult result, boolean reused, double solveMillis) {
    Plan plan = result.plan();
    return new ScenarioTotals(
        scenarioId,
        1,
        0,
        reused ? 1 : 0,
        plan.totalCost(),
        plan.costs(),
        result.baselineCost(),
        result.lowerBound().isPresent() ? result.lowerBound().getAsDouble() : null,
        plan.totalDemand(),
        plan.totalDemand() * plan.fillRate(),
        plan.endingBacklog(),
        plan.totalLost(),
        solveMillis);
  }

  public static boolean anyLost(List<ScenarioTotals> scenarios) {
    return scenarios.stream().anyMatch(totals -> totals.lost > 0);
  }

  public ScenarioTotals plus(ScenarioTotals other) {
    Double bound =
        lowerBound == null
            ? other.lowerBound
            : Double.valueOf(lowerBound + Objects.requireNonNullElse(other.lowerBound, 0.0));
    return new ScenarioTotals(
        scenarioId,
        planned + other.planned,
        rejected + other.rejected,
        reused + other.reused,
        totalCost + other.totalCost,
        costs.plus(other.costs),
        baselineCost + other.baselineCost,
        bound,
        demand + other.demand,
        servedOnTime + other.servedOnTime,
        endingBacklog + other.endingBacklog,
        lost + other.lost,
        solveMillis + other.solveMillis);
  }

  /** The part of the cost that is money: holding, extra storage, shipping and orders. */
  public double paid() {
    return costs.holding() + costs.overflow() + costs.shipping() + costs.order();
  }

  /** The rest, which only steers the plan away from shortages. */
  public double penalties() {
    return costs.shortage() + costs.safetyStock();
  }

  public double fillRate() {
    return demand == 0 ? 1 : servedOnTime / demand;
  }

  /** The share of the cost that is not proven necessary; null without the bound. */
  public @Nullable Double gap() {
    if (lowerBound == null) return null;
    return totalCost == 0 ? 0 : Math.max(totalCost - lowerBound, 0) / totalCost;
  }
}
