package distributary.planner.flow;

import java.util.Arrays;

/**
 * The simplex basis, held as parent links alone and rooted at {@link FlowGraph#OUTSIDE}. It is
 * strongly feasible: every vertex can send one more unit up to the root.
 *
 * <p>A pivot near the plant moves most of the graph to a new parent, so keeping all potentials up
 * to date would cost O(vertices) a pivot. They are instead worked out on demand, and a pivot
 * forgets only those that are known in the subtree that it moves.
 */
final class SpanningTree {
  /** Beyond so many, it is quicker to forget all potentials. */
  private static final int MOST_FORGOTTEN = 32;

  final int[] parent;

  /** The arc to the parent: its index if it points there, its complement if it points here. */
  final int[] link;

  private final Arcs graph;
  private final long[] potential;
  private final int[] validIn;
  private int epoch = 1;

  // The children whose potentials are known, as doubly linked lists that 0 ends.
  private final int[] firstKnown;
  private final int[] nextKnown;
  private final int[] previousKnown;
  private final int[] stack;
  private long[] cost = {};

  /** A basis that holds every arc whose flow can go both ways, short of closing a cycle. */
  SpanningTree(Arcs graph, long[] flow) {
    this.graph = graph;
    int vertices = graph.vertices();
    parent = new int[vertices];
    link = new int[vertices];
    potential = new long[vertices];
    validIn = new int[vertices];
    firstKnown = new int[vertices];
    nextKnown = new int[vertices];
    previousKnown = new int[vertices];
    stack = new int[vertices];
    validIn[FlowGraph.OUTSIDE] = Integer.MAX_VALUE;

    // Lists of the two-way arcs at each vertex; entry 2a + 1 is arc a's tail and 2a + 2 its head.
    int[] first = new int[vertices];
    int[] next = new int[2 * flow.length + 1];
    for (int arc = 0; arc < flow.length; arc++) {
      if (flow[arc] == 0 || flow[arc] == graph.limit()[arc]) continue;
      next[2 * arc + 1] = first[graph.tail()[arc]];
      first[graph.tail()[arc]] = 2 * arc + 1;
      next[2 * arc + 2] = first[graph.head()[arc]];
      first[graph.head()[arc]] = 2 * arc + 2;
    }
    Arrays.fill(parent, 1, vertices, -1);
    spread(FlowGraph.OUTSIDE, first, next);
    // Stock drains forward in time, so it hangs on from the end; backlog drains the other way.
    for (int v = vertices - 1; v > 0; v--) hang(v, first, next);
    for (int v = 1; v < vertices; v++) hang(v, first, next);
  }

  private void hang(int v, int[] first, int[] next) {
    int outlet = graph.outlet()[v];
    if (parent[v] >= 0 || outlet < 0 || parent[graph.head()[outlet]] < 0) return;
    parent[v] = graph.head()[outlet];
    link[v] = outlet;
    spread(v, first, next);
  }

  private void spread(int from, int[] first, int[] next) {
    int size = 0;
    stack[size++] = from;
    for (int done = 0; done < size; done++) {
      int v = stack[done];
      for (int entry = first[v]; entry > 0; entry = next[entry]) {
        int arc = (entry - 1) >> 1;
        boolean leaves = (entry & 1) == 1;
        int other = leaves ? graph.head()[arc] : graph.tail()[arc];
        if (parent[other] >= 0) continue;
        parent[other] = v;
        link[other] = leaves ? ~arc : arc;
        stack[size++] = other;
      }
    }
  }

  void priceBy(long[] arcCosts) {
    cost = arcCosts;
    epoch++;
  }

  /** The cost of sending one unit from the vertex up to the root. */
  long potential(int vertex) {
    return validIn[vertex] >= epoch ? potential[vertex] : refresh(vertex);
  }

  private long refresh(int vertex) {
    int size = 0;
    int v = vertex;
    do {
      stack[size++] = v;
      v = parent[v];
    } while (validIn[v] < epoch);
    long sum = potential[v];
    while (size > 0) {
      int above = v;
      v = stack[--size];
      int arc = link[v];
      sum += arc >= 0 ? cost[arc] : -cost[~arc];
      potential[v] = sum;
      validIn[v] = epoch;
      firstKnown[v] = 0;
      int next = firstKnown[above];
      nextKnown[v] = next;
      previousKnown[next] = v;
      firstKnown[above] = v;
    }
    return sum;
  }

  private void forget(int top) {
    if (validIn[top] < epoch) return;
    if (firstKnown[parent[top]] == top) firstKnown[parent[top]] = nextKnown[top];
    else nextKnown[previousKnown[top]] = nextKnown[top];
    previousKnown[nextKnown[top]] = previousKnown[top];
    int size = 0;
    stack[size++] = top;
    for (int done = 0; done < size; done++) {
      int v = stack[done];
      validIn[v] = 0;
      for (int child = firstKnown[v]; child > 0; child = nextKnown[child]) {
        if (size == MOST_FORGOTTEN) {
          epoch++;
          return;
        }
        stack[size++] = child;
      }
    }
  }

  /**
   * Cuts {@code cut} from its parent, and hangs its subtree by {@code inside} from {@code outside}.
   */
  void rehang(int cut, int inside, int outside, int newLink) {
    forget(cut);
    for (int v = inside, above = outside, arc = newLink; above != cut; ) {
      int oldParent = parent[v];
      int oldLink = link[v];
      parent[v] = above;
      link[v] = arc;
      above = v;
      arc = ~oldLink;
      v = oldParent;
    }
  }
}
