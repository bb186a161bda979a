package distributary.planner.flow;

import distributary.model.Arc;
import distributary.model.ByExpiry;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import distributary.model.ShelfLife;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A network whose goods expire as a min-cost flow, with a vertex for each cell and expiry. Goods
 * keep their expiry along every arc, and leave by a sale, as waste, or at the horizon's end.
 *
 * <p>A rule that adds up goods of several ages is no arc's own. So storage limits are left out, lot
 * rules are relaxed, and a limit or a firm order between two nodes binds each age alone. Safety
 * stocks are met by {@link TargetShares}. Without all these no plan is cheaper than the flow's
 * orders.
 */
public final class AgeFlow {
  /** Round by round, the part of each safety stock that may change its age. */
  private static final double[] OPEN = {0.01, 0.3, 0.15, 0.07, 0.03, 0.01, 0};

  private static final int SELLING_ROUNDS = 4;

  private final Network network;
  private final ShelfLife life;
  private final int periods;
  private final Plan start;
  private final OrderArcs choices;
  private final CostScale scale;

  /** Every expiry that goods can have, and by period, how many of them are earlier. */
  private final int[] expiries;

  private final int[] rank;

  // By cell: the vertex of its oldest goods, the rank past its freshest, and its customers' vertex
  // or 0.
  private final int[] firstVertex;
  private final int[] endRank;
  private final int[] customers;

  /** By cell, the arc of its unserved demand, or 0. */
  private final int[] shortArc;

  private final TargetShares shares = new TargetShares();

  /** By order, its arc for the oldest fit goods. The others follow. */
  private final int[] firstArc;

  private int vertices = 1;
  private int arcs;
  private int[] outlet = {};
  private int[] tail = {};
  private int[] head = {};
  private long[] limit = {};
  private long[] cost = {};
  private long[] earliness = {};
  private long[] flow = {};

  /** What no plan can avoid, in the input's money. */
  private double fixedCost;

  /** What all safety stocks would cost if nothing were held. */
  private double targetCost;

  private double aim;

  /** Lays out the vertices for a plan that keeps the firm orders. */
  public AgeFlow(Plan start) {
    this.start = start;
    network = start.network();
    life = network.shelfLife();
    periods = network.periods();
    choices = new OrderArcs.Relaxed(network);
    scale = CostScale.of(network, choices);
    expiries =
        IntStream.iterate(life.nextExpiry(0), e -> e >= 0, e -> life.nextExpiry(e + 1)).toArray();
    rank = new int[life.lasting() + 2];
    for (int e : expiries) rank[e + 1]++;
    Arrays.parallelPrefix(rank, Integer::sum);
    firstVertex = new int[network.cells()];
    endRank = new int[network.cells()];
    customers = new int[network.cells()];
    shortArc = new int[network.cells()];
    firstArc = new int[network.orderCells() + 1];
    numberVertices();
  }

  private void numberVertices() {
    // By node, the latest expiry of the goods that exist already and can have come there.
    int[] dated = new int[network.nodeCount()];
    Arrays.fill(dated, -1);
    for (int t = 0; t < periods; t++) {
      int anywhere = -1;
      for (int i = 0; i < dated.length; i++) {
        for (int at = life.given().first(i * periods + t); at > 0; at = life.given().next(at))
          dated[i] = Math.max(dated[i], life.given().expiry(at));
        if (i > 0) dated[i] = Math.max(dated[i], dated[network.node(i).parent()]);
        anywhere = Math.max(anywhere, dated[i]);
      }
      for (int i = 0; i < dated.length; i++) {
        int cell = i * periods + t;
        int latest = Math.max(network.hasLanes() ? anywhere : dated[i], t + life.lifeAt(i) - 1);
        endRank[cell] = Math.max(rank[Math.min(latest, life.lasting()) + 1], rank[t]);
        firstVertex[cell] = vertices;
        vertices = (int) Math.min((long) vertices + endRank[cell] - rank[t], Integer.MAX_VALUE / 2);
        if (network.due(i, t) > 0
            || (t > 0 && customers[cell - 1] > 0 && !network.node(i).losesSales()))
          customers[cell] = vertices++;
      }
    }
  }

  /** Its size, which is known before any room is taken. */
  public int vertices() {
    return vertices;
  }

  private int vertex(int node, int t, int ofRank) {
    return firstVertex[node * periods + t] + ofRank - rank[t];
  }

