package distributary.model;

import java.util.Arrays;

/**
 * What the rules of one node or lane are in each period. A rule that never changes is an array of
 * one value, so that a network pays only for what varies.
 */
record PeriodRules(
    long[] maxOrder,
    long[] safetyStock,
    long[] storageLimit,
    double[] shippingCost,
    double[] orderCost,
    long[] firmOrder,
    long[] room) {
  private static final long[] ANY_ROOM = {Network.UNLIMITED};

  static PeriodRules of(NodeBuilder node, int periods, long unitsPerItem) {
    long[] firm = new long[node.hasFirmOrders() ? periods : 1];
    Arrays.setAll(
        firm,
        t -> {
          boolean arrives = t + node.get(NodeColumn.LEAD_TIME) < periods;
          return arrives && !Double.isNaN(node.firmOrder(t + 1))
              ? Units.of(node.firmOrder(t + 1), unitsPerItem)
              : Network.FREE;
        });
    return new PeriodRules(
        quantities(node, NodeColumn.MAX_ORDER, periods, unitsPerItem),
        quantities(node, NodeColumn.SAFETY_STOCK, periods, unitsPerItem),
        quantities(node, NodeColumn.STORAGE_LIMIT, periods, unitsPerItem),
        costs(node, NodeColumn.SHIPPING_COST, periods),
        costs(node, NodeColumn.ORDER_COST, periods),
        firm.length > 1 && Arrays.stream(firm).allMatch(order -> order == Network.FREE)
            ? new long[] {Network.FREE}
            : firm,
        ANY_ROOM);
  }

  private static long[] quantities(
      NodeBuilder node, NodeColumn column, int periods, long unitsPerItem) {
    long[] values = new long[node.varies(column) ? periods : 1];
    for (int t = 0; t < values.length; t++)
      values[t] = Units.of(column, node.getIn(t + 1, column), unitsPerItem);
    return values;
  }

  private static double[] costs(NodeBuilder node, NodeColumn column, int periods) {
    double[] values = new double[node.varies(column) ? periods : 1];
    Line line = node.line();
    double making = line != null && column == NodeColumn.SHIPPING_COST ? line.itemCost() : 0;
    for (int t = 0; t < values.length; t++)
      values[t] = making + (node.getIn(t + 1, column) > 0 ? node.getIn(t + 1, column) : 0);
    return values;
  }

  static long in(long[] rule, int t) {
    return rule[rule.length == 1 ? 0 : t];
  }

  static double in(double[] rule, int t) {
    return rule[rule.length == 1 ? 0 : t];
  }

  boolean hasFirmOrders() {
    return firmOrder.length > 1 || firmOrder[0] != Network.FREE;
  }

  /** Whether orders or stock are bounded or fixed in any period. */
  boolean shapesOrders() {
    return hasFirmOrders()
        || highest(safetyStock) > 0
        || lowest(maxOrder) != Network.UNLIMITED
        || lowest(room) != Network.UNLIMITED;
  }

  boolean hasOrderCost() {
    return highest(orderCost) > 0;
  }

  boolean hasAny() {
    return shapesOrders()
        || hasOrderCost()
        || lowest(storageLimit) != Network.UNLIMITED
        || highest(shippingCost) > 0;
  }

  long firmTotal() {
    long total = 0;
    for (long order : firmOrder) total += Math.max(order, 0);
    return total;
  }

  static long highest(long[] rule) {
    long highest = rule[0];
    for (long value : rule) highest = Math.max(highest, value);
    return highest;
  }

  private static long lowest(long[] rule) {
    long lowest = rule[0];
    for (long value : rule) lowest = Math.min(lowest, value);
    return lowest;
  }

  private static double highest(double[] rule) {
    double highest = rule[0];
    for (double value : rule) highest = Math.max(highest, value);
    return highest;
  }

  PeriodRules withFirmOrders(long[] orders) {
    return new PeriodRules(
        maxOrder, safetyStock, storageLimit, shippingCost, orderCost, orders, room);
  }

  PeriodRules withStockRules(long[] targets, long[] limits) {
    return new PeriodRules(maxOrder, targets, limits, shippingCost, orderCost, firmOrder, room);
  }

  PeriodRules withRoom(long[] units) {
    return new PeriodRules(
        maxOrder, safetyStock, storageLimit, shippingCost, orderCost, firmOrder, units);
  }

  PeriodRules withCosts(double[] perItem, double[] perOrder) {
    return new PeriodRules(maxOrder, safetyStock, storageLimit, perItem, perOrder, firmOrder, room);
  }

  boolean sameIn(int t, PeriodRules other) {
    return in(maxOrder, t) == in(other.maxOrder, t)
        && in(safetyStock, t) == in(other.safetyStock, t)
        && in(storageLimit, t) == in(other.storageLimit, t)
        && in(shippingCost, t) == in(other.shippingCost, t)
        && in(orderCost, t) == in(other.orderCost, t)
        && in(firmOrder, t) == in(other.firmOrder, t);
  }
}
