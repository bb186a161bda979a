package distributary.planner.fair;

import distributary.model.Network;
import distributary.model.Plan;

/**
 * A plan's orders and stocks while goods are passed between nodes. Periods are the plant's: a
 * node's orders and stock in {@code s} are those that goods made in {@code s} would be part of.
 */
final class Ledger {
  final Network network;
  final int periods;
  final long[] orders;

  /** By cell: stock less backlog; where sales are lost, those as a negative. */
  private final long[] net;

  /** By cell: all received less all shipped on, which must not fall below 0. */
  private final long[] supply;

  private final int[] depth;

  Ledger(Plan plan) {
    network = plan.network();
    periods = network.periods();
    orders = plan.orders();
    net = new long[orders.length];
    supply = new long[orders.length];
    depth = new int[network.nodeCount()];
    for (int i = 0, cell = 0; i < depth.length; i++) {
      depth[i] = i == 0 ? 0 : depth[network.node(i).parent()] + 1;
      long served = 0;
      for (int u = 0; u < periods; u++, cell++) {
        served += plan.served(cell);
        net[cell] = plan.lost(cell) > 0 ? -plan.lost(cell) : plan.onHand(cell) - plan.backlog(cell);
        supply[cell] = plan.onHand(cell) + served - (u == periods - 1 ? network.excess(i) : 0);
      }
    }
  }

  /** The node's own period, which may lie outside the horizon. */
  int period(int node, int s) {
    return s + network.plantLead(node);
  }

  /** The period in which the node orders for {@code s}. */
  int orderPeriod(int node, int s) {
    return period(node, s) - network.node(node).leadTime();
  }

  /** The first {@code s} that is past the node's horizon. */
  int end(int node) {
    return periods - network.plantLead(node);
  }

  long order(int node, int s) {
    return orders[node * periods + orderPeriod(node, s)];
  }

  long net(int node, int u) {
    return net[node * periods + u];
  }

  long supply(int node, int u) {
    return supply[node * periods + u];
  }

  void restock(int node, int u, long change) {
    net[node * periods + u] += change;
    supply[node * periods + u] += change;
  }

  /** Notes goods that the node has received and sold by {@code u}, and so does not hold later. */
  void sell(int node, int u, long change) {
    for (int later = u + 1; later < periods; later++) supply[node * periods + later] += change;
  }

  int commonSupplier(int one, int other) {
    int a = one;
    int b = other;
    while (a != b) {
      if (depth[a] >= depth[b]) a = network.node(a).parent();
      else b = network.node(b).parent();
    }
    return a;
  }
}
