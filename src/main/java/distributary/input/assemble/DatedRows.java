package distributary.input.assemble;

import static java.util.Objects.requireNonNull;

import distributary.input.gather.NetworkRows;
import distributary.input.gather.PackedRows;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.model.Code;
import distributary.model.DatedStock;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.PlanCalendar;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the expiry dates of {@code batches} and of {@code in_transit}. */
final class DatedRows {
  private record Lot(String nodeId, int arrives, int expires) {}

  private DatedRows() {}

  static void addTo(
      NetworkBuilder network,
      NetworkRows rows,
      NodeRows nodes,
      @Nullable PlanCalendar calendar,
      Findings findings) {
    // Decimals add up alike in any order of rows.
    Map<Lot, BigDecimal> lots = new HashMap<>();
    Map<String, BigDecimal> stock = new HashMap<>();
    for (InputTable table : List.of(InputTable.BATCHES, InputTable.IN_TRANSIT)) {
      boolean opening = table == InputTable.BATCHES;
      for (PackedRows some : rows.of(table)) {
        double[] quantities = some.numbers(InputColumn.QUANTITY);
        for (int row = 0; row < some.size(); row++) {
          int key = some.expiries()[row];
          if (!opening && key == PeriodKey.EMPTY) continue;
          NodeBuilder node =
              nodes.namedBy(table, requireNonNull(some.text(InputColumn.NODE_ID, row)));
          if (node == null) continue;
          BigDecimal quantity =
              BigDecimal.valueOf(
                  Math.max(Math.min(quantities[row], 2 * Limits.QUANTITY), -Limits.QUANTITY));
          if (opening) stock.merge(node.id(), quantity, BigDecimal::add);
          if (calendar == null
              && (PeriodKey.isDate(key) || (!opening && PeriodKey.isDate(some.periods()[row])))) {
            findings.add(
                opening ? Code.MIXED_PERIODS : Code.DOUBTFUL_VALUE,
                table.label(),
                node.id(),
                null,
                "The %s table has expiry dates, which cannot be used since the periods have no dates. Set calendar.bucket and calendar.start, or give the last period as a number."
                    .formatted(table.label()));
          } else if (key != PeriodKey.EMPTY) {
            int arrives =
                opening
                    ? DatedStock.OPENING
                    : Math.max(PeriodKey.periodFrom(some.periods()[row], calendar), 1);
            if (arrives <= network.periods())
              lots.merge(
                  new Lot(node.id(), arrives, lastPeriod(key, Math.max(arrives, 1), calendar)),
                  quantity,
                  BigDecimal::add);
          }
        }
      }
    }
    lots.forEach(
        (lot, quantity) -> {
          if (lot.arrives == DatedStock.OPENING || quantity.signum() > 0)
            network
                .node(lot.nodeId)
                .dated(new DatedStock(lot.arrives, lot.expires, quantity.doubleValue()));
        });
    stock.forEach(
        (id, sum) -> {
          if (Double.isNaN(network.node(id).get(NodeColumn.INITIAL_STOCK)))
            network.node(id).initialStock(Math.max(sum.doubleValue(), 0));
        });
  }

  /**
   * A date within a period rounds down to the one before, unless that is before the {@code first}
   * in which the goods are there.
   */
  private static int lastPeriod(int key, int first, @Nullable PlanCalendar calendar) {
    int period = PeriodKey.period(key, calendar);
    if (calendar == null || !PeriodKey.isDate(key)) return period;
    LocalDate date = PeriodKey.date(key);
    if (date.isBefore(calendar.dateOf(first))) return first - 1;
    return period > first && date.isBefore(calendar.lastDayOf(period)) ? period - 1 : period;
  }
}
