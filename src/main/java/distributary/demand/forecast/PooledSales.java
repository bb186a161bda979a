package distributary.demand.forecast;

import distributary.demand.Sold;
import distributary.demand.uncertainty.History;
import java.io.Serializable;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * Sums over all products, by period, from which each can learn what its own sales do not show. They
 * are whole numbers, so that they come out the same in any order.
 */
public final class PooledSales implements Serializable {
  /** Three years of days. */
  private static final int MOST_HISTORY = 1100;

  /** A bias is learnt from no more of the history than this. */
  static final int SITE_HISTORY = 104;

  /** Where ids of sites are not shared there is nothing to learn, and too much to keep. */
  private static final int MOST_SITES = 5000;

  /** One huge order counts as no more than so many times its series' mean. */
  private static final double HIGHEST = 8;

  private static final double PARTS = 1 << 20;

  final int first;
  final int last;

  /* By half of the products, and by period from the first: the weighted sales against their mean, and the weights. */
  final long[][] relative;
  final long[][] weights;

  /** By node id: sales and forecast in turn, in thousandths, by period up to the last. */
  final NavigableMap<String, long[]> bySite = new TreeMap<>();

  /** The sales cover the periods from {@code first} to {@code last}. */
  public PooledSales(int first, int last) {
    this.first = Math.min(Math.max(first, 1 - MOST_HISTORY), 1);
    this.last = Math.max(last, 0);
    relative = new long[2][this.last - this.first + 1];
    weights = new long[2][relative[0].length];
  }

  int firstAtSites() {
    return Math.max(first, 1 - SITE_HISTORY);
  }

  /** Takes in one node of one network. */
  public void add(String networkId, String nodeId, Sold sold, History.Forecasts given) {
    int launch = Math.max(sold.first(), first);
    while (launch <= last && !(sold.in(launch) > 0)) launch++;
    double sum = 0;
    int count = 0;
    // The mean is of the history alone, so that a simulation learns nothing of its future by it.
    for (int period = launch; period <= 0; period++) {
      if (Double.isNaN(sold.ordinaryIn(period))) continue;
      sum += sold.in(period);
      count++;
    }
    int half = new SplittableRandom(networkId.hashCode()).nextInt(2);
    double weight = Math.min(Math.sqrt(sum / count), 1000);
    long[] atSite = null;
    for (int period = launch; period <= last; period++) {
      double sales = sold.ordinaryIn(period);
      if (Double.isNaN(sales)) continue;
      if (sum > 0) {
        relative[half][period - first] +=
            Math.round(PARTS * weight * Math.min(sales * count / sum, HIGHEST));
        weights[half][period - first] += Math.round(PARTS * weight);
      }
      double forecast = period < firstAtSites() ? Double.NaN : given.of(period, period);
      if (Double.isNaN(forecast)) continue;
      if (atSite == null)
        atSite = bySite.computeIfAbsent(nodeId, id -> new long[2 * (last - firstAtSites() + 1)]);
      atSite[2 * (period - firstAtSites())] += Math.round(1000 * Math.min(sales, 1e9));
      atSite[2 * (period - firstAtSites()) + 1] += Math.round(1000 * Math.min(forecast, 1e9));
    }
    if (bySite.size() > MOST_SITES) bySite.pollLastEntry();
  }

  public PooledSales addAll(PooledSales other) {
    for (int half = 0; half < 2; half++) {
      add(relative[half], other.relative[half]);
      add(weights[half], other.weights[half]);
    }
    other.bySite.forEach((id, sums) -> bySite.merge(id, sums, PooledSales::add));
    while (bySite.size() > MOST_SITES) bySite.pollLastEntry();
    return this;
  }

  private static long[] add(long[] sums, long[] more) {
    Arrays.setAll(sums, at -> sums[at] + more[at]);
    return sums;
  }
}
