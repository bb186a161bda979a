package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.input.gather.NetworkRows;
import distributary.input.gather.PackedRows;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.planner.EarlierPlan;
import distributary.planner.unit.EarlierResult;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the earlier run's rows of one network. */
final class EarlierRows {
  private EarlierRows() {}

  /** Null if that run did not plan the network. */
  static @Nullable EarlierResult of(NetworkRows rows, int elapsed, int periods) {
    List<PackedRows> summaries = rows.of(InputTable.EARLIER_SUMMARIES);
    if (summaries.isEmpty()) return null;
    EarlierPlan plan = new EarlierPlan(periods);
    for (PackedRows some : rows.of(InputTable.EARLIER_PLANS)) {
      int[] nodes = some.textIndexes(InputColumn.NODE_ID);
      int[] keys = some.periods();
      double[] orders = some.numbers("planned_order");
      for (int row = 0; row < some.size(); row++)
        plan.order(some.texts()[nodes[row]], keys[row] - elapsed, orders[row]);
    }
    for (PackedRows some : rows.of(InputTable.EARLIER_LANE_ORDERS)) {
      double[] sent = some.numbers(InputColumn.QUANTITY);
      for (int row = 0; row < some.size(); row++)
        plan.shipment(
            requireNonNull(some.text(InputColumn.LANE_ID, row)),
            some.periods()[row] - elapsed,
            sent[row]);
    }
    return new EarlierResult(plan, elapsed == 0 ? stored(rows, summaries.get(0)) : null);
  }

  private static EarlierResult.Stored stored(NetworkRows rows, PackedRows summary) {
    SortedMap<Integer, Double> capacity = new TreeMap<>();
    for (PackedRows some : rows.of(InputTable.EARLIER_PRODUCTION)) {
      for (int row = 0; row < some.size(); row++)
        capacity.put(some.periods()[row], some.numbers("capacity")[row]);
    }
    return new EarlierResult.Stored(
        summary.text("problem_id", 0),
        summary.numbers("total_cost")[0],
        summary.numbers("baseline_cost")[0],
        summary.numbers("lower_bound")[0],
        capacity.values().stream().mapToDouble(quantity -> quantity).toArray());
  }
}
