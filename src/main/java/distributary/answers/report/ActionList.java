package distributary.answers.report;

import distributary.advice.action.Action;
import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.answers.report.text.TextTable;
import distributary.model.PlanCalendar;
import distributary.output.OutputTable;
import distributary.output.read.RunScan;
import distributary.output.read.StoredRows;
import distributary.output.read.Top;
import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One scenario's firm orders to change, and its stock that expires or is never used. */
final class ActionList implements Serializable {
  static final RunScan.Selection COLUMNS =
      RunScan.Selection.of(
          OutputTable.ACTIONS, "network_id node_id action quantity value period to_period");

  private final Top<Row> orders;
  private final Top<Row> stock;
  private final Top<Row> batches;
  private long batchCount;
  private long orderCount;
  private long stockCount;

  /**
   * Periods are 0 where there is none. The soonest come first, then the dearest and the largest.
   */
  private record Row(
      String networkId,
      String nodeId,
      Action.Kind kind,
      double quantity,
      double value,
      int period,
      int toPeriod)
      implements Comparable<Row>, Serializable {
    private static final Comparator<Row> ORDER =
        Comparator.comparingInt((Row row) -> row.toPeriod > 0 ? row.toPeriod : row.period)
            .thenComparingDouble(row -> Double.isNaN(row.value) ? 1 : -row.value)
            .thenComparingDouble(row -> -row.quantity)
            .thenComparing(Row::networkId)
            .thenComparing(Row::nodeId)
            .thenComparingInt(Row::period)
            .thenComparing(Row::kind);

    @Override
    public int compareTo(Row other) {
      return ORDER.compare(this, other);
    }
  }

  ActionList(int most) {
    orders = new Top<>(most);
    stock = new Top<>(most);
    batches = new Top<>(most);
  }

  void read(StoredRows rows) throws IOException {
    while (rows.next()) {
      Row row =
          new Row(
              rows.text("network_id"),
              rows.text("node_id"),
              Action.Kind.of(rows.text("action")),
              rows.number("quantity"),
              rows.number("value"),
              rows.wholeOr("period", 0),
              rows.wholeOr("to_period", 0));
      if (row.kind == Action.Kind.UNUSED_STOCK) {
        stock.add(row);
        stockCount++;
      } else if (row.kind == Action.Kind.EXPIRING) {
        batches.add(row);
        batchCount++;
      } else {
        orders.add(row);
        orderCount++;
      }
    }
  }

  void addAll(ActionList other) {
    orders.addAll(other.orders);
    stock.addAll(other.stock);
    batches.addAll(other.batches);
    batchCount += other.batchCount;
    orderCount += other.orderCount;
    stockCount += other.stockCount;
  }

  void mention(NameBook.Wanted names) {
    Stream.of(orders, stock, batches)
        .flatMap(rows -> rows.list().stream())
        .forEach(row -> names.add(row.networkId, row.nodeId));
  }

  /** The lists that have rows. */
  List<Map<String, Object>> view(NameBook names, @Nullable PlanCalendar calendar) {
    TextTable firm =
        TextTable.of(
            3, "Product", "Site", "What to do", "Release planned", "Release needed", "Units");
    for (Row row : orders.list())
      firm.add(
          names.product(row.networkId),
          names.site(row.networkId, row.nodeId),
          PlannersWords.of(row.kind),
          PlannersWords.start(calendar, row.period),
          row.toPeriod == 0 ? Figures.NONE : PlannersWords.start(calendar, row.toPeriod),
          Figures.number(row.quantity));
    TextTable unused = TextTable.of(2, "Product", "Site", "Units", "Value");
    for (Row row : stock.list())
      unused.add(
          names.product(row.networkId),
          names.site(row.networkId, row.nodeId),
          Figures.number(row.quantity),
          Figures.numberOrNone(row.value));
    TextTable expiring = TextTable.of(2, "Product", "Site", "Sell by", "Units", "Value");
    for (Row row : batches.list())
      expiring.add(
          names.product(row.networkId),
          names.site(row.networkId, row.nodeId),
          PlannersWords.end(calendar, row.period),
          Figures.number(row.quantity),
          Figures.numberOrNone(row.value));
    return Stream.of(
            list(
                "Stock that will expire unless you sell or move it",
                expiring,
                batchCount,
                "soonest"),
            list("Firm orders to change", firm, orderCount, "most urgent"),
            list("Stock that the horizon never uses", unused, stockCount, "largest"))
        .flatMap(lists -> lists)
        .toList();
  }

  private static Stream<Map<String, Object>> list(
      String title, TextTable table, long all, String which) {
    return all == 0
        ? Stream.empty()
        : Stream.of(
            Map.of(
                "title",
                title,
                "list",
                Views.table(table),
                "part",
                Views.part(table.rows().size(), all, which)));
  }
}