  /**
   * The bound, and orders.
   *
   * @param wanted whether the orders are of use, and so worth a search
   * @param near whether they are to stay near the start's, and so break no ties
   */
  public Optimum solve(boolean wanted, boolean near) {
    addArcs();
    long[] trueCost = cost.clone();
    NetworkSimplex simplex = minimised();
    double[] values = capacityValues(simplex);
    double bound = fixedCost + moneyOf(trueCost);
    for (double open : shares.isEmpty() ? new double[0] : OPEN) {
      NetworkSimplex last = simplex;
      shares.fit(flow, limit, arc -> -last.reduced(cost, arc), open);
      simplex = minimised();
    }
    if (!shares.isEmpty()) bound = Math.max(bound, boundWithTargets(simplex));
    for (int round = 0; wanted && round < SELLING_ROUNDS && sellFirst(); round++)
      simplex.minimiseAnew(cost);
    if (wanted && !near) simplex.minimise(earliness);
    aim = fixedCost + targetCost + moneyOf(trueCost);
    long[] orders = new long[network.orderCells()];
    for (int cell = 0; cell < orders.length; cell++) {
      for (int arc = firstArc[cell]; arc < firstArc[cell + 1]; arc++) orders[cell] += flow[arc];
      orders[cell] = Math.max(orders[cell], network.firmOrder(cell / periods, cell % periods));
    }
    return new Optimum(orders, bound, values);
  }

  /** By cell, the units that expire in that flow. */
  public long[] waste() {
    long[] waste = new long[network.cells()];
    for (int cell = 0; cell < waste.length; cell++) {
      int t = cell % periods;
      waste[cell] = life.given().lastingTo(cell, -1) - life.given().lastingTo(cell, t);
      if (endRank[cell] > rank[t] && expiries[rank[t]] == t)
        waste[cell] += flow[outlet[firstVertex[cell]]];
    }
    return waste;
  }

  /** What those orders would cost if each had the very goods that the flow gives it. */
  public double aim() {
    return aim;
  }

  private NetworkSimplex minimised() {
    NetworkSimplex simplex = new NetworkSimplex(new Arcs(tail, head, limit, outlet), flow);
    simplex.minimise(cost);
    return simplex;
  }

  private double moneyOf(long[] prices) {
    return moneyOf(prices, flow);
  }

  private double moneyOf(long[] prices, long[] units) {
    double sum = 0;
    for (int arc = 0; arc < arcs; arc++) sum += (double) prices[arc] * (double) units[arc];
    return sum / scale.factor() * network.items(1);
  }

  private double boundWithTargets(NetworkSimplex simplex) {
    long[] units = flow.clone();
    long[] most = limit.clone();
    long[] prices = cost.clone();
    double tolls = shares.relax(units, most, prices, arc -> -simplex.reduced(cost, arc));
    new NetworkSimplex(new Arcs(tail, head, most, outlet), units).minimise(prices);
    return fixedCost
        + targetCost
        + moneyOf(prices, units)
        - tolls / scale.factor() * network.items(1);
  }

  private void addArcs() {
    outlet = new int[vertices];
    resize(3 * vertices);
    for (int arc = 0; arc < network.arcCount(); arc++) addOrders(arc);
    firstArc[network.orderCells()] = arcs;
    long[] depth = new long[network.nodeCount()];
    for (int i = 0; i < depth.length; i++)
      depth[i] = i == 0 ? 1 : depth[network.node(i).parent()] + 1;
    for (int t = 0; t < periods; t++) {
      for (int i = 0; i < depth.length; i++) addCell(i, t, depth[i]);
    }
    resize(arcs);
  }

  /**
   * A flow may turn a store's customers away from a stocked shelf, and no plan can. Where it does,
   * the smaller of stock and shortage is made too dear for that. Tells whether there was such a
   * cell.
   */
  private boolean sellFirst() {
    boolean any = false;
    for (int cell = 0; cell < customers.length; cell++) {
      int i = cell / periods;
      if (shortArc[cell] == 0 || flow[shortArc[cell]] == 0 || !network.node(i).isLeaf()) continue;
      int first = outlet[firstVertex[cell]];
      int end = shortArc[cell] - (endRank[cell] - rank[cell % periods]);
      long held = end == shortArc[cell] ? 0 : Arrays.stream(flow, first, end).sum();
      if (held == 0) continue;
      any = true;
      long dearer = scale.whole(life.wasteCost(i)) + scale.whole(network.node(i).safetyStockCost());
      if (flow[shortArc[cell]] <= held) cost[shortArc[cell]] += dearer;
      else for (int arc = first; arc < end; arc++) cost[arc] += dearer;
      shortArc[cell] = 0;
    }
    return any;
  }

