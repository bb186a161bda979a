package distributary.planner.tabu.lots;

import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;

/** Turns the relaxation's orders into ones that obey the lot rules. */
final class LotRounding {
  private LotRounding() {}

  /**
   * Bottom up, each node rounds up to keep pace with the relaxation; top down, it gets what there
   * is.
   */
  static Plan round(Network network, long[] relaxed) {
    int periods = network.periods();
    long[] wanted = relaxed.clone();
    for (int i = network.nodeCount() - 1; i > 0; i--) {
      Node node = network.node(i);
      long behind = 0;
      for (int t = 0; t + node.leadTime() < periods; t++) {
        behind += wanted[i * periods + t];
        wanted[i * periods + t] = network.roundDown(i, t, node.roundUp(behind));
        behind -= wanted[i * periods + t];
        int supplierOrders = Math.max(t - network.node(node.parent()).leadTime(), 0);
        wanted[node.parent() * periods + supplierOrders] +=
            wanted[i * periods + t] - relaxed[i * periods + t];
      }
    }
    long[] orders = new long[network.cells()];
    long[] behind = new long[network.nodeCount()];
    for (int t = 0; t < periods; t++)
      place(network, 0, t, Network.UNLIMITED, wanted, behind, orders);
    for (int i = 0; i < network.nodeCount(); i++) {
      Node node = network.node(i);
      long stock = node.openingStock();
      long allowance = stock - network.excess(i);
      for (int t = 0; t < periods; t++)
        allowance += network.inTransit(i * periods + t) + orders[i * periods + t];
      for (int t = 0; t < periods; t++) {
        stock +=
            network.inTransit(i * periods + t)
                + (t < node.leadTime() ? 0 : orders[i * periods + t - node.leadTime()]);
        for (int child = node.firstChild(); child < node.endChild(); child++) {
          long shipped =
              place(network, child, t, Math.min(stock, allowance), wanted, behind, orders);
          stock -= shipped;
          allowance -= shipped;
        }
      }
    }
    return Plan.of(network, orders);
  }

  private static long place(
      Network network, int i, int t, long available, long[] wanted, long[] behind, long[] orders) {
    Node node = network.node(i);
    int cell = i * network.periods() + t;
    behind[i] += wanted[cell];
    orders[cell] = network.roundDown(i, t, Math.min(node.roundUp(behind[i]), available));
    behind[i] -= orders[cell];
    return orders[cell];
  }
}
