package distributary.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A network's orders and all that follows from them. {@link #of} is the one evaluator: a plan that
 * exists has been checked against every rule and costed.
 *
 * <p>Orders fix the rest. A node serves its customers as early as it can without failing a later
 * shipment, which is cheapest because safety stock never costs more than a backorder. Where
 * customers do not wait, see {@link Sales}, and where goods expire, {@link Ages}.
 */
public final class Plan {
  private final Network network;
  private final boolean played;
  private final long[] orders;
  private final long[] served;
  private final long[] onHand;

  /** What customers lack at the end of each period: the backlog, or that period's lost sales. */
  private final long[] lacking;

  /** Empty if the goods keep. */
  private final long[] expired;

  private final @Nullable Ages ages;

  private Costs costs = Costs.ZERO;
  private long totalDemand;
  private long servedOnTime;
  private long endingBacklog;
  private long totalLost;

  /**
   * Checks and costs orders, given in units by cell. Any {@linkplain Network#laneCell shipments by
   * lane} follow them; without those, the lanes carry nothing.
   *
   * @throws IllegalArgumentException if they break a rule of the model
   */
  public static Plan of(Network network, long[] orders) {
    if (orders.length != network.cells() && orders.length != network.orderCells()) {
      throw new IllegalArgumentException(
          "Network '%s' needs %s orders, not %s."
              .formatted(network.id(), network.cells(), orders.length));
    }
    return new Plan(network, Arrays.copyOf(orders, network.orderCells()), null, new long[0], null);
  }

  /**
   * The plan of these orders, each cut to its limits and to the fit goods that are there for it.
   * Its network has the firm orders as they are cut. Only for a network that {@linkplain
   * Network#perishes perishes}.
   */
  public static Plan asFarAsGoodsLast(Network network, long[] wanted) {
    Plan spared = cutToFitGoods(network, wanted, true);
    if (!spared.ages().spares()) return spared;
    // To send a few goods less may cost less than to send many others older ones.
    Plan cut = cutToFitGoods(network, wanted, false);
    return cut.totalCost() < spared.totalCost() && cut.keepsFirmOrdersOf(spared.network)
        ? cut
        : spared;
  }

  private static Plan cutToFitGoods(Network network, long[] wanted, boolean maySpare) {
    long[] orders = Arrays.copyOf(wanted, network.orderCells());
    int periods = network.periods();
    for (long[] missing = new long[orders.length]; ; ) {
      for (int cell = 0; cell < orders.length; cell++) {
        if (orders[cell] != 0)
          orders[cell] =
              network.roundDown(
                  cell / periods, cell % periods, Math.max(orders[cell] - missing[cell], 0));
      }
      Ages ages = Ages.of(network, orders, maySpare);
      if (ages.firstMissing < 0)
        return new Plan(network.withFirmOrdersCutTo(orders), orders, null, new long[0], ages);
      missing = ages.missing;
    }
  }

  /** Whether it has all the firm orders of this network, of which its own may have cut some. */
  public boolean keepsFirmOrdersOf(Network uncut) {
    return IntStream.range(0, orders.length)
        .allMatch(
            cell ->
                orders[cell] >= uncut.firmOrder(cell / uncut.periods(), cell % uncut.periods()));
  }

  /** Like {@link #of}, but empty if they break a rule. */
  public static Optional<Plan> ifAllowed(Network network, long[] orders) {
    try {
      return Optional.of(of(network, orders));
    } catch (IllegalArgumentException broken) {
      return Optional.empty();
    }
  }

  /**
   * The nodes' own orders, as a plan of the tree with the lanes' shipments {@linkplain
   * Network#withShipmentsFixed fixed}.
   */
  public Plan onTree() {
    return network.hasLanes()
        ? of(network.withShipmentsFixed(orders), Arrays.copyOf(orders, network.cells()))
        : this;
  }

