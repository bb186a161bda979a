package distributary.export;

import distributary.action.Action;
import distributary.model.PlanCalendar;
import distributary.output.Manifest;
import distributary.output.OutputTable;
import distributary.output.read.PublishedRun;
import distributary.report.Grid;
import distributary.report.NameBook;
import distributary.report.text.Figures;
import distributary.report.text.PlannersWords;
import distributary.shortage.Fullness;
import distributary.shortage.Shortage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** The tables of an export, as queries over a run. */
final class RunTables {

  private static final int NETWORKS_AT_ONCE = 1000;
  private static final int DATE = 12;
  private static final int ID = 12;
  private static final int NAME = 26;

  private final PublishedRun run;
  private final Export.Choice choice;
  private final @Nullable PlanCalendar calendar;

  /** A column, and how a row of its query fills it. */
  private record Field(Sheets.Heading heading, Function<Row, @Nullable Object> cell) {
    static Field of(String heading, int width, String column) {
      return of(heading, width, row -> row.getAs(column));
    }

    static Field of(String heading, int width, Function<Row, @Nullable Object> cell) {
      return new Field(new Sheets.Heading(heading, width), cell);
    }
  }

  /** The run's session gets a view of each table. */
  RunTables(PublishedRun run, Export.Choice choice) {
    this.run = run;
    this.choice = choice;
    calendar = run.manifest().calendar();
    // Rows reach the driver a partition at a time.
    Manifest.Counts counts = run.manifest().counts();
    long pieces =
        counts.networks()
            * Math.max(choice.listsAllScenarios() ? counts.scenarios() : 1, choice.periods())
            / NETWORKS_AT_ONCE;
    run.spark().conf().set("spark.sql.shuffle.partitions", 1 + Math.min(pieces, 5000));
    for (OutputTable table : OutputTable.values()) {
      boolean ofOne = !choice.listsAllScenarios() || table == OutputTable.PLANS;
      (ofOne
              ? run.read(table, choice.scenarioId())
                  .withColumn("scenario_id", functions.lit(choice.scenarioId()))
              : run.read(table))
          .createOrReplaceTempView(table.label());
    }
  }

  long releases(Sheets sheets) throws IOException {
    // Runs of the first release have no summaries of nodes, and those without plans nothing else.
    String orders =
        choice.periods() == 1 && run.has(OutputTable.NODE_SUMMARIES)
            ? """
            SELECT scenario_id, network_id, node_id, parent_id, 1 AS period, first_order AS \
            planned_order FROM node_summaries\
            """
            : "SELECT * FROM plans WHERE period <= " + choice.periods();
    Dataset<Row> rows =
        run.spark()
            .sql(
                """
                SELECT o.*, c.network_name, c.plant_id, n.node_name, n.lead_time, n.pack_size, p.node_name AS parent_name
                FROM (%s) o JOIN cost_summaries c USING (scenario_id, network_id)
                LEFT JOIN node_summaries n USING (scenario_id, network_id, node_id)
                LEFT JOIN node_summaries p ON p.scenario_id = o.scenario_id AND p.network_id = o.network_id AND p.node_id = o.parent_id
                WHERE planned_order > 0
                """
                    .formatted(orders))
            .where(functions.col("scenario_id").equalTo(choice.scenarioId()))
            .orderBy("period", "network_id", "parent_id", "node_id");
    return write(
        sheets,
        Sheet.RELEASES,
        2,
        rows,
        List.of(
            Field.of("Product id", ID, "network_id"),
            Field.of("Product", NAME, "network_name"),
            Field.of("Action", 8, row -> row.getAs("parent_id") == null ? "Make" : "Ship"),
            Field.of(
                "From id",
                ID,
                row -> row.getAs(row.getAs("parent_id") == null ? "plant_id" : "parent_id")),
            Field.of("From", NAME - 6, "parent_name"),
            Field.of("To id", ID, "node_id"),
            Field.of("To", NAME - 6, "node_name"),
            Field.of(dated("Release"), DATE, row -> start(row.getAs("period"))),
            Field.of(
                dated("Due"),
                DATE,
                row ->
                    row.getAs("lead_time") == null
                        ? null
                        : start(row.<Integer>getAs("period") + row.<Integer>getAs("lead_time"))),
            Field.of("Units", 10, "planned_order"),
            Field.of("Packs", 8, row -> ratio(row, "planned_order", "pack_size", 1)),
            Field.of("Pack size", 8, "pack_size")));
  }

