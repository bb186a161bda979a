package distributary.input.assemble;

import static java.util.Objects.requireNonNull;

import distributary.demand.Forecast;
import distributary.input.gather.Issues;
import distributary.input.gather.PackedRows;
import distributary.input.table.InputColumn;
import distributary.input.table.PeriodKey;
import distributary.model.NodeBuilder;
import distributary.model.PlanCalendar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds up one node's rows of demand by issue and period, whatever the horizon. */
final class ForecastRows {
  private record Row(int period, double quantity) {}

  private final @Nullable PlanCalendar calendar;
  private final List<Row> standing = new ArrayList<>();
  private final Map<Integer, List<Row>> byIssue;

  private ForecastRows(@Nullable PlanCalendar calendar) {
    this.calendar = calendar;
    byIssue = new TreeMap<>(Issues.inOrder(calendar));
  }

  /** {@code issued} tells whether the rows' {@code as_of} counts. */
  static Map<String, Forecast> byNode(
      List<PackedRows> demand, NodeRows nodes, boolean issued, @Nullable PlanCalendar calendar) {
    Map<String, ForecastRows> byNode = new HashMap<>();
    for (PackedRows rows : demand) {
      int[] ids = rows.textIndexes(InputColumn.NODE_ID);
      int[] issues = rows.issues();
      int[] keys = rows.periods();
      double[] quantities = rows.numbers(InputColumn.QUANTITY);
      for (int row = 0; row < keys.length; row++) {
        NodeBuilder node = nodes.find(rows.texts()[ids[row]]);
        if (node == null) continue;
        byNode
            .computeIfAbsent(node.id(), id -> new ForecastRows(calendar))
            .add(issued ? issues[row] : PeriodKey.EMPTY, keys[row], rows.covers(), quantities[row]);
      }
    }
    Map<String, Forecast> forecasts = new TreeMap<>();
    byNode.forEach((id, rows) -> forecasts.put(id, rows.forecast()));
    return forecasts;
  }

  private void add(int issue, int key, PlanCalendar.@Nullable Bucket covers, double quantity) {
    List<Row> rows =
        issue == PeriodKey.EMPTY
            ? standing
            : byIssue.computeIfAbsent(issue, unseen -> new ArrayList<>());
    Spread.Shares shares =
        (day, share) -> rows.add(new Row(PeriodKey.period(day, calendar), share));
    if (covers == null) shares.add(key, quantity);
    else Spread.over(key, covers, quantity, requireNonNull(calendar), shares);
  }

  private Forecast forecast() {
    return new Forecast(
        series(standing),
        byIssue.entrySet().stream()
            .map(
                issue ->
                    new Forecast.Issue(
                        Issues.knownFrom(issue.getKey(), calendar), series(issue.getValue())))
            .toList());
  }

  private static Forecast.Series series(List<Row> rows) {
    int[] periods = rows.stream().mapToInt(Row::period).sorted().distinct().toArray();
    PeriodSums sums = new PeriodSums(periods.length);
    for (Row row : rows) sums.add(Arrays.binarySearch(periods, row.period) + 1, row.quantity);
    return new Forecast.Series(
        periods, IntStream.rangeClosed(1, periods.length).mapToDouble(sums::get).toArray());
  }
}