  /**
   * This plan with other orders for the nodes, from a plan of {@link #onTree that tree}; itself if
   * they break a rule.
   */
  public Plan withTree(Plan tree) {
    if (!network.hasLanes()) return tree;
    long[] all = orders.clone();
    System.arraycopy(tree.orders, 0, all, 0, tree.orders.length);
    return ifAllowed(network, all).orElse(this);
  }

  /**
   * Costs what has happened, given in units by cell. Time goes on after the last period, so orders
   * may arrive later, and surplus need not stay.
   *
   * @throws IllegalArgumentException if a node gives out more than it has, or than was asked for
   */
  public static Plan played(Network network, long[] orders, long[] served) {
    return played(network, orders, served, new long[0]);
  }

  /** Likewise, with what has expired; empty for nothing. */
  public static Plan played(Network network, long[] orders, long[] served, long[] expired) {
    return new Plan(network, orders.clone(), served.clone(), expired.clone(), null);
  }

  /** Whether it is {@link #played what has happened}, and so time goes on after it. */
  public boolean isPlayed() {
    return played;
  }

  private Plan(
      Network network, long[] orders, long @Nullable [] sales, long[] waste, @Nullable Ages known) {
    this.network = network;
    this.orders = orders;
    played = sales != null;
    for (int arc = 0; arc < network.arcCount() && !played; arc++) checkOrders(arc);
    ages = known != null || played || !network.perishes() ? known : Ages.of(network, orders, true);
    if (ages != null && ages.firstMissing >= 0)
      throw broken(
          ages.firstMissing / network.periods(),
          ages.firstMissing % network.periods(),
          "orders %s more than there is of goods that are fresh enough"
              .formatted(items(ages.missing[ages.firstMissing])));
    served = sales != null ? sales : ages != null ? ages.served : new long[network.cells()];
    expired = ages != null ? ages.expired : waste;
    onHand = new long[served.length];
    lacking = new long[served.length];
    for (int cell = 0; cell < expired.length; cell++) onHand[cell] = -expired[cell];
    for (int lane = 0; lane < network.laneCount(); lane++) send(lane);
    long[] spare = new long[network.periods()];
    for (int node = 0; node < network.nodeCount(); node++) {

      ship(node);
      if (sales == null && ages == null) serve(node, spare);
      settle(node);
      costs = costs.plus(cost(node));
    }
  }

  /** Notes in the stock what comes and goes by the lane, and costs it. */
  private void send(int index) {
    Lane lane = network.lane(index);
    int periods = network.periods();
    for (int t = 0; t < periods; t++) {
      long sent = sent(index, t);
      if (sent == 0) continue;

      if (lane.from() != Lane.OUTSIDE) onHand[lane.from() * periods + t] -= sent;
      if (t + lane.leadTime() < periods) onHand[lane.to() * periods + t + lane.leadTime()] += sent;
      double items = network.items(sent);
      costs =
          costs.plus(
              new Costs(
                  network.laneHoldingCost(index) * items,
                  0,
                  0,
                  0,
                  network.laneShippingCost(index, t) * items,
                  network.orderCost(network.nodeCount() + index, t)));
    }
  }

  private void checkOrders(int index) {
    for (int t = 0; t < network.periods(); t++) {
      long order = orders[index * network.periods() + t];
      long firm = network.firmOrder(index, t);
      if (firm != Network.FREE && order != firm)
        throw broken(
            index, t, "orders %s in place of the firm %s".formatted(items(order), items(firm)));
      if (order == 0) continue;
      if (order < 0 || order > network.orderLimit(index, t)) {
        throw broken(
            index,
            t,
            "orders %s, outside the 0 to %s that capacity, lane and horizon allow"
                .formatted(items(order), items(network.orderLimit(index, t))));
      }
      if (firm == Network.FREE && network.arc(index).roundUp(order) != order)
        throw broken(index, t, "orders " + items(order) + ", which breaks min_order or pack_size");
    }
  }

