package distributary.answers.report.text;

import distributary.advice.action.Action;
import distributary.advice.release.Explanation;
import distributary.advice.shortage.Shortage;
import distributary.model.Costs;
import distributary.model.PlanCalendar;
import distributary.output.ScenarioTotals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tables' terms as the report and the workbook say them. */
public final class PlannersWords {
  /** Stands beside every fill rate. */
  public static final String IF_FORECAST_HOLDS = "if the forecast is right";

  public static final String FILL_RATE_NOTE = "A fill rate holds " + IF_FORECAST_HOLDS + ".";
  public static final String EXPIRED = "Expired";
  public static final String EXPECTED = "Expected fill rate";
  public static final String SALES_LOST = "Sales lost";
  public static final String EXPECTED_NOTE =
      "of demand should be served on time, once the advised safety stock is in place and allowing"
          + " for forecast errors";

  private PlannersWords() {}

  /** Those that are counted and not listed. */
  public static String dips(long count) {
    return "%s below safety stock %s not listed."
        .formatted(Figures.count(count, "small dip"), count == 1 ? "is" : "are");
  }

  public static String of(Explanation.Reason reason) {
    return switch (reason) {
      case DUE -> "Due";
      case SAFETY_STOCK -> "Safety stock";
      case FIRM -> "Firm order";
      case FROZEN -> "Frozen order";
      case PACK -> "Whole pack";
      case MINIMUM -> "Minimum order";
      case ROUTE_MINIMUM -> "Minimum load";
      case TRUCK -> "Filling a truck";
      case FULL_PLANT -> "Built ahead for a full plant";
      case CLOSURE -> "Ahead of a closed or full lane";
      case FEWER_ORDERS -> "Saves an order or a set-up";
      case OLD_STOCK -> "Moves older stock";
      case AHEAD -> "Sent ahead";
    };
  }

  public static String meaningOf(Explanation.Reason reason) {
    return switch (reason) {
      case DUE ->
          "The site needs most of it, for its customers or to send on, in the period in which it"
              + " arrives.";
      case SAFETY_STOCK -> "Most of it is there to keep the site at its safety stock.";
      case FIRM -> "You fixed this order in firm_orders.";
      case FROZEN -> "The order is in a frozen period, and stays as it was last planned.";
      case PACK -> "The site needs less, but the order must be a whole number of packs.";
      case MINIMUM -> "The site needs less than its minimum order.";
      case ROUTE_MINIMUM ->
          "Some of it goes early, so that all products together reach the route's minimum.";
      case TRUCK -> "Some of it goes early, on a truck that is leaving anyway.";
      case FULL_PLANT -> "Some of it is for later periods, in which the plant has no room.";
      case CLOSURE -> "Some of it is for later periods, in which no more can be delivered.";
      case FEWER_ORDERS ->
          "Some of it is for later periods, because holding it costs less than another order.";
      case OLD_STOCK ->
          "The supplier's older goods go now, so that they can be sold before they expire.";
      case AHEAD ->
          "Some of it is for later periods, because it costs less to send or to hold this way.";
    };
  }

  public static String of(Explanation.Flag flag, @Nullable PlanCalendar calendar) {
    return switch (flag) {
      case WILL_EXPIRE -> "Some will expire";
      case NO_DEMAND -> "No demand here";
      case LONG_COVER -> calendar == null ? "Over 8 periods of stock" : "Over 8 weeks of stock";
      case LARGE -> "Over 3 times the usual order";
    };
  }

  /** Such as "Days of cover". */
  public static String cover(@Nullable PlanCalendar calendar) {
    return calendar == null ? "Periods of cover" : "Days of cover";
  }

  /** So many periods in that unit, to one decimal. */
  public static double cover(@Nullable PlanCalendar calendar, double periods) {
    return Math.rint(periods * (calendar == null ? 1 : calendar.meanDays()) * 10) / 10;
  }

  /** What the money paid is for. */
  public static String paid(Costs costs) {
    return "for holding, extra storage, "
        + (costs.truck() > 0 ? "trucks, " : "")
        + "shipping"
        + (costs.waste() > 0 ? ", orders and waste" : " and orders");
  }

  /** What expires, in items and in money. */
  public static String waste(ScenarioTotals totals) {
    return "%s units, at a cost of %s"
        .formatted(Figures.number(totals.expired()), Figures.number(totals.costs().waste()));
  }

