package distributary.planner.tabu.chains;

import distributary.planner.flow.FlowGraph;
import distributary.planner.tabu.TabuList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds ejection chains that lower a plan's cost. A chain hands one unit on from cell to cell (ship
 * it or do not, hold it or do not, owe it or do not) until it is back where it began, so it is the
 * paper's push-out and pull-in at any length, and across stock anywhere in the tree.
 *
 * <p>Every vertex keeps the cheapest known way to get a unit to it and that way's cost, its label.
 * Sweeps back and forth through plant time lower the labels, as in Bellman-Ford; a loop among the
 * ways is a chain with a gain. Labels outlive a move, so only the slices that it disturbed are
 * swept again. A <em>way</em> is twice an arc's index, plus 1 to go against the arc.
 */
final class ChainFinder {
  private static final int NONE = -1;
  private static final long LOWEST_LABEL = -(1L << 61);
  private static final int CANDIDATE_SWEEPS = 3;

  private final FlowGraph graph;
  private final long[] flow;
  private final long[] label;
  private final int[] wayIn;
  private final int[] cameFrom;
  private final int[] walkedIn;
  private final SlicedArcs all;
  private final CandidateList candidates;

  /** The slices that are searched. */
  private final BitSet focus = new BitSet();

  /** The vertices whose labels fell in this sweep; a new loop passes through one of them. */
  private int[] fallen = new int[64];

  private int falls;
  private @Nullable TabuList barred;
  private int walks;
  private boolean forward;

  ChainFinder(FlowGraph graph, long[] flow, long[] cost) {
    this.graph = graph;
    this.flow = flow;
    label = new long[graph.vertices()];
    wayIn = new int[graph.vertices()];
    cameFrom = new int[graph.vertices()];
    walkedIn = new int[graph.vertices()];
    all = new SlicedArcs(graph, cost, IntStream.range(0, graph.arcs()).toArray());
    candidates = new CandidateList(graph, cost);
    forgetWays();
  }

  /** Starts afresh from the labels, after the plan or the tabu list changed unseen. */
  void forgetWays() {
    Arrays.fill(cameFrom, NONE);
    disturb(0, graph.slices());
  }

  /**
   * Chains with a gain that share no vertex, as their ways; none if no chain avoids the barred
   * ways.
   */
  List<int[]> find(@Nullable TabuList barredWays) {
    barred = barredWays;
    // The next chain is most often a near copy of the last, so its slices and nodes come first.
    List<int[]> chains = search(candidates.arcs(), CANDIDATE_SWEEPS);
    if (chains.isEmpty()) chains = search(all, 1);
    focus.set(0, graph.slices());
    if (chains.isEmpty()) chains = search(candidates.arcs(), CANDIDATE_SWEEPS);
    if (chains.isEmpty()) chains = search(all, Long.MAX_VALUE);

    candidates.note(chains);
    focus.clear();
    for (int[] chain : chains) {
      for (int way : chain) {
        int slice = graph.sliceOf(way >> 1);
        focus.set(slice, Math.min(slice + 2, graph.slices()));
      }
    }
    return chains;
  }

  private List<int[]> search(SlicedArcs arcs, long sweeps) {
    for (long done = 0; done < sweeps && sweep(arcs); done++) {
      List<int[]> chains = loops();
      if (!chains.isEmpty()) return chains;
    }
    return List.of();
  }

  /** Takes note that the chain was applied. */
  void applied(int[] chain) {
    for (int way : chain) {
      if (room(way) == 0)
        cameFrom[(way & 1) == 0 ? graph.head(way >> 1) : graph.tail(way >> 1)] = NONE;
    }
  }

  long room(int way) {
    return (way & 1) == 0 ? graph.limit(way >> 1) - flow[way >> 1] : flow[way >> 1];
  }

