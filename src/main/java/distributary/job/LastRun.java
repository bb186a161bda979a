package distributary.job;

import distributary.input.gather.NetworkRows;
import distributary.input.gather.PackedRows;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.model.Network;
import distributary.planner.EarlierPlan;
import distributary.planner.PlanOptions;
import distributary.planner.PlanResult;
import distributary.planner.Planner;
import distributary.planner.Planning;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** What the earlier run holds for one network. */
final class LastRun {
  private final NetworkRows rows;
  private final PackedRows summary;
  private final int elapsed;
  private final EarlierPlan plan;

  private LastRun(NetworkRows rows, PackedRows summary, int elapsed, int periods) {
    this.rows = rows;
    this.summary = summary;
    this.elapsed = elapsed;
    plan = new EarlierPlan(periods);
    for (PackedRows some : rows.of(InputTable.EARLIER_PLANS)) {
      int[] nodes = some.textIndexes(InputColumn.NODE_ID);
      int[] keys = some.periods();
      double[] orders = some.numbers("planned_order");
      for (int row = 0; row < some.size(); row++)
        plan.order(some.texts()[nodes[row]], keys[row] - elapsed, orders[row]);
    }
  }

  /** Null if that run did not plan the network. */
  static @Nullable LastRun of(NetworkRows rows, int elapsed, int periods) {
    List<PackedRows> summaries = rows.of(InputTable.EARLIER_SUMMARIES);
    return summaries.isEmpty() ? null : new LastRun(rows, summaries.get(0), elapsed, periods);
  }

  /**
   * Tells problems under lot rules apart. Others have none, since solving them again costs no more
   * than asking.
   */
  static @Nullable String problemId(Network network, PlanOptions options) {
    if (!network.hasLotRules()) return null;
    // Another planner, or a longer search, is asked for in the hope of another plan.
    return HexFormat.of()
        .toHexDigits(
            ProblemDigest.of(network)
                + Objects.hash(
                    options.planner().ordinal(),
                    options.iterations(),
                    options.tenure(),
                    options.gap(),
                    options.fairShare()));
  }

  EarlierPlan plan() {
    return plan;
  }

  PlanResult replan(Network network, PlanOptions options) {
    return kept(network, options).orElseGet(() -> Planning.replan(network, plan, options));
  }

  private Optional<PlanResult> kept(Network network, PlanOptions options) {
    if (elapsed != 0 || !network.hasLotRules()) return Optional.empty();
    String id = summary.text("problem_id", 0);
    if (id == null) return keptWithoutId(network, options);
    if (!id.equals(problemId(network, options))) return Optional.empty();
    return Planning.keep(
        network,
        plan,
        DoubleStream.of(stored("lower_bound")).filter(bound -> !Double.isNaN(bound)).findAny(),
        options);
  }

  /**
   * The first release stored no id, so the capacities and the costs of two plans must vouch for it.
   */
  private Optional<PlanResult> keptWithoutId(Network network, PlanOptions options) {
    int periods = 0;
    for (PackedRows some : rows.of(InputTable.EARLIER_PRODUCTION)) {
      int[] keys = some.periods();
      double[] capacity = some.numbers("capacity");
      for (int row = 0; row < some.size(); row++, periods++) {
        if (keys[row] > network.periods() || capacity[row] != network.givenCapacity(keys[row] - 1))
          return Optional.empty();
      }
    }
    if (periods != network.periods()
        || options.planner() != Planner.TABU
        || stored("total_cost") >= stored("baseline_cost")) return Optional.empty();
    return Planning.keep(network, plan, OptionalDouble.empty(), options)
        .filter(
            kept ->
                isAsStored(kept.plan().totalCost(), "total_cost")
                    && isAsStored(kept.baselineCost(), "baseline_cost"));
  }

  private boolean isAsStored(double cost, String column) {
    return Math.abs(cost - stored(column)) <= 1e-11 * cost;
  }

  private double stored(String column) {
    return summary.numbers(column)[0];
  }
}
