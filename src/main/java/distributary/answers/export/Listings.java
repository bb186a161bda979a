package distributary.answers.export;

import static distributary.answers.export.Sheets.Heading.DATE;
import static distributary.answers.export.Sheets.Heading.ID;
import static distributary.answers.export.Sheets.Heading.NAME;

import distributary.advice.action.Action;
import distributary.advice.release.Explanation;
import distributary.advice.shortage.Fullness;
import distributary.advice.shortage.Shortage;
import distributary.answers.export.Listing.Field;
import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.output.OutputTable;
import distributary.output.read.Cells;
import distributary.output.read.SortKey;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows, the order and the columns of each sheet that is a list. */
final class Listings {
  private static final String BASE = "base";
  static final Field SCENARIO = new Field("Scenario", 18, Product.Row::scenarioId);
  static final Field PRODUCT_ID = Field.of("Product id", ID, "network_id");
  private static final Field PRODUCT =
      Field.productName("Product", row -> row.summary().value("network_name"));
  static final Field SITE_ID = Field.of("Site id", ID, "node_id");
  static final Field SITE = Field.siteName("Site", row -> row.site("node_id").value("node_name"));
  static final Field PRODUCT_OF_SITE =
      Field.productName("Product", row -> row.site("node_id").value("network_name"));

  private Listings() {}

  /** {@code orders} is the plans, or the summaries of nodes, which have those of period 1. */
  static Listing releases(
      Periods periods, OutputTable orders, boolean hasLanes, boolean hasRoutes, boolean explained) {
    String ordered = orders == OutputTable.PLANS ? "planned_order" : "first_order";
    Field lane = Field.of("Lane", ID, "lane_id");
    List<Field> parts =
        List.of(
            new Field(
                "Needed now", 10, row -> row.ofShipment(OutputTable.LOAD_LINES).value("needed")),
            new Field(
                "Added for the load",
                12,
                row -> row.ofShipment(OutputTable.LOAD_LINES).value("added")));
    return new Listing(
        product ->
            Stream.concat(
                product
                    .rows(orders)
                    .filter(row -> row.number(ordered) > 0)
                    .map(row -> asShipment(row, ordered)),
                product.rows(OutputTable.LANE_ORDERS)),
        row ->
            SortKey.of(
                row.whole("period"),
                row.value("network_id"),
                row.value("from_node_id"),
                row.value("to_node_id"),
                row.value("lane_id")),
        Stream.concat(
                Stream.of(
                    PRODUCT_ID,
                    PRODUCT,
                    new Field(
                        "Action",
                        8,
                        row ->
                            isMade(row)
                                ? "Make"
                                : row.value("from_node_id") == null ? "Get" : "Ship"),
                    new Field(
                        "From id",
                        ID,
                        row ->
                            !isMade(row)
                                ? row.value("from_node_id")
                                : (row.value("lane_id") == null ? row.summary() : row)
                                    .value("plant_id")),
                    Field.siteName("From", row -> row.site("from_node_id").value("node_name")),
                    Field.of("To id", ID, "to_node_id"),
                    Field.siteName("To", row -> row.site("to_node_id").value("node_name")),
                    new Field(
                        periods.heading("Release"),
                        DATE,
                        row -> periods.start(row.whole("period"))),
                    new Field(
                        periods.heading("Due"),
                        DATE,
                        row -> periods.startOrNull(row.value("arrival_period"))),
                    Field.of("Units", 10, "quantity"),
                    new Field(
                        "Packs",
                        8,
                        row -> ratio(row.number("quantity"), row.number("pack_size"), 1)),
                    Field.of("Pack size", 8, "pack_size"),
                    lane,
                    parts.get(0),
                    parts.get(1),
                    Field.money(
                        "Value",
                        row ->
                            rounded(
                                row.number("quantity")
                                    * row.site("to_node_id").number("unit_cost")))),
                explained ? explanation(periods) : Stream.empty())
            .filter(field -> hasLanes || !field.equals(lane))
            .filter(field -> hasRoutes || !parts.contains(field))
            .toList());
  }

