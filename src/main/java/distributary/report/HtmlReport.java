package distributary.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import distributary.output.Manifest;
import distributary.output.PublishedRun;
import distributary.output.RunLayout;
import distributary.output.ScenarioTotals;
import distributary.output.Storage;
import distributary.spark.Sessions;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A run's report: one page that needs nothing else, of bounded size for any portfolio. */
public final class HtmlReport {
  static final String BASE = "base";
  private static final int MOST_SCENARIOS = 30;
  private static final int PANELS_PER_LIST = 3;

  private HtmlReport() {}

  /** Writes the report of a finished run, in place of any earlier one. */
  public static void write(SparkSession spark, RunLayout layout) throws IOException {
    PublishedRun run = PublishedRun.open(Queries.session(spark), layout);
    String page =
        Mustache.compiler()
            .emptyStringIsFalse(true)
            .withLoader(name -> new StringReader(resource(name + ".html")))
            .compile(resource("report.html"))
            .execute(view(run));
    Storage.replace(layout.report(), page.getBytes(UTF_8), Sessions.hadoop(spark));
  }

  private static Map<String, Object> view(PublishedRun run) throws IOException {
    Manifest manifest = run.manifest();
    ScenarioTotals base = run.totals(BASE);
    PortfolioSections sections = new PortfolioSections(run);
    Map<String, Object> view = new HashMap<>();
    view.put("runId", manifest.runId());
    view.put(
        "about",
        "%s, %s. Planned with %s on %s UTC."
            .formatted(
                Figures.count(manifest.counts().networks(), "network"),
                Figures.count(manifest.counts().scenarios(), "scenario"),
                manifest.settings().get("planner"),
                manifest.createdAt().substring(0, 16).replace('T', ' ')));
    view.put("version", manifest.productVersion());
    view.put(
        "rejected",
        manifest.counts().rejected() == 0
            ? ""
            : "The input has %s. Networks with one are in none of these figures."
                .formatted(Figures.count(manifest.counts().errors(), "error")));
    view.put(
        "cards",
        List.of(
            card(
                "Total cost",
                Figures.number(base.totalCost()),
                Figures.count(base.planned(), "network") + ", base scenario"),
            card(
                "Against myopic",
                Figures.change(base.baselineCost(), base.totalCost()),
                "which never builds ahead"),
            card(
                "Fill rate",
                base.planned() == 0 ? Figures.NONE : Figures.percent(base.fillRate()),
                "of demand served in its period"),
            card(
                "Gap",
                Figures.percent(base.gap()),
                base.gap() == null ? "no bound was computed" : "the most that is left to save")));
    view.put("scenarios", table(TextTable.ofScenarios(manifest.totals(), MOST_SCENARIOS)));
    view.put(
        "scenarioNote",
        manifest.totals().size() > MOST_SCENARIOS + 1
            ? "The " + MOST_SCENARIOS + " scenarios whose cost differs most from the base."
            : "");
    view.put(
        "costSplit", costSplit(TextTable.mostTelling(manifest.totals(), MOST_SCENARIOS)).view());

    List<Row> costliest = sections.costliest();
    List<Row> worstServed = sections.worstServed();
    view.put("costliest", table(PortfolioSections.networks(costliest)));
    view.put("worstServed", table(PortfolioSections.networks(worstServed)));
    view.put("plants", run.hasPlants() ? List.of(table(sections.plants())) : List.of());
    view.put("bounded", base.lowerBound() != null);
    if (base.lowerBound() != null) {
      view.put("gaps", sections.gaps().view());
      view.put("capacityByPeriod", sections.capacityByPeriod().view());
      view.put("capacityValues", table(sections.capacityValues()));
    }
    view.put(
        "panels",
        NetworkPanels.of(
            run,
            Stream.of(costliest, worstServed)
                .flatMap(rows -> rows.stream().limit(PANELS_PER_LIST))
                .distinct()
                .toList()));
    boolean clean = manifest.counts().errors() + manifest.counts().warnings() == 0;
    view.put(
        "diagnostics",
        clean ? List.of() : sections.diagnostics().stream().map(HtmlReport::table).toList());
    view.put("style", resource("report.css"));
    view.put("library", chartLibrary());
    view.put("script", resource("report.js"));
    return view;
  }

  private static Map<String, String> card(String name, String figure, String note) {
    return Map.of("name", name, "figure", figure, "note", note);
  }

  private static Chart costSplit(List<ScenarioTotals> totals) {
    List<Chart.Series> causes =
        Stream.of(
                Chart.Series.of("Holding", "bar", "blue", totals, row -> row.costs().holding()),
                Chart.Series.of("Backorder", "bar", "red", totals, row -> row.costs().backorder()),
                Chart.Series.of(
                    "Safety stock", "bar", "orange", totals, row -> row.costs().safetyStock()),
                Chart.Series.of("Overflow", "bar", "purple", totals, row -> row.costs().overflow()),
                Chart.Series.of("Shipping", "bar", "green", totals, row -> row.costs().shipping()),
                Chart.Series.of("Ordering", "bar", "pale", totals, row -> row.costs().order()))
            .filter(
                series -> series.values().stream().anyMatch(value -> value != null && value > 0))
            .toList();
    return new Chart(
        "Cost by cause",
        "stacked",
        totals.stream().map(row -> Figures.clip(row.scenarioId(), 24)).toList(),
        causes);
  }

  private static Map<String, Object> table(TextTable table) {
    return Map.of(
        "any",
        !table.rows().isEmpty(),
        "header",
        cells(table, table.header()),
        "rows",
        table.rows().stream().map(row -> Map.of("cells", cells(table, row))).toList());
  }

  private static List<Map<String, String>> cells(TextTable table, List<String> texts) {
    return IntStream.range(0, texts.size())
        .mapToObj(
            at ->
                Map.of("text", texts.get(at), "kind", at < table.textColumns() ? "text" : "figure"))
        .toList();
  }

  private static String chartLibrary() throws IOException {
    Properties build = new Properties();
    build.load(new StringReader(resource("/distributary/build.properties")));
    // The pointer to its source map would make a browser's tools look for a file.
    return resource(
            "/META-INF/resources/webjars/chart.js/"
                + build.getProperty("chartjs")
                + "/dist/chart.umd.min.js")
        .replaceAll("//# sourceMappingURL=.*", "");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
