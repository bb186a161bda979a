package distributary.answers.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import distributary.answers.report.text.Figures;
import distributary.answers.report.text.SimulationWords;
import distributary.answers.report.text.TextTable;
import distributary.model.PlanCalendar;
import distributary.output.Manifest;
import distributary.output.OutputTable;
import distributary.output.ScenarioTotals;
import distributary.output.Storage;
import distributary.output.read.PublishedRun;
import distributary.output.read.RunScan;
import distributary.spark.Sessions;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;

/** A run's report: one page that needs nothing else, of bounded size for any portfolio. */
public final class HtmlReport {

  private static final int MOST_COMPARED = 30;
  private static final int MOST_IN_DETAIL = 8;

  private HtmlReport() {}

  /**
   * Writes the report of a finished run, in place of any earlier one. It opens on the scenario, and
   * on the first of the networks.
   *
   * @throws UsageException if the run lacks one of those
   */
  public static void write(PublishedRun run, String scenarioId, List<String> networkIds)
      throws IOException {
    String page =
        Mustache.compiler()
            .emptyStringIsFalse(true)
            .withLoader(name -> new StringReader(resource(name + ".html")))
            .compile(resource("report.html"))
            .execute(view(run, scenarioId, networkIds));
    Storage.replace(
        run.layout().report(),
        out -> out.write(page.getBytes(UTF_8)),
        Sessions.hadoop(run.spark()));
  }

  private static Map<String, Object> view(
      PublishedRun run, String scenarioId, List<String> networkIds) throws IOException {
    Manifest manifest = run.manifest();
    List<String> shown =
        Stream.concat(
                Stream.of(run.totals(scenarioId)),
                TextTable.mostTelling(manifest.totals(), MOST_IN_DETAIL).stream())
            .map(ScenarioTotals::scenarioId)
            .distinct()
            .toList();
    RunScan scan = new RunScan(run);
    Map<String, ScenarioFigures> found = ScenarioFigures.of(run, scan, shown);
    Map<String, ScenarioFigures> figures = new LinkedHashMap<>();
    shown.forEach(id -> figures.put(id, found.getOrDefault(id, new ScenarioFigures())));
    GridSection grids = GridSection.read(run, scan, figures, networkIds);
    NameBook.Wanted wanted = new NameBook.Wanted();
    figures.values().forEach(some -> some.mention(wanted));
    grids.mention(wanted);
    WholeLists lists = WholeLists.read(run, scan, figures, grids.networkIds());
    lists.mention(wanted);
    ForecastSection forecasts = ForecastSection.read(run, scan, scenarioId, grids.networkIds());
    forecasts.mention(wanted);
    NameBook names = wanted.lookUp(scan, shown);

    Map<String, Object> view = frame(manifest);
    Manifest.Played played = manifest.simulation();
    PlanCalendar calendar = manifest.calendar();
    boolean hasShortages = run.has(OutputTable.SHORTAGES);
    boolean hasLanes = run.has(OutputTable.LANE_ORDERS);
    List<Map<String, Object>> scenarios = new ArrayList<>();
    figures.forEach(
        (id, some) -> {
          ScenarioTotals totals = run.totals(id);
          ServiceSections service =
              new ServiceSections(totals, some, names, calendar, hasShortages, played != null);
          PlanSections plan =
              played != null
                  ? null
                  : new PlanSections(
                      totals,
                      some,
                      names,
                      calendar,
                      hasShortages,
                      run.has(OutputTable.RELEASES),
                      lists.of(id));
          Map<String, Object> scenario = service.view();
          scenario.put("lists", lists.view(id, service, plan));
          Manifest.WhatIf whatIf = manifest.whatIfs() == null ? null : manifest.whatIfs().get(id);
          scenario.put(
              "whatIf",
              totals.equals(manifest.totals().get(0))
                  ? ""
                  : ("This is a what-if, and not the real plan. "
                          + (whatIf == null ? "" : whatIf.changes()))
                      .strip());
          if (plan != null) {
            scenario.putAll(plan.view());
            scenario.putAll(new CostSections(totals, some, names).view());
          } else {
            scenario.putAll(
                new SimulationSections(requireNonNull(played), totals, some, names).view());
          }
          scenario.put("lanes", hasLanes ? List.of(some.lanes.view(names)) : List.of());
          scenario.put("trucks", some.shipping.view(calendar, some.periods));
          scenario.put("findings", FindingsSection.tables(some));
          scenario.putAll(Map.of("id", id, "hidden", !id.equals(scenarioId)));
          scenarios.add(scenario);
        });
    view.put("scenarios", scenarios);
    view.put("since", SinceSection.view(run));
    view.put("baseId", manifest.totals().get(0).scenarioId());
    view.put("firstProduct", networkIds.isEmpty() ? "" : networkIds.get(0));
    view.put("everyProduct", lists.hasEveryProduct());
    view.put("moreScenarios", shown.size() < manifest.totals().size());
    view.put("forecasts", forecasts.view(names));
    List<String> products = grids.view(names, forecasts, calendar);
    view.put("products", products);
    view.put("anyProduct", !products.isEmpty());
    view.put("moreProducts", products.size() < run.totals(scenarioId).planned());
    return view;
  }

