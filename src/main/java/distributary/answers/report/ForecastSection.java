package distributary.answers.report;

import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.answers.report.text.TextTable;
import distributary.model.PlanCalendar;
import distributary.output.OutputTable;
import distributary.output.read.Cells;
import distributary.output.read.PublishedRun;
import distributary.output.read.RunScan;
import distributary.output.read.StoredRows;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the forecasts have done: in all, at the worst sites, and over time for each product shown.
 */
public final class ForecastSection {
  private static final int LISTED = 10;

  private final Sums sums;
  private final Map<String, List<Cells>> byNetwork;
  private final boolean ownForecast;

  /** One source's sums in items, over some products and sites. */
  public record Score(double sales, double surplus, double missed) implements Serializable {
    Score plus(Score other) {
      return new Score(sales + other.sales, surplus + other.surplus, missed + other.missed);
    }
  }

  /** A site over all its products. {@code networkId} is any of them, by which to find its name. */
  private record Site(String networkId, Map<String, Score> bySource) implements Serializable {
    Site plus(Site other) {
      other.bySource.forEach((source, score) -> bySource.merge(source, score, Score::plus));
      return networkId.compareTo(other.networkId) <= 0 ? this : new Site(other.networkId, bySource);
    }

    /** By the given forecast, or without one by the job's. */
    double missed() {
      Score score = bySource.getOrDefault("given", bySource.get("used"));
      return score == null ? 0 : score.missed;
    }
  }

  private record Sums(Map<String, Site> bySite) implements Serializable {
    Sums plus(Sums other) {
      other.bySite.forEach((id, site) -> bySite.merge(id, site, Site::plus));
      return this;
    }
  }

  private ForecastSection(Sums sums, Map<String, List<Cells>> byNetwork, boolean ownForecast) {
    this.sums = sums;
    this.byNetwork = byNetwork;
    this.ownForecast = ownForecast;
  }

  /** The past is the same in every scenario. */
  public static ForecastSection read(
      PublishedRun run, RunScan scan, String scenarioId, List<String> networkIds)
      throws IOException {
    List<String> scenario = List.of(scenarioId);
    Sums sums =
        scan.read(
                scenario,
                List.of(
                    RunScan.Selection.of(
                        OutputTable.FORECAST_ACCURACY,
                        "network_id node_id source bias error sales")),
                (table, rows) -> sum(rows),
                Sums::plus)
            .getOrDefault(scenarioId, new Sums(Map.of()));
    List<Cells> periods =
        networkIds.isEmpty()
            ? List.of()
            : scan.<List<Cells>>read(
                    scenario,
                    List.of(
                        RunScan.Selection.of(
                                OutputTable.FORECASTS, "network_id period sales given used")
                            .ofNetworks(networkIds)),
                    (table, rows) -> {
                      List<Cells> found = new ArrayList<>();
                      while (rows.next()) found.add(rows.copy());
                      return found;
                    },
                    (one, other) -> Stream.concat(one.stream(), other.stream()).toList())
                .getOrDefault(scenarioId, List.of());
    return new ForecastSection(
        sums,
        periods.stream().collect(Collectors.groupingBy(row -> row.text("network_id"))),
        run.manifest().makesForecast());
  }

  private static Sums sum(StoredRows rows) throws IOException {
    Sums sums = new Sums(new HashMap<>());
    while (rows.next()) {
      double sales = rows.number("sales");
      if (!(sales > 0)) continue;
      Score score = new Score(sales, sales * rows.number("bias"), sales * rows.number("error"));
      sums.bySite.merge(
          rows.text("node_id"),
          new Site(rows.text("network_id"), new HashMap<>(Map.of(rows.text("source"), score))),
          Site::plus);
    }
    return sums;
  }

  private List<Map.Entry<String, Site>> worst() {
    return sums.bySite.entrySet().stream()
        .sorted(
            Comparator.comparingDouble((Map.Entry<String, Site> site) -> -site.getValue().missed())
                .thenComparing(Map.Entry::getKey))
        .limit(LISTED)
        .toList();
  }

