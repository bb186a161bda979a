package distributary.answers.export;

import static distributary.answers.export.Sheets.Heading.DATE;
import static distributary.answers.export.Sheets.Heading.ID;
import static distributary.answers.export.Sheets.Heading.NAME;

import distributary.answers.report.Grid;
import distributary.answers.report.NameBook;
import distributary.output.OutputTable;
import distributary.output.ScenarioTotals;
import distributary.output.read.NetworkPart;
import distributary.output.read.PublishedRun;
import distributary.output.read.RunScan;
import distributary.output.read.RunScan.Selection;
import distributary.output.read.StoredRows;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** The tables of an export, and what each reads of the run. */
final class RunTables {
  /** Rows reach the driver for about so many products at a time. */
  private static final int NETWORKS_AT_ONCE = 1000;

  private static final int MOST_PARTITIONS = 5000;
  private static final Selection SUMMARIES =
      Selection.of(OutputTable.COST_SUMMARIES, "network_id network_name plant_id");
  private static final Selection SITES =
      Selection.of(
          OutputTable.NODE_SUMMARIES,
          "network_id network_name node_id node_name parent_id lead_time pack_size first_order"
              + " unit_cost");

  private final PublishedRun run;
  private final RunScan scan;
  private final Export.Choice choice;
  private final Periods periods;
  private final List<String> chosen;
  private final List<String> listed;
  private final int partitions;
  private final boolean simulated;

  /** The sums of one period. */
  private record Stock(long products, double held, double moving) implements Serializable {
    Stock plus(Stock other) {
      return new Stock(products + other.products, held + other.held, moving + other.moving);
    }
  }

  RunTables(PublishedRun run, RunScan scan, Export.Choice choice) {
    this.run = run;
    this.scan = scan;
    this.choice = choice;
    periods = new Periods(run.manifest().calendar());
    simulated = run.manifest().simulation() != null;
    chosen = List.of(choice.scenarioId());
    listed =
        choice.listsAllScenarios()
            ? run.manifest().totals().stream().map(ScenarioTotals::scenarioId).toList()
            : chosen;
    long pieces =
        run.manifest().counts().networks()
            * Math.max(listed.size(), choice.periods())
            / NETWORKS_AT_ONCE;
    partitions = 1 + (int) Math.min(pieces, MOST_PARTITIONS);
  }

  long releases(Sheets sheets) throws IOException {
    int last = choice.periods();
    // Runs of the first release have no summaries of nodes, and those without plans nothing else.
    boolean ofPlans = last > 1 || !run.has(OutputTable.NODE_SUMMARIES);
    List<Selection> orders =
        new ArrayList<>(
            List.of(
                Selection.of(
                    OutputTable.LANE_ORDERS,
                    "network_id lane_id from_node_id to_node_id period arrival_period quantity"
                        + " pack_size plant_id")));
    orders.add(
        Selection.of(
            OutputTable.LOAD_LINES,
            "network_id from_node_id to_node_id lane_id period needed added"));
    orders.add(
        Selection.of(
            OutputTable.RELEASES,
            "network_id to_node_id lane_id period quantity stock_before needed safety_stock"
                + " cover_before cover_after reason flag"));
    if (ofPlans)
      orders.add(
          Selection.of(OutputTable.PLANS, "network_id node_id parent_id period planned_order"));
    JavaRDD<NetworkPart> parts =
        scan.byNetwork(chosen, List.of(SUMMARIES, SITES))
            .union(
                scan.byNetwork(chosen, orders)
                    .map(part -> part.where(row -> row.whole("period") <= last)));
    Listing listing =
        Listings.releases(
            periods,
            ofPlans ? OutputTable.PLANS : OutputTable.NODE_SUMMARIES,
            run.has(OutputTable.LANE_ORDERS),
            run.has(OutputTable.LOAD_LINES),
            run.has(OutputTable.RELEASES));
    return sheets.add(Sheet.RELEASES, listing.headings(), 2, listing.byScenario(parts, partitions));
  }

  long service(Sheets sheets) throws IOException {
    Listing listing =
        SiteListings.service(
            ScenarioTotals.anyLost(run.manifest().totals()),
            ScenarioTotals.anyExpired(run.manifest().totals()));
    return sheets.add(Sheet.SERVICE_BY_SITE, listing.headings(), 3, sites(listing, listed));
  }

  long advice(Sheets sheets) throws IOException {
    Listing listing = SiteListings.advice(periods);
    return sheets.add(Sheet.ADVISED_SAFETY_STOCK, listing.headings(), 2, sites(listing, chosen));
  }

  private Iterator<List<@Nullable Object>> sites(Listing listing, List<String> scenarioIds)
      throws IOException {
    return listing.byScenario(
        scan.byNetwork(scenarioIds, List.of(SiteListings.COLUMNS)), partitions);
  }

  LoadSheets loads() {
    return new LoadSheets(scan, choice.scenarioId(), periods);
  }

  ForecastSheets forecasts() {
    return new ForecastSheets(run, scan, choice.scenarioId(), partitions);
  }

