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
 * <p>A rule that adds up goods of several ages is no arc's own. So safety stock and storage limits
 * are left out, and a limit or a firm order between two nodes binds each age alone. Lot rules are
 * relaxed. Without all these the flow is the best plan, and with them a bound.
 */
public final class AgeFlow {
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

  /** The cheapest flow. One that is to stay {@code near} its start breaks no ties. */
  public Optimum solve(boolean near) {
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
    NetworkSimplex simplex = new NetworkSimplex(new Arcs(tail, head, limit, outlet), flow);
    simplex.minimise(cost);
    double[] values = capacityValues(simplex);
    if (!near) simplex.minimise(earliness);
    long[] orders = new long[network.orderCells()];
    for (int cell = 0; cell < orders.length; cell++) {
      for (int arc = firstArc[cell]; arc < firstArc[cell + 1]; arc++) orders[cell] += flow[arc];
      orders[cell] = Math.max(orders[cell], network.firmOrder(cell / periods, cell % periods));
    }
    double sum = 0;
    for (int arc = 0; arc < arcs; arc++) sum += (double) cost[arc] * (double) flow[arc];
    return new Optimum(orders, fixedCost + sum / scale.factor() * network.items(1), values);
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
