package distributary.planner.bound;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.lots.Needs;

/**
 * For each node, totals whose shortfall the bound prices. Any will do, as long as a supplier's is
 * its own target plus its children's; the nearer the best plan's, the higher the bound.
 */
final class Aims {
  private final int periods;
  private final long[] ordered;
  private final long[] received;
  private final boolean[] comfortable;

  /**
   * Aims at {@link Needs#comfortable} where that says more than the bare needs, and else at a good
   * plan.
   */
  Aims(Plan plan, Needs needs) {
    Network network = plan.network();
    periods = network.periods();
    ordered = new long[network.cells()];
    received = new long[ordered.length];
    comfortable = new boolean[network.nodeCount()];
    for (int i = network.nodeCount() - 1; i >= 0; i--) {
      int parent = network.node(i).parent();
      for (int t = 0; t < periods; t++)
        comfortable[i] |= needs.comfortableOrdered(i, t) != needs.bareOrdered(i, t);
      if (parent >= 0) comfortable[parent] |= comfortable[i];
    }
    for (int i = 0; i < network.nodeCount(); i++) {
      int parent = network.node(i).parent();
      long total = 0;
      for (int t = 0, cell = i * periods; t < periods; t++, cell++) {
        total += plan.order(cell);
        received[cell] += needs.ownTarget(i, t);
        if (parent < 0) continue;
        ordered[cell] = comfortable[parent] ? needs.comfortableOrdered(i, t) : total;
        received[parent * periods + t] += ordered[cell];
      }
    }
  }

  /** By the period in which the node orders. */
  long ordered(int node, int t) {
    return ordered[node * periods + t];
  }

  /** By the period in which a supplier receives. */
  long received(int supplier, int u) {
    return received[supplier * periods + u];
  }

  boolean areComfortable(int supplier) {
    return comfortable[supplier];
  }
}
