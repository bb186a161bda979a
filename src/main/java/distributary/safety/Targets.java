package distributary.safety;

import distributary.model.NetworkBuilder;
import distributary.model.Node;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;

/** Turns targets in standard deviations into quantities by period, for one forecast. */
final class Targets {
  private final Site[] sites;
  private final Buffers buffers;
  private final int periods;

  /** By node and period. A supplier's may be below 0 until it is passed down. */
  private final double[][] targets;

  Targets(Site[] sites, double[] factor, Buffers buffers, NetworkBuilder window) {
    this.sites = sites;
    this.buffers = buffers;
    periods = window.periods();
    targets = new double[sites.length][periods];
    double[][] variance = new double[sites.length][periods];
    double[][] wanted = new double[sites.length][periods];
    for (int i = sites.length - 1; i >= 0; i--) {
      Site site = sites[i];
      NodeBuilder node = window.node(site.node.id());
      double[] own = new double[periods];
      for (int t = 0; t < periods; t++) {
        double sd = site.sd(node.demandIn(t + 1));
        own[t] = sd * sd;
        variance[i][t] += own[t];
        wanted[i][t] += own[t];
      }
      if (factor[i] != 0) fill(site, node, factor[i], variance[i], own, wanted[i]);
      for (int t = 0, lead = site.node.leadTime(); i > 0 && t < periods; t++) {
        variance[site.node.parent()][t] += variance[i][t];
        // A supplier needs a buffer only while its goods can still reach a customer.
        if (t + lead < periods) wanted[site.node.parent()][t] += wanted[i][t + lead];
      }
    }
  }

  /** A period's target covers the errors since the last order that can arrive by then. */
  private void fill(
      Site site,
      NodeBuilder node,
      double factor,
      double[] variance,
      double[] own,
      double[] wanted) {
    double[] before = new double[periods + 1];
    for (int t = 0; t < periods; t++) before[t + 1] = before[t] + variance[t];
    boolean closes = node.varies(NodeColumn.MAX_ORDER);
    int ordered = -site.node.leadTime() - 1;
    for (int u = 0; u < periods; u++) {
      int t = u - site.node.leadTime();
      if (t < 0
          || !closes
          || !(node.getIn(t + 1, NodeColumn.MAX_ORDER) < Math.max(site.leastOrder, site.grain)))
        ordered = t;
      // The periods before the first are taken to be like it.
      double sum = before[u] - (ordered < 0 ? ordered * variance[0] : before[ordered]) + own[u];
      if (wanted[u] > 0) targets[site.index][u] = factor * Math.sqrt(Math.max(sum, 0));
    }
  }

  /**
   * A supplier cannot hold less than nothing. So its children aim lower instead, but only in the
   * periods for which it is still to order: what it already has, it sends in full.
   */
  double[][] byNode() {
    double[][] owed = new double[sites.length][periods];
    for (int i = 0; i < sites.length; i++) {
      Node node = sites[i].node;
      for (int u = 0; u < periods; u++) {
        double net =
            (u < node.leadTime() ? Math.max(targets[i][u], 0) : targets[i][u]) - owed[i][u];
        targets[i][u] = sites[i].inShipments(Math.max(net, 0));
        for (int child = node.firstChild(); net < 0 && child < node.endChild(); child++) {
          int arrival = u + sites[child].node.leadTime();
          if (arrival < periods) owed[child][arrival] = -net * buffers.share(child);
        }
      }
    }
    return targets;
  }
}