  long shortages(Sheets sheets) throws IOException {
    Dataset<Row> rows =
        run.spark()
            .sql(
                """
                  SELECT s.*, n.network_name, n.node_name, l.node_name AS limit_name
                  FROM shortages s JOIN node_summaries n USING (scenario_id, network_id, node_id)
                  LEFT JOIN node_summaries l ON l.scenario_id = s.scenario_id AND l.network_id = s.network_id AND l.node_id = s.limited_at
                AND (cause <> 'capacity' OR l.parent_id IS NULL)
                  WHERE severity IS DISTINCT FROM 'minor'
                  ORDER BY s.scenario_id <> 'base', s.scenario_id, kind, from_period, s.network_id, s.node_id
                """);
    return write(
        sheets,
        Sheet.SHORTAGES,
        3,
        rows,
        List.of(
            Field.of("Scenario", 18, "scenario_id"),
            Field.of("Product id", ID, "network_id"),
            Field.of("Product", NAME, "network_name"),
            Field.of("Site id", ID, "node_id"),
            Field.of("Site", NAME - 6, "node_name"),
            Field.of("What", 18, row -> PlannersWords.of(Shortage.Kind.of(row.getAs("kind")))),
            Field.of("From", DATE, row -> start(row.getAs("from_period"))),
            Field.of(
                "Through",
                DATE,
                row ->
                    calendar == null
                        ? row.getAs("to_period")
                        : calendar.lastDayOf(row.<Integer>getAs("to_period"))),
            Field.of("Short by up to", 10, "peak"),
            Field.of("Safety stock", 10, "target"),
            Field.of("Why", 20, row -> PlannersWords.of(Shortage.Cause.of(row.getAs("cause")))),
            Field.of("Limit at id", ID, "limited_at"),
            Field.of("Limit at", NAME - 6, "limit_name")));
  }

  /** Those that {@link #shortages} leaves out. */
  long smallDips() {
    return run.spark()
        .table("shortages")
        .where(functions.col("severity").equalTo(Shortage.MINOR))
        .count();
  }

  /** Null if there are none. */
  @Nullable Long actions(Sheets sheets) throws IOException {
    Dataset<Row> actions = ofChosenScenario("actions");
    if (actions.isEmpty()) return null;
    Dataset<Row> rows =
        actions
            .join(ofChosenScenario("node_summaries"), new String[] {"network_id", "node_id"})
            .orderBy(
                functions
                    .coalesce(functions.col("to_period"), functions.col("period"))
                    .asc_nulls_last(),
                functions.col("network_id"),
                functions.col("node_id"),
                functions.col("period"),
                functions.col("action"));
    return write(
        sheets,
        Sheet.ACTIONS,
        2,
        rows,
        List.of(
            Field.of("Product id", ID, "network_id"),
            Field.of("Product", NAME, "network_name"),
            Field.of("Site id", ID, "node_id"),
            Field.of("Site", NAME - 6, "node_name"),
            Field.of("What", NAME, row -> PlannersWords.of(Action.Kind.of(row.getAs("action")))),
            Field.of("Release planned", DATE, row -> startOrNull(row.getAs("period"))),
            Field.of("Release needed", DATE, row -> startOrNull(row.getAs("to_period"))),
            Field.of("Units", 10, "quantity"),
            Field.of("Value", 12, row -> rounded(row.getAs("value")))));
  }

  /** Null if no product has a unit cost. */
  @Nullable Long stockValue(Sheets sheets) throws IOException {
    Dataset<Row> valued = ofChosenScenario("production").where("stock_value IS NOT NULL");
    if (valued.isEmpty()) return null;
    Dataset<Row> rows =
        valued
            .groupBy("period")
            .agg(
                functions.count("*").as("products"),
                functions.sum("stock_value").as("held"),
                functions.sum("transit_value").as("moving"))
            .orderBy("period");
    return write(
        sheets,
        Sheet.STOCK_VALUE,
        1,
        rows,
        List.of(
            Field.of(calendar == null ? "Period" : "Date", DATE, row -> start(row.getAs("period"))),
            Field.of("On hand", 14, row -> rounded(row.getAs("held"))),
            Field.of("Between sites", 14, row -> rounded(row.getAs("moving"))),
            Field.of("Products valued", 10, "products")));
  }

  private Dataset<Row> ofChosenScenario(String table) {
    return run.spark()
        .table(table)
        .where(functions.col("scenario_id").equalTo(choice.scenarioId()));
  }

  /** Products' own plants are as many as the products, and so are listed for one scenario. */
  long plantLoad(Sheets sheets) throws IOException {
    Dataset<Row> rows =
        run.spark()
            .sql(
                """
                        SELECT * FROM (
                          SELECT scenario_id, plant_id, NULL AS network_id, NULL AS network_name, period, capacity, used, capacity_value, status FROM plant_load
                          UNION ALL
                          SELECT scenario_id, NULL, network_id, network_name, period, capacity, produced, capacity_value, status
                          FROM production JOIN cost_summaries USING (scenario_id, network_id) WHERE capacity < double('inf'))
                        WHERE status IS DISTINCT FROM 'too_late'
                        ORDER BY scenario_id <> 'base', scenario_id, network_id, plant_id, period
                """)
            .where(
                functions
                    .col("plant_id")
                    .isNotNull()
                    .or(functions.col("scenario_id").equalTo(choice.scenarioId())));
    return write(
        sheets,
        Sheet.PLANT_LOAD,
        2,
        rows,
        List.of(
            Field.of("Scenario", 18, "scenario_id"),
            Field.of("Shared plant", ID, "plant_id"),
            Field.of("Own plant of id", ID, "network_id"),
            Field.of("Own plant of", NAME, "network_name"),
            Field.of(calendar == null ? "Period" : "Date", DATE, row -> start(row.getAs("period"))),
            Field.of(
                "Capacity",
                10,
                row ->
                    Double.isInfinite(row.<Double>getAs("capacity"))
                        ? "no limit"
                        : row.getAs("capacity")),
            Field.of("Used", 10, row -> rounded(row.getAs("used"))),
            Field.of("Used %", 8, row -> ratio(row, "used", "capacity", 100)),
            Field.of("One more unit saves", 10, row -> rounded(row.getAs("capacity_value"))),
            Field.of(
                "Full",
                8,
                row ->
                    row.getAs("status") == null
                        ? null
                        : Fullness.FULL.label().equals(row.getAs("status")) ? "yes" : "no")));
  }

