package distributary.demand.safety;

import distributary.model.NetworkBuilder;
import distributary.model.Node;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import java.util.Arrays;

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
    double[][] bias = new double[sites.length][periods];
    for (int i = sites.length - 1; i >= 0; i--) {
      Site site = sites[i];
      NodeBuilder node = window.node(site.node.id());
      double[] own = new double[periods];
      double[] ownBias = new double[periods];
      for (int t = 0; t < periods; t++) {
        double sd = site.sd(site.ratio * node.demandIn(t + 1));
        ownBias[t] = (site.ratio - 1) * Math.max(node.demandIn(t + 1), 0);
        bias[i][t] += ownBias[t];
        own[t] = sd * sd;
        variance[i][t] += own[t];
        wanted[i][t] += own[t];
      }
      int[] ordered = lastOrders(site, node);
      double[] spread = since(ordered, variance[i], own);
      double[] unforecast = since(ordered, bias[i], ownBias);
      for (int u = 0; u < periods; u++) {
        double target = factor[i] * Math.sqrt(Math.max(spread[u], 0));
        // What a forecast that is too high leaves over is no debt to pass down.
        if (wanted[i][u] > 0)
          targets[i][u] =
              site.lowestFactor() < 0
                  ? target + unforecast[u]
                  : Math.max(target + unforecast[u], Math.min(target, 0));
      }
      for (int t = 0, lead = site.node.leadTime(); i > 0 && t < periods; t++) {
        variance[site.node.parent()][t] += variance[i][t];
        bias[site.node.parent()][t] += bias[i][t];
        // A supplier needs a buffer only while its goods can still reach a customer.
        if (t + lead < periods) wanted[site.node.parent()][t] += wanted[i][t + lead];
      }
    }
  }

  /** By period, the last one whose order can arrive by then. */
  private int[] lastOrders(Site site, NodeBuilder node) {
    int[] ordered = new int[periods];
    boolean closes = node.varies(NodeColumn.MAX_ORDER);
    for (int u = 0; u < periods; u++) {
      int t = u - site.node.leadTime();
      boolean closed =
          t >= 0
              && closes
              && node.getIn(t + 1, NodeColumn.MAX_ORDER) < Math.max(site.leastOrder, site.grain);
      ordered[u] = !closed ? t : u == 0 ? -1 : ordered[u - 1];
    }
    // Any period may be the last before a truck.
    Arrays.setAll(ordered, u -> Math.min(ordered[u], u - site.node.leadTime() - site.truckGap + 1));
    return ordered;
  }

  /** By period, what a target covers: all below the node since that order, and the period's own. */
  private double[] since(int[] ordered, double[] below, double[] own) {
    double[] before = new double[periods + 1];
    for (int t = 0; t < periods; t++) before[t + 1] = before[t] + below[t];
    double[] sums = new double[periods];
    // The periods before the first are taken to be like it.
    for (int u = 0; u < periods; u++)
      sums[u] = before[u] - (ordered[u] < 0 ? ordered[u] * below[0] : before[ordered[u]]) + own[u];
    return sums;
  }

  /**
   * A supplier cannot hold less than nothing. So its children aim lower instead, but only in the
   * periods for which it is still to order: what it already has, it sends in full. A store's target
   * is below 0 where it is to plan for less than its forecast.
   */
  double[][] byNode() {
    double[][] owed = new double[sites.length][periods];
    for (int i = 0; i < sites.length; i++) {
      Node node = sites[i].node;
      for (int u = 0; u < periods; u++) {
        double net =
            (u < node.leadTime() ? Math.max(targets[i][u], 0) : targets[i][u]) - owed[i][u];
        targets[i][u] =
            sites[i].lowestFactor() < 0 && targets[i][u] < 0
                ? targets[i][u]
                : sites[i].inShipments(Math.max(net, 0));
        for (int child = node.firstChild(); net < 0 && child < node.endChild(); child++) {
          int arrival = u + sites[child].node.leadTime();
          if (arrival < periods) owed[child][arrival] = -net * buffers.share(child);
        }
      }
    }
    return targets;
  }
}
