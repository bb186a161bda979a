package distributary.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One stock point of a {@link NetworkBuilder}. Periods count from 1; NaN stands for an empty cell.
 */
public final class NodeBuilder implements Serializable {
  private final String id;
  private final int periods;

  /** Where the lane leads whose rules these are; null for a node. */
  private final @Nullable String laneEnd;

  private @Nullable String parentId;
  private @Nullable Line line;
  private final double[] values = new double[NodeColumn.ALL.size()];
  // Most nodes lack most series, so each is made on first use.
  private double @Nullable [] demand;
  private double @Nullable [] inTransit;
  private double @Nullable [] firmOrders;
  private Map<NodeColumn, double[]> byPeriod = Map.of();
  private List<DatedStock> dated = List.of();

  NodeBuilder(String id, @Nullable String laneEnd, int periods) {
    this.laneEnd = laneEnd;
    this.id = id;
    this.periods = periods;
    Arrays.fill(values, Double.NaN);
  }

  public String id() {
    return id;
  }

  /** How a message begins that is about it, as in "Node 'north'" or "Lane 'van'". */
  public String subject() {
    return "%s '%s'".formatted(laneEnd == null ? "Node" : "Lane", id);
  }

  /** The node that its orders go to: itself, unless these are a lane's rules. */
  public String receiverId() {
    return laneEnd == null ? id : laneEnd;
  }

  boolean isLane() {
    return laneEnd != null;
  }

  public @Nullable String parentId() {
    return parentId;
  }

  /** Names the node that supplies this one. The root has none. */
  public NodeBuilder parent(@Nullable String parentId) {
    this.parentId = parentId;
    return this;
  }

  /**
   * Says where the orders of a root or a lane are made. A network that is planned alone heeds only
   * the cost.
   */
  public NodeBuilder madeOn(@Nullable Line plant) {
    line = plant;
    return this;
  }

  public @Nullable Line line() {
    return line;
  }

  public NodeBuilder leadTime(int periods) {
    return set(NodeColumn.LEAD_TIME, periods);
  }

  public NodeBuilder holdingCost(double cost) {
    return set(NodeColumn.HOLDING_COST, cost);
  }

  public NodeBuilder backorderCost(double cost) {
    return set(NodeColumn.BACKORDER_COST, cost);
  }

  /** With a cost above 0, demand that is not served in its own period is lost. */
  public NodeBuilder lostSaleCost(double cost) {
    return set(NodeColumn.LOST_SALE_COST, cost);
  }

  public boolean losesSales() {
    return get(NodeColumn.LOST_SALE_COST) > 0;
  }

  public NodeBuilder initialStock(double quantity) {
    return set(NodeColumn.INITIAL_STOCK, quantity);
  }

  /** Sets any column, the operating rules among them. */
  public NodeBuilder set(NodeColumn column, double value) {
    values[column.ordinal()] = value;
    return this;
  }

  /** The column's value, or NaN if it is empty. */
  public double get(NodeColumn column) {
    return values[column.ordinal()];
  }

  /**
   * Gives one of the columns {@link NodeColumn#BY_PERIOD} a value of its own in the period. NaN
   * takes that away again.
   */
  public NodeBuilder setIn(int period, NodeColumn column, double value) {
    if (!NodeColumn.BY_PERIOD.contains(column))
      throw new IllegalArgumentException(
          "%s has one value for the whole horizon. These may vary: %s."
              .formatted(column, NodeColumn.BY_PERIOD));
    if (byPeriod.isEmpty()) byPeriod = new EnumMap<>(NodeColumn.class);
    byPeriod
            .computeIfAbsent(column, unseen -> emptySeries())[
            NetworkBuilder.index(period, periods)] =
        value;
    return this;
  }

  /** The period's own value, or NaN if it has none. */
  public double ownIn(int period, NodeColumn column) {
    double[] series = byPeriod.get(column);
    return series == null ? Double.NaN : series[period - 1];
  }

  /** The value in force in the period: its own, or else the node's. */
  public double getIn(int period, NodeColumn column) {
    double own = ownIn(period, column);
    return Double.isNaN(own) ? get(column) : own;
  }

  /** Whether any period has been given a value of its own for the column. */
  public boolean varies(NodeColumn column) {
    return byPeriod.containsKey(column);
  }