  /** Fills in the stock as if no customer were served. */
  private void ship(int index) {
    Node node = network.node(index);
    int periods = network.periods();
    int row = index * periods;
    for (int child = node.firstChild(); child < node.endChild(); child++) {
      for (int t = 0; t < periods; t++) onHand[row + t] -= orders[child * periods + t];
    }
    long stock = node.openingStock();
    for (int t = 0; t < periods; t++) {
      stock += onHand[row + t] + network.inTransit(row + t) + receipt(index, t);
      if (stock < 0) throw broken(index, t, "ships " + items(-stock) + " more than it has");
      onHand[row + t] = stock;
    }
  }

  /** Fills in what customers get. {@code spare} is room for the most that they can have had. */
  private void serve(int index, long[] spare) {
    Node node = network.node(index);
    int last = network.periods() - 1;
    int row = index * network.periods();
    long least = onHand[row + last] - network.excess(index);
    if (least < 0) throw broken(index, last, "has moved " + items(-least) + " of its surplus");
    if (!node.customers()) return;
    if (node.losesSales()) {
      Sales.fill(network, index, onHand, served);
      for (int t = last; t > 0; t--) served[row + t] -= served[row + t - 1];
      return;
    }
    for (int t = last; t >= 0; t--) {
      least = Math.min(least, onHand[row + t]);
      spare[t] = least;
    }
    long wanted = node.openingBacklog();
    long given = 0;
    for (int t = 0; t <= last; t++) {
      wanted += network.demand(row + t);
      served[row + t] = Math.min(wanted, spare[t]) - given;
      given += served[row + t];
    }
  }

  /** Takes what customers get out of the stock, and notes what they lack. */
  private void settle(int index) {
    Node node = network.node(index);
    if (!node.customers()) return;
    long owed = node.openingBacklog();
    long given = 0;
    for (int t = 0, cell = index * network.periods(); t < network.periods(); t++, cell++) {
      long demand = network.demand(cell);
      owed += demand - served[cell];
      given += served[cell];
      onHand[cell] -= given;
      if (owed < 0 || onHand[cell] < 0) throw broken(index, t, "serves more than it has or owes");
      lacking[cell] = owed;
      totalDemand += demand;
      // Customers are served oldest first, so what they lack is the newest demand.
      servedOnTime += Math.max(0, demand - owed);
      if (!node.losesSales()) continue;
      if (owed > 0 && onHand[cell] > 0 && node.isLeaf() && network.hasLanes())
        throw broken(index, t, "turns customers away to ship later");
      totalLost += owed;
      owed = 0;
    }
    endingBacklog += owed;
  }

  private Costs cost(int index) {
    Node node = network.node(index);
    int row = index * network.periods();
    double held = 0;
    double waiting = 0;
    for (int cell = row; cell < row + network.periods(); cell++) {
      held += (double) onHand[cell];
      waiting += (double) lacking[cell];
    }
    double under = 0;
    double over = 0;
    double shipping = 0;
    double ordering = 0;
    for (int t = 0, end = network.hasOperatingRule(index) ? network.periods() : 0; t < end; t++) {
      under += (double) Math.max(network.safetyStock(index, t) - onHand[row + t], 0);
      over += (double) Math.max(onHand[row + t] - network.storageLimit(index, t), 0);
      shipping += network.shippingCost(index, t) * (double) orders[row + t];
      if (orders[row + t] > 0) ordering += network.orderCost(index, t);
    }
    double unmet = network.unmetCost(index) * (double) lacking[row + network.periods() - 1];
    double units = (double) network.unitsPerItem();
    double waste = 0;
    for (int cell = row; cell < Math.min(row + network.periods(), expired.length); cell++)
      waste += (double) expired[cell];
    double shortage = (node.backorderCost() * waiting + unmet) / units;
    return new Costs(
        node.holdingCost() * held / units,
        node.losesSales() ? 0 : shortage,
        node.safetyStockCost() * under / units,
        node.overflowCost() * over / units,
        shipping / units,
        ordering,
        node.losesSales() ? shortage : 0,
        0,
        0,
        waste == 0 ? 0 : network.shelfLife().wasteCost(index) * waste / units);
  }

