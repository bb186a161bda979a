package distributary.planner.tabu.lots;

import distributary.model.Node;

/**
 * The sales that one node's next plan counts as lost from the outset.
 *
 * <p>A {@link NodeProgram} knows only customers who wait. So it is first asked to serve them all.
 * Those whom its answer leaves waiting are written off, and it is asked again for the rest.
 */
final class WriteOffs {
  private final WorkingPlan plan;

  /** By the period of arrival, and added up from the start. */
  private final long[] gone;

  private int node;
  private int lead;

  WriteOffs(WorkingPlan plan) {
    this.plan = plan;
    gone = new long[plan.periods];
  }

  /** Writes off all that the trial loses before the arrival of the order in {@code t}. */
  void keepUntil(int index, int t) {
    node = index;
    lead = plan.network.node(node).leadTime();
    for (int u = 0; u < gone.length; u++) gone[u] = plan.gone(node, Math.min(u, t + lead - 1));
  }

  /** By the arrival of the order in {@code t}. */
  long by(int t) {
    return gone[t + lead];
  }

  /** Writes off whom these totals would leave waiting, and tells whether there were any. */
  boolean extend(long[] totals, int from, int to) {
    long more = 0;
    for (int t = from, u = from + lead; u < gone.length; t++, u++) {
      if (t < to) {
        long waiting =
            plan.needs.wanted(node, u)
                - gone[u]
                - (plan.supply(node, u) + totals[t] - plan.total(node, t));
        long left = plan.network.due(node, u) - (gone[u] + more - (u == 0 ? 0 : gone[u - 1]));
        more += Math.max(Math.min(waiting - more, left), 0);
      }
      gone[u] += more;
    }
    return more > 0;
  }

  /** What the program does not see: the lost sales, and the holding of what they leave. */
  double cost() {
    Node rules = plan.network.node(node);
    double held = 0;
    for (long units : gone) held += (double) units;
    return (rules.backorderCost() * (double) gone[gone.length - 1] + rules.holdingCost() * held)
        / (double) plan.network.unitsPerItem();
  }
}
