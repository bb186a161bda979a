package distributary.compare;

import static distributary.query.Queries.number;
import static distributary.query.Queries.numberOrNull;
import static distributary.query.Queries.text;

import distributary.model.PlanCalendar;
import distributary.output.OutputTable;
import distributary.output.RunLayout;
import distributary.output.ScenarioTotals;
import distributary.output.read.PublishedRun;
import distributary.query.Queries;
import distributary.report.text.Figures;
import distributary.report.text.PlannersWords;
import distributary.report.text.TextTable;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** What changed between two runs, or two scenarios: cost, service, networks and the next orders. */
public final class Comparison implements AutoCloseable {
  /** One scenario of one run. */
  public record Side(RunLayout run, String scenarioId) {}

  private final SparkSession spark;
  private final ScenarioTotals beforeTotals;
  private final ScenarioTotals afterTotals;
  private final @Nullable PlanCalendar calendar;
  private final @Nullable Dataset<Row> orders;
  private final String ordersNote;

  private Comparison(
      SparkSession spark,
      ScenarioTotals beforeTotals,
      ScenarioTotals afterTotals,
      @Nullable PlanCalendar calendar,
      ChangedOrders changed) {
    this.spark = spark;
    this.beforeTotals = beforeTotals;
    this.afterTotals = afterTotals;
    this.calendar = calendar;
    orders = changed.rows();
    ordersNote = changed.note();
  }

  /** Compares the orders of the first {@code periods} periods that both sides plan. */
  public static Comparison of(
      SparkSession parent, Side before, Side after, int periods, @Nullable Integer elapsed)
      throws IOException {
    SparkSession spark = Queries.session(parent);
    PublishedRun old = PublishedRun.open(spark, before.run());
    PublishedRun now = PublishedRun.open(spark, after.run());
    ScenarioTotals beforeTotals = old.totals(before.scenarioId());
    ScenarioTotals afterTotals = now.totals(after.scenarioId());
    Alignment sides = Alignment.of(old, before.scenarioId(), now, after.scenarioId(), elapsed);
    if (sides.obstacle() == null) sides.createViews();
    ChangedInputs.createView(sides);
    now.read(OutputTable.NODE_SUMMARIES, after.scenarioId())
        .select("network_id", "node_id", "network_name", "node_name")
        .createOrReplaceTempView("names");
    old.read(OutputTable.COST_SUMMARIES, before.scenarioId())
        .createOrReplaceTempView("summaries_before");
    now.read(OutputTable.COST_SUMMARIES, after.scenarioId())
        .createOrReplaceTempView("summaries_after");
    spark
        .sql(
            """
            SELECT network_id,
                   CASE WHEN b.total_cost IS NULL THEN 'added' WHEN a.total_cost IS NULL THEN 'gone' ELSE 'both' END AS status,
                   b.total_cost AS cost_before, a.total_cost AS cost_after, a.total_cost - b.total_cost AS cost_change,
                   b.fill_rate AS fill_rate_before, a.fill_rate AS fill_rate_after, inputs_changed,
                   coalesce(a.network_name, b.network_name) AS network_name
            FROM summaries_before b FULL JOIN summaries_after a USING (network_id)
            LEFT JOIN inputs USING (network_id)
            """)
        // Finding the changed inputs reads both sides' plans, which once is enough for.
        .cache()
        .createOrReplaceTempView("networks");

    return new Comparison(
        spark,
        beforeTotals,
        afterTotals,
        now.manifest().calendar(),
        ChangedOrders.of(sides, periods));
  }

  public TextTable totals() {
    TextTable table = TextTable.of(1, "", "Before", "After", "Change", "");
    addTotal(table, "Networks", totals -> (double) totals.planned());
    addTotal(table, "Total cost", ScenarioTotals::totalCost);
    addTotal(table, "  holding", totals -> totals.costs().holding());
    addTotal(table, "  backorder", totals -> totals.costs().backorder());
    addTotal(table, "  safety stock", totals -> totals.costs().safetyStock());
    addTotal(table, "  overflow", totals -> totals.costs().overflow());
    addTotal(table, "  shipping", totals -> totals.costs().shipping());
    addTotal(table, "  ordering", totals -> totals.costs().order());
    addTotal(table, "Money paid", ScenarioTotals::paid);
    addTotal(table, "Penalties", ScenarioTotals::penalties);
    addTotal(table, "Demand", ScenarioTotals::demand);
    if (beforeTotals.planned() == 0 || afterTotals.planned() == 0) return table;
    table.add(
        "Fill rate",
        Figures.percent(beforeTotals.fillRate()),
        Figures.percent(afterTotals.fillRate()),
        String.format(
            Locale.ROOT, "%+.2f", 100 * (afterTotals.fillRate() - beforeTotals.fillRate())),
        "points");
    return table;
  }

