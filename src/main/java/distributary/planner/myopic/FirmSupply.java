package distributary.planner.myopic;

import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;

/**
 * The least and latest orders that supply a network's firm orders, and nothing else.
 *
 * <p>From the leaves up, each node orders what its children will take, as late as its lane allows.
 * Without minimum orders no other schedule asks less of its supplier by any period, so if this one
 * cannot be supplied, none can. From the root down, each node then gets what there is.
 */
public final class FirmSupply {
  private FirmSupply() {}

  /** A plan for the network, with any firm order cut to what reaches it. */
  public static Plan plan(Network network) {
    long[] orders = new long[network.cells()];
    for (int i = network.nodeCount() - 1; i >= 0; i--) ask(network, i, orders);
    for (int t = 0; t < network.periods(); t++) orders[t] = network.roundDown(0, t, orders[t]);
    for (int i = 0; i < network.nodeCount(); i++) share(network, i, orders);
    return Plan.of(network.withFirmOrdersCutTo(orders), orders);
  }

  private static void ask(Network network, int i, long[] orders) {
    Node node = network.node(i);
    int periods = network.periods();
    int row = i * periods;
    // By the period of ordering: how much must have been ordered in all.
    long[] due = new long[Math.max(periods - node.leadTime(), 0)];
    long lacking = -node.openingStock();
    for (int t = 0; t < periods; t++) {
      lacking += (t == periods - 1 ? network.excess(i) : 0) - network.inTransit(row + t);
      for (int child = node.firstChild(); child < node.endChild(); child++)
        lacking += orders[child * periods + t];
      if (t >= node.leadTime()) due[t - node.leadTime()] = lacking;
    }
    for (int t = due.length - 1; t > 0; t--)
      due[t - 1] = Math.max(due[t - 1], due[t] - network.largestOrder(i, t));
    long ordered = 0;
    for (int t = 0; t < due.length; t++) {
      long firm = network.firmOrder(i, t);
      orders[row + t] =
          firm != Network.FREE ? firm : network.roundDown(i, t, node.roundUp(due[t] - ordered));
      ordered += orders[row + t];
    }
  }

  private static void share(Network network, int i, long[] orders) {
    Node node = network.node(i);
    int periods = network.periods();
    long stock = node.openingStock();
    long allowance = stock - network.excess(i);
    for (int cell = i * periods; cell < (i + 1) * periods; cell++)
      allowance += network.inTransit(cell) + orders[cell];
    for (int t = 0; t < periods && !node.isLeaf(); t++) {
      stock +=
          network.inTransit(i * periods + t)
              + (t < node.leadTime() ? 0 : orders[i * periods + t - node.leadTime()]);
      for (boolean firm : new boolean[] {true, false}) {
        for (int child = node.firstChild(); child < node.endChild(); child++) {
          if (firm == (network.firmOrder(child, t) == Network.FREE)) continue;
          int cell = child * periods + t;
          orders[cell] =
              network.roundDown(child, t, Math.min(orders[cell], Math.min(stock, allowance)));
          stock -= orders[cell];
          allowance -= orders[cell];
        }
      }
    }
  }
}