  /** One that the base has too is listed once. */
  long findings(Sheets sheets) throws IOException {
    Dataset<Row> rows =
        run.spark()
            .sql(
                """
                WITH marked AS (
                  SELECT *, bool_or(scenario_id = 'base') OVER (PARTITION BY network_id, code, `table`, node_id, period, message) AS of_base FROM diagnostics)
                SELECT d.*, network_name FROM marked d LEFT JOIN cost_summaries c USING (scenario_id, network_id)
                WHERE scenario_id = 'base' OR NOT of_base
                ORDER BY severity, scenario_id <> 'base', scenario_id, network_id, code, message
                """);
    return write(
        sheets,
        Sheet.FINDINGS,
        0,
        rows,
        List.of(
            Field.of("Scenario", 18, "scenario_id"),
            Field.of("Severity", 9, "severity"),
            Field.of("Code", 20, "code"),
            Field.of("Product id", ID, "network_id"),
            Field.of("Product", NAME, "network_name"),
            Field.of("Site id", ID, "node_id"),
            Field.of("Table", ID, "table"),
            Field.of("Message", 150, "message")));
  }

  long grids(Sheets sheets, List<Grid> grids, NameBook names) throws IOException {
    List<Sheets.Heading> headings =
        new ArrayList<>(
            List.of(
                new Sheets.Heading("Product id", ID),
                new Sheets.Heading("Product", NAME - 6),
                new Sheets.Heading("Site id", 8),
                new Sheets.Heading("Site", NAME - 6),
                new Sheets.Heading("Figure", NAME - 2)));
    int keys = headings.size();
    IntStream.rangeClosed(1, grids.stream().mapToInt(Grid::periods).max().orElse(0))
        .forEach(period -> headings.add(new Sheets.Heading(start(period).toString(), 8)));
    List<Map.Entry<String, Grid.Site>> sites =
        grids.stream()
            .flatMap(grid -> grid.sites().stream().map(site -> Map.entry(grid.networkId(), site)))
            .toList();
    return sheets.add(
        Sheet.GRID,
        headings,
        keys,
        sites.stream()
            .flatMap(
                entry ->
                    entry.getValue().telling().stream()
                        .map(
                            line -> {
                              String networkId = entry.getKey();
                              Grid.Site site = entry.getValue();
                              List<@Nullable Object> cells =
                                  new ArrayList<>(
                                      Arrays.asList(
                                          networkId,
                                          names.nameOf(networkId),
                                          site.id(),
                                          names.nameOf(networkId, site.id()),
                                          line.label()));
                              Arrays.stream(site.line(line)).forEach(cells::add);
                              while (cells.size() < headings.size()) cells.add(null);
                              return cells;
                            }))
            .iterator());
  }

  private static long write(
      Sheets sheets, Sheet name, int keyColumns, Dataset<Row> rows, List<Field> fields)
      throws IOException {
    Iterator<List<@Nullable Object>> cells =
        StreamSupport.stream(
                Spliterators.spliteratorUnknownSize(rows.toLocalIterator(), Spliterator.ORDERED),
                false)
            .map(
                row ->
                    fields.stream().<@Nullable Object>map(field -> field.cell.apply(row)).toList())
            .iterator();
    return sheets.add(name, fields.stream().map(Field::heading).toList(), keyColumns, cells);
  }

  private String dated(String heading) {
    return heading + (calendar == null ? " period" : " date");
  }

  private Object start(int period) {
    return calendar == null ? period : calendar.dateOf(period);
  }

  private @Nullable Object startOrNull(@Nullable Integer period) {
    return period == null ? null : start(period);
  }

  private static @Nullable Double ratio(Row row, String part, String whole, double scale) {
    Double divisor = row.getAs(whole);
    return divisor == null || divisor == 0
        ? null
        : Math.rint(row.<Double>getAs(part) / divisor * scale * 100) / 100;
  }

  private static @Nullable Double rounded(@Nullable Double value) {
    return value == null ? null : Figures.withoutNoise(value);
  }
}
