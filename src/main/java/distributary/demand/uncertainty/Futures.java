package distributary.demand.uncertainty;

import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Draws futures whose mean is the forecast.
 *
 * <p>Errors that were measured are taken from history as they came, in runs of several periods and
 * from the same periods for all of a network's nodes (a block bootstrap; Künsch, 1989). So they
 * last, and hit the stores together. The shorter the history, the more runs are left to {@link
 * Chance}, as all stated errors are.
 */
public final class Futures {
  /** Longer than most lead times, and short enough for a year of weeks to give many runs. */
  private static final int RUN = 8;

  /** Demand that need not be whole is kept to thousandths. */
  private static final double GRAIN = 1000;

  private final NetworkBuilder forecast;
  private final ForecastErrors errors;
  private final long seed;
  private final int past;

  /** By node id and period; NaN until it is first needed. See {@link #scale}. */
  private final Map<String, double[]> scales = new HashMap<>();

  /** The seed, with the network's id, the node's and the path, fixes every draw. */
  public Futures(NetworkBuilder forecast, ForecastErrors errors, long seed) {
    this.forecast = forecast;
    this.errors = errors;
    this.seed = seed;
    past = errors.pastPeriods();
  }

  /** The network over so many periods, with the path's demand. */
  public NetworkBuilder draw(int path, int periods) {
    NetworkBuilder future = forecast.window(1, periods);
    SplittableRandom ofNetwork = random("", path);
    int[] start = new int[periods / RUN + 1];
    double[] doubt = new double[start.length];
    for (int run = 0; run < start.length && past > 0; run++) {
      start[run] = ofNetwork.nextInt(past);
      doubt[run] = ofNetwork.nextDouble();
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
        double mean = node.demandIn(t + 1);
        if (mean <= 0) continue;
        double demand =
            doubt[t / RUN] < trust
                ? asInHistory(node.id(), start[t / RUN], t, mean) * scale(node.id(), t, mean)
                : Double.NaN;
        if (!Double.isFinite(demand)) demand = Chance.draw(mean, error.sd(mean), whole, random);
        node.demandIn(
            t + 1, whole ? Chance.round(demand, random) : Math.rint(demand * GRAIN) / GRAIN);
      }
    }
    return future;
  }

  /** A run that reaches period 0 goes on with the oldest, so that all are drawn equally often. */
  private double asInHistory(String nodeId, int start, int t, double mean) {
    int step = t % RUN;
    return step <= start
        ? errors.likePast(nodeId, start, step, mean)
        : errors.likePast(nodeId, past - 1, (step - start - 1) % past, mean);
  }

  /**
   * What brings the mean over all runs to the forecast. Past errors need not add up to nothing, and
   * demand cannot fall as far as it can rise.
   */
  private double scale(String nodeId, int t, double mean) {
    double[] known =
        scales.computeIfAbsent(
            nodeId,
            id -> DoubleStream.generate(() -> Double.NaN).limit(forecast.periods()).toArray());
    if (Double.isNaN(known[t]))
      known[t] =
          mean
              / IntStream.range(0, past)
                  .mapToDouble(start -> asInHistory(nodeId, start, t, mean))
                  .filter(Double::isFinite)
                  .average()
                  .orElse(0);
    return known[t];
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
