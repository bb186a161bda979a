package distributary.bench;

import com.google.ortools.Loader;
import com.google.ortools.graph.MinCostFlow;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Node;

/** The peer: the basic model with whole-number costs, as a graph for OR-Tools' MinCostFlow. */
final class OrToolsFlow {
  static {
    Loader.loadNativeLibraries();
  }

  private OrToolsFlow() {}

  /** Builds the graph, solves it, and returns the least cost. */
  static double solve(Network network) {
    int periods = network.periods();
    int outside = network.cells();
    int vertices = outside + 1;
    long ample = 0;
    for (int cell = 0; cell < network.cells(); cell++)
      ample += network.demand(cell) + network.inTransit(cell);
    MinCostFlow flow = new MinCostFlow();
    try {
      long balance = 0;
      double pinnedCost = 0;
      for (int i = 0; i < network.nodeCount(); i++) {
        Node node = network.node(i);
        pinnedCost += node.holdingCost() * (double) network.excess(i);
        for (int t = 0; t < periods; t++) {
          int stock = i * periods + t;
          boolean last = t == periods - 1;
          long supply = network.inTransit(stock) - (last ? network.excess(i) : 0);
          flow.addArcWithCapacityAndUnitCost(
              stock, last ? outside : stock + 1, ample, (long) node.holdingCost());
          if (t + node.leadTime() < periods) {
            flow.addArcWithCapacityAndUnitCost(
                i == 0 ? outside : node.parent() * periods + t,
                stock + node.leadTime(),
                Math.min(network.orderLimit(i, t), ample),
                0);
          }
          balance += supply - network.demand(stock);
          // Only a node that could ship what it owes needs vertices for its backlog.
          int customers = node.customers() && network.ships(i) ? vertices++ : stock;
          if (customers == stock) {
            flow.setNodeSupply(stock, supply - network.demand(stock));
          } else {
            flow.setNodeSupply(stock, supply);
            flow.setNodeSupply(customers, -network.demand(stock));
            flow.addArcWithCapacityAndUnitCost(stock, customers, ample, 0);
          }
          if (!node.customers()) continue;
          flow.addArcWithCapacityAndUnitCost(
              last ? outside : customers + 1, customers, ample, (long) node.backorderCost());
        }
      }
      for (int k = 0; k < network.laneCount(); k++) {
        Lane lane = network.lane(k);
        for (int t = 0; t + lane.leadTime() < periods; t++)
          flow.addArcWithCapacityAndUnitCost(
              lane.from() == Lane.OUTSIDE ? outside : lane.from() * periods + t,
              lane.to() * periods + t + lane.leadTime(),
              Math.min(network.largestShipment(k, t), ample),
              (long) (network.laneShippingCost(k, t) + network.laneHoldingCost(k)));
      }
      flow.setNodeSupply(outside, -balance);
      if (flow.solve() != MinCostFlow.Status.OPTIMAL)
        throw new IllegalStateException("OR-Tools did not solve " + network.id());
      return (double) flow.getOptimalCost() + pinnedCost;
    } finally {
      flow.delete();
    }
  }
}
