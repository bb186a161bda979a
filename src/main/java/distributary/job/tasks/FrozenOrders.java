package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.model.LaneBuilder;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.planner.EarlierPlan;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The orders that {@code replan.frozen} makes firm. A planner cannot tell them from the user's firm
 * orders, but the advice on a plan has to.
 *
 * @param byNode periods from 0, by node id
 * @param byLane likewise by lane id
 */
record FrozenOrders(Map<String, BitSet> byNode, Map<String, BitSet> byLane) {
  static final FrozenOrders NONE = new FrozenOrders(Map.of(), Map.of());

  /** Freezes the earlier plan's orders in {@code data}. */
  static FrozenOrders freeze(EarlierPlan earlier, NetworkBuilder data, int frozen) {
    int periods = Math.min(frozen, data.periods());
    List<NodeBuilder> lanes = data.lanes().stream().map(LaneBuilder::rules).toList();
    FrozenOrders found = new FrozenOrders(free(data.nodes(), periods), free(lanes, periods));
    earlier.freeze(data, periods);
    free(data.nodes(), periods)
        .forEach((id, still) -> requireNonNull(found.byNode.get(id)).andNot(still));
    free(lanes, periods).forEach((id, still) -> requireNonNull(found.byLane.get(id)).andNot(still));
    return found;
  }

  /** By id, those of the first periods that have no firm order. */
  private static Map<String, BitSet> free(List<NodeBuilder> all, int periods) {
    Map<String, BitSet> byId = new HashMap<>();
    for (NodeBuilder one : all) {
      for (int t = 0; t < periods; t++) {
        if (Double.isNaN(one.firmOrder(t + 1)))
          byId.computeIfAbsent(one.id(), id -> new BitSet()).set(t);
      }
    }
    return byId;
  }

  BitSet cellsOf(Network network) {
    BitSet cells = new BitSet();
    for (int arc = 0; arc < network.arcCount(); arc++) {
      BitSet own = (arc < network.nodeCount() ? byNode : byLane).get(network.arc(arc).id());
      int row = arc * network.periods();
      if (own != null) own.stream().forEach(t -> cells.set(row + t));
    }
    return cells;
  }
}
