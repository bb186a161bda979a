package distributary.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One product's checked, unchangeable tree of stock points.
 *
 * <p>Nodes are indexed breadth first from the root, 0. Node {@code i} orders by {@linkplain Arc
 * arc} {@code i}, and the lanes' arcs follow. Here {@code t} counts periods from 0, a <em>cell</em>
 * is {@code node * periods() + t} or {@code arc * periods() + t}, and quantities are whole
 * {@linkplain #unitsPerItem() units}.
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
  private final Arc[] arcs;

  /** By arc, with the rules for a node's stock beside those of its own arc. */
  private final PeriodRules[] rules;

  private final double[] unmetCost;
  private final double[] givenCapacity;
  private final long[] capacity;
  private final long[] demand;
  private final long[] inTransit;
  private final long[] excess;
  private final int[] plantLead;

  /** By node, whether goods leave it other than to its children and customers. */
  private final BitSet sends;

  private final List<Use> uses;

  private final @Nullable ShelfLife life;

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
    arcs = new Arc[nodes.length + source.lanes().size()];
    rules = new PeriodRules[arcs.length];
    unmetCost = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      NodeBuilder node = tree.nodes().get(i);
      for (int t = 0; t < periods; t++) {
        demand[i * periods + t] = Units.of(Math.max(node.demandIn(t + 1), 0), unitsPerItem);
        inTransit[i * periods + t] = Units.of(node.inTransit(t + 1), unitsPerItem);
      }
      nodes[i] = node(node, tree, i);
      addArc(i, node, nodes[i].parent(), i);
      unmetCost[i] = nodes[i].losesSales() ? 0 : cost(node, NodeColumn.UNMET_COST);
      plantLead[i] =
          (i == 0 ? 0 : plantLead[nodes[i].parent()]) + Math.min(nodes[i].leadTime(), periods);
    }
    sends = new BitSet();
    uses = List.of();
    if (hasLanes()) addLanes(source.lanes());
    life = ShelfLife.of(source, tree, arcs, unitsPerItem);
    excess = excesses();
  }

  private void addArc(int arc, NodeBuilder data, int from, int to) {
    arcs[arc] =
        new Arc(
            data.id(),
            from,
            to,
            (int) data.get(NodeColumn.LEAD_TIME),
            units(data, NodeColumn.MIN_ORDER),
            Math.max(1, units(data, NodeColumn.PACK_SIZE)));
    rules[arc] = PeriodRules.of(data, periods, unitsPerItem);
  }

  private void addLanes(List<LaneBuilder> lanes) {
    Map<String, Integer> index = new HashMap<>();
    for (Node node : nodes) index.put(node.id(), index.size());
    for (int k = 0; k < lanes.size(); k++) {
      LaneBuilder lane = lanes.get(k);
      int from =
          lane.fromId() == null ? Lane.OUTSIDE : Objects.requireNonNull(index.get(lane.fromId()));
      addArc(nodes.length + k, lane.rules(), from, Objects.requireNonNull(index.get(lane.toId())));
      if (from != Lane.OUTSIDE) sends.set(from);
    }
  }

  private Network(Network other, PeriodRules[] rules, long[] capacity) {
    this(
        other,
        rules,
        capacity,
        other.nodes,
        other.demand,
        other.inTransit,
        other.sends,
        other.excess,
        other.uses);
  }

  private Network(
      Network other,
      PeriodRules[] rules,
      long[] capacity,
      Node[] nodes,
      long[] demand,
      long[] inTransit,
      BitSet sends,
      long[] excess,
      List<Use> uses) {
    this(other, rules, capacity, nodes, demand, inTransit, sends, excess, uses, other.life);
  }

  /** Without an {@code excess}, it is worked out. */
  private Network(
      Network other,
      PeriodRules[] rules,
      long[] capacity,
      Node[] nodes,
      long[] demand,
      long[] inTransit,
      BitSet sends,
      long @Nullable [] excess,
      List<Use> uses,
      @Nullable ShelfLife life) {
    this.life = life;
    this.uses =
        rules.length == other.arcs.length
            ? uses
            : uses.stream().filter(use -> use.index() < rules.length).toList();
    this.sends = sends;
    arcs = rules.length == other.arcs.length ? other.arcs : Arrays.copyOf(other.arcs, rules.length);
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
    plantLead = other.plantLead;
    this.excess = excess == null ? excesses() : excess;
  }

  /** This network as a member of a group, of whose {@link Resources} it takes these. */
  public Network using(List<Use> taken) {
    return new Network(
        this, rules, capacity, nodes, demand, inTransit, sends, excess, List.copyOf(taken));
  }

  /** What it takes of its group's resources; nothing if it is planned alone. */
  public List<Use> uses() {
    return uses;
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
        firm[t] =
            Math.min(firmOrder(i, t), i * periods < orders.length ? orders[i * periods + t] : 0);
      cut[i] = rules[i].withFirmOrders(firm);
    }
    return new Network(this, cut, capacity);
  }

  /**
   * This network with these firm orders in place of its own, in units by cell, or {@link #FREE}.
   * Lanes that are left out keep theirs.
   */
  public Network withFirmOrders(long[] firm) {
    PeriodRules[] fixed = rules.clone();
    for (int arc = 0; arc < firm.length / periods; arc++)
      fixed[arc] =
          rules[arc].withFirmOrders(Arrays.copyOfRange(firm, arc * periods, (arc + 1) * periods));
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

  /** Likewise for any arc. Unlike a {@code max_order}, this limit binds firm orders too. */
  public Network withRoomAtMost(int arc, double[] items) {
    if (arc == 0) return withCapacityAtMost(items);
    long[] room = new long[periods];
    Arrays.setAll(
        room, t -> Math.min(PeriodRules.in(rules[arc].room(), t), wholeUnitsIn(items[t])));
    return with(arc, rules[arc].withRoom(room));
  }

  private Network with(int arc, PeriodRules own) {
    PeriodRules[] all = rules.clone();
    all[arc] = own;
    return new Network(this, all, capacity);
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
    return withPrices(0, routing, prices);
  }

  /** Likewise for what any arc takes of a resource. */
  public Network withPrices(int arc, Routing routing, double[] prices) {
    if (Arrays.stream(prices).allMatch(price -> price == 0)) return this;
    double[] perItem = new double[periods];
    double[] perOrder = new double[periods];
    Arrays.setAll(perItem, t -> shippingCost(arc, t) + prices[t] * routing.usage());
    Arrays.setAll(perOrder, t -> orderCost(arc, t) + prices[t] * routing.setupTime());
    return with(arc, rules[arc].withCosts(perItem, perOrder));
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
    return new Network(this, rules, capacity, waiting, rest, inTransit, sends, excess, uses);
  }

  /** This network with goods that keep for ever. */
  public Network withoutShelfLife() {
    return !perishes()
        ? this
        : new Network(this, rules, capacity, nodes, demand, inTransit, sends, null, uses, null);
  }

  /**
   * Likewise, with rules in place of the shelf life.
   *
   * @param gone by cell, the units in transit to leave out; in the first period, of the opening
   *     stock too
   * @param targets by cell, as are the {@code limits}: its safety stocks and storage limits
   * @param overflowCosts by node
   */
  public Network withoutShelfLife(
      long[] gone, long[] targets, long[] limits, double[] overflowCosts) {
    Node[] lighter = nodes.clone();
    PeriodRules[] own = rules.clone();
    long[] arriving = inTransit.clone();
    Arrays.setAll(arriving, cell -> Math.max(inTransit[cell] - gone[cell], 0));
    for (int i = 0, row = 0; i < nodes.length; i++, row += periods) {
      lighter[i] =
          nodes[i].with(
              nodes[i].initialStock() - Math.max(gone[row] - inTransit[row], 0), overflowCosts[i]);
      own[i] =
          rules[i].withStockRules(
              Arrays.copyOfRange(targets, row, row + periods),
              Arrays.copyOfRange(limits, row, row + periods));
    }
    return new Network(this, own, capacity, lighter, demand, arriving, sends, null, uses, null);
  }

  /**
   * Whether any goods could expire, or be too old for a node, within the horizon. If not, it is
   * planned as any other.
   */
  public boolean perishes() {
    return life != null && life.binds();
  }

  /** Only for a network that {@link #perishes}. */
  public ShelfLife shelfLife() {
    return Objects.requireNonNull(life);
  }

  /** Null if the input gives none, whether or not it binds. */
  public @Nullable ShelfLife givenLife() {
    return life;
  }

  /** By node, the arcs that have it at this end. */
  public int[][] arcsByNode(ToIntFunction<Arc> end) {
    int[] counts = new int[nodes.length];
    for (Arc arc : arcs) {
      if (end.applyAsInt(arc) != Lane.OUTSIDE) counts[end.applyAsInt(arc)]++;
    }
    int[][] byNode = new int[nodes.length][];
    Arrays.setAll(byNode, i -> new int[counts[i]]);
    for (int arc = arcs.length - 1; arc >= 0; arc--) {
      int i = end.applyAsInt(arcs[arc]);
      if (i != Lane.OUTSIDE) byNode[i][--counts[i]] = arc;
    }
    return byNode;
  }

  /** The tree alone, in which surplus stays put. */
  public Network withoutLanes() {
    return hasLanes()
        ? new Network(
            this,
            Arrays.copyOf(rules, nodes.length),
            capacity,
            nodes,
            demand,
            inTransit,
            new BitSet(),
            null,
            uses,
            life)
        : this;
  }

  /**
   * The tree, with what these {@linkplain Plan#orders() orders} send by lane as goods that come and
   * go anyway.
   */
  public Network withShipmentsFixed(long[] orders) {
    if (!hasLanes()) return this;
    long[] given = inTransit.clone();
    BitSet senders = new BitSet();
    for (int arc = nodes.length; arc < arcs.length; arc++) {
      Arc lane = arcs[arc];
      for (int t = 0; t + lane.leadTime() < periods; t++) {
        long sent = orders[arc * periods + t];
        given[lane.to() * periods + t + lane.leadTime()] += sent;
        if (sent == 0 || lane.from() == Lane.OUTSIDE) continue;
        given[lane.from() * periods + t] -= sent;
        senders.set(lane.from());
      }
    }
    return new Network(
        this,
        Arrays.copyOf(rules, nodes.length),
        capacity,
        nodes,
        demand,
        given,
        senders,
        excess,
        uses);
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
    if (hasLanes() || perishes()) return spare;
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

  /** The nodes' own arcs, and one for each lane. */
  public int arcCount() {
    return arcs.length;
  }

  public Arc arc(int index) {
    return arcs[index];
  }

  public boolean hasLanes() {
    return arcs.length > nodes.length;
  }

  /** The lanes beside those of the tree. */
  public int laneCount() {
    return arcs.length - nodes.length;
  }

  /** They are in the order of their ids. */
  public Lane lane(int index) {
    Arc arc = arcs[nodes.length + index];
    return new Lane(arc.id(), arc.from(), arc.to(), arc.leadTime(), arc.packSize());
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
    return maxOrder(nodes.length + lane, t);
  }

  /**
   * The most that may leave in {@code t}: whole packs within the limit, and no arrival after the
   * horizon.
   */
  public long largestShipment(int lane, int t) {
    return largestOrder(nodes.length + lane, t);
  }

  public double laneShippingCost(int lane, int t) {
    return shippingCost(nodes.length + lane, t);
  }

  /** What an item pays for its sender's holding on the way, so that no trip pays for itself. */
  public double laneHoldingCost(int lane) {
    Arc arc = arcs[nodes.length + lane];
    return arc.from() == Lane.OUTSIDE ? 0 : nodes[arc.from()].holdingCost() * arc.leadTime();
  }

  /** All that an item pays for going by the arc in {@code t}. */
  public double itemCost(int arc, int t) {
    return shippingCost(arc, t) + (arc < nodes.length ? 0 : laneHoldingCost(arc - nodes.length));
  }

  /** Whether goods can leave the node for another: it has children, or a lane starts there. */
  public boolean ships(int node) {
    return !nodes[node].isLeaf() || sends.get(node);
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
   * The surplus that must still be at the node when the horizon ends; 0 or more, and 0 with lanes
   * or goods that expire.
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
   * The arc's limit in {@code t}. This and the next four are the usual values unless {@code t} has
   * its own.
   */
  public long maxOrder(int arc, int t) {
    return PeriodRules.in(rules[arc].maxOrder(), t);
  }

  public long safetyStock(int node, int t) {
    return PeriodRules.in(rules[node].safetyStock(), t);
  }

  public long storageLimit(int node, int t) {
    return PeriodRules.in(rules[node].storageLimit(), t);
  }

  public double shippingCost(int arc, int t) {
    return PeriodRules.in(rules[arc].shippingCost(), t);
  }

  public double orderCost(int arc, int t) {
    return PeriodRules.in(rules[arc].orderCost(), t);
  }

  /** What the arc's order in {@code t} must be, or {@link #FREE}. */
  public long firmOrder(int arc, int t) {
    return PeriodRules.in(rules[arc].firmOrder(), t);
  }

  /** The charge for each item that the node still owes after the last period. */
  public double unmetCost(int node) {
    return unmetCost[node];
  }

  /**
   * The most that may go by the arc in {@code t}: its limit or its firm order, its room, and no
   * arrival after the horizon.
   */
  public long orderLimit(int arc, int t) {
    if (t + arcs[arc].leadTime() >= periods) return 0;
    long firm = firmOrder(arc, t);
    return Math.min(
        arc == 0 ? capacity[t] : PeriodRules.in(rules[arc].room(), t),
        firm == FREE ? maxOrder(arc, t) : firm);
  }

  /**
   * The largest order in {@code t} of at most this quantity. A firm one is not held to packs or a
   * minimum.
   */
  public long roundDown(int arc, int t, long quantity) {
    long most = Math.min(quantity, orderLimit(arc, t));
    return firmOrder(arc, t) == FREE ? arcs[arc].roundDown(most) : most;
  }

  public long largestOrder(int arc, int t) {
    return roundDown(arc, t, UNLIMITED);
  }

  public boolean hasFirmOrders() {
    return Arrays.stream(rules).anyMatch(PeriodRules::hasFirmOrders);
  }

  /** Unlike {@link Node#hasLotRule()}, this sees the periods' own values too. */
  public boolean hasLotRule(int arc) {
    return arcs[arc].roundUp(1) > 1 || rules[arc].hasOrderCost();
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
    return IntStream.range(0, arcs.length).anyMatch(this::hasLotRule);
  }

  public boolean losesSales() {
    return Arrays.stream(nodes).anyMatch(Node::losesSales);
  }

  public boolean hasOperatingRules() {
    return IntStream.range(0, nodes.length).anyMatch(this::hasOperatingRule)
        || hasLanes()
        || perishes();
  }

  /** Whether the other network poses exactly the same problem. */
  public boolean sameAs(Network other) {
    return unitsPerItem == other.unitsPerItem
        && Arrays.equals(nodes, other.nodes)
        && Arrays.equals(givenCapacity, other.givenCapacity)
        && Arrays.equals(demand, other.demand)
        && Arrays.equals(inTransit, other.inTransit)
        && Arrays.equals(unmetCost, other.unmetCost)
        && Arrays.equals(arcs, other.arcs)
        && uses.equals(other.uses)
        && perishes() == other.perishes()
        && (!perishes()
            || Arrays.equals(shelfLife().digest().toArray(), other.shelfLife().digest().toArray()))
        && IntStream.range(0, orderCells())
            .allMatch(
                cell -> rules[cell / periods].sameIn(cell % periods, other.rules[cell / periods]));
  }
}
