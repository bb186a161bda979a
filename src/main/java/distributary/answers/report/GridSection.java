package distributary.answers.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import distributary.advice.shortage.Shortage;
import distributary.answers.report.text.PlannersWords;
import distributary.model.Finding;
import distributary.model.PlanCalendar;
import distributary.output.read.PublishedRun;
import distributary.output.read.RunScan;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The grids that the page holds: those asked for, and as many more as keep it small. */
final class GridSection {
  private static final Grid.Size USUAL = new Grid.Size(40, 104, 4160);
  private static final Grid.Size ASKED_FOR = new Grid.Size(2000, 400, 100_000);
  private static final int MOST_CELLS = 40_000;

  /** Of a portfolio far too large to show, since each grid is a search through the plans. */
  private static final int SOME_PRODUCTS = 6;

  private static final int MOST_BYTES = 1_200_000;

  private final boolean simulated;
  private final List<String> networkIds;
  private final List<String> askedFor;
  private final Map<String, List<Grid>> grids;
  private final Map<String, List<Spell>> spells;

  private record ProductView(
      String id, String name, Map<String, GridView> byScenario, @Nullable Chart forecast) {}

  private record GridView(String note, List<String> periods, Chart chart, List<SiteView> sites) {}

  private record SiteView(
      String id, String name, String supplier, List<LineView> lines, List<SpellView> spells) {}

  private record LineView(String name, String kind, List<BigDecimal> values) {}

  /** {@code line} is the kind of the line whose cells it marks. */
  private record SpellView(String line, int from, int to, boolean minor, String text) {}

  private GridSection(
      boolean simulated,
      List<String> networkIds,
      List<String> askedFor,
      Map<String, List<Grid>> grids,
      Map<String, List<Spell>> spells) {
    this.simulated = simulated;
    this.networkIds = networkIds;
    this.askedFor = askedFor;
    this.grids = grids;
    this.spells = spells;
  }

  /**
   * {@code figures} are of the scenarios to be shown, the first of which has to have what is asked
   * for.
   */
  static GridSection read(
      PublishedRun run, RunScan scan, Map<String, ScenarioFigures> figures, List<String> askedFor)
      throws IOException {
    List<String> scenarioIds = List.copyOf(figures.keySet());
    long cells =
        figures.size()
            * figures.entrySet().stream()
                .mapToLong(
                    some ->
                        Math.min(
                                some.getValue().nodes
                                    / Math.max(run.totals(some.getKey()).planned(), 1),
                                USUAL.sites())
                            * Math.min(some.getValue().periods, USUAL.periods()))
                .max()
                .orElse(0);
    long room = Math.max(MOST_CELLS / Math.max(cells, 200), 1);
    Map<String, Grid.Size> sizes = new LinkedHashMap<>();
    askedFor.forEach(id -> sizes.put(id, ASKED_FOR));
    Stream.concat(
            figures.values().stream()
                .flatMap(some -> some.spells.list().stream())
                .map(Spell::networkId),
            figures.values().stream()
                .flatMap(some -> some.worstServed.list().stream())
                .map(Listed.ProductRow::id))
        .distinct()
        .limit(
            run.manifest().counts().networks() <= 10 * room ? room : Math.min(room, SOME_PRODUCTS))
        .forEach(id -> sizes.putIfAbsent(id, USUAL));
    Map<String, List<Grid>> grids = Grid.of(scan, scenarioIds, sizes);
    for (String id : askedFor) {
      if (grids.getOrDefault(scenarioIds.get(0), List.of()).stream()
          .noneMatch(grid -> grid.networkId().equals(id)))
        throw Grid.lacking(run, id, scenarioIds.get(0));
    }
    return new GridSection(
        run.manifest().simulation() != null,
        List.copyOf(sizes.keySet()),
        askedFor,
        grids,
        spellsOf(scan, scenarioIds, grids));
  }

  private static Map<String, List<Spell>> spellsOf(
      RunScan scan, List<String> scenarioIds, Map<String, List<Grid>> grids) throws IOException {
    Map<String, Set<String>> shown = new HashMap<>();
    grids.values().stream()
        .flatMap(List::stream)
        .forEach(
            grid ->
                grid.sites()
                    .forEach(
                        site ->
                            shown
                                .computeIfAbsent(grid.networkId(), id -> new HashSet<>())
                                .add(site.id())));
    if (shown.isEmpty()) return Map.of();
    return scan.<List<Spell>>read(
        scenarioIds,
        List.of(Spell.COLUMNS.ofNetworks(shown.keySet())),
        (table, rows) -> {
          List<Spell> found = new ArrayList<>();
          while (rows.next()) {
            if (rows.whole("from_period") <= ASKED_FOR.periods()
                && requireNonNull(shown.get(rows.text("network_id")))
                    .contains(rows.text("node_id"))) found.add(Spell.of(rows));
          }
          return found;
        },
        (one, other) -> Stream.concat(one.stream(), other.stream()).toList());
  }

