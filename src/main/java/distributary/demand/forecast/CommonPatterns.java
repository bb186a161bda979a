package distributary.demand.forecast;

import distributary.model.PlanCalendar;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What all products' sales show together: a season, and each site's bias. Whatever is asked for a
 * period comes from the sales before it. Threads may share it.
 */
public final class CommonPatterns implements Serializable {
  private static final double SITE_MEMORY = 0.88;

  /** Halves of the products that move less alike than this share no season. */
  private static final double LEAST_CORRELATION = 0.3;

  private final int first;
  private final Cycles cycles;

  /**
   * By period from the first, sales against their mean; empty if the products do not move together.
   */
  private final double[] index;

  private final int firstAtSites;

  /** By node id and origin. */
  private final Map<String, double[]> ratios = new HashMap<>();

  private final Map<List<Integer>, Season> seasons = new ConcurrentHashMap<>();

  public CommonPatterns(PooledSales pool, @Nullable PlanCalendar calendar) {
    first = pool.first;
    firstAtSites = pool.firstAtSites();
    double[] all = new double[pool.weights[0].length];
    Arrays.setAll(
        all,
        t ->
            (double) (pool.relative[0][t] + pool.relative[1][t])
                / (double) (pool.weights[0][t] + pool.weights[1][t]));
    cycles = calendar == null ? Cycles.in(Arrays.copyOf(all, 1 - first)) : Cycles.of(calendar);
    double correlation = correlationOfHalves(pool);
    // The share of the movement that is no noise, by the Spearman-Brown formula.
    double reliability = 2 * correlation / (1 + correlation);
    index =
        correlation >= LEAST_CORRELATION
            ? Arrays.stream(all).map(some -> 1 + reliability * (some - 1)).toArray()
            : new double[0];
    pool.bySite.forEach(
        (id, sums) -> {
          double[] byOrigin = new double[sums.length / 2 + 1];
          Ratio ratio = new Ratio(SITE_MEMORY);
          byOrigin[0] = 1;
          for (int t = 1; t < byOrigin.length; t++) {
            if (sums[2 * t - 1] > 0)
              ratio.add((double) sums[2 * t - 2] / 1000, (double) sums[2 * t - 1] / 1000);
            byOrigin[t] = ratio.from(1);
          }
          ratios.put(id, byOrigin);
        });
  }

  private double correlationOfHalves(PooledSales pool) {
    int[] both =
        IntStream.range(0, 1 - first)
            .filter(t -> pool.weights[0][t] > 0 && pool.weights[1][t] > 0)
            .toArray();
    double[][] halves = new double[2][];
    for (int half = 0; half < 2; half++) {
      long[] relative = pool.relative[half];
      long[] weights = pool.weights[half];
      double[] own =
          Arrays.stream(both)
              .mapToDouble(t -> (double) relative[t] / (double) weights[t])
              .toArray();
      double mean = Arrays.stream(own).average().orElse(0);
      halves[half] = Arrays.stream(own).map(some -> some - mean).toArray();
    }
    return both.length < 8
        ? 0
        : dot(halves[0], halves[1])
            / Math.sqrt(dot(halves[0], halves[0]) * dot(halves[1], halves[1]));
  }

  private static double dot(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(t -> one[t] * other[t]).sum();
  }

  Cycles cycles() {
    return cycles;
  }

  /** The first period of the sales that count when this one is planned. */
  int firstFor(int planned) {
    return Math.max(first, planned - cycles.years(Season.MOST_YEARS) - 1);
  }

  /** For the positions from {@link #firstFor} to the last period; null if there is none. */
  @Nullable Season seasonFor(int planned, int last) {
    if (index.length == 0) return null;
    int from = firstFor(planned);
    return seasons.computeIfAbsent(
        List.of(planned, last),
        unseen ->
            Season.ofPortfolio(
                IntStream.range(from - first, planned - first)
                    .mapToDouble(t -> t < index.length ? index[t] : Double.NaN)
                    .toArray(),
                last - from + 1,
                cycles));
  }

  /** By the period that is planned, the ratio of the site's sales to their forecast. */
  IntToDoubleFunction ratioAt(String nodeId) {
    double[] byOrigin = ratios.get(nodeId);
    return planned ->
        byOrigin == null
            ? 1
            : byOrigin[Math.max(0, Math.min(planned - firstAtSites, byOrigin.length - 1))];
  }
}
