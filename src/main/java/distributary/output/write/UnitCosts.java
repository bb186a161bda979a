package distributary.output.write;

import static java.util.Objects.requireNonNull;

import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** What an item is worth at each node of a network, and so what its stock is worth. */
public final class UnitCosts {
  /** Only the nodes that have one. */
  private final Map<String, Double> byNode = new HashMap<>();

  /** A node without a {@code unit_cost} takes its supplier's. */
  public UnitCosts(Network network, NetworkBuilder data) {
    for (int i = 0; i < network.nodeCount(); i++) {
      String id = network.node(i).id();
      double cost = requireNonNull(data.find(id)).get(NodeColumn.UNIT_COST);
      if (Double.isNaN(cost) && i > 0) cost = at(network.node(network.node(i).parent()).id());
      if (!Double.isNaN(cost)) byNode.put(id, cost);
    }
  }

  /** NaN if the node has none. */
  double at(String nodeId) {
    return byNode.getOrDefault(nodeId, Double.NaN);
  }

  /**
   * A plan's goods at each period's end.
   *
   * @param inTransit those between two nodes, at the cost of the one that they go to
   */
  record Values(double[] onHand, double[] inTransit) {}

  /** Over the nodes that have a cost; NaN if none has. */
  Values valuesOf(Plan plan) {
    Network network = plan.network();
    int periods = network.periods();
    Values values = new Values(new double[periods], new double[periods]);
    if (byNode.isEmpty()) {
      Arrays.fill(values.onHand, Double.NaN);
      Arrays.fill(values.inTransit, Double.NaN);
    }
    for (int node = 0; node < network.nodeCount(); node++) {
      double cost = at(network.node(node).id());
      if (Double.isNaN(cost)) continue;
      long underWay = 0;
      for (int t = periods - 1; t >= 0; t--) {
        int cell = node * periods + t;
        values.onHand[t] += cost * network.items(plan.onHand(cell));
        if (node > 0) values.inTransit[t] += cost * network.items(underWay);
        underWay += network.inTransit(cell) + plan.receipt(node, t) - plan.order(cell);
      }
    }
    for (int k = 0; k < network.laneCount(); k++) {
      Lane lane = network.lane(k);
      double cost = at(network.node(lane.to()).id());
      long underWay = 0;
      for (int t = 0; t < periods && lane.from() != Lane.OUTSIDE && !Double.isNaN(cost); t++) {
        underWay += plan.sent(k, t) - (t < lane.leadTime() ? 0 : plan.sent(k, t - lane.leadTime()));
        values.inTransit[t] += cost * network.items(underWay);
      }
    }
    return values;
  }
}