  private void addOrders(int index) {
    Arc arc = network.arc(index);
    ByExpiry shipped = start.ages().shipped();
    // Goods that exist go before new ones, and the tree before a lane.
    long detour =
        (index < network.nodeCount() ? 1 : 2) * (arc.from() == Lane.OUTSIDE ? (long) periods : 1);
    for (int t = 0, cell = index * periods; t < periods; t++, cell++) {
      firstArc[cell] = arcs;
      long firm = choices.fixed(index, t);
      if (firm > 0)
        fixedCost += network.itemCost(index, t) * network.items(firm) + network.orderCost(index, t);
      long most = arc.from() == Lane.OUTSIDE || firm == 0 ? choices.mostFree(index, t) : firm;
      if (most == 0) continue;
      int arrives = t + arc.leadTime();
      long price = firm > 0 ? 0 : scale.whole(choices.price(index, t));
      int first =
          rank[
              arc.from() == Lane.OUTSIDE
                  ? Math.max(life.ofNewGoods(arrives), life.fit(index, t))
                  : life.fit(index, t)];
      int end =
          arc.from() == Lane.OUTSIDE
              ? rank[life.ofNewGoods(arrives) + 1]
              : endRank[arc.from() * periods + t];
      for (int r = first; r < Math.min(end, endRank[arc.to() * periods + arrives]); r++)
        add(
            arc.from() == Lane.OUTSIDE ? FlowGraph.OUTSIDE : vertex(arc.from(), t, r),
            vertex(arc.to(), arrives, r),
            most,
            price,
            detour);
      copy(shipped, cell, firstArc[cell] - first);
    }
  }

  /** Gives the start's goods to their arcs, of which the one for rank 0 would be {@code base}. */
  private void copy(ByExpiry goods, int cell, int base) {
    for (int at = goods.first(cell); at > 0; at = goods.next(at))
      flow[base + rank[goods.expiry(at)]] += goods.units(at);
  }

  private void addCell(int i, int t, long depth) {
    Node node = network.node(i);
    int cell = i * periods + t;
    boolean last = t == periods - 1;
    long stale = life.given().lastingTo(cell, -1) - life.given().lastingTo(cell, t);
    fixedCost += life.wasteCost(i) * network.items(stale);
    int base = arcs - rank[t];
    long holding = scale.whole(node.holdingCost());
    for (int r = rank[t]; r < endRank[cell]; r++) {
      int here = vertex(i, t, r);
      outlet[here] = arcs;
      if (expiries[r] > t) {
        add(
            here,
            last ? FlowGraph.OUTSIDE : vertex(i, t + 1, r),
            Network.UNLIMITED,
            holding,
            depth);
      } else {
        add(
            here,
            FlowGraph.OUTSIDE,
            Network.UNLIMITED,
            scale.whole(life.wasteCost(i)),
            depth * periods);
        flow[arcs - 1] = start.expired(cell) - stale;
      }
    }
    copy(start.ages().held(), cell, base);
    long target = network.safetyStock(i, t);
    targetCost +=
        (double) scale.whole(node.safetyStockCost()) / scale.factor() * network.items(target);
    int ages = Math.max(endRank[cell] - rank[t + 1], 0);
    shares.add(new TargetShares.Target(target, base + rank[t + 1], arcs, ages));
    for (int arc = base + rank[t + 1]; target > 0 && arc < base + endRank[cell]; arc++)
      add(tail[arc], head[arc], 0, holding - scale.whole(node.safetyStockCost()), depth);
    if (customers[cell] == 0) return;
    base = arcs - rank[t];
    for (int r = rank[t]; r < endRank[cell]; r++)
      add(vertex(i, t, r), customers[cell], Network.UNLIMITED, 0, 0);
    copy(start.ages().sold(), cell, base);
    boolean waits = !node.losesSales();
    if (!waits || t == 0 || customers[cell - 1] == 0) outlet[customers[cell]] = -1;
    if (waits && !last) outlet[customers[cell + 1]] = arcs;
    add(
        waits && !last ? customers[cell + 1] : FlowGraph.OUTSIDE,
        customers[cell],
        Network.UNLIMITED,
        scale.whole(node.backorderCost()) + (last ? scale.whole(network.unmetCost(i)) : 0),
        0);
    flow[arcs - 1] = start.lacking(cell);
    shortArc[cell] = arcs - 1;
  }

  private void add(int from, int to, long most, long price, long tieBreak) {
    if (arcs == tail.length) resize(2 * arcs);
    tail[arcs] = from;
    head[arcs] = to;
    limit[arcs] = most;
    cost[arcs] = price;
    earliness[arcs++] = tieBreak;
  }

  private void resize(int size) {
    tail = Arrays.copyOf(tail, size);
    head = Arrays.copyOf(head, size);
    limit = Arrays.copyOf(limit, size);
    cost = Arrays.copyOf(cost, size);
    earliness = Arrays.copyOf(earliness, size);
    flow = Arrays.copyOf(flow, size);
  }

  private double[] capacityValues(NetworkSimplex simplex) {
    double[] values = new double[periods];
    int lead = network.node(0).leadTime();
    for (int t = 0; t + lead < periods && life.lifeAt(0) > 0; t++) {
      if (network.capacity(t) >= network.maxOrder(0, t) || network.firmOrder(0, t) != Network.FREE)
        continue;
      long change =
          scale.whole(network.shippingCost(0, t))
              + simplex.costOfOneMore(vertex(0, t + lead, rank[life.ofNewGoods(t + lead)]));
      values[t] = (double) Math.max(-change, 0) / scale.factor();
    }
    return values;
  }
}