  private void addTotal(TextTable table, String name, ToDoubleFunction<ScenarioTotals> figure) {
    double before = figure.applyAsDouble(beforeTotals);
    double after = figure.applyAsDouble(afterTotals);
    if (before != 0 || after != 0 || !name.startsWith(" "))
      table.add(
          name,
          Figures.number(before),
          Figures.number(after),
          Figures.signed(after - before),
          Figures.change(before, after));
  }

  /** How many networks moved, came and went. */
  public String networkCounts() {
    Row row =
        spark
            .sql(
                """
                SELECT count_if(cost_change <> 0) AS moved, count_if(status = 'added') AS added, \
                count_if(status = 'gone') AS gone, coalesce(sum(cost_change), 0) AS change FROM \
                networks\
                """)
            .first();
    String counts =
        "Networks: %s changed in cost, %s added, %s gone or rejected"
            .formatted(
                Figures.number(number(row, "moved")),
                Figures.number(number(row, "added")),
                Figures.number(number(row, "gone")));
    if (number(row, "added") + number(row, "gone") == 0) return counts;
    // The totals take a rejected network's cost for a saving.
    return "%s. Change in the cost of those on both sides: %s"
        .formatted(counts, Figures.signed(number(row, "change")));
  }

  /** The networks that moved most, and then the costliest of those that came or went. */
  public TextTable networks(int top) {
    TextTable table =
        TextTable.of(
            1,
            "Network",
            "Cost before",
            "Cost after",
            "Change",
            "Fill before",
            "Fill after",
            "Inputs changed");
    for (String selection :
        List.of(
            "cost_change <> 0 ORDER BY abs(cost_change) DESC",
            "status = 'added' ORDER BY cost_after DESC",
            "status = 'gone' ORDER BY cost_before DESC")) {
      for (Row row :
          spark
              .sql("SELECT * FROM networks WHERE " + selection + ", network_id LIMIT " + top)
              .collectAsList()) {
        Double change = numberOrNull(row, "cost_change");
        table.add(
            PlannersWords.named(row.getAs("network_name"), row.getAs("network_id")),
            figure(row, "cost_before"),
            figure(row, "cost_after"),
            change == null ? text(row, "status") : Figures.signed(change),
            Figures.percent(numberOrNull(row, "fill_rate_before")),
            Figures.percent(numberOrNull(row, "fill_rate_after")),
            text(row, "inputs_changed"));
      }
    }
    return table;
  }

  /** Which orders were compared and how many changed, or why none were. */
  public String orderCounts() {
    return orders == null
        ? ordersNote
        : ordersNote + ": " + Figures.number((double) orders.count());
  }

  /** The orders that changed most. */
  public TextTable orders(int top) {
    TextTable table = TextTable.of(2, "Network", "Node", "Period", "Before", "After", "Change");
    if (orders == null) return table;
    orders.createOrReplaceTempView("orders");
    for (Row row :
        spark
            .sql(
                """
                SELECT * FROM orders LEFT JOIN names USING (network_id, node_id) ORDER BY \
                abs(order_change) DESC, network_id, node_id, period LIMIT %s\
                """
                    .formatted(top))
            .collectAsList()) {
      table.add(
          PlannersWords.named(row.getAs("network_name"), row.getAs("network_id")),
          PlannersWords.named(row.getAs("node_name"), row.getAs("node_id")),
          PlannersWords.start(calendar, (int) number(row, "period")),
          figure(row, "order_before"),
          figure(row, "order_after"),
          Figures.signed(number(row, "order_change")));
    }
    return table;
  }

  private static String figure(Row row, String column) {
    Double value = numberOrNull(row, column);
    return value == null ? Figures.NONE : Figures.number(value);
  }

  /** Every network, and every changed order, by table name. */
  public Map<String, Dataset<Row>> detail() {
    Map<String, Dataset<Row>> tables =
        new TreeMap<>(Map.of("networks", spark.table("networks").orderBy("network_id")));
    if (orders != null) tables.put("orders", orders.orderBy("network_id", "node_id", "period"));
    return tables;
  }

  /** How many networks each input changed for; empty if none did. */
  public String inputCounts() {
    List<Row> counts =
        spark
            .sql(
                """
                SELECT input, count(*) AS networks FROM (SELECT explode(split(inputs_changed, ', \
                ')) AS input FROM networks WHERE inputs_changed <> '') GROUP BY input\
                """)
            .collectAsList();
    return counts.stream()
        .map(
            row ->
                "%s for %s"
                    .formatted(
                        text(row, "input"),
                        Figures.count((long) number(row, "networks"), "network")))
        .sorted()
        .collect(Collectors.joining("; "));
  }

  @Override
  public void close() {
    spark.table("networks").unpersist();
  }
}
