package distributary.planner.bound;

import distributary.model.Network;
import java.util.stream.IntStream;

/** When a shelf life can only add to the cost. */
public final class Waste {
  private Waste() {}

  /**
   * Whether every plan of the network costs at least as much as the same orders would if the goods
   * kept. A bound without the shelf life then holds with it too.
   */
  public static boolean neverPays(Network network) {
    if (!network.perishes()) return true;
    Network kept = network.withoutShelfLife();
    int longest = network.periods() - Math.max(network.shelfLife().earliest(), 0);
    return IntStream.range(0, network.nodeCount())
        .allMatch(
            i ->
                kept.excess(i) == 0
                    && network.shelfLife().wasteCost(i)
                        >= longest
                            * (network.node(i).holdingCost() + network.node(i).overflowCost()));
  }
}
