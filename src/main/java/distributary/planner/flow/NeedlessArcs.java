package distributary.planner.flow;

import distributary.model.Plan;
import distributary.planner.needless.UsefulOrders;

/** Finds and limits the arcs of a {@link FlowGraph} that can carry something needless. */
record NeedlessArcs(FlowGraph graph) {
  /**
   * The plan as a flow, with the plant left no more than is useful in all. From here on, the
   * graph's orders of the first period are no larger than is useful either. Neither is cut below
   * the plan's.
   */
  long[] cappedFlowOf(Plan plan, UsefulOrders useful) {
    long[] flow = graph.flowOf(plan);
    long unmade = useful.most(0);
    for (int arc = 0; arc < flow.length; arc++) {
      if (graph.kind[arc] != FlowGraph.ORDER) continue;
      if (graph.tail[arc] == graph.plant()) unmade -= flow[arc];
      if (graph.cellOf[arc] % periods() == 0)
        graph.limit[arc] =
            Math.min(
                graph.limit[arc], Math.max(useful.most(graph.cellOf[arc] / periods()), flow[arc]));
    }
    flow[flow.length - 1] = Math.max(unmade, 0);
    return flow;
  }

  /** Whether the way, an arc or its complement, adds to stock beyond the safety stock. */
  boolean isSpareStock(int way) {
    if (way < 0 || graph.kind[way] != FlowGraph.STOCK) return false;
    int cell = graph.cellOf[way];
    long level = graph.pinned(cell);
    for (int arc = firstPiece(cell); arc < way; arc++) level += graph.limit[arc];
    return level >= graph.network().safetyStock(cell / periods(), cell % periods());
  }

  /** Marks the pieces of the node's stock in {@code t} that lie above the level. */
  void markStockAbove(int node, int t, long level, long[] marks) {
    int cell = node * periods() + t;
    int arc = firstPiece(cell);
    for (long from = graph.pinned(cell); arc <= graph.stockArc(cell); from += graph.limit[arc++]) {
      if (from >= level) marks[arc] = 1;
    }
  }

  /** Marks the node's free orders that arrive after {@code u}. */
  void markArrivalsAfter(int node, int u, long[] marks) {
    for (int t = Math.max(u + 1 - graph.network().node(node).leadTime(), 0); t < periods(); t++) {
      int cell = node * periods() + t;
      for (int arc = graph.orderArc(cell); graph.isOrder(arc, cell); arc++) marks[arc] = 1;
    }
  }

  int firstPiece(int cell) {
    int arc = graph.stockArc(cell);
    while (is(arc - 1, FlowGraph.STOCK, cell)) arc--;
    return arc;
  }

  private boolean is(int arc, byte kind, int cell) {
    return arc >= 0 && graph.kind[arc] == kind && graph.cellOf[arc] == cell;
  }

  private int periods() {
    return graph.network().periods();
  }
}
