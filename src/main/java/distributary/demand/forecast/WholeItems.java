package distributary.demand.forecast;

import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;

/** A forecast of 0.3 a week for goods that are sold whole must not lead to orders of 0.3. */
public final class WholeItems {
  private WholeItems() {}

  /**
   * Rounds each node's running total of demand, and that total with its safety stock, so that all
   * that is to be there by any period stays within half an item of what it was.
   */
  public static NetworkBuilder in(NetworkBuilder network) {
    for (NodeBuilder node : network.nodes()) {
      double total = 0;
      for (int period = 1; period <= network.periods(); period++) {
        double before = Math.rint(total);
        total += node.demandIn(period);
        if (node.demandIn(period) != 0) node.demandIn(period, Math.rint(total) - before);
        double target = node.getIn(period, NodeColumn.SAFETY_STOCK);
        if (target > 0 && target != Math.rint(target))
          node.setIn(period, NodeColumn.SAFETY_STOCK, Math.rint(total + target) - Math.rint(total));
      }
    }
    return network;
  }
}
