package distributary.job.tasks;

import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.planner.EarlierPlan;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The orders that {@code replan.frozen} makes firm. A planner cannot tell them from the user's firm
 * orders, but the advice on a plan has to.
 *
 * @param byNode periods from 0, by node id
 */
record FrozenOrders(Map<String, BitSet> byNode) {
  static final FrozenOrders NONE = new FrozenOrders(Map.of());

  /** Freezes the earlier plan's orders in {@code data}. */
  static FrozenOrders freeze(EarlierPlan earlier, NetworkBuilder data, int periods) {
    Map<String, BitSet> byNode = new HashMap<>();
    for (NodeBuilder node : data.nodes()) {
      for (int t = 0; t < Math.min(periods, data.periods()); t++) {
        if (Double.isNaN(node.firmOrder(t + 1)) && !Double.isNaN(earlier.order(node.id(), t + 1)))
          byNode.computeIfAbsent(node.id(), id -> new BitSet()).set(t);
      }
    }
    earlier.freeze(data, periods);
    return new FrozenOrders(byNode);
  }

  BitSet cellsOf(Network network) {
    BitSet cells = new BitSet();
    for (int node = 0; node < network.nodeCount(); node++) {
      BitSet own = byNode.get(network.node(node).id());
      int row = node * network.periods();
      if (own != null) own.stream().forEach(t -> cells.set(row + t));
    }
    return cells;
  }
}
