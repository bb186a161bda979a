package distributary.answers.export;

import static distributary.answers.export.Listings.PRODUCT_ID;
import static distributary.answers.export.Listings.PRODUCT_OF_SITE;
import static distributary.answers.export.Listings.SCENARIO;
import static distributary.answers.export.Listings.SITE;
import static distributary.answers.export.Listings.SITE_ID;

import distributary.answers.export.Listing.Field;
import distributary.answers.report.text.PlannersWords;
import distributary.answers.report.text.SimulationWords;
import distributary.output.OutputTable;
import distributary.output.read.RunScan.Selection;
import distributary.output.read.SortKey;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sheets with a row for each product's site. */
final class SiteListings {
  static final Selection COLUMNS =
      Selection.of(
          OutputTable.NODE_SUMMARIES,
          """
            network_id network_name node_id node_name demand fill_rate lost promised_fill_rate \
            mean_stock forecast_error given_safety_stock safety_stock expected_fill_rate expired waste_cost \
          safety_stock_cover unit_cost\
          """);

  private SiteListings() {}

  /** What a simulation's plans promised each site, and what its customers got. */
  static Listing service(boolean anyLost, boolean anyExpired) {
    List<Field> waste =
        List.of(units(PlannersWords.EXPIRED, "expired"), units("Cost of waste", "waste_cost"));
    Field lost = units(PlannersWords.SALES_LOST, "lost");
    return ofSites(
        Stream.of(
                SCENARIO,
                PRODUCT_ID,
                PRODUCT_OF_SITE,
                SITE_ID,
                SITE,
                units("Demand", "demand"),
                service(SimulationWords.PROMISED, "promised_fill_rate"),
                service(SimulationWords.ACHIEVED, "fill_rate"),
                new Field(
                    SimulationWords.MISSED,
                    10,
                    row -> tidy(row.number("demand") * (1 - row.number("fill_rate")))),
                lost,
                units(SimulationWords.MEAN_STOCK, "mean_stock"),
                units("Safety stock", "safety_stock"),
                waste.get(0),
                waste.get(1))
            .filter(field -> anyExpired || !waste.contains(field))
            .filter(field -> anyLost || !field.equals(lost))
            .toList());
  }

  /** Each site's forecast error, its safety stock, and the service to expect of that. */
  static Listing advice(Periods periods) {
    return ofSites(
        List.of(
            PRODUCT_ID,
            PRODUCT_OF_SITE,
            SITE_ID,
            SITE,
            units("Forecast error", "forecast_error"),
            units("Given safety stock", "given_safety_stock"),
            units("Advised safety stock", "safety_stock"),
            service("Expected", "expected_fill_rate"),
            new Field(
                PlannersWords.cover(periods.calendar()),
                10,
                row -> periods.cover(row.number("safety_stock_cover"))),
            Field.money(
                "Value", row -> tidy(row.number("safety_stock") * row.number("unit_cost")))));
  }

  private static Listing ofSites(List<Field> fields) {
    return new Listing(
        product -> product.rows(OutputTable.NODE_SUMMARIES),
        row ->
            SortKey.of(
                !Listings.isBase(row),
                row.scenarioId(),
                row.value("network_id"),
                row.value("node_id")),
        fields);
  }

  private static Field units(String heading, String column) {
    return new Field(heading, 10, row -> tidy(row.number(column)));
  }

  /** A site without demand has no fill rate. */
  private static Field service(String heading, String column) {
    return new Field(
        heading + " %",
        10,
        row -> row.number("demand") > 0 ? tidy(100 * row.number(column)) : null);
  }

  /** Means have endless decimals; small quantities keep more of them. */
  private static @Nullable Double tidy(double value) {
    return Listings.rounded(value < 0.1 ? value : Math.rint(value * 100) / 100);
  }
}
