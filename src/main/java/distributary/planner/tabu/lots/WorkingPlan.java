package distributary.planner.tabu.lots;

import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import distributary.model.Sales;
import distributary.planner.lots.Needs;
import distributary.planner.lots.Steadiness;
import distributary.planner.lots.StockCosts;
import distributary.planner.needless.Needless;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The plan under search, held as each node's total of orders so far. Changes are a trial until they
 * are kept or taken back, and within a trial a supplier may ship more than it has. Costs follow
 * {@link Plan} exactly, with any {@link Steadiness} on top, and are worked out only over the
 * periods that a trial has touched.
 */
final class WorkingPlan implements Needless.Stocks {
  final Network network;
  final Needs needs;
  final StockCosts costs;
  final @Nullable Steadiness steadiness;
  final PlantSlot plant;
  final int periods;

  private final int[] windows;
  private final long[] totals;

  /** By cell: all received less all shipped on, before customers are served. */
  private final long[] supply;

  /** By cell: the least supply from there on, which is the most that customers can have had. */
  private final long[] spare;

  private final double[] cellCost;

  /** By cell of a node that loses sales: what the trial has sold by then, unless it is stale. */
  private final long[] sold;

  private final boolean[] stale;

  /** The totals as last kept. */
  private final long[] kept;

  private final Spans reordered;
  private final Spans restocked;

  WorkingPlan(Plan start, Needs needs, @Nullable Steadiness steadiness) {
    this.steadiness = steadiness;
    this.needs = needs;
    network = start.network();
    costs = new StockCosts(network, needs);
    periods = network.periods();
    plant = new PlantSlot(periods);
    totals = new long[network.cells()];
    supply = new long[totals.length];
    spare = new long[totals.length];
    cellCost = new double[totals.length];
    kept = new long[totals.length];
    sold = new long[network.losesSales() ? totals.length : 0];
    stale = new boolean[network.nodeCount()];
    Arrays.fill(stale, true);
    reordered = new Spans(network.nodeCount());
    restocked = new Spans(network.nodeCount());
    for (int i = 0; i < network.nodeCount(); i++) {
      for (int u = 0; u < periods; u++) supply[i * periods + u] = needs.given(i, u);
      restocked.add(i, 0, periods);
    }
    windows = new int[network.nodeCount()];
    Arrays.setAll(
        windows,
        i -> livesOnSurplus(start, i) ? 0 : Math.max(periods - network.node(i).leadTime(), 0));
    setOrders(start.orders());
    keep();
  }

  /** Such a supplier could order only to put back surplus that it should not have shipped. */
  private boolean livesOnSurplus(Plan start, int i) {
    return network.excess(i) > 0
        && !network.node(i).isLeaf()
        && IntStream.range(0, periods)
            .allMatch(
                t ->
                    network.safetyStock(i, t) <= network.excess(i)
                        && start.order(i * periods + t) == Math.max(network.firmOrder(i, t), 0));
  }

  /** The node's orders up to and including {@code t}; 0 before the first period. */
  long total(int node, int t) {
    return t < 0 ? 0 : totals[node * periods + t];
  }

  @Override
  public long order(int node, int t) {
    return total(node, t) - total(node, t - 1);
  }

  long keptOrder(int node, int t) {
    return kept[node * periods + t] - (t == 0 ? 0 : kept[node * periods + t - 1]);
  }

  long orderLimit(int node, int t) {
    return node == 0
        ? Math.min(network.orderLimit(0, t), plant.room[t])
        : network.orderLimit(node, t);
  }

  long supply(int node, int u) {
    return supply[node * periods + u];
  }

  @Override
  public long net(int node, int u) {
    return supply(node, u) - needs.wanted(node, u) + gone(node, u);
  }

  /** The part of {@link Needs#wanted} whose customers have left by the end of the period. */
  long gone(int node, int u) {
    return u < 0 || !losesSales() || !network.node(node).losesSales()
        ? 0
        : needs.wanted(node, u) - sold(node, u);
  }

  /** Whether any node does. */
  boolean losesSales() {
    return sold.length > 0;
  }

  private long sold(int node, int u) {
    if (stale[node]) Sales.fill(network, node, supply, sold);
    stale[node] = false;
    return sold[node * periods + u];
  }

  /** The supply less the surplus that must stay; negative if the node ships too much. */
  long slack(int node, int u) {
    return supply(node, u) - (u == periods - 1 ? network.excess(node) : 0);
  }

  /** The end of the periods in which the node can order. */
  int window(int node) {
    return windows[node];
  }

  /** Whether the trial changes what a node orders in all, or in the first period. */
  boolean changesAnEnd() {
    for (int k = 0; k < reordered.count(); k++) {
      int node = reordered.node(k);
      if (reordered.from(node) == 0 || reordered.to(node) == periods) return true;
    }
    return false;
  }

  /** Takes all that is needless out of a trial that breaks that rule, and tells whether it did. */
  boolean trim() {
    Needless needless = new Needless(network, this);
    if (!needless.breaksTheRule()) return false;
    long[] orders = new long[totals.length];
    Arrays.setAll(
        orders,
        cell ->
            order(cell / periods, cell % periods) - needless.cut(cell / periods, cell % periods));
    setOrders(orders);
    return true;
  }

  /** The periods in which the trial has changed each node's totals. */
  Spans reordered() {
    return reordered;
  }

  /** Likewise for its supply. */
  Spans restocked() {
    return restocked;
  }

  void setOrders(long[] orders) {
    long[] sums = new long[periods];
    for (int i = 0; i < network.nodeCount(); i++) {
      for (int t = 0; t < periods; t++)
        sums[t] = (t == 0 ? 0 : sums[t - 1]) + orders[i * periods + t];
      set(i, 0, periods, sums, 0);
    }
  }