  private static Stream<Field> explanation(Periods periods) {
    String cover = PlannersWords.cover(periods.calendar());
    return Stream.of(
        explaining(
            "Reason", NAME, why -> PlannersWords.of(Explanation.Reason.of(why.text("reason")))),
        explaining(
            "Check",
            NAME,
            why ->
                why.value("flag") == null
                    ? null
                    : PlannersWords.of(Explanation.Flag.of(why.text("flag")), periods.calendar())),
        explaining("Stock before", 10, why -> why.value("stock_before")),
        explaining(
            "Stock after", 10, why -> rounded(why.number("stock_before") + why.number("quantity"))),
        explaining(cover + " before", 10, why -> periods.cover(why.number("cover_before"))),
        explaining(cover + " after", 10, why -> periods.cover(why.number("cover_after"))),
        explaining("Demand on arrival", 10, why -> why.value("needed")),
        explaining("Safety stock", 10, why -> why.value("safety_stock")));
  }

  /** {@code cell} sees the shipment's row of {@code releases}. Later orders have none. */
  private static Field explaining(String heading, int width, Listing.Cell cell) {
    return new Field(
        heading,
        width,
        row -> {
          Cells why = row.ofShipment(OutputTable.RELEASES);
          return why.value("reason") == null
              ? null
              : cell.of(new Product.Row(row.product(), row.scenarioId(), why));
        });
  }

  /** A node's order under the columns of {@code lane_orders}. */
  private static Product.Row asShipment(Product.Row order, String ordered) {
    int period = order.wholeOr("period", 1);
    Cells site = order.site("node_id");
    return new Product.Row(
        order.product(),
        order.scenarioId(),
        column ->
            switch (column) {
              case "from_node_id" -> order.value("parent_id");
              case "to_node_id" -> order.value("node_id");
              case "period" -> period;
              case "arrival_period" ->
                  site.value("lead_time") instanceof Integer lead ? period + lead : null;
              case "quantity" -> order.value(ordered);
              case "pack_size" -> site.value(column);
              default -> order.value(column);
            });
  }

  private static boolean isMade(Cells shipment) {
    return shipment.value("from_node_id") == null
        && (shipment.value("lane_id") == null || shipment.value("plant_id") != null);
  }

  static Listing shortages(Periods periods, boolean anyLost, boolean simulated) {
    Field target = Field.of("Safety stock", 10, "target");
    Field lost =
        new Field(
            PlannersWords.SALES_LOST, 10, row -> row.number("lost") > 0 ? row.value("lost") : null);
    return new Listing(
        product -> product.rows(OutputTable.SHORTAGES).filter(row -> !isSmallDip(row)),
        row ->
            SortKey.of(
                !isBase(row),
                row.scenarioId(),
                row.value("kind"),
                row.value("from_period"),
                row.value("network_id"),
                row.value("node_id")),
        Stream.of(
                SCENARIO,
                PRODUCT_ID,
                PRODUCT_OF_SITE,
                SITE_ID,
                SITE,
                new Field("What", 22, row -> PlannersWords.of(kind(row))),
                new Field("From", DATE, row -> periods.start(row.whole("from_period"))),
                new Field("Through", DATE, row -> periods.end(row.whole("to_period"))),
                Field.of("Short by up to", 10, "peak"),
                lost,
                target,
                new Field(
                    "Why",
                    20,
                    row -> PlannersWords.of(Shortage.Cause.of(row.text("cause")), kind(row))),
                Field.of("Limit at id", ID, "limited_at"),
                Field.siteName("Limit at", Listings::limitName))
            .filter(field -> anyLost || !field.equals(lost))
            .filter(field -> !simulated || !field.equals(target))
            .toList());
  }

  private static Shortage.Kind kind(Cells shortage) {
    return Shortage.Kind.of(shortage.text("kind"));
  }

  static boolean isSmallDip(Cells shortage) {
    return Shortage.MINOR.equals(shortage.value("severity"));
  }

  /** A shared plant may have the id of a site. */
  private static @Nullable Object limitName(Product.Row shortage) {
    Cells site = shortage.site("limited_at");
    boolean plant = Shortage.Cause.of(shortage.text("cause")) == Shortage.Cause.CAPACITY;
    return plant && !isRoot(site) ? null : site.value("node_name");
  }

