package distributary.planner.tabu.chains;

import distributary.planner.flow.FlowGraph;
import java.util.Arrays;

/**
 * Some of a graph's arcs, copied side by side in its order so that a sweep reads memory straight
 * through.
 */
final class SlicedArcs {
  final int[] arc;
  final int[] tail;
  final int[] head;
  final long[] cost;

  /** By slice, its first position; it ends where the next one starts. */
  final int[] start;

  /** By slice, the first position whose arc joins it to the next one. */
  final int[] crossing;

  /** By slice, whether a label has fallen since these arcs were last swept there. */
  final boolean[] due;

  /** The arcs must be in rising order. */
  SlicedArcs(FlowGraph graph, long[] arcCosts, int[] arcs) {
    arc = arcs;
    tail = new int[arcs.length];
    head = new int[arcs.length];
    cost = new long[arcs.length];
    for (int at = 0; at < arcs.length; at++) {
      tail[at] = graph.tail(arcs[at]);
      head[at] = graph.head(arcs[at]);
      cost[at] = arcCosts[arcs[at]];
    }
    start = new int[graph.slices() + 1];
    crossing = new int[graph.slices()];
    Arrays.setAll(start, slice -> position(graph.sliceStart(slice)));
    Arrays.setAll(crossing, slice -> position(graph.sliceCrossing(slice)));
    due = new boolean[graph.slices() + 1];
    Arrays.fill(due, true);
  }

  private int position(int fromArc) {
    int at = Arrays.binarySearch(arc, fromArc);
    return at >= 0 ? at : -at - 1;
  }
}