  /** Fixes the period's order, at 0 too. NaN leaves it to the planner again. */
  public NodeBuilder firmOrder(int period, double quantity) {
    if (firmOrders == null) firmOrders = emptySeries();
    firmOrders[NetworkBuilder.index(period, periods)] = quantity;
    return this;
  }

  /** The period's firm order, or NaN if it has none. */
  public double firmOrder(int period) {
    return firmOrders == null ? Double.NaN : firmOrders[period - 1];
  }

  boolean hasFirmOrders() {
    return firmOrders != null;
  }

  private double[] emptySeries() {
    double[] series = new double[periods];
    Arrays.fill(series, Double.NaN);
    return series;
  }

  /** Sets the demand of periods 1, 2, and so on. */
  public NodeBuilder demand(double... quantities) {
    for (int t = 0; t < quantities.length; t++) demandIn(t + 1, quantities[t]);
    return this;
  }

  public NodeBuilder demandIn(int period, double quantity) {
    if (demand == null) demand = new double[periods];
    demand[NetworkBuilder.index(period, periods)] = quantity;
    return this;
  }

  public double demandIn(int period) {
    return demand == null ? 0 : demand[period - 1];
  }

  /** Whether any period has demand above 0. */
  public boolean hasDemand() {
    return demand != null && Arrays.stream(demand).anyMatch(quantity -> quantity > 0);
  }

  /** Sets what is already on its way and arrives in the period. */
  public NodeBuilder inTransit(int period, double quantity) {
    if (inTransit == null) inTransit = new double[periods];
    inTransit[NetworkBuilder.index(period, periods)] = quantity;
    return this;
  }

  public double inTransit(int period) {
    return inTransit == null ? 0 : inTransit[period - 1];
  }

  /**
   * Says that so much of the opening stock can be sold up to the end of a period. It does not
   * change that stock.
   */
  public NodeBuilder batch(int expires, double quantity) {
    return dated(new DatedStock(DatedStock.OPENING, expires, quantity));
  }

  /** Likewise for a part of the opening stock, or of what is in transit. */
  public NodeBuilder dated(DatedStock stock) {
    if (!stock.isOpening()) NetworkBuilder.index(stock.arrives(), periods);
    if (dated.isEmpty()) dated = new ArrayList<>();
    dated.add(stock);
    return this;
  }

  /** The oldest first. */
  public List<DatedStock> datedStock() {
    return dated.isEmpty()
        ? List.of()
        : dated.stream()
            .sorted(
                Comparator.comparingInt(DatedStock::expires)
                    .thenComparingInt(DatedStock::arrives)
                    .thenComparingDouble(DatedStock::quantity))
            .toList();
  }

  /** What the batches of the opening stock add up to. */
  public double batchTotal() {
    return datedStock().stream()
        .filter(DatedStock::isOpening)
        .mapToDouble(DatedStock::quantity)
        .sum();
  }

  /** Forgets the batches of the opening stock. */
  public NodeBuilder withoutBatches() {
    if (!dated.isEmpty()) dated.removeIf(DatedStock::isOpening);
    return this;
  }

  /** Takes over the other's values, less so many of its first periods. */
  void copyFrom(NodeBuilder other, int skipped) {
    parentId = other.parentId;
    line = other.line;
    for (DatedStock stock : other.dated) {
      int arrives = stock.isOpening() ? DatedStock.OPENING : stock.arrives() - skipped;
      if (stock.isOpening() || (arrives >= 1 && arrives <= periods))
        dated(new DatedStock(arrives, stock.expires() - skipped, stock.quantity()));
    }
    System.arraycopy(other.values, 0, values, 0, values.length);
    demand = other.demand == null ? null : part(other.demand, skipped);
    inTransit = other.inTransit == null ? null : part(other.inTransit, skipped);
    firmOrders = other.firmOrders == null ? null : part(other.firmOrders, skipped);
    byPeriod = other.byPeriod.isEmpty() ? Map.of() : new EnumMap<>(NodeColumn.class);
    other.byPeriod.forEach((column, series) -> byPeriod.put(column, part(series, skipped)));
  }

  private double[] part(double[] series, int skipped) {
    return Arrays.copyOfRange(series, skipped, skipped + periods);
  }
}