  void mention(NameBook.Wanted names) {
    worst().forEach(site -> names.add(site.getValue().networkId, site.getKey()));
  }

  /** By source, over all products and sites. */
  public Map<String, Score> inAll() {
    Map<String, Score> all = new HashMap<>();
    sums.bySite
        .values()
        .forEach(
            site ->
                site.bySource.forEach((source, score) -> all.merge(source, score, Score::plus)));
    return all;
  }

  /** Empty if no forecast could be measured. */
  List<Map<String, Object>> view(NameBook names) {
    Map<String, Score> all = inAll();
    if (!all.containsKey("used")) return List.of();
    List<String> sources =
        Stream.of("given", "used", "naive")
            .filter(source -> all.containsKey(source) && (ownForecast || !source.equals("used")))
            .toList();
    TextTable inAll = TextTable.of(1, "Forecast", "Bias", "Error");
    sources.forEach(
        source ->
            inAll.add(
                PlannersWords.ofForecast(source), bias(all.get(source)), error(all.get(source))));
    List<String> header = new ArrayList<>(List.of("Site", "Units sold"));
    if (sources.contains("given")) header.add("Bias of yours");
    sources.forEach(
        source ->
            header.add("Error: " + PlannersWords.ofForecast(source).toLowerCase(Locale.ROOT)));
    TextTable sites = TextTable.of(1, header.toArray(String[]::new));
    for (Map.Entry<String, Site> site : worst()) {
      Map<String, Score> own = site.getValue().bySource;
      List<String> cells =
          new ArrayList<>(
              List.of(
                  names.site(site.getValue().networkId, site.getKey()),
                  Figures.number(
                      own.values().stream().mapToDouble(Score::sales).max().orElseThrow())));
      if (sources.contains("given")) cells.add(bias(own.get("given")));
      sources.forEach(source -> cells.add(error(own.get(source))));
      sites.add(cells.toArray(String[]::new));
    }
    return List.of(
        Map.of(
            "inAll",
            Views.table(inAll),
            "sites",
            Views.table(sites),
            "part",
            Views.part(worst().size(), sums.bySite.size(), "with the largest errors,")));
  }

  private static String bias(@Nullable Score score) {
    if (score == null) return Figures.NONE;
    double bias = score.surplus / score.sales;
    return Math.abs(bias) < 0.005
        ? "None"
        : Figures.wholePercent(Math.abs(bias)) + (bias > 0 ? " too high" : " too low");
  }

  private static String error(@Nullable Score score) {
    return score == null ? Figures.NONE : Figures.wholePercent(score.missed / score.sales);
  }

  /** Null if the product has no history. */
  @Nullable Chart chart(String networkId, @Nullable PlanCalendar calendar) {
    List<Cells> all = byNetwork.getOrDefault(networkId, List.of());
    if (all.isEmpty() || all.get(0).whole("period") > 0) return null;
    List<Cells> rows = all.stream().filter(row -> row.whole("period") <= 52).toList();
    List<Chart.Series> series = new ArrayList<>();
    if (ownForecast) series.add(series(rows, "used", "line", "blue"));
    if (rows.stream().anyMatch(row -> row.value("given") != null))
      series.add(series(rows, "given", "line", "orange"));
    series.add(series(rows, "sales", "bar", "pale"));
    return new Chart(
        "Sales and forecasts at all sites together. The plan starts where the bars end",
        "Units",
        "columns",
        rows.stream().map(row -> PlannersWords.start(calendar, row.whole("period"))).toList(),
        series,
        null);
  }

  private static Chart.Series series(List<Cells> rows, String column, String style, String colour) {
    return Chart.Series.of(
        column.equals("sales") ? "Sales" : PlannersWords.ofForecast(column),
        style,
        colour,
        rows.stream().mapToDouble(row -> row.number(column)).toArray());
  }
}
