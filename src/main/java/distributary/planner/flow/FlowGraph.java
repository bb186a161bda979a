package distributary.planner.flow;

import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import distributary.model.Sales;
import distributary.planner.myopic.PlantTime;
import distributary.planner.needless.UsefulOrders;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A network as a min-cost flow, with lot rules relaxed. A plan is one flow on it.
 *
 * <p>Each cell is a vertex, and {@link #OUTSIDE} stands for the plant and for all that lies past
 * the horizon. Orders run from supplier to node, stock runs forward in time in up to three pieces
 * of rising cost, and backlog runs backward. A lost sale comes from outside, and is no more than
 * its period's demand. A further lane is one more order arc. Goods that expire may be thrown away,
 * but need not be, which relaxes their shelf life. A node that has customers and ships too keeps
 * its backlog on vertices of its own, so that it cannot ship what it only owes. Vertices and arcs
 * are laid out by {@link PlantTime}: in each slice the arcs within it, parents first, then those to
 * the next one.
 */
public final class FlowGraph {
  public static final int OUTSIDE = 0;
  static final byte ORDER = 0;
  private static final byte SERVE = 1;
  static final byte STOCK = 2;
  private static final byte BACKLOG = 3;
  private static final byte UNMADE = 4;
  static final byte LOST = 5;
  private static final byte WASTE = 6;

  private final Network network;
  final OrderArcs choices;
  private final @Nullable UsefulOrders useful;
  final CostScale scale;
  final int[] tail;
  final int[] head;
  final long[] limit;
  final long[] cost;

  /** A second cost that breaks ties: it grows with how early and how far down stock waits. */
  final long[] earliness;

  /** A tie-break before that one, if there are earlier orders: the distance from them. */
  final long[] drift;

  /** For each vertex, an arc without limit that leaves it, or -1. */
  final int[] outlet;

  final int[] stockVertex;
  final byte[] kind;
  final int[] cellOf;
  private final int[] orderArc;
  private final int[] sliceStart;
  private final int[] sliceCrossing;

  /** The first period in which each node owes its customers anything. */
  private final int[] firstOwed;

  private final int vertices;
  private int arcs;

  public FlowGraph(Network network) {
    this(network, new OrderArcs.Relaxed(network));
  }

  /**
   * A graph whose ties are broken toward earlier orders, by cell; {@link Network#FREE} for none.
   */
  public static FlowGraph near(Network network, long[] earlier) {
    return new FlowGraph(network, new OrderArcs.Near(network, earlier));
  }

  FlowGraph(Network network, OrderArcs choices) {
    this(network, choices, null);
  }

  /**
   * With {@code useful}, the plant is the last vertex, whose last arc takes what it does not make,
   * and closing stock has a piece of its own beyond what a node can be left with.
   */
  FlowGraph(Network network, OrderArcs choices, @Nullable UsefulOrders useful) {
    this.useful = useful;
    this.network = network;
    this.choices = choices;
    scale = CostScale.of(network, choices);
    PlantTime time = PlantTime.of(network);
    firstOwed = new int[network.nodeCount()];
    int most = 0;
    for (int i = 0; i < network.nodeCount(); i++) {
      Node node = network.node(i);
      if (node.losesSales()) {
        firstOwed[i] = network.periods();
        most += network.periods();
      }
      while (node.initialStock() >= 0
          && firstOwed[i] < network.periods()
          && network.demand(i * network.periods() + firstOwed[i]) == 0) firstOwed[i]++;
      for (int t = 0, end = network.hasOperatingRule(i) ? network.periods() : 0; t < end; t++)
        most +=
            (network.safetyStock(i, t) > 0 ? 1 : 0)
                + (network.storageLimit(i, t) < Network.UNLIMITED ? 1 : 0);
      most +=
          2 * network.periods() + (network.ships(i) ? 2 : 1) * (network.periods() - firstOwed[i]);
    }
    most += network.orderCells() - network.cells();
    most += network.perishes() ? network.cells() : 0;
    most += choices instanceof OrderArcs.Near ? network.orderCells() : 0;
    most += useful == null ? 0 : network.nodeCount() + 1;
    drift = new long[choices instanceof OrderArcs.Near ? most : 0];
    tail = new int[most];
    head = new int[most];
    limit = new long[most];
    cost = new long[most];
    earliness = new long[most];
    kind = new byte[most];
    cellOf = new int[most];
    stockVertex = new int[network.cells()];
    orderArc = new int[network.orderCells()];
    Arrays.fill(orderArc, -1);
    sliceStart = new int[time.slices() + 1];
    sliceCrossing = new int[time.slices()];
    vertices = numberVertices(time) + (useful == null ? 0 : 1);
    outlet = new int[vertices];
    Arrays.fill(outlet, -1);
    addArcs(time);
    for (int lane = 0; lane < network.laneCount(); lane++) addLane(lane);
    if (useful == null) return;
    outlet[plant()] = arcs;
    add(UNMADE, 0, plant(), OUTSIDE, Network.UNLIMITED, 0, 0);
  }

  int plant() {
    return useful == null ? OUTSIDE : vertices - 1;
  }

  private int numberVertices(PlantTime time) {
    int next = OUTSIDE + 1;
    for (int slice = 0; slice < time.slices(); slice++) {
      for (int at = time.start(slice); at < time.start(slice + 1); at++) {
        int i = time.node(at);
        int t = time.plantPeriod(slice) + network.plantLead(i);
        stockVertex[i * network.periods() + t] = next;
        next += t >= firstOwed[i] && network.ships(i) ? 2 : 1;
      }
    }
    return next;
  }

  private void addArcs(PlantTime time) {
    Rates[] rates = new Rates[network.nodeCount()];
    for (int i = 0; i < rates.length; i++) {
      Node node = network.node(i);
      long depth = i == 0 ? 1 : rates[node.parent()].earliness + 1;
      // Left-over stock must not look later for having spent its last periods on a lane.
      long atEnd =
          i == 0
              ? 1
              : rates[node.parent()].earlinessAtEnd
                  + (depth - 1) * Math.min(node.leadTime(), network.periods())
                  + 1;
      rates[i] =
          new Rates(
              network.hasOperatingRule(i),
              scale.whole(node.holdingCost()),
              scale.whole(node.backorderCost()),
              scale.wholeRebate(node.safetyStockCost()),
              scale.whole(node.overflowCost()),
              depth,
              atEnd);
    }
    for (int slice = 0; slice < time.slices(); slice++) {
      for (int at = time.start(slice); at < time.start(slice + 1); at++) {
        int i = time.node(at);
        int t = time.plantPeriod(slice) + network.plantLead(i);
        addOrder(i, t, rates[i]);
        int cell = i * network.periods() + t;
        if (t >= firstOwed[i] && network.ships(i))
          add(SERVE, cell, stockVertex[cell], stockVertex[cell] + 1, Network.UNLIMITED, 0, 0);
      }
      sliceCrossing[slice] = arcs;
      for (int at = time.start(slice); at < time.start(slice + 1); at++) {
        int i = time.node(at);
        addWaiting(i, time.plantPeriod(slice) + network.plantLead(i), rates[i]);
      }
      sliceStart[slice + 1] = arcs;
    }
  }

  private record Rates(
      boolean hasRules,
      long holding,
      long backorder,
      long safety,
      long overflow,
      long earliness,
      long earlinessAtEnd) {}

  private void addOrder(int i, int t, Rates rates) {
    Node node = network.node(i);
    int placed = t - node.leadTime();
    if (placed < 0) return;
    int supplier = i == 0 ? plant() : stockVertex[node.parent() * network.periods() + placed];
    addOrder(
        i,
        placed,
        supplier,
        stockVertex[i * network.periods() + t],
        rates.hasRules ? scale.whole(choices.price(i, placed)) : 0,
        i == 0 && network.hasLanes() ? 2 * detour() : 0);
  }

  /**
   * More than any waiting counts in a tie. Goods that exist go first, by the tree and then by lane,
   * then the plant's, and last those from outside.
   */
  private long detour() {
    return network.cells() + 1L;
  }

  private void addLane(int index) {
    Lane lane = network.lane(index);
    int periods = network.periods();
    int way = network.nodeCount() + index;
    for (int t = 0; t + lane.leadTime() < periods; t++)
      addOrder(
          way,
          t,
          lane.from() == Lane.OUTSIDE ? OUTSIDE : stockVertex[lane.from() * periods + t],
          stockVertex[lane.to() * periods + t + lane.leadTime()],
          scale.whole(choices.price(way, t)),
          (lane.from() == Lane.OUTSIDE ? 3 : 1) * detour());
  }

  /** {@code way} is the index of one of the network's own {@link Arc}s. */
  private void addOrder(int way, int placed, int from, int to, long price, long tieBreak) {
    long most = choices.mostFree(way, placed);
    if (most <= 0) return;
    int cell = way * network.periods() + placed;
    orderArc[cell] = arcs;
    long earlier = Math.min(choices.earlier(way, placed), most);
    if (earlier > 0) {
      drift[arcs] = -1;
      add(ORDER, cell, from, to, earlier, price, tieBreak);
    }
    if (earlier == most) return;
    if (earlier != Network.FREE) drift[arcs] = 1;
    add(ORDER, cell, from, to, most - Math.max(earlier, 0), price, tieBreak);
  }

  private void addWaiting(int i, int t, Rates rates) {
    Node node = network.node(i);
    int cell = i * network.periods() + t;
    boolean last = t == network.periods() - 1;
    int here = stockVertex[cell];
    int next = last ? OUTSIDE : stockVertex[cell + 1];
    long target = network.safetyStock(i, t);
    long room = network.storageLimit(i, t);
    long left = last && useful != null ? useful.mostLeft(i) : 0;
    for (long level = pinned(cell); level < Network.UNLIMITED; ) {
      boolean belowTarget = level < target;
      boolean overflowing = level >= room;
      long end =
          Math.min(
              belowTarget ? target : Network.UNLIMITED, overflowing ? Network.UNLIMITED : room);
      if (level < left) end = Math.min(end, left);
      outlet[here] = arcs;
      add(
          STOCK,
          cell,
          here,
          next,
          end - level,
          rates.holding - (belowTarget ? rates.safety : 0) + (overflowing ? rates.overflow : 0),
          last ? rates.earlinessAtEnd : rates.earliness);
      level = end;
    }
    if (network.perishes() && t >= network.shelfLife().earliest())
      add(
          WASTE,
          cell,
          here,
          OUTSIDE,
          Network.UNLIMITED,
          scale.whole(network.shelfLife().wasteCost(i)),
          rates.earlinessAtEnd);
    // Before any order can arrive, a store has no choice of what to sell.
    if (node.losesSales()
        && network.due(i, t) > 0
        && (t >= node.leadTime() || !Sales.isOnItsOwn(network, i)))
      add(LOST, cell, OUTSIDE, here, network.due(i, t), rates.backorder, 0);
    if (t >= firstOwed[i]) {
      int layer = network.ships(i) ? 1 : 0;
      if (layer == 1 && !last) outlet[next + 1] = arcs;
      add(
          BACKLOG,
          cell,
          last ? OUTSIDE : next + layer,
          here + layer,
          Network.UNLIMITED,
          rates.backorder + (last ? scale.whole(network.unmetCost(i)) : 0),
          0);
    }
  }

  /** Stock that must be in the cell, and so is kept off its arcs. */
  long pinned(int cell) {
    return (cell + 1) % network.periods() == 0 ? network.excess(cell / network.periods()) : 0;
  }

  private void add(byte what, int cell, int from, int to, long most, long price, long tieBreak) {
    kind[arcs] = what;
    cellOf[arcs] = cell;
    tail[arcs] = from;
    head[arcs] = to;
    limit[arcs] = most;
    cost[arcs] = price;
    earliness[arcs++] = tieBreak;
  }

  /** The plan as a flow, by arc. */
  public long[] flowOf(Plan plan) {
    long[] flow = new long[arcs];
    long stockLeft = 0;
    for (int arc = 0; arc < arcs; arc++) {
      int cell = cellOf[arc];
      switch (kind[arc]) {
        case ORDER -> {
          long free =
              plan.order(cell) - choices.fixed(cell / network.periods(), cell % network.periods());
          flow[arc] = arc == orderArc[cell] ? Math.min(free, limit[arc]) : free - flow[arc - 1];
        }
        case SERVE -> flow[arc] = plan.served(cell);
        case WASTE -> flow[arc] = plan.expired(cell);
        case BACKLOG, LOST -> flow[arc] = plan.lacking(cell);
        case UNMADE -> flow[arc] = Network.UNLIMITED / 2;
        default -> {
          if (stockLeft == 0 && (arc == 0 || kind[arc - 1] != STOCK || cellOf[arc - 1] != cell)) {
            stockLeft = plan.onHand(cell) - (head[arc] == OUTSIDE ? pinned(cell) : 0);
          }
          flow[arc] = Math.min(stockLeft, limit[arc]);
          stockLeft -= flow[arc];
        }
      }
    }
    return flow;
  }

  /** The flow's orders, by cell. */
  public long[] ordersOf(long[] flow) {
    long[] orders = new long[orderArc.length];
    for (int i = 0, cell = 0; i < network.arcCount(); i++) {
      for (int t = 0; t < network.periods(); t++, cell++) orders[cell] = choices.fixed(i, t);
    }
    for (int arc = 0; arc < arcs; arc++) {
      if (kind[arc] == ORDER) orders[cellOf[arc]] += flow[arc];
    }
    return orders;
  }

  /** The flow's cost in the input's money. Every term is positive, so nothing cancels. */
  double costOf(long[] flow) {
    double sum = 0;
    double firmCost = 0;
    long[] stock = new long[network.cells()];
    for (int arc = 0; arc < arcs; arc++) {
      if (kind[arc] == STOCK) {
        stock[cellOf[arc]] += flow[arc];
      } else {
        sum += (double) cost[arc] * (double) flow[arc];
      }
    }
    for (int i = 0; i < network.nodeCount(); i++) {
      Node node = network.node(i);
      double holding = (double) scale.whole(node.holdingCost());
      double safety = (double) scale.whole(node.safetyStockCost());
      double overflow = (double) scale.whole(node.overflowCost());
      for (long lost : Sales.lostInAnyPlan(network, i))
        sum += (double) scale.whole(node.backorderCost()) * (double) lost;
      int row = i * network.periods();
      stock[row + network.periods() - 1] += network.excess(i);
      for (int t = 0; t < network.periods(); t++) {
        long held = stock[row + t];
        sum +=
            holding * (double) held
                + safety * (double) Math.max(network.safetyStock(i, t) - held, 0)
                + overflow * (double) Math.max(held - network.storageLimit(i, t), 0);
      }
    }
    for (int arc = 0; arc < network.arcCount(); arc++) {
      for (int t = 0; t < network.periods(); t++) {
        if (choices.fixed(arc, t) > 0)
          firmCost +=
              network.itemCost(arc, t) * network.items(choices.fixed(arc, t))
                  + network.orderCost(arc, t);
      }
    }
    return money(sum) + firmCost;
  }

  /** Converts scaled cost times units to the input's money. */
  public double money(double scaled) {
    return scaled / scale.factor() / (double) network.unitsPerItem();
  }

  /** Each arc's cost with its earliness in the lowest digits, as far as they have room. */
  public long[] costsWithTieBreak() {
    long weight = (long) Math.max(1, Math.min(0x1p30, 0x1p56 / (scale.pathLimit() + 1)));
    long[] ranked = new long[arcs];
    for (int arc = 0; arc < arcs; arc++) ranked[arc] = cost[arc] * weight + earliness[arc];
    return ranked;
  }

  public Network network() {
    return network;
  }

  public int vertices() {
    return vertices;
  }

  public int arcs() {
    return arcs;
  }

  public int tail(int arc) {
    return tail[arc];
  }

  public int head(int arc) {
    return head[arc];
  }

  public long limit(int arc) {
    return limit[arc];
  }

  public long cost(int arc) {
    return cost[arc];
  }

  /** The arc of the order placed in the cell, or -1 if none can be. */
  public int orderArc(int cell) {
    return orderArc[cell];
  }

  /** Whether the arc is a piece of that order. Near an earlier order there are two, in a row. */
  boolean isOrder(int arc, int cell) {
    return arc >= 0 && arc < arcs && kind[arc] == ORDER && cellOf[arc] == cell;
  }

  /** The arc that carries the cell's stock beyond every target and limit. */
  public int stockArc(int cell) {
    return outlet[stockVertex[cell]];
  }

  /** By arc, the node that it supplies, or whose stock or backlog it carries. */
  public int[] arcNodes() {
    int[] nodes = new int[arcs];
    for (int arc = 0; arc < arcs; arc++) nodes[arc] = cellOf[arc] / network.periods();
    return nodes;
  }

  public int slices() {
    return sliceCrossing.length;
  }

  /** The slice's first arc; it ends where the next one starts. */
  public int sliceStart(int slice) {
    return sliceStart[slice];
  }

  public int sliceOf(int arc) {
    int at = Arrays.binarySearch(sliceStart, arc);
    return at >= 0 ? at : -at - 2;
  }

  /** The slice's first arc that joins it to the next one. */
  public int sliceCrossing(int slice) {
    return sliceCrossing[slice];
  }
}
