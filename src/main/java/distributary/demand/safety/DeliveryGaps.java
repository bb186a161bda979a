package distributary.demand.safety;

import distributary.model.Network;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.model.Use;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Estimates how often a route runs, as the economic order quantity does for one product. */
public final class DeliveryGaps {
  private DeliveryGaps() {}

  /**
   * By route, the periods from one delivery to the next. The networks are one of so many like
   * {@code batches}.
   */
  public static Map<Resource.Key, Integer> of(
      List<Network> networks, Resources resources, int batches) {
    double[] load = new double[resources.slots()];
    double[] holding = new double[resources.all().size()];
    for (Network network : networks) {
      double[] flow = new double[network.nodeCount()];
      for (int cell = network.cells() - 1; cell >= 0; cell--) {
        int node = cell / network.periods();
        flow[node] += batches * network.items(network.demand(cell)) / network.periods();
        if (node > 0 && cell % network.periods() == 0)
          flow[network.node(node).parent()] += flow[node];
      }
      for (Use use : network.uses()) {
        if (use.index() >= flow.length) continue;
        load[resources.slot(use, 0)] +=
            use.measure() == 0 ? 1 : use.rate().usage() * flow[use.index()];
        if (use.measure() == 0)
          holding[use.resource()] += network.node(use.index()).holdingCost() * flow[use.index()];
      }
    }
    Map<Resource.Key, Integer> gaps = new HashMap<>();
    for (int r = 0; r < holding.length; r++) {
      if (resources.get(r).key().kind().isRoute())
        gaps.put(
            resources.get(r).key(), gap(resources.get(r), resources.part(load, r, 0), holding[r]));
    }
    return gaps;
  }

  private static int gap(Resource route, IntToDoubleFunction load, double holding) {
    int[] open =
        IntStream.range(0, route.periods()).filter(t -> route.mostSteps()[t] > 0).toArray();
    if (open.length == 0 || holding == 0) return 1;
    int t = open[open.length / 2];
    IntToDoubleFunction cost =
        gap -> {
          IntToDoubleFunction saved = m -> gap * load.applyAsDouble(m);
          // A truck that is full goes, and what is left waits for the next.
          boolean absurd =
              route.isBelowMinimum(saved, t)
                  || (gap > 1
                      && route.steps(saved, t) > 1
                      && !route.isBelowMinimum(m -> (gap - 1) * load.applyAsDouble(m), t));
          return absurd
              ? Double.POSITIVE_INFINITY
              : route.cost(saved, t) / gap + holding * (gap - 1) / 2;
        };
    int best = Math.min(Site.LONGEST_CYCLE, route.periods());
    for (int gap = best - 1; gap >= 1; gap--) {
      if (Double.isFinite(cost.applyAsDouble(gap))
          && cost.applyAsDouble(gap) <= cost.applyAsDouble(best)) best = gap;
    }
    return Math.max(best, (int) Math.round((double) route.periods() / open.length));
  }
}
