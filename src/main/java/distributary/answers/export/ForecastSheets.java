package distributary.answers.export;

import static java.util.Objects.requireNonNull;

import distributary.answers.export.Listing.Field;
import distributary.answers.report.ForecastSection;
import distributary.answers.report.text.PlannersWords;
import distributary.model.Limits;
import distributary.output.OutputTable;
import distributary.output.read.PublishedRun;
import distributary.output.read.RunScan;
import distributary.output.read.SortKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The sheets on how the forecasts have done. */
record ForecastSheets(PublishedRun run, RunScan scan, String scenarioId, int partitions) {
  private List<String> sources() {
    return run.manifest().makesForecast()
        ? List.of("given", "used", "naive")
        : List.of("given", "naive");
  }

  /**
   * All together, and then each product at each site, with those that missed the most units first.
   */
  long accuracy(Sheets sheets) throws IOException {
    List<Field> fields =
        new ArrayList<>(
            List.of(
                Listings.PRODUCT_ID,
                Listings.PRODUCT_OF_SITE,
                Listings.SITE_ID,
                Listings.SITE,
                Field.of("Periods", 8, "used periods"),
                Field.of("Units sold", 10, "used sales")));
    Map<String, ForecastSection.Score> all =
        ForecastSection.read(run, scan, scenarioId, List.of()).inAll();
    ForecastSection.Score used = all.get("used");
    List<@Nullable Object> total =
        new ArrayList<>(
            Arrays.asList(
                "All",
                null,
                null,
                null,
                null,
                used == null ? null : Listings.rounded(used.sales())));
    for (String source : sources()) {
      ForecastSection.Score score = all.get(source);
      if (score == null) continue;
      fields.add(
          new Field(
              PlannersWords.ofForecast(source) + ": bias %",
              14,
              row -> percent(row.number(source + " bias"))));
      fields.add(
          new Field(
              PlannersWords.ofForecast(source) + ": error %",
              14,
              row -> percent(row.number(source + " error"))));
      total.add(percent(score.surplus() / score.sales()));
      total.add(percent(score.missed() / score.sales()));
    }
    String judged = all.containsKey("given") ? "given" : "used";
    Listing listing =
        new Listing(
            ForecastSheets::bySite,
            row ->
                SortKey.of(
                    Integer.MAX_VALUE
                        - (int) (row.number(judged + " error") * row.number(judged + " sales")),
                    row.value("network_id"),
                    row.value("node_id")),
            fields);
    List<RunScan.Selection> tables =
        List.of(
            SiteListings.COLUMNS,
            RunScan.Selection.of(
                OutputTable.FORECAST_ACCURACY,
                "network_id node_id source periods bias error sales"));
    return sheets.add(
        Sheet.FORECAST_ACCURACY,
        listing.headings(),
        2,
        IteratorUtils.chainedIterator(
            List.of(total).iterator(),
            listing.byScenario(scan.byNetwork(List.of(scenarioId), tables), partitions)));
  }

  /** One row for a node's three, whose columns are named as in "given bias". */
  private static Stream<Product.Row> bySite(Product product) {
    return product
        .rows(OutputTable.FORECAST_ACCURACY)
        .collect(
            Collectors.groupingBy(
                row -> row.text("node_id"),
                Collectors.toMap(row -> row.text("source"), row -> row)))
        .values()
        .stream()
        .map(
            bySource -> {
              Product.Row used = requireNonNull(bySource.get("used"));
              return new Product.Row(
                  product,
                  used.scenarioId(),
                  column ->
                      bySource
                          .getOrDefault(StringUtils.substringBefore(column, " "), used)
                          .value(column.substring(column.indexOf(' ') + 1)));
            });
  }

  private static @Nullable Double percent(double share) {
    return Double.isNaN(share) ? null : Math.rint(1000 * share) / 10;
  }

  /** The figures of the report's chart. */
  long overTime(Sheets sheets, List<String> networkIds) throws IOException {
    Periods periods = new Periods(run.manifest().calendar());
    Listing listing =
        new Listing(
            product -> product.rows(OutputTable.FORECASTS),
            row -> SortKey.of(row.value("network_id"), row.whole("period") + Limits.PERIODS),
            List.of(
                Listings.PRODUCT_ID,
                new Field(periods.heading(), 12, row -> periods.start(row.whole("period"))),
                Field.of("Sales", 10, "sales"),
                new Field(
                    PlannersWords.ofForecast("given"),
                    14,
                    row -> Listings.rounded(row.number("given"))),
                new Field(
                    PlannersWords.ofForecast("used"),
                    14,
                    row -> Listings.rounded(Math.rint(100 * row.number("used")) / 100))));
    RunScan.Selection chosen =
        RunScan.Selection.of(OutputTable.FORECASTS, "network_id period sales given used")
            .ofNetworks(networkIds);
    return sheets.add(
        Sheet.FORECAST,
        listing.headings(),
        2,
        listing.byScenario(scan.byNetwork(List.of(scenarioId), List.of(chosen)), 1));
  }
}
