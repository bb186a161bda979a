package distributary.model;

import java.util.Locale;

/** The stable code of a finding. An error leaves its network unplanned; a warning does not. */
public enum Code {
  MISSING_ID(true),
  BAD_ID(true),
  MISSING_VALUE(true),
  BAD_NUMBER(true),
  BAD_ROW(true),
  BAD_PERIOD(true),
  MIXED_PERIODS(true),
  BAD_LEAD_TIME(true),
  NEGATIVE_VALUE(true),
  VALUE_TOO_LARGE(true),
  TOO_LARGE(true),
  NO_NODES(true),
  NO_PERIODS(true),
  NO_ROOT(true),
  MULTIPLE_ROOTS(true),
  UNKNOWN_PARENT(true),
  CYCLE(true),
  DUPLICATE_NODE(true),
  UNKNOWN_NODE(true),
  MISSING_BACKORDER_COST(true),
  MISSING_CAPACITY(true),
  DUPLICATE_CAPACITY(true),
  DUPLICATE_ROUTING(true),
  RULE_WITHOUT_COST(true),
  CONFLICTING_RULES(true),
  UNSUPPORTED_RULE(true),
  SCENARIO_CONFLICT(true),
  SCENARIO_SELECTS_NOTHING(true),
  INTERNAL_ERROR(true),
  NEGATIVE_DEMAND(false),
  AFTER_HORIZON(false),
  BEFORE_START(false),
  REPEATED_ROW(false),
  COST_WITHOUT_RULE(false),
  MISSPELT_COLUMN(false),
  ASSUMED_ENCODING(false),
  IGNORED_FILE(false),
  EMPTY_TABLE(false),
  QUOTED_ROWS(false),
  DATE_GAP(false),
  ODD_START(false),
  COARSE_DEMAND(false),
  OVERLAPPING_PARTS(false),
  OUT_OF_REACH(false),
  FIRM_ORDER_SHORT(false),
  PLANT_INCOMPLETE(false),
  UNUSED_ROWS(false),
  SCENARIO_CHANGES_NOTHING(false),
  OVERDUE_SHIPMENT(false),
  TOTALS_ROW(false),
  OVERDUE_FIRM_ORDER(false),
  PART_OF_PERIOD(false),
  FIRM_ORDER_LATE(false),
  FIRM_ORDER_UNUSED(false),
  BAD_UNIT_COST(false),
  MERGED_QUANTITY(false),
  MIXED_ROWS(false),
  UNMATCHED_VALUE(false),
  POSSIBLE_PIVOT(false),
  BAD_ISSUE(true),
  DOUBTFUL_ISSUE(false),
  IGNORED_COVER(false),
  DAY_OFF(false),
  NO_FORECAST_ERROR(false),
  NO_SALES(false),
  NOT_PLAYED(false),
  FIXED_SHARES(false),
  UNUSED_SERVICE_LEVEL(false),
  BAD_LANE(true),
  SALES_COVERAGE(false),
  COARSE_SALES(false),
  SALES_SIGN(false),
  UNUSUAL_SALES(false),
  MEANINGFUL_COLUMN(false),
  DOUBTFUL_VALUE(false),
  BIASED_FORECAST(false),
  NO_FORECAST(false),
  MISSING_SIZE(true),
  FIRM_LOAD(false),
  BAD_SHELF_LIFE(true),
  BAD_BATCHES(true),
  SHORT_LIFE(false),
  UNDATED_STOCK(false),
  EXPIRED_STOCK(false),
  FREE_WASTE(false),
  SERVICE_OUT_OF_REACH(false),
  DEMAND_LOWERED(false);

  private final boolean error;

  Code(boolean error) {
    this.error = error;
  }

  public boolean isError() {
    return error;
  }

  /** {@code error} or {@code warning}. */
  public String severity() {
    return error ? "error" : "warning";
  }

  /** The code as the {@code diagnostics} table spells it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