  List<String> networkIds() {
    return networkIds;
  }

  void mention(NameBook.Wanted names) {
    grids.values().stream().flatMap(List::stream).forEach(grid -> grid.mention(names));
  }

  /**
   * A JSON text for each product, with its grids by scenario. None can end the script element that
   * holds it.
   */
  List<String> view(NameBook names, ForecastSection forecasts, @Nullable PlanCalendar calendar) {
    List<String> products = new ArrayList<>();
    long length = 0;
    for (String networkId : networkIds) {
      Map<String, GridView> byScenario = new TreeMap<>();
      grids.forEach(
          (scenarioId, some) ->
              some.stream()
                  .filter(grid -> grid.networkId().equals(networkId))
                  .forEach(
                      grid ->
                          byScenario.put(
                              scenarioId,
                              view(
                                  grid,
                                  spells.getOrDefault(scenarioId, List.of()),
                                  names,
                                  calendar))));
      if (byScenario.isEmpty()) continue;
      String json =
          Views.json(
                  new ProductView(
                      networkId,
                      names.product(networkId),
                      byScenario,
                      forecasts.chart(networkId, calendar)))
              .replace("<", "\\u003c");
      length += json.getBytes(UTF_8).length;
      if (length > MOST_BYTES && !products.isEmpty() && !askedFor.contains(networkId)) break;
      products.add(json);
    }
    return products;
  }

  private GridView view(
      Grid grid, List<Spell> spells, NameBook names, @Nullable PlanCalendar calendar) {
    String networkId = grid.networkId();
    Map<String, List<Shortage>> byNode =
        spells.stream()
            .filter(
                spell ->
                    spell.networkId().equals(networkId)
                        && spell.shortage().fromPeriod() <= grid.periods())
            .map(Spell::shortage)
            .collect(Collectors.groupingBy(Shortage::nodeId));
    List<SiteView> sites =
        grid.sites().stream()
            .map(
                site ->
                    new SiteView(
                        site.id(),
                        names.site(networkId, site.id()),
                        site.parentId() == null
                            ? "production"
                            : names.site(networkId, site.parentId()),
                        site.telling().stream()
                            .map(
                                line ->
                                    new LineView(
                                        line.label(simulated),
                                        line.name(),
                                        Arrays.stream(site.line(line))
                                            .mapToObj(value -> new BigDecimal(Finding.show(value)))
                                            .toList()))
                            .toList(),
                        byNode.getOrDefault(site.id(), List.of()).stream()
                            .map(
                                shortage ->
                                    new SpellView(
                                        lineOf(shortage.kind()).name(),
                                        shortage.fromPeriod(),
                                        shortage.toPeriod(),
                                        shortage.minor(),
                                        "%s. %s."
                                            .formatted(
                                                PlannersWords.of(shortage.kind()),
                                                names.why(networkId, shortage))))
                            .toList()))
            .toList();
    int allPeriods = grid.allPeriods();
    String note =
        (Views.part(sites.size(), grid.allSites(), "sites nearest the plant,")
                + " "
                + Views.part(grid.periods(), allPeriods, "first periods"))
            .strip();
    return new GridView(
        note,
        IntStream.rangeClosed(1, grid.periods())
            .mapToObj(period -> PlannersWords.start(calendar, period))
            .toList(),
        Chart.overTime("All sites together", "Units", calendar, allPeriods, series(grid)),
        sites);
  }

  private static Grid.Line lineOf(Shortage.Kind kind) {
    return switch (kind) {
      case BACKLOG -> Grid.Line.OWED;
      case LOST -> Grid.Line.LOST;
      case SAFETY_STOCK -> Grid.Line.STOCK;
    };
  }

  private static List<Chart.Series> series(Grid grid) {
    double[] owed = grid.totals()[Grid.Line.OWED.ordinal()];
    double[] lost = grid.totals()[Grid.Line.LOST.ordinal()];
    boolean anyLost = Arrays.stream(lost).anyMatch(units -> units > 0);
    List<Chart.Series> series = new ArrayList<>();
    series.add(
        Chart.Series.of("Demand", "line", "orange", grid.totals()[Grid.Line.DEMAND.ordinal()]));
    if (!anyLost || Arrays.stream(owed).anyMatch(units -> units > 0))
      series.add(Chart.Series.of("Owed", "line", "red", owed));
    if (anyLost) series.add(Chart.Series.of(PlannersWords.SALES_LOST, "line", "wine", lost));
    series.add(Chart.Series.of("Stock", "bar", "pale", grid.totals()[Grid.Line.STOCK.ordinal()]));
    return series;
  }
}
