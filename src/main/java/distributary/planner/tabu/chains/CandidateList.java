package distributary.planner.tabu.chains;

import distributary.planner.flow.FlowGraph;
import java.util.Arrays;
import java.util.List;

/**
 * The arcs of the nodes in recent chains. Most nodes are simply served on time, so the few that
 * compete for the last units of capacity are where the next chain is likely to be.
 */
final class CandidateList {
  /** The steps for which a node stays on the list without being in a chain. */
  private static final int STAY = 20;

  private final FlowGraph graph;
  private final long[] cost;
  private final int[] nodeOf;
  private final int[] staysUntil;
  private final boolean[] listed;
  private SlicedArcs arcs;
  private int step;

  CandidateList(FlowGraph graph, long[] cost) {
    this.graph = graph;
    this.cost = cost;
    nodeOf = graph.arcNodes();
    staysUntil = new int[graph.network().nodeCount()];
    listed = new boolean[staysUntil.length];
    arcs = new SlicedArcs(graph, cost, new int[0]);
  }

  SlicedArcs arcs() {
    return arcs;
  }

  /** Lists the nodes of one step's chains, and those that supply them. */
  void note(List<int[]> chains) {
    step++;
    boolean grown = false;
    for (int[] chain : chains) {
      for (int way : chain) {
        for (int node = nodeOf[way >> 1];
            node >= 0 && staysUntil[node] < step + STAY;
            node = graph.network().node(node).parent()) {
          staysUntil[node] = step + STAY;
          grown |= !listed[node];
        }
      }
    }
    // Copying is dear, so nodes leave only when one has to come.
    if (grown) relist();
  }

  private void relist() {
    for (int node = 0; node < listed.length; node++) listed[node] = staysUntil[node] >= step;
    int[] kept = new int[arcs.arc.length + 64];
    int count = 0;
    for (int arc = 0; arc < nodeOf.length; arc++) {
      if (!listed[nodeOf[arc]]) continue;
      if (count == kept.length) kept = Arrays.copyOf(kept, 2 * count);
      kept[count++] = arc;
    }
    arcs = new SlicedArcs(graph, cost, Arrays.copyOf(kept, count));
  }
}
