package distributary.job;

import distributary.input.gather.NetworkRows;
import distributary.model.Finding;
import distributary.model.Network;
import distributary.model.Plan;
import distributary.output.Solved;
import distributary.planner.PlanResult;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A network's rows and its outcome under the base scenario, kept compactly for the other scenarios.
 *
 * @param solution null if the base has no plan
 */
record BaseCase(NetworkRows rows, List<Finding> findings, @Nullable Solution solution)
    implements Serializable {

  /** A {@link PlanResult} without the network, which the rows give again; no bound is NaN. */
  record Solution(
      long[] orders,
      double baselineCost,
      double lowerBound,
      List<Double> capacityValues,
      int iterations,
      double solveMillis)
      implements Serializable {
    PlanResult on(Network network) {
      return new PlanResult(
          Plan.of(network.withFirmOrdersCutTo(orders), orders),
          baselineCost,
          Double.isNaN(lowerBound) ? OptionalDouble.empty() : OptionalDouble.of(lowerBound),
          capacityValues,
          iterations);
    }
  }

  static BaseCase of(NetworkRows rows, Outcome outcome) {
    Solved solved = outcome.solved();
    if (solved == null) return new BaseCase(rows, outcome.findings(), null);
    PlanResult result = solved.result();
    return new BaseCase(
        rows,
        outcome.findings(),
        new Solution(
            result.plan().orders(),
            result.baselineCost(),
            result.lowerBound().orElse(Double.NaN),
            result.capacityValues(),
            result.iterations(),
            solved.millis()));
  }
}