  /** What the penalties are for. */
  public static String penalties(Costs costs) {
    return "for %s and missing safety stock; they only steer the plan".formatted(goingShort(costs));
  }

  static String goingShort(Costs costs) {
    return costs.lostSale() == 0
        ? "waiting customers"
        : costs.backorder() == 0 ? "lost sales" : "lost sales, waiting customers";
  }

  public static String of(Shortage.Kind kind) {
    return switch (kind) {
      case BACKLOG -> "Out of stock";
      case LOST -> "Out of stock, sales lost";
      case SAFETY_STOCK -> "Below safety stock";
    };
  }

  public static String of(Shortage.Cause cause, Shortage.Kind kind) {
    return switch (cause) {
      case LEAD_TIME -> "Too soon to supply";
      case CAPACITY -> "Plant full";
      case LANE -> "Lane closed or full";
      case FROZEN -> "Orders frozen";
      case ROUTE -> "Trucks full";
      case MINIMUM -> "Minimum not reached";
      case WAREHOUSE -> "Warehouse full";
      case SHELF_LIFE -> "Would not keep";
      case FORECAST -> "Sold more than forecast";
      case COST -> kind == Shortage.Kind.LOST ? "Cheaper to lose sales" : "Cheaper to wait";
    };
  }

  /** The cause's name, and what it means. */
  public static List<String> explained(Shortage.Cause cause, Shortage.Kind kind) {
    return List.of(of(cause, kind), meaningOf(cause, kind));
  }

  private static String meaningOf(Shortage.Cause cause, Shortage.Kind kind) {
    if (cause == Shortage.Cause.COST && kind == Shortage.Kind.LOST)
      return """
      It could be met, but holding, shipping, a whole pack or using up safety stock would cost \
      more than the sales.\
      """;
    return switch (cause) {
      case LEAD_TIME -> "No new order could arrive in time.";
      case FORECAST ->
          """
          More could have been there, but customers asked for more than the plans expected. More \
          safety stock or a better forecast would help.\
          """;
      case CAPACITY -> "The plant has no room for another run in the periods that could help.";
      case ROUTE ->
          "The route is closed, or all its trucks are full, in the periods that could help.";
      case MINIMUM ->
          "All products together needed less than the route's minimum, so nothing was sent.";
      case WAREHOUSE ->
          "The goods could be held, but the warehouse is full, and its overflow costs more than the"
              + " shortage.";
      case SHELF_LIFE ->
          "The goods do not keep long enough to be sent ahead, or too many of them would expire"
              + " unsold.";
      case LANE -> "A lane's limit, a closure or a firm order stops the goods.";
      case FROZEN ->
          "The orders that could help are in the frozen periods, and stay as last planned.";
      case COST ->
          """
          It could be met, but holding, shipping or a whole pack would cost more than the \
          shortage.\
          """;
    };
  }

  public static String of(Action.Kind kind) {
    return switch (kind) {
      case PULL_IN -> "Pull in: customers go short";
      case PULL_IN_OR_CANCEL -> "Pull in, or cancel";
      case CANCEL -> "Cancel: never used";
      case UNUSED_STOCK -> "Stock never used";
      case EXPIRING -> "Will expire: sell or move it";
    };
  }

  /** The period's first day if there is a calendar, and otherwise its number. */
  public static String start(@Nullable PlanCalendar calendar, int period) {
    return calendar == null ? Integer.toString(period) : calendar.dateOf(period).toString();
  }

  /** Likewise its last day. */
  public static String end(@Nullable PlanCalendar calendar, int period) {
    return calendar == null ? Integer.toString(period) : calendar.lastDayOf(period).toString();
  }

  /** A name beside its id, cut to a length that a table can hold. */
  public static String named(@Nullable String name, String id) {
    return name == null || name.equals(id)
        ? Figures.clip(id, 80)
        : "%s (%s)".formatted(Figures.clip(name, 60), Figures.clip(id, 40));
  }

  /** A {@code source} of the table forecast_accuracy. */
  public static String ofForecast(String source) {
    return switch (source) {
      case "given" -> "Your forecast";
      case "used" -> "The forecast used";
      default -> "The mean of eight periods";
    };
  }
}
