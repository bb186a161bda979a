package distributary.planner.lots;

/**
 * What a node's total of orders costs in each period: a rate on all of it, and further rates below
 * and above a few levels, the <em>kinks</em>. Quantities are in units, and rates by item.
 */
final class Charges {
  private static final int MOST_KINKS = 10;

  final double[] rate;
  private final int[] kinks;

  // By period and kink, in rising order of level.
  final long[] level;
  final double[] below;
  final double[] above;

  /** The total on which the rate charges nothing. */
  long before;

  Charges(int periods) {
    rate = new double[periods];
    kinks = new int[periods];
    level = new long[periods * MOST_KINKS];
    below = new double[level.length];
    above = new double[level.length];
  }

  void reset(int t, double perItem) {
    rate[t] = perItem;
    kinks[t] = 0;
  }

  int start(int t) {
    return t * MOST_KINKS;
  }

  int end(int t) {
    return t * MOST_KINKS + kinks[t];
  }

  /** The period's kink at this level, which is added if it is new. */
  int kink(int t, long units) {
    int end = end(t);
    int at = start(t);
    while (at < end && level[at] < units) at++;
    if (at < end && level[at] == units) return at;
    for (int k = end; k > at; k--) {
      level[k] = level[k - 1];
      below[k] = below[k - 1];
      above[k] = above[k - 1];
    }
    kinks[t]++;
    level[at] = units;
    below[at] = 0;
    above[at] = 0;
    return at;
  }

  /** In money times units per item, as is the next. */
  double cost(int t, long total) {
    double cost = rate[t] * (double) (total - before);
    for (int k = start(t), end = end(t); k < end; k++)
      cost += (total > level[k] ? above[k] : -below[k]) * (double) (total - level[k]);
    return cost;
  }

  /** What so many more units add to the cost. Nothing large cancels in this sum. */
  double rise(int t, long total, long more) {
    double rise = rate[t] * (double) more;
    for (int k = start(t), end = end(t); k < end; k++) {
      long under = Math.min(Math.max(level[k] - total, 0), more);
      rise += above[k] * (double) (more - under) - below[k] * (double) under;
    }
    return rise;
  }

  /** The rate between the kink {@code next} and the one before it. */
  double slopeBefore(int t, int next) {
    double slope = rate[t];
    for (int k = start(t), end = end(t); k < end; k++) slope += k < next ? above[k] : -below[k];
    return slope;
  }

  boolean isConvex(int t) {
    for (int k = start(t), end = end(t); k < end; k++) {
      if (below[k] + above[k] < 0) return false;
    }
    return true;
  }
}
