package distributary.planner.bound;

import distributary.model.Network;
import distributary.model.Node;

/**
 * One kind of price, for each cell of a supplier, with the steps that adjust it. Each price moves
 * by its own recent pull over that pull's usual size (as in Kingma and Ba's Adam, 2015), because a
 * plant's pull is thousands of times a small depot's.
 */
final class Prices {
  /** One wild answer must not drown all others, so a pull counts up to so many periods' demand. */
  private static final double MOST_PULL = 3;

  /** A pull that is always smaller than this moves its price more slowly. */
  private static final double FAINT_PULL = 0.1;

  final double[] price;
  private final double[] drift;
  private final double[] meanSquare;

  private final Network network;

  Prices(Network network) {
    this.network = network;
    int cells = network.cells();
    price = new double[cells];
    drift = new double[cells];
    meanSquare = new double[cells];
  }

  /**
   * Notes by how many periods' demand the priced fact has failed.
   *
   * @param pulls how often this was called for the cell, this time included
   */
  void pull(int cell, double failure, int pulls) {
    double pull = Math.max(-MOST_PULL, Math.min(failure, MOST_PULL));
    drift[cell] += (pull - drift[cell]) / 2;
    meanSquare[cell] += Math.max(0.1, 1.0 / pulls) * (pull * pull - meanSquare[cell]);
  }

  /**
   * Moves a supplier's prices. What a node answers to is the difference between its price and that
   * of its own supplier, so a step is a share of that and of {@code unit}.
   */
  void move(int i, double share, double unit) {
    Node node = network.node(i);
    int periods = network.periods();
    for (int u = 0, cell = i * periods; u < periods; u++, cell++) {
      double above =
          i == 0 || u < node.leadTime() ? 0 : price[node.parent() * periods + u - node.leadTime()];
      price[cell] +=
          share
              * (unit + 0.4 * Math.abs(price[cell] - above))
              * drift[cell]
              / (Math.sqrt(meanSquare[cell]) + FAINT_PULL);
    }
  }
}
