package distributary.uncertainty;

import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Draws futures from a forecast and its errors.
 *
 * <p>Errors that were measured are taken from history as they came, in runs of several periods and
 * from the same periods for all of a network's nodes (a block bootstrap; Künsch, 1989). So they
 * last, and hit the stores together. The shorter the history, the more runs are left to {@link
 * Chance}, as all stated errors are.
 *
 * @param seed with the network's id, the node's and the path, it fixes every draw
 */
public record Futures(NetworkBuilder forecast, ForecastErrors errors, long seed) {
  /** Longer than most lead times, and short enough for a year of weeks to give many runs. */
  private static final int RUN = 8;

  /** Demand that need not be whole is kept to thousandths. */
  private static final double GRAIN = 1000;

  /** The network over so many periods, with the path's demand. */
  public NetworkBuilder draw(int path, int periods) {
    NetworkBuilder future = forecast.window(1, periods);
    SplittableRandom ofNetwork = random("", path);
    int past = errors.pastPeriods();
    int[] back = new int[periods];
    int[] ahead = new int[periods];
    double[] doubt = new double[periods];
    for (int t = 0; t < periods && past > 0; t++) {
      boolean starts = t == 0 || ahead[t - 1] + 1 == RUN;
      // A run that reaches period 0 goes on with the oldest, so that all are drawn equally often.
      boolean wraps = !starts && ahead[t - 1] == back[t - 1];
      back[t] = starts ? ofNetwork.nextInt(past) : wraps ? past - 1 : back[t - 1];
      ahead[t] = starts || wraps ? 0 : ahead[t - 1] + 1;
      doubt[t] = starts ? ofNetwork.nextDouble() : doubt[t - 1];
    }
    for (NodeBuilder node : future.nodes()) {
      NodeError error = errors.of(node.id());
      if (error == null) continue;
      SplittableRandom ofNode = random(node.id(), path);
      boolean whole = errors.isWhole(node.id());
      double trust = errors.trust(node.id());
      for (int t = 0; t < periods; t++) {
        // Each period has numbers of its own, so that a change to one leaves the others' draws.
        SplittableRandom random = ofNode.split();
        double mean = Math.max(node.demandIn(t + 1), 0);
        double seen =
            doubt[t] < trust ? errors.pastError(node.id(), back[t], ahead[t]) : Double.NaN;
        double demand =
            Double.isNaN(seen)
                ? Chance.draw(mean, error.sd(mean), whole, random)
                : Math.max(mean + seen * error.sd(mean), 0);
        if (mean > 0)
          node.demandIn(
              t + 1, whole ? Chance.round(demand, random) : Math.rint(demand * GRAIN) / GRAIN);
      }
    }
    return future;
  }

  private SplittableRandom random(String nodeId, int path) {
    long mixed = seed;
    for (String part : List.of(forecast.id(), nodeId, Integer.toString(path))) {
      for (int at = 0; at <= part.length(); at++)
        mixed =
            new SplittableRandom(mixed + (at < part.length() ? part.charAt(at) : -1)).nextLong();
    }
    return new SplittableRandom(mixed);
  }
}
