package distributary.planner.unit;

import distributary.model.Network;
import distributary.planner.EarlierPlan;
import distributary.planner.PlanOptions;
import distributary.planner.PlanResult;
import distributary.planner.Planner;
import distributary.planner.Planning;
import distributary.planner.shared.Product;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an earlier run made of a network.
 *
 * @param stored null unless that run started in the same period, and so may have had the same
 *     problem
 */
public record EarlierResult(EarlierPlan plan, @Nullable Stored stored, Product.Origin origin) {
  public EarlierResult(EarlierPlan plan, @Nullable Stored stored) {
    this(plan, stored, Product.Origin.EARLIER_RUN);
  }

  /** The network's rows in {@code cost_summaries} and {@code production}; no bound is NaN. */
  public record Stored(
      @Nullable String problemId,
      double totalCost,
      double baselineCost,
      double lowerBound,
      double[] capacity) {}

  /** How a member of a group with this {@link ProblemId#ofGroup id} stands to the earlier run. */
  Product.Origin originAt(@Nullable String id) {
    if (id == null
        || stored == null
        || stored.problemId == null
        || !id.regionMatches(0, stored.problemId, 0, id.length() / 2)) return origin;
    return id.equals(stored.problemId) ? Product.Origin.SAME_GROUP : Product.Origin.SAME_PRODUCT;
  }

  /** The earlier orders, if the problem has lot rules and is unchanged. */
  Optional<PlanResult> kept(Network network, PlanOptions options) {
    if (stored == null || !network.hasLotRules()) return Optional.empty();
    if (stored.problemId != null)
      return stored.problemId.equals(ProblemId.of(network, options))
          ? Planning.keep(network, plan, PackedResult.bound(stored.lowerBound), options)
          : Optional.empty();
    // The first release stored no id, so the capacities and the costs of two plans must vouch for
    // it.
    double[] capacity =
        IntStream.range(0, network.periods()).mapToDouble(network::givenCapacity).toArray();
    if (!Arrays.equals(capacity, stored.capacity)
        || options.planner() != Planner.TABU
        || stored.totalCost >= stored.baselineCost) return Optional.empty();
    return Planning.keep(network, plan, OptionalDouble.empty(), options)
        .filter(
            kept ->
                isNear(kept.plan().totalCost(), stored.totalCost)
                    && isNear(kept.baselineCost(), stored.baselineCost));
  }

  private static boolean isNear(double cost, double stored) {
    return Math.abs(cost - stored) <= 1e-11 * cost;
  }
}
