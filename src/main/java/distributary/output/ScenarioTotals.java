package distributary.output;

import distributary.model.Costs;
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
 * @param simulated null for a plan; in a simulation the other figures are means over its paths, and
 *     there is no baseline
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
    double expired,
    double solveMillis,
    @Nullable Simulated simulated,
    @Nullable Expected expected)
    implements Serializable {
  /** The service to expect of advised safety stock, at the nodes whose forecast error is known. */
  public record Expected(double demand, double servedOnTime) implements Serializable {
    Expected plus(@Nullable Expected other) {
      return other == null
          ? this
          : new Expected(demand + other.demand, servedOnTime + other.servedOnTime);
    }

    public double fillRate() {
      return servedOnTime / demand;
    }
  }

  /**
   * What only a simulation has.
   *
   * @param promised what of the {@code forecast} the plans were to serve in its own period
   * @param meanStock the items on hand at a period's end
   * @param costVariance over the paths, as is that of the demand served on time at a given demand
   */
  public record Simulated(
      double forecast,
      double promised,
      double meanStock,
      double costVariance,
      double servedVariance)
      implements Serializable {
    Simulated plus(@Nullable Simulated other) {
      return other == null
          ? this
          : new Simulated(
              forecast + other.forecast,
              promised + other.promised,
              meanStock + other.meanStock,
              costVariance + other.costVariance,
              servedVariance + other.servedVariance);
    }

    public double promisedFillRate() {
      return forecast == 0 ? 1 : promised / forecast;
    }

    public double costSd() {
      return Math.sqrt(costVariance);
    }
  }

  public static ScenarioTotals rejecting(String scenarioId, long rejected) {
    return new ScenarioTotals(
        scenarioId, 0, rejected, 0, 0, Costs.ZERO, 0, null, 0, 0, 0, 0, 0, 0, null, null);
  }

  /** A shared plant's bound, which its networks do not have one by one. */
  public static ScenarioTotals ofBound(String scenarioId, double lowerBound) {
    return new ScenarioTotals(
        scenarioId, 0, 0, 0, 0, Costs.ZERO, 0, lowerBound, 0, 0, 0, 0, 0, 0, null, null);
  }

  /** The spread of networks that were played together. Different units' paths are independent. */
  public static ScenarioTotals ofSpread(String scenarioId, UnitTally unit) {
    double demand = unit.members().stream().mapToDouble(Tally::demand).sum();
    return new ScenarioTotals(
        scenarioId,
        0,
        0,
        0,
        0,
        Costs.ZERO,
        0,
        null,
        0,
        0,
        0,
        0,
        0,
        0,
        new Simulated(
            0, 0, 0, unit.totalCost().variance(), unit.fillRate().variance() * demand * demand),
        null);
  }

  /** One network's; the {@code result} has the baseline and the bound, unless it was simulated. */
  public static ScenarioTotals of(
      String scenarioId,
      PlanResult result,
      Tally tally,
      boolean simulated,
      @Nullable Expected expected,
      boolean reused,
      double solveMillis) {
    Tally.OfNode whole = simulated ? tally.whole() : null;
    return new ScenarioTotals(
        scenarioId,
        1,
        0,
        reused ? 1 : 0,
        tally.costs().total(),
        tally.costs(),
        simulated ? 0 : result.baselineCost(),
        result.lowerBound().isPresent() ? result.lowerBound().getAsDouble() : null,
        tally.demand(),
        tally.demand() * tally.overallFillRate(),
        tally.endingBacklog(),
        tally.lost(),
        tally.whole().expired(),
        solveMillis,
        whole == null
            ? null
            : new Simulated(whole.forecast(), whole.promised(), whole.stock(), 0, 0),
        expected);
  }

  /** The standard deviation of the fill rate over a simulation's paths. */
  public double fillRateSd() {
    return simulated == null || demand == 0 ? 0 : Math.sqrt(simulated.servedVariance) / demand;
  }

  public static boolean anyLost(List<ScenarioTotals> scenarios) {
    return scenarios.stream().anyMatch(totals -> totals.lost > 0);
  }

  public static boolean anyExpired(List<ScenarioTotals> scenarios) {
    return scenarios.stream().anyMatch(totals -> totals.expired > 0);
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
        expired + other.expired,
        solveMillis + other.solveMillis,
        simulated == null ? other.simulated : simulated.plus(other.simulated),
        expected == null ? other.expected : expected.plus(other.expected));
  }

  /** The part of the cost that is money: holding, extra storage, shipping, trucks and orders. */
  public double paid() {
    return costs.holding()
        + costs.overflow()
        + costs.shipping()
        + costs.order()
        + costs.truck()
        + costs.warehouse()
        + costs.waste();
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