  /** Tells whether any label fell. */
  private boolean sweep(SlicedArcs arcs) {
    forward = !forward;
    falls = 0;
    long outside = label[FlowGraph.OUTSIDE];
    int slices = graph.slices();
    int last = NONE;
    for (int k = 0; k < slices; k++) {
      int slice = forward ? k : slices - 1 - k;
      if (!arcs.due[slice] || !focus.get(slice)) continue;
      boolean fell = relax(arcs, arcs.crossing[slice] - 1, arcs.start[slice] - 1, -1);
      if (fell) {
        relax(arcs, arcs.start[slice], arcs.crossing[slice], 1);
        disturb(slice, slice);
      }
      arcs.due[slice] = false;
      // The arcs from the slice before in this sweep have only just been relaxed.
      if (fell || last != slice + 1) cross(arcs, slice);
      if (slice > 0 && (fell || last != slice - 1)) cross(arcs, slice - 1);
      last = slice;
    }
    if (label[FlowGraph.OUTSIDE] != outside) disturb(0, slices);
    return falls > 0;
  }

  /** Relaxes the arcs between the slice and the next one. */
  private void cross(SlicedArcs arcs, int slice) {
    if (relax(arcs, arcs.crossing[slice], arcs.start[slice + 1], 1)) disturb(slice, slice + 1);
  }

  private void disturb(int firstSlice, int lastSlice) {
    for (int slice = firstSlice; slice <= lastSlice; slice++) {
      all.due[slice] = true;
      candidates.arcs().due[slice] = true;
    }
  }

  /** Relaxes the arcs from one position up to another, and tells whether any label fell. */
  private boolean relax(SlicedArcs arcs, int from, int end, int step) {
    int before = falls;
    int[] tails = arcs.tail;
    int[] heads = arcs.head;
    long[] costs = arcs.cost;
    for (int at = from; at != end; at += step) {
      long slack = label[tails[at]] + costs[at] - label[heads[at]];
      int arc = arcs.arc[at];
      // Goes on if slack < 0, or slack > 0 and flow > 0: one branch, which is seldom taken.
      if ((slack | (-slack & -flow[arc])) >= 0) continue;
      if (slack > 0) {
        lower(heads[at], tails[at], 2 * arc + 1, -slack);
      } else if (flow[arc] < graph.limit(arc)) {
        lower(tails[at], heads[at], 2 * arc, slack);
      }
    }
    return falls > before;
  }

  private void lower(int from, int to, int way, long change) {
    if (barred != null && barred.forbids(way)) return;
    label[to] += change;
    wayIn[to] = way;
    cameFrom[to] = from;
    if (falls == fallen.length) fallen = Arrays.copyOf(fallen, 2 * falls);
    fallen[falls++] = to;
  }

  private List<int[]> loops() {
    if (walks > Integer.MAX_VALUE - label.length) {
      Arrays.fill(walkedIn, 0);
      walks = 0;
    }
    List<int[]> chains = new ArrayList<>();
    int before = walks;
    long lowest = 0;
    for (int k = 0; k < falls; k++) {
      int start = fallen[k];
      lowest = Math.min(lowest, label[start]);
      if (walkedIn[start] > before) continue;
      int v = start;
      walks++;
      while (v != NONE && walkedIn[v] <= before) {
        walkedIn[v] = walks;
        v = cameFrom[v];
      }
      if (v != NONE && walkedIn[v] == walks) chains.add(loopThrough(v));
    }
    // Labels only ever fall, and any values will do to start from.
    if (lowest < LOWEST_LABEL) {
      Arrays.fill(label, 0);
      forgetWays();
    }
    return chains;
  }

  private int[] loopThrough(int vertex) {
    int length = 1;
    for (int v = cameFrom[vertex]; v != vertex; v = cameFrom[v]) length++;
    int[] chain = new int[length];
    for (int k = 0, v = vertex; k < length; k++, v = cameFrom[v]) chain[k] = wayIn[v];
    return chain;
  }
}
