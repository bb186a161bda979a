package distributary.answers.report;

import distributary.answers.report.text.Figures;
import distributary.answers.report.text.TextTable;
import distributary.model.PlanCalendar;
import distributary.output.OutputTable;
import distributary.output.read.RunScan;
import distributary.output.read.StoredRows;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** One scenario's trucks and warehouses: by period, and for the routes that cost most. */
final class LoadFigures implements Serializable {
  static final RunScan.Selection LOADS =
      RunScan.Selection.of(
          OutputTable.LOADS, "from_node_id to_node_id lane_id period trucks truck_cost fill");
  static final RunScan.Selection WAREHOUSES =
      RunScan.Selection.of(OutputTable.WAREHOUSE_LOAD, "node_id measure period capacity used");

  private static final int MOST_ROUTES = 10;
  private static final int MOST_WAREHOUSES = 4;

  /**
   * Some loads.
   *
   * @param sized the trucks that have a size, of which {@code filled} are used
   */
  private record Trucks(long loads, double trucks, double cost, double sized, double filled)
      implements Serializable {
    static final Trucks NONE = new Trucks(0, 0, 0, 0, 0);

    Trucks plus(Trucks other) {
      return new Trucks(
          loads + other.loads,
          trucks + other.trucks,
          cost + other.cost,
          sized + other.sized,
          filled + other.filled);
    }

    String fill() {
      return sized == 0 ? Figures.NONE : Figures.percent(filled / sized);
    }
  }

  private final SortedMap<Integer, Trucks> byPeriod = new TreeMap<>();
  private final SortedMap<String, Trucks> byRoute = new TreeMap<>();

  /** By title and period, the capacity and its use. */
  private final SortedMap<String, SortedMap<Integer, double[]>> warehouses = new TreeMap<>();

  void readLoads(StoredRows rows) throws IOException {
    while (rows.next()) {
      double trucks = rows.number("trucks");
      double fill = rows.number("fill");
      Trucks load =
          new Trucks(
              1,
              trucks,
              rows.number("truck_cost"),
              Double.isNaN(fill) ? 0 : trucks,
              Double.isNaN(fill) ? 0 : trucks * fill);
      String lane = rows.textOrNull("lane_id");
      byPeriod.merge(rows.whole("period"), load, Trucks::plus);
      byRoute.merge(
          lane != null
              ? "Lane " + lane
              : Objects.toString(rows.textOrNull("from_node_id"), LaneUse.OUTSIDE)
                  + " to "
                  + rows.text("to_node_id"),
          load,
          Trucks::plus);
    }
  }

  void readWarehouses(StoredRows rows) throws IOException {
    while (rows.next())
      warehouses
          .computeIfAbsent(
              "%s held at %s"
                  .formatted(
                      StringUtils.capitalize(rows.text("measure")),
                      Figures.clip(rows.text("node_id"), 60)),
              title -> new TreeMap<>())
          .put(rows.whole("period"), new double[] {rows.number("capacity"), rows.number("used")});
  }

  void addAll(LoadFigures other) {
    other.byPeriod.forEach((period, some) -> byPeriod.merge(period, some, Trucks::plus));
    other.byRoute.forEach((route, some) -> byRoute.merge(route, some, Trucks::plus));
    warehouses.putAll(other.warehouses);
  }

  /** Empty without either. */
  List<Map<String, Object>> view(@Nullable PlanCalendar calendar, int periods) {
    List<Chart> charts = new ArrayList<>();
    Trucks all = byPeriod.values().stream().reduce(Trucks.NONE, Trucks::plus);
    Function<ToDoubleFunction<Trucks>, double[]> series =
        figure ->
            IntStream.rangeClosed(1, periods)
                .mapToObj(period -> byPeriod.getOrDefault(period, Trucks.NONE))
                .mapToDouble(figure)
                .toArray();
    if (all.loads > 0)
      charts.add(
          Chart.overTime(
              "Trucks that leave",
              "Trucks",
              calendar,
              periods,
              Stream.of(
                      Chart.Series.overTime(
                          "The load, in full trucks",
                          "line",
                          "blue",
                          series.apply(some -> some.filled + some.trucks - some.sized)),
                      Chart.Series.overTime("Trucks", "bar", "pale", series.apply(Trucks::trucks)))
                  .skip(all.sized == 0 ? 1 : 0)
                  .toList()));
    warehouses.entrySet().stream()
        .sorted(
            Comparator.comparingDouble(
                site ->
                    -site.getValue().values().stream()
                        .mapToDouble(own -> own[1] / Math.max(own[0], Double.MIN_NORMAL))
                        .max()
                        .orElse(0)))
        .limit(MOST_WAREHOUSES)
        .forEach(
            site ->
                charts.add(
                    Chart.overTime(
                        site.getKey(),
                        "Space",
                        calendar,
                        site.getValue().size(),
                        List.of(
                            Chart.Series.overTime(
                                "Capacity",
                                "limit",
                                "red",
                                site.getValue().values().stream()
                                    .mapToDouble(own -> own[0])
                                    .toArray()),
                            Chart.Series.overTime(
                                "Used",
                                "bar",
                                "blue",
                                site.getValue().values().stream()
                                    .mapToDouble(own -> own[1])
                                    .toArray())))));
    if (charts.isEmpty()) return List.of();
    TextTable routes = TextTable.of(1, "Route", "Deliveries", "Trucks", "Fill", "Cost");
    byRoute.entrySet().stream()
        .sorted(Comparator.comparingDouble(route -> -route.getValue().cost))
        .limit(MOST_ROUTES)
        .forEach(
            route ->
                routes.add(
                    Figures.clip(route.getKey(), 80),
                    Figures.number((double) route.getValue().loads),
                    Figures.number(route.getValue().trucks),
                    route.getValue().fill(),
                    Figures.number(route.getValue().cost)));
    return List.of(
        Map.of(
            "charts",
            charts.stream().map(Chart::view).toList(),
            "list",
            all.loads == 0 ? List.of() : List.of(Views.table(routes)),
            "summary",
            Stream.of(
                    all.loads == 0
                        ? ""
                        : "The plan needs %s, which cost %s%s."
                            .formatted(
                                Figures.count((long) all.trucks, "truck"),
                                Figures.number(all.cost),
                                all.sized == 0 ? "" : " and are %s full".formatted(all.fill())),
                    Views.part(routes.rows().size(), byRoute.size(), "costliest routes"),
                    Views.part(MOST_WAREHOUSES, warehouses.size(), "fullest warehouses"))
                .collect(Collectors.joining(" "))));
  }
}
