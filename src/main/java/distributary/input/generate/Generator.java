package distributary.input.generate;

import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Draws networks in the manner of the paper's experiment: a random tree, holding dearer downstream,
 * demand uniform around 50, and lanes already filled with the mean demand.
 *
 * @param spread demand lies within this of its mean
 * @param load mean demand divided by capacity
 * @param calendars whether to add rules by period, firm orders and a cost for unmet demand
 */
public record Generator(
    int nodes, int periods, int spread, double load, Rules rules, long seed, boolean calendars)
    implements Serializable {
  public static final int MEAN_DEMAND = 50;

  /** Which operating rules the nodes may get. */
  public enum Rules {
    NONE,
    LINEAR,
    LOTS
  }

  public Generator(int nodes, int periods, int spread, double load, Rules rules, long seed) {
    this(nodes, periods, spread, load, rules, seed, false);
  }

  /** Networks without operating rules whose capacity just meets their mean demand. */
  public static Generator of(int nodes, int periods, long seed) {
    return new Generator(nodes, periods, 20, 1, Rules.NONE, seed);
  }

  /** The network with this number; the same on every machine. */
  public NetworkBuilder network(int number) {
    SplittableRandom random =
        new SplittableRandom(new SplittableRandom(seed).nextLong() + number).split();
    NetworkBuilder network =
        Network.builder(String.format(Locale.ROOT, "sku-%06d", number), periods);
    int[] parent = new int[nodes];
    boolean[] supplies = new boolean[nodes];
    // Only the first third can be suppliers, so most nodes are stores.
    for (int i = 1; i < nodes; i++) {
      parent[i] = random.nextInt(Math.min(i, Math.max(1, nodes / 3)));
      supplies[parent[i]] = true;
    }
    boolean[] customers = new boolean[nodes];
    int[] throughput = new int[nodes];
    for (int i = nodes - 1; i >= 0; i--) {
      customers[i] = !supplies[i] || (i > 0 && random.nextBoolean());
      if (customers[i]) throughput[i] += MEAN_DEMAND;
      if (i > 0) throughput[parent[i]] += throughput[i];
    }
    int[] holding = new int[nodes];
    for (int i = 0; i < nodes; i++) {
      int leadTime = i == 0 ? 1 : random.nextInt(1, 3);
      holding[i] = i == 0 ? 1 : holding[parent[i]] + random.nextInt(1, 3);
      NodeBuilder node =
          network
              .node("n" + i)
              .parent(i == 0 ? null : "n" + parent[i])
              .leadTime(leadTime)
              .holdingCost(holding[i]);
      for (int period = 1; period <= Math.min(leadTime, periods); period++)
        node.inTransit(period, throughput[i]);
      if (customers[i]) {
        node.backorderCost(holding[i] * random.nextInt(3, 9));
        for (int period = 1; period <= periods; period++)
          node.demandIn(period, MEAN_DEMAND + random.nextInt(-spread, spread + 1));
      }
      if (rules != Rules.NONE) addLinearRules(node, throughput[i], random);
      if (rules == Rules.LOTS) addLotRules(node, throughput[i], random);
    }
    // Drawn last, so that the rest is the same with and without.
    for (int i = 0; calendars && i < nodes; i++)
      addCalendar(network.node("n" + i), throughput[i], random);
    return network.capacity(Math.rint(throughput[0] / load));
  }

  /** What an item of the network with this number takes of a shared plant: 0.5, 1, 1.5 or 2. */
  public double usage(int number) {
    return new SplittableRandom(31 * seed + number).nextInt(1, 5) / 2.0;
  }

  /**
   * The share of its networks' capacity that a shared plant has: short for a season, and with time
   * to spare around it.
   */
  public double plantShare(int period) {
    return 2 * period > periods && 4 * period <= 3 * periods ? 0.75 : 1.125;
  }

  private static void addLinearRules(NodeBuilder node, int throughput, SplittableRandom random) {
    if (node.hasDemand() && random.nextBoolean()) {
      int target = random.nextInt(10, 60);
      node.initialStock(target)
          .set(NodeColumn.SAFETY_STOCK, target)
          .set(
              NodeColumn.SAFETY_STOCK_COST,
              Math.floor(node.get(NodeColumn.BACKORDER_COST) * random.nextDouble(0.5, 1)));
    }
    if (random.nextInt(3) == 0) {
      node.set(NodeColumn.STORAGE_LIMIT, random.nextInt(throughput, 3 * throughput))
          .set(NodeColumn.OVERFLOW_COST, random.nextInt(1, 7));
    }
    if (random.nextBoolean()) node.set(NodeColumn.SHIPPING_COST, random.nextInt(10, 100) / 100.0);
    if (random.nextInt(3) == 0)
      node.set(NodeColumn.MAX_ORDER, random.nextInt(3 * throughput / 2, 3 * throughput));
  }

  private static void addLotRules(NodeBuilder node, int throughput, SplittableRandom random) {
    node.set(
        NodeColumn.ORDER_COST,
        Math.rint(throughput * node.get(NodeColumn.HOLDING_COST) * random.nextDouble(0.3, 3)));
    if (random.nextBoolean())
      node.set(NodeColumn.MIN_ORDER, random.nextInt(throughput / 2, throughput));
    if (random.nextInt(4) > 0) node.set(NodeColumn.PACK_SIZE, 6 << random.nextInt(3));
  }

  /**
   * Deliveries every other period or a holiday, a season with more cover, and a firm first order.
   */
  private void addCalendar(NodeBuilder node, int throughput, SplittableRandom random) {
    int holiday = 1 + random.nextInt(periods);
    boolean alternate = node.hasDemand() && random.nextInt(3) == 0;
    for (int period = 1; period <= periods; period++) {
      if (alternate ? period % 2 == holiday % 2 : period == holiday)
        node.setIn(period, NodeColumn.MAX_ORDER, 0);
      if (node.get(NodeColumn.SAFETY_STOCK) > 0 && 4 * period > 3 * periods)
        node.setIn(period, NodeColumn.SAFETY_STOCK, 2 * node.get(NodeColumn.SAFETY_STOCK));
    }
    if (node.hasDemand()) node.set(NodeColumn.UNMET_COST, 4 * node.get(NodeColumn.BACKORDER_COST));
    // Only the plant is sure to have goods from the start.
    if (node.parentId() == null && periods > 1)
      node.firmOrder(1, Math.rint(throughput / Math.max(load, 1)));
  }

  /** The columns of {@code nodes} that the networks may have a value in. */
  public List<NodeColumn> nodeColumns() {
    return NodeColumn.ALL.stream()
        .filter(column -> column != NodeColumn.UNIT_COST && !column.isCover())
        .filter(
            column ->
                column == NodeColumn.UNMET_COST
                    ? calendars
                    : rules != Rules.NONE || column.compareTo(NodeColumn.INITIAL_STOCK) <= 0)
        .toList();
  }
}
