package distributary.planner.lots;

/**
 * The best totals of a node that pays nothing for placing an order, in one pass.
 *
 * <p>All that ties its periods together is that a total never falls. So each period takes the whole
 * number of packs that is best for it alone, and neighbours whose totals would fall are pooled at
 * the one that is best for them together (pool adjacent violators; Ayer and others, 1955). That is
 * exact if the pooled periods' charges are convex. Otherwise, or where pools grow long, it gives
 * up.
 */
final class Pooling {
  /** Past so many looks at each period's charges, the dynamic program is quicker. */
  private static final int MOST_LOOKS = 24;

  private final Charges charges;

  /** By period: the total without a free pack. */
  private final long[] base;

  // By pool.
  private final int[] firstPeriod;
  private final long[] packs;
  private final long[] fewest;
  private final long[] most;
  private int pools;

  private long pack;
  private int looks;
  private int mostLooks;

  Pooling(Charges charges, int periods) {
    this.charges = charges;
    base = new long[periods];
    firstPeriod = new int[periods];
    packs = new long[periods];
    fewest = new long[periods];
    most = new long[periods];
  }

  void begin(int periods, long packSize) {
    pack = packSize;
    pools = 0;
    looks = 0;
    mostLooks = MOST_LOOKS * periods;
  }

  /**
   * Takes the next period, whose total is {@code given} and from {@code low} to {@code high} packs.
   * Returns false to give up.
   *
   * @param closed whether it must have as many packs as the period before
   */
  boolean add(int t, long given, long low, long high, boolean closed) {
    // A closed period belongs with the one before it, before that may join any earlier one.
    if (!closed && !poolFalling(t)) return false;
    base[t] = given;
    firstPeriod[pools] = t;
    fewest[pools] = low;
    most[pools] = closed && pools == 0 ? Math.min(high, 0) : high;
    if (low > most[pools]) return false;
    packs[pools] = bestAlone(t, low, most[pools]);
    pools++;
    looks++;
    return !closed || pools == 1 || poolLastTwo(t + 1);
  }

  /** Pools the last periods before {@code end} until no total falls. Returns false to give up. */
  boolean poolFalling(int end) {
    while (pools > 1 && packs[pools - 2] > packs[pools - 1]) {
      if (!poolLastTwo(end)) return false;
    }
    return true;
  }

  /** The best total is at an end, or within a pack of a kink. In a tie, the lowest. */
  private long bestAlone(int t, long low, long high) {
    if (!charges.isConvex(t)) return bestOfAll(t, low, high);
    int next = charges.start(t);
    while (next <= charges.end(t) && charges.slopeBefore(t, next) < 0) next++;
    if (next == charges.start(t)) return low;
    if (next > charges.end(t)) return high;
    long x = packsUnder(t, next - 1);
    if (x >= low && x < high && charges.rise(t, base[t] + x * pack, pack) < 0) x++;
    return Math.max(low, Math.min(x, high));
  }

  private long packsUnder(int t, int kink) {
    return pack == 1
        ? charges.level[kink] - base[t]
        : Math.floorDiv(charges.level[kink] - base[t], pack);
  }

  private long bestOfAll(int t, long low, long high) {
    long best = low;
    double least = charges.cost(t, base[t] + low * pack);
    int end = charges.end(t);
    for (int k = charges.start(t); k <= end; k++) {
      long under = k == end ? high : packsUnder(t, k);
      for (long x = Math.max(under, best + 1);
          x <= Math.min(under + (pack == 1 ? 0 : 1), high);
          x++) {
        double cost = charges.cost(t, base[t] + x * pack);
        if (cost < least - 1e-13 * Math.abs(cost)) {
          least = cost;
          best = x;
        }
      }
    }
    return best;
  }

  /** The pool's best lies between those of its two parts. */
  private boolean poolLastTwo(int end) {
    int last = --pools;
    int pool = last - 1;
    fewest[pool] = Math.max(fewest[pool], fewest[last]);
    most[pool] = Math.min(most[pool], most[last]);
    if (fewest[pool] > most[pool]) return false;
    for (int t = firstPeriod[pool]; t < end; t++) {
      if (!charges.isConvex(t)) return false;
    }
    long low = Math.max(Math.min(packs[pool], packs[last]), fewest[pool]);
    long high = Math.min(Math.max(packs[pool], packs[last]), most[pool]);
    while (low < high) {
      long middle = (low + high) >>> 1;
      double rise = 0;
      for (int t = firstPeriod[pool]; t < end; t++)
        rise += charges.rise(t, base[t] + middle * pack, pack);
      looks += end - firstPeriod[pool];
      if (rise < 0) low = middle + 1;
      else high = middle;
    }
    packs[pool] = low;
    return looks < mostLooks;
  }

  /** Writes the totals of the periods before {@code end}. */
  void totals(int end, long[] totals) {
    for (int pool = pools - 1, t = end - 1; pool >= 0; pool--) {
      for (; t >= firstPeriod[pool]; t--) totals[t] = base[t] + packs[pool] * pack;
    }
  }

  /** How often a period's charges were looked at. */
  int looks() {
    return looks;
  }
}
