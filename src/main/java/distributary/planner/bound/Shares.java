package distributary.planner.bound;

import distributary.model.Network;
import distributary.model.Node;
import distributary.planner.lots.Rates;
import java.util.Arrays;

/** A first guess at how much of a backorder's cost each level above the customer should bear. */
final class Shares {
  private Shares() {}

  /** By cell of a supplier, for each item that is short. */
  static double[] ofBackorderCosts(Network network, Rates rates) {
    int nodes = network.nodeCount();
    int periods = network.periods();
    int[] height = new int[nodes];
    for (int i = nodes - 1; i > 0; i--)
      height[network.node(i).parent()] = Math.max(height[network.node(i).parent()], height[i] + 1);
    double[] share = new double[network.cells()];
    for (int i = 0; i < nodes; i++) {
      Node node = network.node(i);
      double above = i == 0 ? 0 : share[node.parent() * periods];
      // More than keeps the node from running short is of no use, however dear a backorder is.
      double enough = 2 * (rates.holding(i) + rates.ordering(i));
      double own =
          node.isLeaf()
              ? node.backorderCost()
              : above
                  + Math.min(
                      Math.max(rates.cheapestBackorder(i) - above, 0) / (height[i] + 1), enough);
      Arrays.fill(share, i * periods, (i + 1) * periods, own);
    }
    for (int i = nodes - 1; i > 0; i--) {
      if (rates.flow(i) > 0) leaveToChild(network, i, share);
    }
    return share;
  }

  /**
   * A supplier's share goes on to the horizon, but the child's ends a lead time sooner. So that the
   * child does not gain by never ordering, the supplier's last periods give theirs up.
   */
  private static void leaveToChild(Network network, int child, double[] share) {
    int periods = network.periods();
    int lead = network.node(child).leadTime();
    int row = network.node(child).parent() * periods;
    for (int t = 0; t < periods; t++)
      share[row + t] =
          Math.min(share[row + t], t + lead < periods ? share[child * periods + t + lead] : 0);
  }
}
