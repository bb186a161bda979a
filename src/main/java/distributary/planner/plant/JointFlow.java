package distributary.planner.plant;

import distributary.model.Findings;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.Node;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.planner.EarlierPlan;
import distributary.planner.PlanOptions;
import distributary.planner.PlanResult;
import distributary.planner.Planner;
import distributary.planner.Planning;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Plans products under linear rules exactly, as one network whose root is the plant. */
final class JointFlow {
  /** The flow solver's time grows faster than the cells. */
  private static final int MOST_CELLS = 60_000;

  private JointFlow() {}

  /** Goods must be alike to the plant, and a firm order could make its node store them. */
  static boolean suits(List<Product> products) {
    Product first = products.get(0);
    return first.routing().usage() > 0
        && products.stream().mapToLong(product -> product.network().cells()).sum() <= MOST_CELLS
        && products.stream()
            .allMatch(
                product ->
                    !product.hasLotRules()
                        && !product.network().hasFirmOrders()
                        && !product.network().hasLanes()
                        && product.routing().equals(first.routing())
                        && product.network().unitsPerItem() == first.network().unitsPerItem());
  }

  /** The plans and the prices; empty if the products together are past a network's limits. */
  static Optional<Allotment> plan(List<Product> products, double[] capacity, PlanOptions options) {
    Product first = products.get(0);
    int periods = capacity.length;
    NetworkBuilder joint = Network.builder("plant", periods);
    for (int t = 0; t < periods; t++) {
      double items = first.routing().itemsIn(capacity[t]);
      long units = first.network().wholeUnitsIn(items);
      joint.capacityIn(
          t + 1,
          units == Long.MAX_VALUE
              ? items
              : (double) units / (double) first.network().unitsPerItem());
    }
    EarlierPlan earlier = new EarlierPlan(periods);
    double dearest = 0;
    for (int k = 0; k < products.size(); k++)
      dearest = Math.max(dearest, add(products.get(k), k + "/", joint, earlier));
    // The plant keeps no stock, because that would cost more than an item could ever save.
    joint.node("").leadTime(0).holdingCost(2 * dearest + 1);
    boolean steady = products.stream().anyMatch(product -> product.earlier() != null);
    PlanOptions exact = PlanOptions.of(Planner.EXACT).withFairShare(options.fairShare());
    return joint
        .build(new Findings())
        .map(
            network ->
                steady ? Planning.replan(network, earlier, exact) : Planning.plan(network, exact))
        .filter(result -> IntStream.range(0, periods).allMatch(t -> result.plan().onHand(t) == 0))
        .map(result -> split(products, result));
  }

  /** Copies the product's nodes, and returns the most that an item could save it. */
  private static double add(
      Product product, String prefix, NetworkBuilder joint, EarlierPlan earlier) {
    Network network = product.network();
    double worth = 0;
    for (int i = 0; i < network.nodeCount(); i++) {
      Node node = network.node(i);
      NodeBuilder copy =
          joint
              .node(prefix + i)
              .parent(i == 0 ? "" : prefix + node.parent())
              .leadTime(node.leadTime())
              .holdingCost(node.holdingCost())
              .backorderCost(node.backorderCost())
              .initialStock(network.items(node.initialStock()));
      copy.set(NodeColumn.SAFETY_STOCK_COST, node.safetyStockCost())
          .set(NodeColumn.OVERFLOW_COST, node.overflowCost())
          .set(NodeColumn.UNMET_COST, network.unmetCost(i))
          .lostSaleCost(node.losesSales() ? node.backorderCost() : 0);
      double shipping = 0;
      for (int t = 0, cell = i * network.periods(); t < network.periods(); t++, cell++) {
        copy.demandIn(t + 1, network.items(network.demand(cell)))
            .inTransit(t + 1, network.items(network.inTransit(cell)));
        copy.setIn(t + 1, NodeColumn.MAX_ORDER, limit(network, network.orderLimit(i, t)))
            .setIn(t + 1, NodeColumn.STORAGE_LIMIT, limit(network, network.storageLimit(i, t)));
        copy.setIn(t + 1, NodeColumn.SAFETY_STOCK, network.items(network.safetyStock(i, t)))
            .setIn(t + 1, NodeColumn.SHIPPING_COST, network.shippingCost(i, t));
        shipping = Math.max(shipping, network.shippingCost(i, t));
        if (product.earlier() != null && product.earlier().order(node.id(), t + 1) >= 0)
          earlier.order(prefix + i, t + 1, product.earlier().order(node.id(), t + 1));
      }
      worth +=
          (node.backorderCost() + node.safetyStockCost() + node.holdingCost() + node.overflowCost())
                  * network.periods()
              + network.unmetCost(i)
              + shipping;
    }
    return worth;
  }

  private static double limit(Network network, long units) {
    return units >= Network.UNLIMITED ? Double.POSITIVE_INFINITY : network.items(units);
  }

  private static Allotment split(List<Product> products, PlanResult result) {
    Network joint = result.plan().network();
    int periods = joint.periods();
    long[] all = result.plan().orders();
    long[][] orders =
        products.stream()
            .map(product -> new long[product.network().cells()])
            .toArray(long[][]::new);
    long scale = products.get(0).network().unitsPerItem() / joint.unitsPerItem();
    for (int i = 1; i < joint.nodeCount(); i++) {
      String[] place = joint.node(i).id().split("/", 2);
      for (int t = 0; t < periods; t++)
        orders[Integer.parseInt(place[0])][Integer.parseInt(place[1]) * periods + t] =
            scale * all[i * periods + t];
    }
    List<Plan> plans =
        IntStream.range(0, orders.length)
            .mapToObj(k -> Plan.of(products.get(k).network(), orders[k]))
            .toList();
    return new Allotment(
        plans,
        result.lowerBound().orElseThrow(),
        result.capacityValues().stream()
            .mapToDouble(value -> value / products.get(0).routing().usage())
            .toArray());
  }
}
