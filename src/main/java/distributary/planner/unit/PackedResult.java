package distributary.planner.unit;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.PlanResult;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalDouble;

/** A {@link PlanResult} without its network, so that it can travel; no bound is NaN. */
public record PackedResult(
    long[] orders,
    double baselineCost,
    double lowerBound,
    List<Double> capacityValues,
    int iterations)
    implements Serializable {
  public static PackedResult of(PlanResult result) {
    return new PackedResult(
        result.plan().orders(),
        result.baselineCost(),
        result.lowerBound().orElse(Double.NaN),
        result.capacityValues(),
        result.iterations());
  }

  public PlanResult on(Network network) {
    return new PlanResult(
        Plan.of(network.withFirmOrdersCutTo(orders), orders),
        baselineCost,
        bound(lowerBound),
        capacityValues,
        iterations);
  }

  static OptionalDouble bound(double stored) {
    return Double.isNaN(stored) ? OptionalDouble.empty() : OptionalDouble.of(stored);
  }
}
