package distributary.report;

import static distributary.report.Queries.number;
import static distributary.report.Queries.text;

import distributary.model.PlanCalendar;
import distributary.output.OutputTable;
import distributary.output.PublishedRun;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.sql.Row;

/**
 * The report's figures over all networks. Spark aggregates them, and each query returns few rows.
 */
final class PortfolioSections {
  private static final int TOP = 10;
  private static final List<String> GAP_BANDS =
      List.of("0 (optimal)", "to 0.1%", "to 1%", "to 5%", "to 20%", "over 20%");

  private final PublishedRun run;

  PortfolioSections(PublishedRun run) {
    this.run = run;
    run.read(OutputTable.COST_SUMMARIES, HtmlReport.BASE).createOrReplaceTempView("summaries");
    run.read(OutputTable.PRODUCTION, HtmlReport.BASE).createOrReplaceTempView("production");
  }

  private List<Row> query(String sql) {
    return run.spark().sql(sql).collectAsList();
  }

  List<Row> costliest() {
    return query("SELECT * FROM summaries ORDER BY total_cost DESC, network_id LIMIT " + TOP);
  }

  List<Row> worstServed() {
    return query(
        "SELECT * FROM summaries WHERE fill_rate < 1 ORDER BY fill_rate, network_id LIMIT " + TOP);
  }

  static TextTable networks(List<Row> summaries) {
    TextTable table = TextTable.of(1, "Network", "Cost", "vs myopic", "Fill rate");
    for (Row row : summaries) {
      table.add(
          text(row, "network_id"),
          Figures.number(number(row, "total_cost")),
          Figures.change(number(row, "baseline_cost"), number(row, "total_cost")),
          Figures.percent(number(row, "fill_rate")));
    }
    return table;
  }

  Chart gaps() {
    double[] networks = new double[GAP_BANDS.size()];
    query(
            """
            SELECT CASE WHEN gap <= 1e-9 THEN 0 WHEN gap <= 0.001 THEN 1 WHEN gap <= 0.01 THEN 2
                        WHEN gap <= 0.05 THEN 3 WHEN gap <= 0.2 THEN 4 ELSE 5 END AS band, count(*) AS networks
            FROM summaries WHERE gap IS NOT NULL GROUP BY 1
            """)
        .forEach(row -> networks[(int) number(row, "band")] = number(row, "networks"));
    return new Chart(
        "Networks by gap to the lower bound",
        "columns",
        GAP_BANDS,
        List.of(
            Chart.Series.of(
                "Networks",
                "bar",
                "blue",
                Arrays.stream(networks).boxed().toList(),
                count -> count)));
  }

  /** Each network's best period, so that one network cannot fill the list. */
  TextTable capacityValues() {
    PlanCalendar calendar = run.manifest().calendar();
    TextTable table = TextTable.of(1, "Network", "Period", "Capacity", "Saving per unit");
    query(
            """
            SELECT network_id, -best.col2 AS period, best.capacity, best.capacity_value
            FROM (SELECT network_id, max(struct(capacity_value, -period, capacity)) AS best
                  FROM production WHERE capacity_value > 0 GROUP BY network_id)
            ORDER BY best.capacity_value DESC, network_id LIMIT
            """
                + TOP)
        .forEach(
            row ->
                table.add(
                    text(row, "network_id"),
                    Queries.period(calendar, (int) number(row, "period")),
                    Figures.number(number(row, "capacity")),
                    Figures.number(number(row, "capacity_value"))));
    return table;
  }

  Chart capacityByPeriod() {
    List<Row> periods =
        run
            .spark()
            .sql(
                """
                SELECT period, avg(capacity_value) AS mean FROM production WHERE capacity_value \
                IS\
                """
                    + " NOT NULL GROUP BY period")
            .collectAsList()
            .stream()
            .sorted(Comparator.comparingDouble(row -> number(row, "period")))
            .toList();
    return new Chart(
        "Saving per extra unit of capacity, mean over networks",
        "columns",
        periods.stream()
            .map(row -> Queries.period(run.manifest().calendar(), (int) number(row, "period")))
            .toList(),
        List.of(
            Chart.Series.of(
                "Saving per unit", "bar", "blue", periods, row -> number(row, "mean"))));
  }

  /** The counts by code, and the first findings. One that several scenarios share counts once. */
  List<TextTable> diagnostics() {
    run.read(OutputTable.DIAGNOSTICS).createOrReplaceTempView("diagnostics");
    run.spark()
        .sql(
            """
            SELECT severity, code, network_id, message,
                   CASE WHEN bool_or(scenario_id = 'base') THEN 'base' ELSE min(scenario_id) END AS scenario_id
            FROM diagnostics GROUP BY severity, code, network_id, message
            """)
        .createOrReplaceTempView("findings");
    TextTable counts = TextTable.of(2, "Severity", "Code", "Findings", "Networks");
    query(
            """
            SELECT severity, code, count(*) AS findings, count(DISTINCT network_id) AS networks \
            FROM findings GROUP BY 1, 2 ORDER BY 1, 3 DESC, 2 LIMIT 100\
            """)
        .forEach(
            row ->
                counts.add(
                    text(row, "severity"),
                    text(row, "code"),
                    Figures.number(number(row, "findings")),
                    Figures.number(number(row, "networks"))));
    TextTable first = TextTable.of(4, "Network", "Scenario", "Code", "Message");
    query("SELECT * FROM findings ORDER BY severity, network_id, code, message LIMIT 50")
        .forEach(
            row ->
                first.add(
                    text(row, "network_id"),
                    text(row, "scenario_id"),
                    text(row, "code"),
                    Figures.clip(row.getAs("message"), 500)));
    return List.of(counts, first);
  }

  /** The costliest shared plants, with the period in which more of each is worth most. */
  TextTable plants() {
    run.read(OutputTable.PLANT_SUMMARIES, HtmlReport.BASE).createOrReplaceTempView("plants");
    run.read(OutputTable.PLANT_LOAD, HtmlReport.BASE).createOrReplaceTempView("plant_load");
    TextTable table =
        TextTable.of(
            1,
            "Plant",
            "Networks",
            "Total cost",
            "Gap",
            "Used",
            "Dearest period",
            "Saving per unit");
    query(
            """
            SELECT * FROM plants JOIN (
              SELECT plant_id, try_divide(sum(used), sum(capacity)) AS used,
                     -max(struct(capacity_value, -period)).col2 AS period, max(capacity_value) AS saving
              FROM plant_load GROUP BY plant_id) USING (plant_id)
            ORDER BY total_cost DESC, plant_id LIMIT
            """
                + TOP)
        .forEach(
            row -> {
              Double saving = Queries.numberOrNull(row, "saving");
              table.add(
                  text(row, "plant_id"),
                  Figures.number(number(row, "networks")),
                  Figures.number(number(row, "total_cost")),
                  Figures.percent(Queries.numberOrNull(row, "gap")),
                  Figures.percent(Queries.numberOrNull(row, "used")),
                  saving == null || saving == 0
                      ? Figures.NONE
                      : Queries.period(run.manifest().calendar(), (int) number(row, "period")),
                  saving == null ? Figures.NONE : Figures.number(saving));
            });
    return table;
  }
}
