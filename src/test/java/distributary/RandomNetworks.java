package distributary;

import distributary.input.generate.Generator;
import distributary.model.Findings;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.ProductColumn;
import java.util.SplittableRandom;

/** Small networks that mix everything the model allows. */
public final class RandomNetworks {
  private RandomNetworks() {}

  public static NetworkBuilder draw(
      long seed, int mostNodes, int mostPeriods, Generator.Rules rules) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = random.nextInt(1, mostNodes + 1);
    int periods = random.nextInt(1, mostPeriods + 1);
    double grain =
        rules == Generator.Rules.LOTS ? pick(random, 1, 1, 0.5) : pick(random, 1, 1, 0.01, 1000);
    NetworkBuilder network = Network.builder("net" + seed, periods);
    for (int i = 0; i < nodes; i++) {
      NodeBuilder node =
          network
              .node("n" + i)
              .parent(i == 0 ? null : "n" + random.nextInt(i))
              .leadTime((int) pick(random, 0, 0, 1, 1, 2, 4))
              .holdingCost(pick(random, 0, 0.35, 1, 1, 2, 3, 5))
              .backorderCost(pick(random, 0.5, 3, 4, 9.25, 20));
      node.initialStock(grain * pick(random, 0, 0, 0, -15, 7, 30, 400));
      double density = pick(random, 0, 0.3, 1, 1);
      for (int period = 1; period <= periods; period++) {
        if (random.nextDouble() < density) node.demandIn(period, grain * random.nextInt(40));
        if (random.nextInt(8) == 0) node.inTransit(period, grain * random.nextInt(60));
      }
      if (rules != Generator.Rules.NONE) addLinearRules(node, grain, random);
      if (rules == Generator.Rules.LOTS) addLotRules(node, grain, random);
    }
    int capacity = nodes * (int) pick(random, 5, 15, 25, 60);
    for (int period = 1; period <= periods; period++)
      network.capacityIn(period, grain * (random.nextInt(6) == 0 ? 0 : random.nextInt(capacity)));
    return network;
  }

  /** The same network, with rules by period, firm orders and a cost for unmet demand. */
  public static NetworkBuilder drawWithCalendars(
      long seed, int mostNodes, int mostPeriods, Generator.Rules rules) {
    NetworkBuilder network = draw(seed, mostNodes, mostPeriods, rules);
    SplittableRandom random = new SplittableRandom(~seed);
    for (NodeBuilder node : network.nodes()) {
      if (random.nextInt(3) == 0) node.set(NodeColumn.UNMET_COST, pick(random, 0.5, 30));
      if (Double.isNaN(node.get(NodeColumn.SAFETY_STOCK_COST)))
        node.set(NodeColumn.SAFETY_STOCK_COST, 0.4);
      if (Double.isNaN(node.get(NodeColumn.OVERFLOW_COST))) node.set(NodeColumn.OVERFLOW_COST, 2);
      for (int period = 1; period <= network.periods(); period++) {
        if (random.nextInt(4) == 0)
          node.setIn(
              period, NodeColumn.MAX_ORDER, pick(random, 0, 0, 13, 50, Double.POSITIVE_INFINITY));
        if (random.nextInt(6) == 0) node.setIn(period, NodeColumn.SAFETY_STOCK, random.nextInt(40));
        if (random.nextInt(6) == 0)
          node.setIn(period, NodeColumn.STORAGE_LIMIT, random.nextInt(40));
        if (random.nextInt(6) == 0)
          node.setIn(period, NodeColumn.SHIPPING_COST, pick(random, 0, 0.25, 7));
        if (random.nextInt(5) == 0 && rules == Generator.Rules.LOTS)
          node.setIn(period, NodeColumn.ORDER_COST, pick(random, 0, 15, 200));
        if (random.nextInt(10) == 0) node.firmOrder(period, pick(random, 0, 3, 11, 25));
      }
    }
    return network;
  }

  /** The same network, with customers who do not wait at most of its nodes. */
  public static NetworkBuilder losingSales(NetworkBuilder network, long seed) {
    SplittableRandom random = new SplittableRandom(seed ^ 0x105e);
    for (NodeBuilder node : network.nodes()) {
      if (random.nextInt(4) > 0) node.lostSaleCost(pick(random, 0.5, 4, 9.25, 30, 200));
    }
    return network;
  }

  /**
   * The same network with a few lanes, from outside and in circles too. Only lot rules bring packs,
   * minimums and order costs.
   */
  public static NetworkBuilder withLanes(NetworkBuilder network, long seed, Generator.Rules rules) {
    SplittableRandom random = new SplittableRandom(seed ^ 0x1a9e);
    int nodes = network.nodes().size();
    for (int k = random.nextInt(1, 5); k > 0; k--) {
      int to = random.nextInt(nodes);
      int from = random.nextInt(nodes);
      NodeBuilder lane =
          network
              .addLane("lane" + k, from == to ? null : "n" + from, "n" + to)
              .rules()
              .leadTime(random.nextInt(3))
              .set(NodeColumn.SHIPPING_COST, pick(random, 0, 0.25, 2, 9));
      if (random.nextBoolean()) lane.set(NodeColumn.MAX_ORDER, pick(random, 0, 12, 30));
      if (random.nextInt(4) == 0)
        lane.setIn(1 + random.nextInt(network.periods()), NodeColumn.MAX_ORDER, 0);
      if (rules == Generator.Rules.LOTS && random.nextBoolean())
        lane.set(NodeColumn.PACK_SIZE, pick(random, 4, 12));
      if (rules == Generator.Rules.LOTS && random.nextBoolean())
        lane.set(NodeColumn.ORDER_COST, random.nextInt(90));
      if (rules == Generator.Rules.LOTS && random.nextInt(3) == 0)
        lane.set(NodeColumn.MIN_ORDER, pick(random, 5, 11));
      if (random.nextInt(8) == 0)
        lane.firmOrder(1 + random.nextInt(network.periods()), pick(random, 0, 7, 20));
    }
    return network;
  }

  /**
   * A copy with a short life, batches and some {@code min_life}; the network itself if goods could
   * then not reach a customer, or never expire.
   */
  public static NetworkBuilder expiring(NetworkBuilder network, long seed) {
    SplittableRandom random = new SplittableRandom(seed ^ 0xf7e5);
    int life = random.nextInt(1, 7);
    NetworkBuilder fresh =
        network
            .copy()
            .set(ProductColumn.SHELF_LIFE, life)
            .set(ProductColumn.WASTE_COST, pick(random, 0, 6, 25));
    for (NodeBuilder node : fresh.nodes()) {
      if (random.nextInt(5) == 0) node.set(NodeColumn.MIN_LIFE, 2);
      if (node.get(NodeColumn.INITIAL_STOCK) > 2 && random.nextBoolean())
        node.batch(random.nextInt(1, life + 1), Math.floor(node.get(NodeColumn.INITIAL_STOCK) / 2));
    }
    return fresh.build(new Findings()).filter(Network::perishes).isPresent() ? fresh : network;
  }

  /** Draws with or without calendars and lost sales, as the seed has it. */
  public static NetworkBuilder drawAny(
      long seed, int mostNodes, int mostPeriods, Generator.Rules rules) {
    SplittableRandom random = new SplittableRandom(seed + 1);
    NetworkBuilder network =
        random.nextBoolean()
            ? draw(seed, mostNodes, mostPeriods, rules)
            : drawWithCalendars(seed, mostNodes, mostPeriods, rules);
    return random.nextInt(3) == 0 ? losingSales(network, seed) : network;
  }

  private static void addLinearRules(NodeBuilder node, double grain, SplittableRandom random) {
    if (random.nextInt(3) == 0) {
      node.set(NodeColumn.SAFETY_STOCK, grain * random.nextInt(40))
          .set(
              NodeColumn.SAFETY_STOCK_COST,
              node.get(NodeColumn.BACKORDER_COST) * pick(random, 0.2, 0.8, 1));
    }
    if (random.nextInt(3) == 0)
      node.set(NodeColumn.STORAGE_LIMIT, grain * random.nextInt(50))
          .set(NodeColumn.OVERFLOW_COST, random.nextInt(8));
    if (random.nextInt(3) == 0) node.set(NodeColumn.SHIPPING_COST, pick(random, 0.1, 1, 6));
    if (random.nextInt(3) == 0) node.set(NodeColumn.MAX_ORDER, grain * pick(random, 0, 36, 41, 70));
  }

  private static void addLotRules(NodeBuilder node, double grain, SplittableRandom random) {
    if (random.nextBoolean()) node.set(NodeColumn.ORDER_COST, random.nextInt(150));
    if (random.nextInt(3) == 0) node.set(NodeColumn.MIN_ORDER, grain * random.nextInt(35));
    if (random.nextBoolean()) node.set(NodeColumn.PACK_SIZE, grain * pick(random, 4, 6, 12));
  }

  private static double pick(SplittableRandom random, double... values) {
    return values[random.nextInt(values.length)];
  }
}
