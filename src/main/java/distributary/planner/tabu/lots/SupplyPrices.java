package distributary.planner.tabu.lots;

import distributary.model.Network;
import distributary.model.Node;

/**
 * What one more item costs a supplier in each period, if it and those above it keep the periods in
 * which they order: the price of the latest order that has room, and holding since.
 */
final class SupplyPrices {
  private final WorkingPlan plan;
  private final Network network;
  private final int periods;
  private final double[] price;

  /** By node: the first period in which it can get more. Until then it has only its stock. */
  private final int[] openFrom;

  /** By node: the last period before that in which it has nothing to spare, or -1. */
  private final int[] drainedUntil;

  private final int[] path;

  private final Guesses guesses;
  private long work;

  SupplyPrices(WorkingPlan plan, Guesses guesses) {
    this.guesses = guesses;
    this.plan = plan;
    network = plan.network;
    periods = plan.periods;
    price = new double[network.cells()];
    openFrom = new int[network.nodeCount()];
    drainedUntil = new int[openFrom.length];
    path = new int[openFrom.length];
  }

  /** Works out the prices of all the node's suppliers. */
  void updateAbove(int node) {
    int length = 0;
    for (int i = network.node(node).parent(); i >= 0; i = network.node(i).parent())
      path[length++] = i;
    while (length > 0) update(path[--length]);
  }

  /** Works out the node's prices from its supplier's. */
  void update(int i) {
    Node node = network.node(i);
    int row = i * periods;
    int open = periods;
    int drained = -1;
    double carried = Double.POSITIVE_INFINITY;
    for (int u = 0; u < periods; u++) {
      int t = u - node.leadTime();
      long order = t < 0 || network.firmOrder(i, t) != Network.FREE ? 0 : plan.order(i, t);
      if (order > 0 && (i == 0 || t > drainedUntil[node.parent()])) {
        double own =
            network.shippingCost(i, t)
                + (i == 0 ? plan.plant.perItem[t] : price[node.parent() * periods + t]);
        if (order + node.packSize() <= plan.orderLimit(i, t)) {
          carried = Math.min(carried, own);
          open = Math.min(open, u);
        } else if (open < u && own < carried && stock(i, u - 1) < node.packSize()) {
          carried = own + guesses.scarcity * (carried - own);
        }
      }
      if (open > u && stock(i, u) < node.packSize()) drained = u;
      price[row + u] = carried;
      carried += holding(i, u);
    }
    for (int u = open - 1; u >= 0; u--)
      price[row + u] = (u + 1 < periods ? price[row + u + 1] : 0) - holding(i, u);
    openFrom[i] = open;
    drainedUntil[i] = drained;
    work += periods / 4;
  }

  private long stock(int i, int u) {
    return plan.slack(i, u) - plan.needs.wanted(i, u) + plan.gone(i, u) - network.safetyStock(i, u);
  }

  private double holding(int i, int u) {
    Node node = network.node(i);
    boolean overflows = node.overflowCost() > 0 && plan.net(i, u) > network.storageLimit(i, u);
    return node.holdingCost() + (overflows ? node.overflowCost() : 0);
  }

  int openFrom(int node) {
    return openFrom[node];
  }

  /** What it costs the supplier to give an item in {@code u} and not in the next period. */
  double ofTakingSooner(int node, int u) {
    return price[node * periods + u] - (u + 1 < periods ? price[node * periods + u + 1] : 0);
  }

  /** See {@link NodeProgram#work()}. */
  long work() {
    return work;
  }
}
