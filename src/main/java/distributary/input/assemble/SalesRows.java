package distributary.input.assemble;

import distributary.demand.Sold;
import distributary.input.gather.PackedRows;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.NodeBuilder;
import distributary.model.PlanCalendar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds up one network's rows of {@code sales}. */
public final class SalesRows {
  private static final InputTable TABLE = InputTable.SALES;

  private record Row(int period, double quantity, double forecast) {}

  private SalesRows() {}

  /** 0 if that is sooner, or if the rows are of another table. */
  public static int lastPeriod(@Nullable PackedRows rows, @Nullable PlanCalendar calendar) {
    if (rows == null || rows.table() != TABLE) return 0;
    return Arrays.stream(rows.periods())
        .filter(key -> calendar != null || !PeriodKey.isDate(key))
        .map(key -> PeriodKey.period(key, calendar))
        .reduce(0, Math::max);
  }

  static Map<String, Sold> byNode(
      List<PackedRows> all, NodeRows nodes, @Nullable PlanCalendar calendar, Findings findings) {
    Map<String, List<Row>> byNode = new HashMap<>();
    for (PackedRows rows : all) {
      List<@Nullable NodeBuilder> named = new ArrayList<>();
      for (String id : rows.texts()) named.add(nodes.formerlyNamedBy(TABLE, id));
      int[] ids = rows.textIndexes(InputColumn.NODE_ID);
      int[] keys = rows.periods();
      double[] quantities = rows.numbers(InputColumn.QUANTITY);
      double[] forecasts = rows.numbers(InputColumn.FORECAST);
      for (int row = 0; row < keys.length; row++) {
        NodeBuilder node = named.get(ids[row]);
        if (node != null
            && isUsable(node.id(), keys[row], Math.abs(quantities[row]), calendar, findings))
          byNode
              .computeIfAbsent(node.id(), id -> new ArrayList<>())
              .add(new Row(PeriodKey.period(keys[row], calendar), quantities[row], forecasts[row]));
      }
    }
    Overlaps.check(TABLE, all, findings);
    Map<String, Sold> sold = new HashMap<>();
    byNode.forEach((id, rows) -> sold.put(id, sum(rows)));
    return sold;
  }

  private static boolean isUsable(
      String nodeId, int key, double size, @Nullable PlanCalendar calendar, Findings findings) {
    if (PeriodKey.isDate(key) && calendar == null) {
      findings.add(
          Code.MIXED_PERIODS,
          TABLE.label(),
          "The sales table has dates, unlike other rows. Use dates throughout, or set"
              + " calendar.start to say when period 1 begins.");
    } else if (Math.abs(PeriodKey.period(key, calendar)) > Limits.PERIODS) {
      findings.add(
          Code.DATE_GAP,
          TABLE.label(),
          nodeId,
          null,
          "Node '%s' has sales on %s, which is too far from the start, and is left out. Look for a wrong year."
              .formatted(nodeId, PeriodKey.show(key)));
    } else if (size > Limits.QUANTITY) {
      findings.add(
          Code.VALUE_TOO_LARGE,
          TABLE.label(),
          nodeId,
          null,
          "Node '%s' has sales of %s in %s, and the limit is %s. Correct them, or use a larger unit."
              .formatted(
                  nodeId, Finding.show(size), PeriodKey.show(key), Finding.show(Limits.QUANTITY)));
    } else {
      return true;
    }
    return false;
  }

  /** One row without a quantity makes its whole period unknown. */
  private static Sold sum(List<Row> rows) {
    IntSummaryStatistics periods = rows.stream().mapToInt(Row::period).summaryStatistics();
    int count = periods.getMax() - periods.getMin() + 1;
    PeriodSums quantities = new PeriodSums(count);
    PeriodSums forecasts = new PeriodSums(count);
    for (Row row : rows) {
      quantities.add(row.period - periods.getMin() + 1, row.quantity);
      if (!Double.isNaN(row.forecast))
        forecasts.add(row.period - periods.getMin() + 1, row.forecast);
    }
    double[] expected = new double[count];
    Arrays.fill(expected, Double.NaN);
    forecasts.periods().forEach(place -> expected[place - 1] = forecasts.get(place));
    return new Sold(
        periods.getMin(),
        IntStream.rangeClosed(1, count).mapToDouble(quantities::get).toArray(),
        expected);
  }
}
