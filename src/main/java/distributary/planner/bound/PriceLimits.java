package distributary.planner.bound;

import distributary.model.Network;
import distributary.model.Node;

/**
 * Lowers the prices of stock until no node gains without end by holding or ordering more, which
 * would make the bound worthless.
 *
 * @param price by cell of a supplier
 * @param floor 0 if the plant has no limit, since the root would then gain without end below it
 */
record PriceLimits(Network network, double[] price, double floor) {
  void apply() {
    int periods = network.periods();

    for (int i = network.nodeCount() - 1; i >= 0; i--) {
      Node node = network.node(i);
      if (node.isLeaf()) continue;
      for (int u = 0; u < periods; u++)
        price[i * periods + u] =
            Math.max(Math.min(price[i * periods + u], dearestHolding(i, u)), floor);
      for (int child = node.firstChild(); child < node.endChild(); child++)
        limitFor(child, i * periods);
    }
  }

  private double dearestHolding(int i, int u) {
    return network.node(i).holdingCost()
        + (network.storageLimit(i, u) < Network.UNLIMITED ? network.node(i).overflowCost() : 0);
  }

  private void limitFor(int child, int row) {
    int periods = network.periods();
    Node node = network.node(child);
    // What one more item, ordered in t and never used, costs the child.
    double margin = 0;
    for (int t = periods - 1; t >= 0; t--) {
      int u = t + node.leadTime();
      margin +=
          (u >= periods ? 0 : node.isLeaf() ? dearestHolding(child, u) : price[child * periods + u])
              - price[row + t];
      if (u >= periods) continue;
      double deficit = -(margin + network.shippingCost(child, t));
      if (deficit <= 0 || network.largestOrder(child, t) == 0) continue;
      margin += deficit;
      // The last order has all later periods to answer for; those give way from the end.
      for (int k = u == periods - 1 ? periods - 1 : t; deficit > 0 && k >= t; k--) {
        double cut = Math.min(deficit, Math.max(price[row + k] - (k == t ? floor : 0), 0));
        price[row + k] -= cut;
        deficit -= cut;
      }
      for (int k = t; deficit > 0 && k < periods; k++) {
        double cut = Math.min(deficit, price[row + k] - floor);
        price[row + k] -= cut;
        deficit -= cut;
      }
    }
  }
}
