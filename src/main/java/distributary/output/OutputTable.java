package distributary.output;

import static distributary.output.OutputColumn.number;
import static distributary.output.OutputColumn.text;
import static distributary.output.OutputColumn.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The tables of a run, and their columns. */
public enum OutputTable {
  PLANS,
  COST_SUMMARIES,
  PRODUCTION,
  DIAGNOSTICS;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** With {@code dated}, the tables by period end with the period's first day. */
  List<OutputColumn> columns(boolean dated) {
    List<OutputColumn> columns =
        new ArrayList<>(
            switch (this) {
              case PLANS ->
                  List.of(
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
                      text("parent_id").orEmpty());
              case COST_SUMMARIES ->
                  List.of(
                      text("network_id"),
                      text("planner"),
                      number("total_cost"),
                      number("holding_cost"),
                      number("backorder_cost"),
                      number("safety_stock_cost"),
                      number("overflow_cost"),
                      number("shipping_cost"),
                      number("order_cost"),
                      number("baseline_cost"),
                      number("lower_bound").orEmpty(),
                      number("gap").orEmpty(),
                      number("demand"),
                      number("fill_rate"),
                      number("ending_backlog"),
                      whole("iterations"),
                      number("solve_millis"));
              case PRODUCTION ->
                  List.of(
                      text("network_id"),
                      whole("period"),
                      number("capacity"),
                      number("produced"),
                      number("capacity_value").orEmpty());
              case DIAGNOSTICS ->
                  List.of(
                      text("network_id").orEmpty(),
                      text("severity"),
                      text("code"),
                      text("table").orEmpty(),
                      text("node_id").orEmpty(),
                      whole("period").orEmpty(),
                      text("message"));
            });
    if (dated && this != COST_SUMMARIES)
      columns.add(new OutputColumn("date", OutputColumn.Kind.DATE, this == DIAGNOSTICS));
    return columns;
  }
}