  /** Sets the node's totals from {@code values[shift + t]}, and returns those that changed. */
  Span set(int node, int from, int to, long[] values, int shift) {
    int first = from;
    int end = to;
    while (first < end && totals[node * periods + first] == values[shift + first]) first++;
    while (first < end && totals[node * periods + end - 1] == values[shift + end - 1]) end--;
    if (first == end) return Span.NONE;
    write(node, first, end, values, shift);
    Node rules = network.node(node);
    reordered.add(node, first, end);
    restocked.add(
        node,
        Math.min(first + rules.leadTime(), periods),
        Math.min(end + rules.leadTime(), periods));
    if (node > 0) restocked.add(rules.parent(), first, end);
    return new Span(first, end);
  }

  private void write(int node, int from, int to, long[] values, int shift) {
    Node rules = network.node(node);
    stale[node] = true;
    if (node > 0) stale[rules.parent()] = true;
    for (int t = from; t < to; t++) {
      long change = values[shift + t] - totals[node * periods + t];
      totals[node * periods + t] += change;
      if (t + rules.leadTime() < periods) supply[node * periods + t + rules.leadTime()] += change;
      if (node > 0) supply[rules.parent() * periods + t] -= change;
    }
  }

  /** The periods in which the trial ships more than the node has. */
  Span shortage(int node) {
    int first = restocked.from(node);
    int end = restocked.to(node);
    while (first < end && slack(node, first) >= 0) first++;
    while (first < end && slack(node, end - 1) >= 0) end--;
    return first >= end ? Span.NONE : new Span(first, end);
  }

  /** Whether the trial orders in the period and the kept plan does not, or the other way round. */
  boolean toggles(int node, int t) {
    return (order(node, t) > 0) != (keptOrder(node, t) > 0);
  }

  /** The cost of the plan as kept, summed afresh. */
  double cost() {
    double cost = 0;
    for (int i = 0, cell = 0; i < network.nodeCount(); i++) {
      for (int t = 0; t < periods; t++, cell++)
        cost += cellCost[cell] + orderCost(i, t, keptOrder(i, t));
    }
    return cost;
  }

  /**
   * What the trial adds to the plan's cost. With a shortage, that is seldom more than once it is
   * mended.
   */
  double change() {
    double change = 0;
    for (int k = 0; k < restocked.count(); k++) change += recost(restocked.node(k), false);
    for (int k = 0; k < reordered.count(); k++) {
      int node = reordered.node(k);
      for (int t = reordered.from(node); t <= reordered.to(node) && t < periods; t++) {
        if (order(node, t) != keptOrder(node, t))
          change += orderCost(node, t, order(node, t)) - orderCost(node, t, keptOrder(node, t));
      }
    }
    return change;
  }

  private double orderCost(int node, int t, long order) {
    double cost =
        order == 0
            ? 0
            : network.orderCost(node, t) + network.shippingCost(node, t) * network.items(order);
    return steadiness == null ? cost : cost + steadiness.charge(node, t, order);
  }

  void keep() {
    for (int k = 0; k < restocked.count(); k++) recost(restocked.node(k), true);
    for (int k = 0; k < reordered.count(); k++) {
      int node = reordered.node(k);
      int first = node * periods + reordered.from(node);
      System.arraycopy(totals, first, kept, first, reordered.to(node) - reordered.from(node));
    }
    reordered.clear();
    restocked.clear();
  }

  void undo() {
    for (int k = 0; k < reordered.count(); k++) {
      int node = reordered.node(k);
      write(node, reordered.from(node), reordered.to(node), kept, node * periods);
    }
    reordered.clear();
    restocked.clear();
  }

  /** Costs the touched periods from the last one back, and on while they still differ. */
  private double recost(int node, boolean store) {
    if (network.node(node).losesSales()) return recostSales(node, store);
    int row = node * periods;
    int first = restocked.from(node);
    int end = restocked.to(node);
    long least = end == periods ? slack(node, periods - 1) : spare[row + end];
    double change = 0;
    for (int u = end - 1; u >= 0; u--) {
      least = Math.min(least, supply[row + u]);
      if (u < first && least == spare[row + u]) break;
      long served = Math.min(needs.wanted(node, u), least);
      // A trial that ships too much is costed as if the goods had come from nowhere.
      if (served < 0) served = 0;
      double cost =
          costs.of(node, u, Math.max(supply[row + u] - served, 0), needs.wanted(node, u) - served);
      change += cost - cellCost[row + u];
      if (store) {
        spare[row + u] = least;
        cellCost[row + u] = cost;
      }
    }
    return change;
  }

  /** A sale that is lost or won changes all later stock. */
  private double recostSales(int node, boolean store) {
    double change = 0;
    long before = 0;
    for (int u = 0, cell = node * periods; u < periods; u++, cell++) {
      long total = sold(node, u);
      double cost =
          costs.of(
              node, u, Math.max(supply[cell] - total, 0), network.due(node, u) - (total - before));
      change += cost - cellCost[cell];
      if (store) cellCost[cell] = cost;
      before = total;
    }
    return change;
  }

  /** The trial's orders, by cell. */
  long[] orders() {
    long[] orders = new long[totals.length];
    for (int i = 0; i < network.nodeCount(); i++) copyOrders(i, orders);
    return orders;
  }

  /** Writes the node's orders into an array by cell. */
  void copyOrders(int node, long[] orders) {
    for (int t = 0; t < periods; t++) orders[node * periods + t] = order(node, t);
  }
}
