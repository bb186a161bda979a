package distributary.output;

import static distributary.output.OutputColumn.date;
import static distributary.output.OutputColumn.number;
import static distributary.output.OutputColumn.text;
import static distributary.output.OutputColumn.whole;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The tables of a run. Writing, publishing and reading back follow from their declarations here.
 */
@SuppressWarnings("ImmutableEnumChecker") // The list is an unmodifiable copy.
public enum OutputTable {
  PLANS(
      text("network_id"),
      text("node_id"),
      whole("period"),
      number("demand"),
      number("in_transit"),
      number("planned_order"),
      number("planned_receipt"),
      number("served"),
      number("on_hand"),
      number("backlog"),
      text("parent_id").orEmpty(),
      date("date"),
      number("safety_stock"),
      number("lost"),
      number("lane_in"),
      number("lane_out"),
      number("expired")),
  COST_SUMMARIES(
      text("network_id"),
      text("planner"),
      number("total_cost"),
      number("holding_cost"),
      number("backorder_cost"),
      number("safety_stock_cost"),
      number("overflow_cost"),
      number("shipping_cost"),
      number("order_cost"),
      number("baseline_cost").orEmpty(),
      number("lower_bound").orEmpty(),
      number("gap").orEmpty(),
      number("demand"),
      number("fill_rate"),
      number("ending_backlog"),
      whole("iterations"),
      number("solve_millis"),
      whole("changed_orders").orEmpty(),
      text("problem_id").orEmpty(),
      text("plant_id").orEmpty(),
      text("network_name").orEmpty(),
      number("lost"),
      number("lost_sale_cost"),
      number("promised_fill_rate").orEmpty(),
      number("mean_stock"),
      number("total_cost_sd").orEmpty(),
      number("fill_rate_sd").orEmpty(),
      text("group_id").orEmpty(),
      number("truck_cost"),
      number("warehouse_cost"),
      number("expired"),
      number("waste_cost")),
  PRODUCTION(
      text("network_id"),
      whole("period"),
      number("capacity"),
      number("produced"),
      number("capacity_value").orEmpty(),
      date("date"),
      text("status"),
      number("stock_value").orEmpty(),
      number("transit_value").orEmpty()),
  DIAGNOSTICS(
      text("network_id").orEmpty(),
      text("severity"),
      text("code"),
      text("table").orEmpty(),
      text("node_id").orEmpty(),
      whole("period").orEmpty(),
      text("message"),
      date("date").orEmpty()),
  NODE_SUMMARIES(
      text("network_id"),
      text("network_name").orEmpty(),
      text("node_id"),
      text("node_name").orEmpty(),
      text("parent_id").orEmpty(),
      whole("lead_time"),
      number("pack_size").orEmpty(),
      number("demand"),
      number("fill_rate"),
      number("first_order"),
      number("unit_cost").orEmpty(),
      number("lost"),
      number("promised_fill_rate").orEmpty(),
      number("mean_stock"),
      number("forecast_error").orEmpty(),
      number("given_safety_stock"),
      number("safety_stock"),
      number("expected_fill_rate").orEmpty(),
      number("expired"),
      number("waste_cost"),
      number("safety_stock_cover").orEmpty()),
  SHORTAGES(
      text("network_id"),
      text("node_id"),
      text("kind"),
      whole("from_period"),
      whole("to_period"),
      number("peak"),
      text("cause"),
      text("limited_at").orEmpty(),
      date("from_date"),
      date("to_date"),
      number("target").orEmpty(),
      text("severity"),
      number("lost")),
  PLANT_SUMMARIES(
      text("plant_id"),
      whole("networks"),
      number("total_cost"),
      number("baseline_cost").orEmpty(),
      number("lower_bound").orEmpty(),
      number("gap").orEmpty(),
      text("group_id")),
  PLANT_LOAD(
      text("plant_id"),
      whole("period"),
      number("capacity"),
      number("used"),
      number("capacity_value").orEmpty(),
      date("date"),
      text("status")),
  ACTIONS(
      text("network_id"),
      text("node_id"),
      text("action"),
      number("quantity"),
      number("value").orEmpty(),
      whole("period").orEmpty(),
      whole("to_period").orEmpty(),
      date("date").orEmpty(),
      date("to_date").orEmpty(),
      text("lane_id").orEmpty()),
  LANE_ORDERS(
      text("network_id"),
      text("lane_id"),
      text("from_node_id").orEmpty(),
      text("to_node_id"),
      whole("period"),
      number("quantity"),
      whole("arrival_period"),
      number("cost"),
      number("pack_size").orEmpty(),
      date("date"),
      date("arrival_date"),
      text("plant_id").orEmpty()),
  FORECAST_ACCURACY(
      text("network_id"),
      text("node_id"),
      text("source"),
      whole("periods"),
      number("bias").orEmpty(),
      number("error").orEmpty(),
      number("sales")),
  FORECASTS(
      text("network_id"),
      whole("period"),
      number("sales").orEmpty(),
      number("given").orEmpty(),
      number("used").orEmpty(),
      date("date")),
  GROUP_SUMMARIES(
      text("group_id"),
      whole("networks"),
      number("total_cost"),
      number("lower_bound").orEmpty(),
      number("gap").orEmpty()),
  LOADS(
      text("from_node_id").orEmpty(),
      text("to_node_id").orEmpty(),
      text("lane_id").orEmpty(),
      whole("period"),
      number("trucks"),
      number("truck_cost"),
      number("pallets").orEmpty(),
      number("weight").orEmpty(),
      number("volume").orEmpty(),
      number("value").orEmpty(),
      number("fill").orEmpty(),
      whole("orders"),
      date("date")),
  LOAD_LINES(
      text("network_id"),
      text("from_node_id").orEmpty(),
      text("to_node_id"),
      text("lane_id").orEmpty(),
      whole("period"),
      number("quantity"),
      number("needed"),
      number("added"),
      date("date")),
  WAREHOUSE_LOAD(
      text("node_id"),
      whole("period"),
      text("measure"),
      number("capacity"),
      number("used"),
      number("overflow"),
      number("overflow_cost"),
      date("date")),
  RELEASES(
      text("network_id"),
      text("from_node_id").orEmpty(),
      text("to_node_id"),
      text("lane_id").orEmpty(),
      whole("period"),
      number("quantity"),
      number("stock_before"),
      number("needed"),
      number("safety_stock"),
      number("cover_before").orEmpty(),
      number("cover_after").orEmpty(),
      text("reason"),
      text("flag").orEmpty(),
      date("date"));

  /** A run without one of these is damaged. */
  public static final Set<OutputTable> OF_FIRST_RELEASE =
      Set.of(PLANS, COST_SUMMARIES, PRODUCTION, DIAGNOSTICS);

  private final List<OutputColumn> columns;

  OutputTable(OutputColumn... columns) {
    this.columns = List.of(columns);
  }

  /** The others are only in a run with what they are about. */
  public boolean isInEveryRun() {
    return OF_FIRST_RELEASE.contains(this)
        || this == NODE_SUMMARIES
        || this == SHORTAGES
        || this == ACTIONS;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Dates are there only in a run with a calendar. */
  public List<OutputColumn> columns(boolean dated) {
    return columns.stream()
        .filter(column -> dated || column.kind() != OutputColumn.Kind.DATE)
        .toList();
  }

  /** The columns as Spark SQL declares them. */
  public String ddl(boolean dated) {
    return columns(dated).stream()
        .map(column -> "`" + column.name() + "` " + column.kind())
        .collect(Collectors.joining(", "));
  }
}
