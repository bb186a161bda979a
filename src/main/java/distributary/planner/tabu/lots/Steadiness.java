package distributary.planner.tabu.lots;

import distributary.model.Network;
import distributary.planner.lots.NodeProgram;
import distributary.planner.lots.Rates;

/**
 * What it must save to change an earlier order. The search adds these charges to a plan's cost, so
 * a change is made only where it is needed or pays for them.
 */
final class Steadiness {
  /** Another size upsets less than an order that appears or disappears. */
  private static final double RESIZING = 0.5;

  /**
   * The charge halves over so many periods, and goes on falling: far orders are only a forecast.
   */
  private static final double HALVING = 4;

  private final int periods;
  private final long[] earlier;

  /** By node, for opening or closing an order in the first period. */
  private final double[] toggling;

  Steadiness(Network network, Rates rates, long[] earlier, double minSaving) {
    this.earlier = earlier;
    periods = network.periods();
    toggling = new double[network.nodeCount()];
    for (int i = 0; i < toggling.length; i++) {
      int orders = 0;
      double paid = 0;
      for (int t = 0; t < periods; t++) {
        if (earlier[i * periods + t] <= 0) continue;
        orders++;
        // An order costs its fee, and about a period's holding of its goods.
        paid +=
            Math.min(network.orderCost(i, t), 4 * rates.ordering(i) * rates.flow(i))
                + rates.holding(i) * network.items(earlier[i * periods + t]);
      }
      toggling[i] =
          minSaving
              * (orders > 0
                  ? paid / orders
                  : (rates.ordering(i) + rates.holding(i)) * rates.flow(i));
    }
  }

  private double toggling(int node, int t) {
    return toggling[node] / (1 + t / HALVING);
  }

  double charge(int node, int t, long order) {
    long before = earlier[node * periods + t];
    if (before == Network.FREE || order == before) return 0;
    return toggling(node, t) * (order > 0 && before > 0 ? RESIZING : 1);
  }

  void charge(NodeProgram program, int node, int t) {
    long before = earlier[node * periods + t];
    if (before != Network.FREE)
      program.prefer(t, before, RESIZING * toggling(node, t), toggling(node, t));
  }
}
