package distributary.planner.tabu.lots;

/** A span of periods for a few nodes, which can be listed and cleared in time with their number. */
final class Spans {
  private final int[] from;
  private final int[] to;
  private final int[] nodes;
  private int count;

  Spans(int nodeCount) {
    from = new int[nodeCount];
    to = new int[nodeCount];
    nodes = new int[nodeCount];
  }

  void add(int node, int first, int end) {
    if (first >= end) return;
    if (to[node] == 0) {
      nodes[count++] = node;
      from[node] = first;
    }
    from[node] = Math.min(from[node], first);
    to[node] = Math.max(to[node], end);
  }

  int count() {
    return count;
  }

  int node(int k) {
    return nodes[k];
  }

  int from(int node) {
    return from[node];
  }

  int to(int node) {
    return to[node];
  }

  Span of(int node) {
    return new Span(from[node], to[node]);
  }

  void clear() {
    for (int k = 0; k < count; k++) {
      from[nodes[k]] = 0;
      to[nodes[k]] = 0;
    }
    count = 0;
  }
}
