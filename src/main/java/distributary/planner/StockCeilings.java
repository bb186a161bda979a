package distributary.planner;

import distributary.model.ByExpiry;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.ShelfLife;

/**
 * With the oldest goods first, a shelf life is nearly a ceiling on stock: a node should hold no
 * more than will be sold, there or below, before it expires. Every planner knows a storage limit,
 * so this turns the one into the other.
 */
final class StockCeilings {
  private StockCeilings() {}

  /**
   * A like network whose goods keep. It lacks those of the opening goods that are in the {@code
   * waste}, by cell.
   */
  static Network inPlaceOfShelfLife(Network network, long[] waste) {
    ShelfLife life = network.shelfLife();
    int periods = network.periods();
    long[] targets = new long[network.cells()];
    long[] limits = new long[targets.length];
    double[] overflowCosts = new double[network.nodeCount()];
    // By cell, what the children could still use of a node's stock.
    long[] below = new long[targets.length];
    long[] demandBefore = new long[periods + 1];
    for (int i = network.nodeCount() - 1; i >= 0; i--) {
      Node node = network.node(i);
      int days = Math.max(life.lifeAt(i), 1) - 1;
      boolean worthWasting =
          (node.safetyStockCost() - node.holdingCost()) * days
              > life.wasteCost(i) + network.itemCost(i, 0);
      overflowCosts[i] =
          Math.max(
              node.overflowCost(),
              Math.max(life.wasteCost(i), node.holdingCost() * Math.min(days + 1, periods)));
      for (int t = 0; t < periods; t++)
        demandBefore[t + 1] = demandBefore[t] + network.demand(i * periods + t);
      for (int t = 0, cell = i * periods; t < periods; t++, cell++) {
        long sold = demandBefore[Math.min(t + days + 1, periods)] - demandBefore[t + 1];
        long ceiling =
            t + days >= periods
                ? Network.UNLIMITED
                : Math.min(sold + below[cell], Network.UNLIMITED);
        targets[cell] =
            Math.min(network.safetyStock(i, t), worthWasting ? Network.UNLIMITED : ceiling);
        limits[cell] = Math.min(network.storageLimit(i, t), Math.max(ceiling, targets[cell]));
        if (i == 0 || t < node.leadTime()) continue;
        long fit =
            demandBefore[Math.min(Math.max(t + days + 2 - life.minLife(i), t + 1), periods)]
                - demandBefore[t + 1];
        below[node.parent() * periods + t - node.leadTime()] +=
            Math.max(Math.min(fit + below[cell], sold + below[cell] - targets[cell]), 0);
      }
    }
    return network.withoutShelfLife(
        wastedOfGiven(network, waste.clone()), targets, limits, overflowCosts);
  }

  private static long[] wastedOfGiven(Network network, long[] waste) {
    ByExpiry given = network.shelfLife().given();
    int periods = network.periods();
    long[] gone = new long[network.cells()];

    for (int cell = 0; cell < gone.length; cell++) {
      for (int at = given.first(cell); at > 0; at = given.next(at)) {
        if (given.expiry(at) >= periods) continue;
        int end = cell + Math.max(given.expiry(at) - cell % periods, 0);
        long units = Math.min(given.units(at), waste[end]);
        waste[end] -= units;
        gone[cell] += units;
      }
    }
    return gone;
  }
}
