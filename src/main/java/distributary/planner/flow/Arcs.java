package distributary.planner.flow;

/**
 * What the simplex needs of a graph. Vertex 0 is {@link FlowGraph#OUTSIDE}.
 *
 * @param outlet by vertex, an arc without limit that leaves it, or -1
 */
record Arcs(int[] tail, int[] head, long[] limit, int[] outlet) {
  int vertices() {
    return outlet.length;
  }
}