  long shortages(Sheets sheets) throws IOException {
    Selection spells =
        Selection.of(
            OutputTable.SHORTAGES,
            "network_id node_id kind from_period to_period peak cause limited_at target severity"
                + " lost");
    Listing listing =
        Listings.shortages(periods, ScenarioTotals.anyLost(run.manifest().totals()), simulated);
    return sheets.add(
        Sheet.SHORTAGES,
        listing.headings(),
        3,
        listing.byScenario(scan.byNetwork(listed, List.of(spells, SITES)), partitions));
  }

  /** Those that {@link #shortages} leaves out. */
  long smallDips() throws IOException {
    return scan
        .read(
            listed,
            List.of(Selection.of(OutputTable.SHORTAGES, "severity")),
            (table, rows) -> {
              long dips = 0;
              while (rows.next()) dips += Listings.isSmallDip(rows) ? 1 : 0;
              return dips;
            },
            Long::sum)
        .values()
        .stream()
        .reduce(0L, Long::sum);
  }

  /** Null if there are none. */
  @Nullable Long actions(Sheets sheets) throws IOException {
    Selection actions =
        Selection.of(
            OutputTable.ACTIONS,
            "network_id node_id action quantity value period to_period lane_id");
    Listing listing = Listings.actions(periods);
    Iterator<List<@Nullable Object>> rows =
        listing.byScenario(scan.byNetwork(chosen, List.of(actions, SITES)), partitions);
    return rows.hasNext() ? sheets.add(Sheet.ACTIONS, listing.headings(), 2, rows) : null;
  }

  /** Null if no product has a unit cost. */
  @Nullable Long stockValue(Sheets sheets) throws IOException {
    Map<Integer, Stock> byPeriod =
        scan.read(
                chosen,
                List.of(Selection.of(OutputTable.PRODUCTION, "period stock_value transit_value")),
                (table, rows) -> stock(rows),
                (one, other) -> {
                  other.forEach((period, stock) -> one.merge(period, stock, Stock::plus));
                  return one;
                })
            .getOrDefault(choice.scenarioId(), Map.of());
    if (byPeriod.isEmpty()) return null;
    List<List<@Nullable Object>> rows = new ArrayList<>();
    byPeriod.forEach(
        (period, stock) ->
            rows.add(
                Arrays.asList(
                    periods.start(period),
                    Listings.rounded(stock.held),
                    Listings.rounded(stock.moving),
                    stock.products)));
    return sheets.add(
        Sheet.STOCK_VALUE,
        List.of(
            new Sheets.Heading(periods.heading(), DATE),
            new Sheets.Heading("On hand", 14),
            new Sheets.Heading("Between sites", 14),
            new Sheets.Heading("Products valued", 10)),
        1,
        rows.iterator());
  }

  private static Map<Integer, Stock> stock(StoredRows rows) throws IOException {
    Map<Integer, Stock> byPeriod = new TreeMap<>();
    while (rows.next()) {
      if (rows.value("stock_value") != null)
        byPeriod.merge(
            rows.whole("period"),
            new Stock(1, rows.number("stock_value"), rows.number("transit_value")),
            Stock::plus);
    }
    return byPeriod;
  }

  /** Products' own plants are as many as the products, and so are listed for one scenario. */
  long plantLoad(Sheets sheets) throws IOException {
    String load = " period capacity capacity_value status";
    Selection shared = Selection.of(OutputTable.PLANT_LOAD, "plant_id used" + load);
    Selection own = Selection.of(OutputTable.PRODUCTION, "network_id produced" + load);
    Listing listing = Listings.plantLoad(periods, simulated);
    return sheets.add(
        Sheet.PLANT_LOAD,
        listing.headings(),
        2,
        listing.byScenario(
            scan.byNetwork(listed, List.of(shared))
                .union(scan.byNetwork(chosen, List.of(own, SUMMARIES))),
            partitions));
  }

  long findings(Sheets sheets) throws IOException {
    Selection findings =
        Selection.of(
            OutputTable.DIAGNOSTICS, "network_id severity code table node_id period message");
    Listing listing = Listings.findings();
    return sheets.add(
        Sheet.FINDINGS,
        listing.headings(),
        0,
        listing.acrossScenarios(scan.byNetwork(listed, List.of(findings, SUMMARIES)), partitions));
  }

  long grids(Sheets sheets, List<Grid> grids, NameBook names) throws IOException {
    List<Sheets.Heading> headings =
        new ArrayList<>(
            List.of(
                new Sheets.Heading("Product id", ID),
                new Sheets.Heading("Product", NAME - 6, Sheets.Needs.PRODUCT_NAMES),
                new Sheets.Heading("Site id", 8),
                new Sheets.Heading("Site", NAME - 6, Sheets.Needs.SITE_NAMES),
                new Sheets.Heading("Figure", NAME - 2)));
    int keys = headings.size();
    IntStream.rangeClosed(1, grids.stream().mapToInt(Grid::periods).max().orElse(0))
        .forEach(period -> headings.add(new Sheets.Heading(periods.start(period).toString(), 8)));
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
                                          line.label(simulated)));
                              Arrays.stream(site.line(line)).forEach(cells::add);
                              while (cells.size() < headings.size()) cells.add(null);
                              return cells;
                            }))
            .iterator());
  }
}
