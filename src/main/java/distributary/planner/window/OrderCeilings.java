package distributary.planner.window;

import distributary.model.Arc;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Resources;
import distributary.model.Use;
import java.util.Arrays;

/**
 * Sizes, in units, that no order or stock of a best plan passes. The lower, the tighter the
 * program.
 */
final class OrderCeilings {
  private final Network network;
  private final Resources resources;
  private final double[] demand;

  /** By node, all that it and the nodes below it can use, with what rounding up adds. */
  private final double[] wanted;

  private double goods;

  OrderCeilings(Network network, Resources resources) {
    this.network = network;
    this.resources = resources;
    int periods = network.periods();
    demand = new double[network.nodeCount()];
    wanted = new double[demand.length];
    for (Use use : network.uses()) {
      double least =
          Arrays.stream(resources.get(use.resource()).limits().get(use.measure()).least())
              .max()
              .orElse(0);
      if (least > 0 && use.rate().usage() > 0)
        wanted[network.arc(use.index()).to()] += least / use.rate().usage() / network.items(1);
    }
    for (int arc = network.arcCount() - 1; arc >= 0; arc--) {
      int node = network.arc(arc).to();
      long target = 0;
      for (int t = 0; t < periods; t++) {
        wanted[node] += (double) Math.max(network.firmOrder(arc, t), 0);
        if (arc != node) continue;
        demand[node] += (double) network.due(node, t);
        goods +=
            (double)
                (network.inTransit(node * periods + t)
                    + (t == 0 ? network.node(node).openingStock() : 0));
        target = Math.max(target, network.safetyStock(node, t));
      }
      wanted[node] +=
          (double) (target + network.arc(arc).roundUp(1)) + (arc == node ? demand[node] : 0);
      if (arc == node && node > 0) wanted[network.node(node).parent()] += wanted[node];
    }
    for (int node = 1; node < wanted.length; node++) {
      if (network.hasLanes() && network.ships(node)) wanted[node] = wanted[0];
    }
  }

  /** The mean demand of a node with customers in a period. */
  double typical() {
    return Math.max(
        Arrays.stream(demand).filter(units -> units > 0).average().orElse(wanted[0])
            / network.periods(),
        1);
  }

  double demand(int node) {
    return demand[node];
  }

  /** Goods that exist already may go anywhere. */
  double stock(int node) {
    return goods + wanted[0] + wanted[node];
  }

  long of(int index, int t) {
    Arc arc = network.arc(index);
    double most = wanted[arc.to()] + (arc.from() == Lane.OUTSIDE ? 0 : goods + lots(arc.from()));
    for (Use use : network.uses()) {
      if (!use.ofStock() && use.index() == index)
        most =
            Math.min(
                most,
                1.0
                    + (double)
                        network.wholeUnitsIn(
                            use.rate()
                                .itemsIn(
                                    resources.get(use.resource()).capacity(use.measure(), t))));
    }
    return network.roundDown(index, t, (long) Math.min(most, (double) Network.UNLIMITED));
  }

  /** What the lots and firm orders above can leave over, to be passed on. */
  private double lots(int node) {
    return wanted[0] - Arrays.stream(demand).sum() + (double) network.arc(node).packSize();
  }
}