  /** All that the manifest alone gives. */
  private static Map<String, Object> frame(Manifest manifest) throws IOException {
    PlanCalendar calendar = manifest.calendar();
    List<ScenarioTotals> compared = TextTable.mostTelling(manifest.totals(), MOST_COMPARED);
    Manifest.Played played = manifest.simulation();
    Map<String, Object> view = new HashMap<>();
    view.put("simulated", played != null);
    view.put("advised", manifest.advisesSafetyStock());
    view.put("title", played == null ? "Distribution plan" : "Simulation");
    // A command that names no run takes the latest plan.
    view.put("ofRun", played == null ? "" : " --run-id " + manifest.runId());
    view.put("firstPath", SimulationWords.firstPath(played));
    view.put("runId", manifest.runId());
    view.put(
        "about",
        "%s%s. %s on %s UTC."
            .formatted(
                Figures.count(manifest.counts().networks(), "product"),
                calendar == null
                    ? ""
                    : ", by %s from %s".formatted(calendar.periodLabel(), calendar.dateOf(1)),
                played == null ? "Planned" : SimulationWords.scope(played) + ", simulated",
                manifest.createdAt().substring(0, 16).replace('T', ' ')));
    view.put(
        "now",
        calendar == null
            ? "period 1"
            : "the %s of %s".formatted(calendar.bucket().label(), calendar.dateOf(1)));
    view.put(
        "version",
        "%s, planner %s".formatted(manifest.productVersion(), manifest.settings().get("planner")));
    view.put(
        "rejected",
        manifest.counts().rejected() == 0
            ? ""
            : "The input has %s. Products with one are in none of these figures."
                .formatted(Figures.count(manifest.counts().errors(), "error")));
    view.put("several", compared.size() > 1);
    view.put("whatIfs", Views.table(CostSections.whatIfs(compared, manifest.whatIfs())));
    if (played == null) {
      view.put("sideBySide", Views.table(CostSections.sideBySide(compared)));
    } else {
      view.put(
          "sideBySide",
          Views.table(SimulationWords.scenarios(manifest, MOST_COMPARED, "Products")));
      view.put("serviceAgainstStock", SimulationSections.serviceAgainstStock(compared));
    }
    view.put(
        "comparedNote",
        Views.part(
            compared.size() - 1,
            manifest.totals().size() - 1L,
            "what-ifs whose cost differs most from the base,"));
    view.put("costSplit", CostSections.byCause(compared, played != null).view());
    view.put("style", resource("report.css"));
    view.put("library", chartLibrary());
    view.put("script", resource("report.js"));
    return view;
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