  private String items(long units) {
    return Finding.show(network.items(units));
  }

  private IllegalArgumentException broken(int arc, int t, String what) {
    return new IllegalArgumentException(
        "Network '%s', %s '%s', period %s: the plan %s."
            .formatted(
                network.id(),
                arc < network.nodeCount() ? "node" : "lane",
                network.arc(arc).id(),
                t + 1,
                what));
  }

  public Network network() {
    return network;
  }

  public Costs costs() {
    return costs;
  }

  public double totalCost() {
    return costs.total();
  }

  public double totalDemand() {
    return network.items(totalDemand);
  }

  /** The share of demand that is served in its own period; 1 where there is no demand. */
  public double fillRate() {
    return totalDemand == 0 ? 1 : (double) servedOnTime / (double) totalDemand;
  }

  public double endingBacklog() {
    return network.items(endingBacklog);
  }

  /** All lost sales, in items. */
  public double totalLost() {
    return network.items(totalLost);
  }

  /** All that expires, in items. */
  public double totalExpired() {
    return network.items(Arrays.stream(expired).sum());
  }

  /** The units that are thrown away at the end of the period. */
  public long expired(int cell) {
    return expired.length == 0 ? 0 : expired[cell];
  }

  /**
   * Only for a plan that is not played, of a network that {@linkplain Network#perishes perishes}.
   */
  public Ages ages() {
    return Objects.requireNonNull(ages);
  }

  /** A copy of the orders, in units by cell, and then of any shipments by lane. */
  public long[] orders() {
    return orders.clone();
  }

  public long order(int cell) {
    return orders[cell];
  }

  /** The units that arrive at the node in {@code t} from its planned orders. */
  public long receipt(int node, int t) {
    int placed = t - network.node(node).leadTime();
    return placed < 0 ? 0 : orders[node * network.periods() + placed];
  }

  /** The units that leave on the lane in {@code t}. */
  public long sent(int lane, int t) {
    return orders[network.laneCell(lane, t)];
  }

  /** What that shipment costs. It is part of the plan's shipping, order and holding costs. */
  public double laneCost(int lane, int t) {
    int arc = network.nodeCount() + lane;
    long sent = sent(lane, t);
    return sent == 0
        ? 0
        : network.orderCost(arc, t) + network.itemCost(arc, t) * network.items(sent);
  }

  public long served(int cell) {
    return served[cell];
  }

  public long onHand(int cell) {
    return onHand[cell];
  }

  public long backlog(int cell) {
    return lacking[cell] == 0 || losesSales(cell) ? 0 : lacking[cell];
  }

  /** The units of the period's demand whose customers have left. */
  public long lost(int cell) {
    return lacking[cell] - backlog(cell);
  }

  /** The backlog or the lost sales, whichever the node has. */
  public long lacking(int cell) {
    return lacking[cell];
  }

  private boolean losesSales(int cell) {
    return network.node(cell / network.periods()).losesSales();
  }

  /** The whole plan, by node id and period. */
  public Stream<PlanRow> rows() {
    return Arrays.stream(network.nodesById())
        .boxed()
        .flatMap(node -> IntStream.range(0, network.periods()).mapToObj(t -> row(node, t)));
  }

  /** The node's row in {@code t}, counted from 0. */
  public PlanRow row(int node, int t) {
    int cell = node * network.periods() + t;
    return new PlanRow(
        network.node(node).id(),
        t + 1,
        network.items(network.demand(cell)),
        network.items(network.inTransit(cell)),
        network.items(orders[cell]),
        network.items(receipt(node, t)),
        network.items(served[cell]),
        network.items(onHand[cell]),
        network.items(backlog(cell)),
        network.items(lost(cell)),
        network.items(expired(cell)));
  }
}
