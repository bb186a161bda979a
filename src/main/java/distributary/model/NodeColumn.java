package distributary.model;

import java.util.List;
import java.util.Locale;

/** The numeric columns of the {@code nodes} table. */
public enum NodeColumn {
  LEAD_TIME(Kind.PERIODS),
  HOLDING_COST(Kind.COST),
  BACKORDER_COST(Kind.COST),
  INITIAL_STOCK(Kind.QUANTITY),
  SAFETY_STOCK(Kind.QUANTITY),
  SAFETY_STOCK_COST(Kind.COST),
  STORAGE_LIMIT(Kind.LIMIT),
  OVERFLOW_COST(Kind.COST),
  SHIPPING_COST(Kind.COST),
  MAX_ORDER(Kind.LIMIT),
  ORDER_COST(Kind.COST),
  MIN_ORDER(Kind.QUANTITY),
  PACK_SIZE(Kind.QUANTITY),
  UNMET_COST(Kind.COST),
  /** Values the stock, and its waste if the product has no {@code waste_cost}. */
  UNIT_COST(Kind.COST),
  /** Above 0, the node's customers do not wait. */
  LOST_SALE_COST(Kind.COST),
  /** The job turns days of cover into quantities by its calendar; a network ignores them. */
  SAFETY_STOCK_DAYS(Kind.QUANTITY),
  STORAGE_LIMIT_DAYS(Kind.LIMIT),
  /** The standard deviation of a period's demand around its forecast. */
  DEMAND_SD(Kind.ESTIMATE),
  /** The same, as a share of the forecast. */
  DEMAND_CV(Kind.ESTIMATE),
  /** The fill rate that an advised safety stock is to reach. */
  SERVICE_LEVEL(Kind.ESTIMATE),
  /** For how many periods goods must still be sellable when they arrive, counting that one. */
  MIN_LIFE(Kind.LIFE),
  /** The job turns days into periods by its calendar. */
  MIN_LIFE_DAYS(Kind.LIFE);

  /** What a column measures. An empty limit is unlimited; anything else that is empty is 0. */
  public enum Kind {
    PERIODS,
    COST,
    QUANTITY,
    LIMIT,
    /** Its decimals have no say in those of the plan. */
    ESTIMATE,
    LIFE
  }

  /** Every column, in table order. */
  public static final List<NodeColumn> ALL = List.of(values());

  /** The columns that a single period may have a value of its own for. */
  public static final List<NodeColumn> BY_PERIOD =
      List.of(MAX_ORDER, SAFETY_STOCK, STORAGE_LIMIT, SHIPPING_COST, ORDER_COST);

  /** The columns that may be written as a percentage. */
  public static final List<NodeColumn> SHARES = List.of(DEMAND_CV, SERVICE_LEVEL);

  private final Kind kind;

  NodeColumn(Kind kind) {
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  /** Whether it measures stock by the days of demand that it covers. */
  public boolean isCover() {
    return this == SAFETY_STOCK_DAYS || this == STORAGE_LIMIT_DAYS;
  }

  /** Whether every node needs a value. */
  public boolean isRequired() {
    return this == LEAD_TIME || this == HOLDING_COST;
  }

  /** The column's name in the table. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