  static Listing actions(Periods periods) {
    return new Listing(
        product -> product.rows(OutputTable.ACTIONS),
        row ->
            SortKey.of(
                row.wholeOr("to_period", row.wholeOr("period", Integer.MAX_VALUE)),
                row.value("network_id"),
                row.value("node_id"),
                row.value("period"),
                row.value("action")),
        List.of(
            PRODUCT_ID,
            PRODUCT_OF_SITE,
            SITE_ID,
            SITE,
            new Field(
                "What",
                NAME,
                row ->
                    PlannersWords.of(Action.Kind.of(row.text("action")))
                        + (row.value("lane_id") == null ? "" : ", by " + row.text("lane_id"))),
            new Field(
                "Release planned",
                DATE,
                row -> isExpiring(row) ? null : periods.startOrNull(row.value("period"))),
            new Field("Release needed", DATE, row -> periods.startOrNull(row.value("to_period"))),
            Field.of("Units", 10, "quantity"),
            new Field("Value", 12, row -> rounded(row.number("value"))),
            new Field(
                "Sell by",
                DATE,
                row -> isExpiring(row) ? periods.end(row.whole("period")) : null)));
  }

  private static boolean isExpiring(Cells action) {
    return Action.Kind.of(action.text("action")) == Action.Kind.EXPIRING;
  }

  static Listing plantLoad(Periods periods, boolean simulated) {
    Field saving =
        new Field("One more unit saves", 10, row -> rounded(row.number("capacity_value")));
    return new Listing(
        product ->
            Stream.concat(
                    product.rows(OutputTable.PLANT_LOAD),
                    product
                        .rows(OutputTable.PRODUCTION)
                        .filter(row -> Double.isFinite(row.number("capacity"))))
                .filter(row -> !Fullness.TOO_LATE.label().equals(row.value("status"))),
        row ->
            SortKey.of(
                !isBase(row),
                row.scenarioId(),
                row.value("network_id"),
                row.value("plant_id"),
                row.value("period")),
        Stream.of(
                SCENARIO,
                Field.of("Shared plant", ID, "plant_id"),
                Field.of("Own plant of id", ID, "network_id"),
                Field.productName("Own plant of", PRODUCT.cell()),
                new Field(periods.heading(), DATE, row -> periods.start(row.whole("period"))),
                new Field(
                    "Capacity",
                    10,
                    row ->
                        Double.isInfinite(row.number("capacity"))
                            ? "no limit"
                            : row.value("capacity")),
                new Field("Used", 10, row -> rounded(used(row))),
                new Field("Used %", 8, row -> ratio(used(row), row.number("capacity"), 100)),
                saving,
                new Field(
                    "Full",
                    8,
                    row ->
                        row.value("status") == null
                            ? null
                            : Fullness.FULL.label().equals(row.value("status")) ? "yes" : "no"))
            .filter(field -> !simulated || !field.equals(saving))
            .toList());
  }

  private static double used(Cells load) {
    return load.number(load.value("plant_id") == null ? "produced" : "used");
  }

  static Listing findings() {
    return new Listing(
        Listings::findingsOnce,
        row ->
            SortKey.of(
                row.value("severity"),
                !isBase(row),
                row.scenarioId(),
                row.value("network_id"),
                identity(row)),
        List.of(
            SCENARIO,
            Field.of("Severity", 9, "severity"),
            Field.of("Code", 20, "code"),
            PRODUCT_ID,
            PRODUCT,
            SITE_ID,
            Field.of("Table", ID, "table"),
            Field.of("Message", 150, "message")));
  }

  /** One that the base has too is listed once. */
  private static Stream<Product.Row> findingsOnce(Product product) {
    Set<String> ofBase =
        product
            .rows(OutputTable.DIAGNOSTICS)
            .filter(Listings::isBase)
            .map(Listings::identity)
            .collect(Collectors.toSet());
    return product
        .rows(OutputTable.DIAGNOSTICS)
        .filter(row -> isBase(row) || !ofBase.contains(identity(row)));
  }

  private static String identity(Cells finding) {
    return SortKey.of(
        finding.value("code"),
        finding.value("message"),
        finding.value("node_id"),
        finding.value("table"),
        finding.value("period"));
  }

  static boolean isBase(Product.Row row) {
    return row.scenarioId().equals(BASE);
  }

  private static boolean isRoot(Cells node) {
    return node.value("parent_id") == null;
  }

  private static @Nullable Double ratio(double part, double whole, double scale) {
    return Double.isNaN(whole) || whole == 0 ? null : Math.rint(part / whole * scale * 100) / 100;
  }

  static @Nullable Double rounded(double value) {
    return Double.isNaN(value) ? null : Figures.withoutNoise(value);
  }
}
