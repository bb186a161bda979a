package distributary.bench;

import com.google.ortools.Loader;
import com.google.ortools.graph.MinCostFlow;
import distributary.model.Network;

/** The peer OR-Tools, with its MinCostFlow. */
record OrToolsFlow(MinCostFlow flow) implements PeerGraph {
  static {
    Loader.loadNativeLibraries();
  }

  @Override
  public void addArc(int tail, int head, long capacity, long cost) {
    flow.addArcWithCapacityAndUnitCost(tail, head, capacity, cost);
  }

  @Override
  public void setSupply(int vertex, long supply) {
    flow.setNodeSupply(vertex, supply);
  }

  /** Builds the graph, solves it, and returns the least cost. */
  static double solve(Network network) {
    MinCostFlow flow = new MinCostFlow();
    try {
      double fixed = new OrToolsFlow(flow).build(network);
      if (flow.solve() != MinCostFlow.Status.OPTIMAL)
        throw new IllegalStateException("OR-Tools did not solve " + network.id());
      return (double) flow.getOptimalCost() + fixed;
    } finally {
      flow.delete();
    }
  }
}
