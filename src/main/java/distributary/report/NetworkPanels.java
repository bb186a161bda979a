package distributary.report;

import static distributary.report.Queries.number;
import static org.apache.spark.sql.functions.col;

import distributary.model.PlanCalendar;
import distributary.output.OutputTable;
import distributary.output.PublishedRun;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The report's close look at a few networks: the tree, the plant, and stock over time. */
final class NetworkPanels {
  /** Longer horizons are averaged down to this many points. */
  private static final int MOST_POINTS = 120;

  private static final int MOST_NODES = 40;
  private static final int DEEPEST_INDENT = 8;

  private NetworkPanels() {}

  /** A panel for each of the summaries, in their order. */
  static List<Map<String, Object>> of(PublishedRun run, List<Row> summaries) {
    if (summaries.isEmpty() || !run.manifest().hasPlans()) return List.of();
    Object[] ids = summaries.stream().map(row -> row.<Object>getAs("network_id")).toArray();
    run.read(OutputTable.PLANS, HtmlReport.BASE)
        .where(col("network_id").isin(ids))
        .createOrReplaceTempView("top_plans");
    run.read(OutputTable.PRODUCTION, HtmlReport.BASE)
        .where(col("network_id").isin(ids))
        .createOrReplaceTempView("top_production");
    Map<String, List<Row>> periods =
        byNetwork(
            run.spark()
                .sql(
                    """
                    SELECT network_id, period, sum(demand) AS demand, sum(on_hand) AS on_hand, sum(backlog) AS backlog,
                           sum(capacity) AS capacity, sum(produced) AS produced
                    FROM (SELECT network_id, period, demand, on_hand, backlog, 0 AS capacity, 0 AS produced FROM top_plans
                          UNION ALL
                          SELECT network_id, period, 0, 0, 0, capacity, produced FROM top_production)
                    GROUP BY network_id, period
                    """));
    Map<String, List<Row>> nodes =
        byNetwork(
            run.spark()
                .sql(
                    """
                    SELECT network_id, node_id, parent_id, avg(demand) AS demand, avg(on_hand) AS on_hand, avg(backlog) AS backlog
                    FROM top_plans GROUP BY network_id, node_id, parent_id
                    """));
    List<Map<String, Object>> panels = new ArrayList<>();
    for (Row summary : summaries) {
      String id = summary.getAs("network_id");
      List<Row> ownNodes = nodes.getOrDefault(id, List.of());
      List<Map<String, Object>> tree = tree(ownNodes);
      panels.add(
          Map.of(
              "id",
              Queries.text(summary, "network_id"),
              "open",
              panels.isEmpty(),
              "facts",
              "cost %s, fill rate %s, %s"
                  .formatted(
                      Figures.number(number(summary, "total_cost")),
                      Figures.percent(number(summary, "fill_rate")),
                      Figures.count(ownNodes.size(), "node")),
              "charts",
              charts(periods.getOrDefault(id, List.of()), run.manifest().calendar()),
              "tree",
              tree,
              "more",
              ownNodes.size() > tree.size()
                  ? "%s further down."
                      .formatted(Figures.count(ownNodes.size() - (long) tree.size(), "more node"))
                  : ""));
    }
    return panels;
  }

  private static Map<String, List<Row>> byNetwork(Dataset<Row> rows) {
    return rows.collectAsList().stream()
        .collect(Collectors.groupingBy(row -> row.<String>getAs("network_id")));
  }

  private static List<Map<String, Object>> charts(
      List<Row> unsorted, @Nullable PlanCalendar calendar) {
    List<Row> periods =
        unsorted.stream().sorted(Comparator.comparingDouble(row -> number(row, "period"))).toList();
    int step = (periods.size() + MOST_POINTS - 1) / MOST_POINTS;
    List<List<Row>> points = new ArrayList<>();
    for (int at = 0; at < periods.size(); at += step)
      points.add(periods.subList(at, Math.min(at + step, periods.size())));
    List<String> labels =
        points.stream()
            .map(point -> Queries.period(calendar, (int) number(point.get(0), "period")))
            .toList();
    String averaged = step > 1 ? " (means of " + step + " periods)" : "";
    Chart.Series capacity = series("Capacity", "limit", "ink", points, "capacity");
    List<Chart.Series> plant =
        new ArrayList<>(
            List.of(
                series("Demand", "line", "orange", points, "demand"),
                series("Produced", "bar", "pale", points, "produced")));
    // A capacity that stands for "no limit" would flatten everything else.
    double peak =
        periods.stream()
            .mapToDouble(row -> Math.max(number(row, "demand"), number(row, "produced")))
            .max()
            .orElse(0);
    if (periods.stream().anyMatch(row -> number(row, "capacity") <= 20 * peak))
      plant.add(0, capacity);
    return List.of(
        new Chart("Demand, capacity and production" + averaged, "columns", labels, plant).view(),
        new Chart(
                "Stock and backlog" + averaged,
                "columns",
                labels,
                List.of(
                    series("On hand", "line", "blue", points, "on_hand"),
                    series("Backlog", "line", "red", points, "backlog")))
            .view());
  }

  private static Chart.Series series(
      String name, String style, String colour, List<List<Row>> points, String column) {
    return Chart.Series.of(
        name,
        style,
        colour,
        points,
        point -> point.stream().mapToDouble(row -> number(row, column)).average().orElse(0));
  }

  /** The nodes nearest the plant, each followed by its children. */
  private static List<Map<String, Object>> tree(List<Row> nodes) {
    Map<String, List<Row>> children =
        nodes.stream()
            .sorted(Comparator.comparing(row -> row.<String>getAs("node_id")))
            .collect(Collectors.groupingBy(row -> Objects.toString(row.getAs("parent_id"), "")));
    List<Row> shown = new ArrayList<>(children.getOrDefault("", List.of()));
    for (int at = 0; at < shown.size(); at++) {
      children.getOrDefault(shown.get(at).<String>getAs("node_id"), List.of()).stream()
          .limit((long) MOST_NODES - shown.size())
          .forEach(shown::add);
    }
    List<Map<String, Object>> lines = new ArrayList<>();
    addLines("", 0, shown, lines);
    return lines;
  }

  private static void addLines(
      String parentId, int depth, List<Row> shown, List<Map<String, Object>> lines) {
    for (Row node : shown) {
      if (!Objects.toString(node.getAs("parent_id"), "").equals(parentId)) continue;
      lines.add(
          Map.of(
              "id",
              Queries.text(node, "node_id"),
              "depth",
              Math.min(depth, DEEPEST_INDENT),
              "child",
              depth > 0,
              "demand",
              mean(node, "demand"),
              "onHand",
              mean(node, "on_hand"),
              "backlog",
              mean(node, "backlog")));
      addLines(node.getAs("node_id"), depth + 1, shown, lines);
    }
  }

  private static String mean(Row node, String column) {
    return String.format(Locale.ROOT, "%,.1f", number(node, column));
  }
}
