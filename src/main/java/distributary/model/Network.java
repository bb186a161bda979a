package distributary.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One product's checked, unchangeable tree of stock points.
 *
 * <p>Nodes are indexed breadth first from the root, 0. Here {@code t} counts periods from 0, a
 * <em>cell</em> is {@code node * periods() + t}, and quantities are whole {@linkplain
 * #unitsPerItem() units}.
 */
public final class Network {
  /** A limit that nothing reaches; any network's quantities can still be added to it. */
  public static final long UNLIMITED = Long.MAX_VALUE / 4;

  /** In place of a firm order: the planner chooses. */
  public static final long FREE = -1;

  private final String id;
  private final int periods;
  private final long unitsPerItem;
  private final Node[] nodes;
  private final PeriodRules[] rules;
  private final double[] unmetCost;
  private final double[] givenCapacity;
  private final long[] capacity;
  private final long[] demand;
  private final long[] inTransit;
  private final long[] excess;
  private final int[] plantLead;
  private final Lanes lanes;

  /** Starts a network over periods 1 to {@code periods}. */
  public static NetworkBuilder builder(String id, int periods) {
    return new NetworkBuilder(id, periods);
  }

  Network(NetworkBuilder source, Tree tree, long unitsPerItem) {
    this.unitsPerItem = unitsPerItem;
    id = source.id();
    periods = source.periods();
    givenCapacity = new double[periods];
    capacity = new long[periods];
    for (int t = 0; t < periods; t++) {
      givenCapacity[t] = source.capacityIn(t + 1);
      capacity[t] = Units.of(givenCapacity[t], unitsPerItem);
    }
    nodes = new Node[tree.nodes().size()];
    demand = new long[nodes.length * periods];
    inTransit = new long[demand.length];
    plantLead = new int[nodes.length];
    rules = new PeriodRules[nodes.length];
    unmetCost = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      NodeBuilder node = tree.nodes().get(i);
      for (int t = 0; t < periods; t++) {
        demand[i * periods + t] = Units.of(Math.max(node.demandIn(t + 1), 0), unitsPerItem);
        inTransit[i * periods + t] = Units.of(node.inTransit(t + 1), unitsPerItem);
      }
      nodes[i] = node(node, tree, i);
      rules[i] = PeriodRules.of(node, periods, unitsPerItem);
      unmetCost[i] = nodes[i].losesSales() ? 0 : cost(node, NodeColumn.UNMET_COST);
      plantLead[i] =
          (i == 0 ? 0 : plantLead[nodes[i].parent()]) + Math.min(nodes[i].leadTime(), periods);
    }
    lanes = Lanes.of(source, tree, unitsPerItem);
    excess = hasLanes() ? new long[nodes.length] : excesses();
  }

  private Network(Network other, PeriodRules[] rules, long[] capacity) {
    this(
        other,
        rules,
        capacity,
        other.nodes,
        other.demand,
        other.inTransit,
        other.lanes,
        other.excess);
  }

  private Network(
      Network other,
      PeriodRules[] rules,
      long[] capacity,
      Node[] nodes,
      long[] demand,
      long[] inTransit,
      Lanes lanes,
      long[] excess) {
    this.lanes = lanes;
    this.rules = rules;
    this.capacity = capacity;
    id = other.id;
    periods = other.periods;
    unitsPerItem = other.unitsPerItem;
    this.nodes = nodes;
    unmetCost = other.unmetCost;
    givenCapacity = other.givenCapacity;

    this.demand = demand;
    this.inTransit = inTransit;
    this.excess = excess;
    plantLead = other.plantLead;
  }

  /**
   * This network with each firm order lowered to the given order, in units by cell, if that is
   * less.
   */
  public Network withFirmOrdersCutTo(long[] orders) {
    if (!hasFirmOrders()) return this;
    PeriodRules[] cut = rules.clone();
    for (int i = 0; i < cut.length; i++) {
      if (!rules[i].hasFirmOrders()) continue;
      long[] firm = new long[periods];
      for (int t = 0; t < periods; t++)
        firm[t] = Math.min(firmOrder(i, t), orders[i * periods + t]);
      cut[i] = rules[i].withFirmOrders(firm);
    }
    return new Network(this, cut, capacity);
  }

  /**
   * This network with these firm orders in place of its own, in units by cell, or {@link #FREE}.
   */
  public Network withFirmOrders(long[] firm) {
    PeriodRules[] fixed = new PeriodRules[rules.length];
    Arrays.setAll(
        fixed,
        i -> rules[i].withFirmOrders(Arrays.copyOfRange(firm, i * periods, (i + 1) * periods)));
    return new Network(this, fixed, capacity);
  }

  /**
   * This network with no more capacity than so many items in each period, rounded down to its
   * units.
   */
  public Network withCapacityAtMost(double[] items) {
    long[] lower = new long[periods];
    Arrays.setAll(lower, t -> Math.min(capacity[t], wholeUnitsIn(items[t])));
    return new Network(this, rules, lower);
  }

  /** Rounds down, but a whole number that was divided and multiplied does not lose a unit. */
  public long wholeUnitsIn(double items) {
    return (long) (items * (double) unitsPerItem * (1 + 1e-13) + 1e-7);
  }

  /**
   * This network with a charge for the plant's time, by period, in the root's shipping and order
   * costs.
   */
  public Network withPlantPrices(Routing routing, double[] prices) {
    PeriodRules[] priced = rules.clone();
    PeriodRules root = rules[0];
    double[] perItem =
        IntStream.range(0, periods)
            .mapToDouble(t -> shippingCost(0, t) + prices[t] * routing.usage())
            .toArray();
    double[] perRun =
        IntStream.range(0, periods)
            .mapToDouble(t -> orderCost(0, t) + prices[t] * routing.setupTime())
            .toArray();
    priced[0] =
        new PeriodRules(
            root.maxOrder(),
            root.safetyStock(),
            root.storageLimit(),
            perItem,
            perRun,
            root.firmOrder());
    return new Network(this, priced, capacity);
  }

  /**
   * A network whose customers all wait, and in which no orders cost more than they do here beyond
   * {@link Sales#lostInAnyPlan}. A lost sale becomes a backlog that lasts to the end, and its cost
   * is spread over the longest that this can be.
   */
  public Network withCustomersWaiting() {
    Node[] waiting = nodes.clone();
    long[] rest = demand.clone();
    for (int i = 0; i < nodes.length; i++) {
      if (!nodes[i].losesSales()) continue;
      long[] lost = Sales.lostInAnyPlan(this, i);
      for (int t = 0; t < periods; t++)
        rest[i * periods + t] = due(i, t) - (t < lost.length ? lost[t] : 0);
      waiting[i] =
          nodes[i].waitingAt(nodes[i].backorderCost() / Math.max(periods - lost.length, 1));
    }
    return new Network(this, rules, capacity, waiting, rest, inTransit, lanes, excess);
  }

  /** The tree alone, in which surplus stays put. */
  public Network withoutLanes() {
    return hasLanes()
        ? new Network(this, rules, capacity, nodes, demand, inTransit, Lanes.NONE, excesses())
        : this;
  }

  /**
   * The tree, with what these {@linkplain Plan#orders() orders} send by lane as goods that come and
   * go anyway.
   */
  public Network withShipmentsFixed(long[] orders) {
    long[] given = inTransit.clone();
    BitSet sends = new BitSet();
    for (int k = 0; k < laneCount(); k++) {
      Lane lane = lane(k);
      for (int t = 0; t + lane.leadTime() < periods; t++) {
        long sent = orders[laneCell(k, t)];
        given[lane.to() * periods + t + lane.leadTime()] += sent;
        if (sent == 0 || lane.from() == Lane.OUTSIDE) continue;
        given[lane.from() * periods + t] -= sent;
        sends.set(lane.from());
      }
    }
    return new Network(
        this,
        rules,
        capacity,
        nodes,
        demand,
        given,
        new Lanes(List.of(), List.of(), sends),
        excess);
  }

  private Node node(NodeBuilder node, Tree tree, int i) {
    long initialStock = units(node, NodeColumn.INITIAL_STOCK);
    boolean losesSales = node.losesSales();
    return new Node(
        node.id(),
        tree.parent()[i],
        tree.firstChild()[i],
        tree.firstChild()[i + 1],
        (int) node.get(NodeColumn.LEAD_TIME),
        cost(node, NodeColumn.HOLDING_COST),
        cost(node, losesSales ? NodeColumn.LOST_SALE_COST : NodeColumn.BACKORDER_COST),
        initialStock,
        initialStock < 0 || node.hasDemand(),
        units(node, NodeColumn.SAFETY_STOCK),
        cost(node, NodeColumn.SAFETY_STOCK_COST),
        units(node, NodeColumn.STORAGE_LIMIT),
        cost(node, NodeColumn.OVERFLOW_COST),
        cost(node, NodeColumn.SHIPPING_COST),
        units(node, NodeColumn.MAX_ORDER),
        cost(node, NodeColumn.ORDER_COST),
        units(node, NodeColumn.MIN_ORDER),
        Math.max(1, units(node, NodeColumn.PACK_SIZE)),
        losesSales);
  }

  private static double cost(NodeBuilder node, NodeColumn column) {
    return node.get(column) > 0 ? node.get(column) : 0;
  }

  private long units(NodeBuilder node, NodeColumn column) {
    return Units.of(column, node.get(column), unitsPerItem);
  }

  private long[] excesses() {
    long[] spare = new long[nodes.length];
    for (int i = nodes.length - 1; i >= 0; i--) {
      Node node = nodes[i];
      spare[i] += node.initialStock();
      for (int t = 0; t < periods; t++) {
        spare[i] +=
            (t < node.leadTime() ? inTransit[i * periods + t] : 0) - demand[i * periods + t];
      }
      if (i > 0)
        spare[node.parent()] -=
            node.roundUp(PeriodRules.highest(rules[i].safetyStock()) - spare[i])
                + rules[i].firmTotal();
      spare[i] = Math.max(spare[i], 0);
    }
    return spare;
  }

  public String id() {
    return id;
  }

  public int periods() {
    return periods;
  }

  public int nodeCount() {
    return nodes.length;
  }

  public int cells() {
    return demand.length;
  }

  public boolean hasLanes() {
    return !lanes.all().isEmpty();
  }

  /** The lanes beside those of the tree. */
  public int laneCount() {
    return lanes.all().size();
  }

  /** They are in the order of their ids. */
  public Lane lane(int index) {
    return lanes.all().get(index);
  }

  /** Where a lane's shipment in {@code t} stands among a plan's orders: after the nodes' cells. */
  public int laneCell(int lane, int t) {
    return cells() + lane * periods + t;
  }

  /** How many orders a plan has, the lanes' shipments included. */
  public int orderCells() {
    return laneCell(laneCount(), 0);
  }

  /** The lane's limit in {@code t}, whenever its goods would arrive. */
  public long laneLimit(int lane, int t) {
    return PeriodRules.in(lanes.rules().get(lane).maxOrder(), t);
  }

  /**
   * The most that may leave in {@code t}: whole packs within the limit, and no arrival after the
   * horizon.
   */
  public long largestShipment(int lane, int t) {
    long most = t + lane(lane).leadTime() < periods ? laneLimit(lane, t) : 0;
    return most - most % lane(lane).packSize();
  }

  public double laneShippingCost(int lane, int t) {
    return PeriodRules.in(lanes.rules().get(lane).shippingCost(), t);
  }

  /** What an item pays for its sender's holding on the way, so that no trip pays for itself. */
  public double laneHoldingCost(int lane) {
    Lane way = lane(lane);
    return way.from() == Lane.OUTSIDE ? 0 : nodes[way.from()].holdingCost() * way.leadTime();
  }

  /** Whether goods can leave the node for another: it has children, or a lane starts there. */
  public boolean ships(int node) {
    return !nodes[node].isLeaf() || lanes.sends().get(node);
  }

  public Node node(int index) {
    return nodes[index];
  }

  /** The nodes' indexes in the order of their ids. */
  public int[] nodesById() {
    return IntStream.range(0, nodes.length)
        .boxed()
        .sorted(Comparator.comparing(node -> nodes[node].id()))
        .mapToInt(node -> node)
        .toArray();
  }

  /**
   * The power of ten by which quantities are scaled to make them whole: 1 for whole-number input.
   */
  public long unitsPerItem() {
    return unitsPerItem;
  }

  /** Converts the input's measure to units; finer decimals than the network's are dropped. */
  public long units(double items) {
    return Units.of(items, unitsPerItem);
  }

  /** Converts units back to the input's measure. */
  public double items(long units) {
    return unitsPerItem == 1 ? (double) units : (double) units / (double) unitsPerItem;
  }

  public long capacity(int t) {
    return capacity[t];
  }

  /** The capacity in items, as the input gave it. */
  public double givenCapacity(int t) {
    return givenCapacity[t];
  }

  public long demand(int cell) {
    return demand[cell];
  }

  /** The period's demand, and in the first period the opening backlog too. */
  public long due(int node, int t) {
    return demand[node * periods + t] + (t == 0 ? nodes[node].openingBacklog() : 0);
  }

  public long inTransit(int cell) {
    return inTransit[cell];
  }

  /**
   * The surplus that must still be at the node when the horizon ends; 0 or more, and 0 with lanes.
   */
  public long excess(int node) {
    return excess[node];
  }

  /**
   * The periods from the plant to the node. A lane longer than the horizon counts as the horizon.
   */
  public int plantLead(int node) {
    return plantLead[node];
  }

  /**
   * The lane's limit in {@code t}. This and the next four are the node's values unless {@code t}
   * has its own.
   */
  public long maxOrder(int node, int t) {
    return PeriodRules.in(rules[node].maxOrder(), t);
  }

  public long safetyStock(int node, int t) {
    return PeriodRules.in(rules[node].safetyStock(), t);
  }

  public long storageLimit(int node, int t) {
    return PeriodRules.in(rules[node].storageLimit(), t);
  }

  public double shippingCost(int node, int t) {
    return PeriodRules.in(rules[node].shippingCost(), t);
  }

  public double orderCost(int node, int t) {
    return PeriodRules.in(rules[node].orderCost(), t);
  }

  /** What the node's order in {@code t} must be, or {@link #FREE}. */
  public long firmOrder(int node, int t) {
    return PeriodRules.in(rules[node].firmOrder(), t);
  }

  /** The charge for each item that the node still owes after the last period. */
  public double unmetCost(int node) {
    return unmetCost[node];
  }

  /**
   * The most that the node may order in {@code t}: its lane or its firm order, the plant's
   * capacity, and no arrival after the horizon.
   */
  public long orderLimit(int node, int t) {
    if (t + nodes[node].leadTime() >= periods) return 0;
    long firm = firmOrder(node, t);
    long lane = firm == FREE ? maxOrder(node, t) : firm;
    return node == 0 ? Math.min(capacity[t], lane) : lane;
  }

  /**
   * The largest order in {@code t} of at most this quantity. A firm one is not held to packs or a
   * minimum.
   */
  public long roundDown(int node, int t, long quantity) {
    long most = Math.min(quantity, orderLimit(node, t));
    if (firmOrder(node, t) != FREE) return most;
    if (nodes[node].packSize() != 1) most -= most % nodes[node].packSize();
    return most < nodes[node].minOrder() ? 0 : most;
  }

  public long largestOrder(int node, int t) {
    return roundDown(node, t, UNLIMITED);
  }

  public boolean hasFirmOrders() {
    return Arrays.stream(rules).anyMatch(PeriodRules::hasFirmOrders);
  }

  /** Unlike {@link Node#hasLotRule()}, this sees the periods' own values too. */
  public boolean hasLotRule(int node) {
    return nodes[node].minOrder() > 1 || nodes[node].packSize() > 1 || rules[node].hasOrderCost();
  }

  public boolean hasOperatingRule(int node) {
    return hasLotRule(node)
        || rules[node].hasAny()
        || unmetCost[node] > 0
        || nodes[node].losesSales();
  }

  /** Whether a rule has a say in how much the node orders, and not only in what that costs. */
  public boolean hasQuantityRule(int node) {
    return nodes[node].minOrder() > 1
        || nodes[node].packSize() > 1
        || rules[node].shapesOrders()
        || nodes[node].losesSales();
  }

  public boolean hasLotRules() {
    return IntStream.range(0, nodes.length).anyMatch(this::hasLotRule)
        || lanes.all().stream().anyMatch(lane -> lane.packSize() > 1);
  }

  public boolean losesSales() {
    return Arrays.stream(nodes).anyMatch(Node::losesSales);
  }

  public boolean hasOperatingRules() {
    return IntStream.range(0, nodes.length).anyMatch(this::hasOperatingRule) || hasLanes();
  }

  /** Whether the other network poses exactly the same problem. */
  public boolean sameAs(Network other) {
    return unitsPerItem == other.unitsPerItem
        && Arrays.equals(nodes, other.nodes)
        && Arrays.equals(givenCapacity, other.givenCapacity)
        && Arrays.equals(demand, other.demand)
        && Arrays.equals(inTransit, other.inTransit)
        && Arrays.equals(unmetCost, other.unmetCost)
        && lanes.sameAs(other.lanes, periods)
        && IntStream.range(0, cells())
            .allMatch(
                cell -> rules[cell / periods].sameIn(cell % periods, other.rules[cell / periods]));
  }
}
