package distributary.planner.flow;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Primal network simplex from any feasible flow (Ahuja, Magnanti and Orlin, <i>Network Flows</i>,
 * chapter 11).
 *
 * <p>The flow is feasible throughout, and the {@link SpanningTree} strongly feasible, which rules
 * out cycling. A pivot costs O(depth of the tree) and a pricing pass O(arcs); the number of passes
 * has no polynomial bound but grows only slowly with the network in practice. {@link CostScale} has
 * ruled out overflow. A <em>way</em> is an arc's index, or its complement to go against the arc.
 */
final class NetworkSimplex {
  /** Arcs priced before the best of them enters. */
  private static final int BLOCK = 32;

  /** Once a pass prices more arcs than this for each pivot, a shortlist pays. */
  private static final int ARCS_PER_PIVOT = 3000;

  private final Arcs graph;
  private final long[] flow;
  private final SpanningTree tree;
  private final int[] visitedIn;
  private final int[] open;
  private int openCount;
  private long @Nullable [] lastCost;
  private int visit;

  NetworkSimplex(FlowGraph graph, long[] flow) {
    this(new Arcs(graph.tail, graph.head, graph.limit, graph.outlet), flow);
  }

  NetworkSimplex(Arcs graph, long[] flow) {
    this.graph = graph;
    this.flow = flow;
    tree = new SpanningTree(graph, flow);
    visitedIn = new int[graph.vertices()];
    openCount = flow.length;
    open = new int[openCount];
    Arrays.setAll(open, arc -> arc);
  }

  /**
   * Moves to a flow of least cost among those that are best by all earlier calls. Only arcs that
   * those priced at 0 may still change.
   */
  void minimise(long[] cost) {
    if (lastCost != null) {
      int count = 0;
      for (int k = 0; k < openCount; k++) {
        if (reduced(lastCost, open[k]) == 0) open[count++] = open[k];
      }
      openCount = count;
    }
    lastCost = cost;
    tree.priceBy(cost);
    if (!minimise(cost, open, openCount, openCount / ARCS_PER_PIVOT)) minimiseByShortlist(cost);
  }

  /** Moves to a flow of least cost, whatever earlier calls of this have asked for. */
  void minimiseAnew(long[] cost) {
    lastCost = null;
    minimise(cost);
  }

  /** Empties the arcs that are marked 1 for good, and tells whether that could be done. */
  boolean avoid(long[] banned) {
    minimise(banned);
    for (int arc = 0; arc < flow.length; arc++) {
      if (banned[arc] > 0 && flow[arc] > 0) return false;
    }
    return true;
  }

  /** Moves to a flow of least cost from one that is nearly there. */
  void minimiseFromNear(long[] cost) {
    tree.priceBy(cost);
    minimiseByShortlist(cost);
  }

  /**
   * Near the end few arcs ever enter, and the same ones again and again, so pivots choose from a
   * shortlist that each whole pass adds to.
   */
  private void minimiseByShortlist(long[] cost) {
    BitSet shortlist = new BitSet(flow.length);
    while (true) {
      boolean optimal = true;
      for (int k = 0; k < openCount; k++) {
        int arc = open[k];
        if (gain(arc, reduced(cost, arc)) == 0) continue;
        shortlist.set(arc);
        optimal = false;
      }
      if (optimal) return;
      minimise(cost, shortlist.stream().toArray(), shortlist.cardinality(), 0);
    }
  }

  /**
   * What one more unit at the vertex adds to the least cost. Its path in the tree has room and no
   * reduced cost, so it is a shortest one: this is the true rate, however many duals there are.
   */
  long costOfOneMore(int vertex) {
    return tree.potential(vertex);
  }

  /** The way by which that unit leaves the network. */
  int exitOf(int vertex) {
    int v = vertex;
    while (tree.parent[v] != FlowGraph.OUTSIDE) v = tree.parent[v];
    return tree.link[v];
  }

  long reduced(long[] cost, int arc) {
    return cost[arc] + tree.potential(graph.head()[arc]) - tree.potential(graph.tail()[arc]);
  }

  /** What each unit saves that goes round the arc's cycle, the better way that has room. */
  private long gain(int arc, long reduced) {
    return reduced < 0
        ? (flow[arc] < graph.limit()[arc] ? -reduced : 0)
        : (flow[arc] > 0 ? reduced : 0);
  }

  /**
   * Moves to the cheapest flow over these arcs, but gives up after a pass with too few pivots, and
   * tells which it did.
   */
  private boolean minimise(long[] cost, int[] arcs, int count, int fewestPivots) {
    int at = count;
    int pivots = 0;
    for (int clean = 0; clean < count; ) {
      if (at == 0) {
        if (pivots < fewestPivots) return false;
        at = count;
        pivots = 0;
      }
      int from = Math.max(at - BLOCK, 0);
      long bestGain = 0;
      int bestWay = 0;
      int eligible = 0;
      for (int k = at - 1; k >= from; k--) {
        int arc = arcs[k];
        long reduced = reduced(cost, arc);
        long gain = gain(arc, reduced);
        if (gain > 0) eligible++;
        if (gain > bestGain) {
          bestGain = gain;
          bestWay = reduced < 0 ? arc : ~arc;
        }
      }

      if (bestGain > 0) {
        pivot(bestWay);
        pivots++;
        clean = 0;
      } else {
        clean += at - from;
      }
      // A block with more to offer is priced again at once, which saves whole passes.
      if (eligible <= 1) at = from;
    }
    return true;
  }

  private void pivot(int way) {
    int from = way >= 0 ? graph.tail()[way] : graph.head()[~way];
    int to = way >= 0 ? graph.head()[way] : graph.tail()[~way];
    int apex = apex(from, to);
    // Of the arcs that block, the last one on the way round from the apex must leave.
    long amount = room(way);
    int cut = -1;
    boolean cutsFromSide = false;
    for (int v = from; v != apex && amount > 0; v = tree.parent[v]) {
      long room = room(~tree.link[v]);
      if (room < amount) {
        amount = room;
        cut = v;
        cutsFromSide = true;
      }
    }

    if (amount > 0) {
      for (int v = to; v != apex; v = tree.parent[v]) {
        long room = room(tree.link[v]);
        if (room <= amount) {
          amount = room;
          cut = v;
          cutsFromSide = false;
        }
      }
      push(way, amount);
      for (int v = from; v != apex; v = tree.parent[v]) push(~tree.link[v], amount);
      for (int v = to; v != apex; v = tree.parent[v]) push(tree.link[v], amount);
    }
    if (cut < 0) return;
    if (cutsFromSide) {
      tree.rehang(cut, from, to, way);
    } else {
      tree.rehang(cut, to, from, ~way);
    }
  }

  /**
   * Climbs from both ends in turn, so the work is bounded by the cycle and not by the tree's depth.
   */
  private int apex(int one, int other) {
    visit++;
    visitedIn[one] = visit;
    visitedIn[other] = visit;
    while (true) {
      if (one != FlowGraph.OUTSIDE) {
        one = tree.parent[one];
        if (visitedIn[one] == visit) return one;
        visitedIn[one] = visit;
      }
      if (other != FlowGraph.OUTSIDE) {
        other = tree.parent[other];
        if (visitedIn[other] == visit) return other;
        visitedIn[other] = visit;
      }
    }
  }

  private long room(int way) {
    return way >= 0 ? graph.limit()[way] - flow[way] : flow[~way];
  }

  private void push(int way, long amount) {
    if (way >= 0) {
      flow[way] += amount;
    } else {
      flow[~way] -= amount;
    }
  }
}
