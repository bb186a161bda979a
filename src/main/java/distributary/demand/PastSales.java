package distributary.demand;

import distributary.model.Finding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One node's sales before some period, and which of them are ordinary demand. Nothing later is
 * looked at. Positions count from the node's first row.
 */
public final class PastSales {
  /** What a period says of ordinary demand. Only the first says anything. */
  public enum Kind {
    ORDINARY,
    UNKNOWN,
    BEFORE_LAUNCH,
    GAP,
    EVENT,
    OUTLIER
  }

  /** A run of zeros is a gap if chance would give one so long in fewer histories than this. */
  private static final double UNLIKELY = 0.003;

  /** Sales this many deviations above 0 never fall to 0 by chance. */
  private static final double STEADY = 6;

  /** More runs of zeros than one in so many periods are the node's own pattern, as Sundays are. */
  private static final int RARE_RUNS = 15;

  /** Skewed demand stays within about four deviations, once its roots are taken. */
  private static final double OUTLYING = 6;

  /** If more of the sales than this share stand out, they are the node's own pattern. */
  private static final double RARE_PEAKS = 0.1;

  /** Fewer sales than this show no spread. */
  private static final int LEAST_SALES = 4;

  /** A level is the median of so many sales on either side. */
  private static final int NEARBY = 4;

  private final Sold sold;
  private final double[] quantities;
  private final double[] expected;
  private final Kind[] kinds;

  /**
   * @param before the first period that is not past
   * @param forecast by period, what was expected of it; NaN if that is not known
   */
  public PastSales(Sold sold, int before, IntToDoubleFunction forecast) {
    this.sold = sold;
    int length = Math.max(before - sold.first(), 0);
    quantities = new double[length];
    expected = new double[length];
    kinds = new Kind[length];
    double[] roots = new double[length];
    int sales = 0;
    boolean launched = false;
    for (int at = 0; at < length; at++) {
      quantities[at] = sold.in(sold.first() + at);
      expected[at] = forecast.applyAsDouble(sold.first() + at);
      launched |= quantities[at] > 0;
      kinds[at] =
          Double.isNaN(quantities[at])
              ? Kind.UNKNOWN
              : !launched ? Kind.BEFORE_LAUNCH : sold.events().get(at) ? Kind.EVENT : Kind.ORDINARY;
      if (isSale(at)) roots[sales++] = Math.sqrt(quantities[at]);
    }
    // What was forecast and never sold has not been launched late: its forecast was wrong.
    for (int at = 0; !launched && at < length; at++)
      if (expected[at] > 0 && quantities[at] == 0) kinds[at] = Kind.ORDINARY;
    roots = Arrays.copyOf(roots, sales);
    Arrays.sort(roots);
    markGaps(roots);
    if (sales >= LEAST_SALES) markOutliers(roots);
  }

  private boolean isSale(int at) {
    return kinds[at] == Kind.ORDINARY && quantities[at] > 0;
  }

  /** A zero that was forecast needs no explaining. */
  private boolean isUnforeseenZero(int at) {
    return kinds[at] == Kind.ORDINARY && quantities[at] == 0 && expected[at] != 0;
  }

  /**
   * The longest run is judged first, by the chance that shuffling the zeros and sales gives one as
   * long.
   */
  private void markGaps(double[] roots) {
    List<int[]> runs = new ArrayList<>();
    int zeros = 0;
    for (int at = 0; at < kinds.length; at++) {
      if (!isUnforeseenZero(at)) continue;
      int from = at;
      while (at < kinds.length && isUnforeseenZero(at)) at++;
      runs.add(new int[] {from, at});
      zeros += at - from;
    }
    if (runs.isEmpty() || roots.length < LEAST_SALES) return;
    double median = quantile(roots, 0.5);
    boolean steady =
        roots.length >= 2 * LEAST_SALES
            && runs.size() <= Math.max(2, kinds.length / RARE_RUNS)
            && median > STEADY * Math.max(median - quantile(roots, 0.16), noiseOfCounting(roots));
    runs.sort(Comparator.comparingInt(run -> run[0] - run[1]));
    for (int[] run : runs) {
      int length = run[1] - run[0];
      double chance = roots.length + 1;
      for (int k = 0; k < length; k++, zeros--) chance *= (double) zeros / (zeros + roots.length);
      if (!steady && chance >= UNLIKELY) return;
      Arrays.fill(kinds, run[0], run[1], Kind.GAP);
    }
  }

  /** By the median and the spread above it, which outliers do not move (Hampel's identifier). */
  private void markOutliers(double[] roots) {
    double median = quantile(roots, 0.5);
    // The more seldom a node sells, the more the sizes of its sales differ.
    long zeros = IntStream.range(0, kinds.length).filter(this::isUnforeseenZero).count();
    double least = Math.max(0.03, (double) zeros / (double) (zeros + roots.length) - 0.15) * median;
    double spread =
        Math.max(quantile(roots, 0.84) - median, Math.max(noiseOfCounting(roots), least));
    // The fewer the sales, the less sure is their spread.
    double margin = OUTLYING * spread * (1 + (double) LEAST_SALES / roots.length);
    if (roots.length > 1 / RARE_PEAKS && quantile(roots, 1 - RARE_PEAKS) > median + margin)
      margin = OUTLYING * (quantile(roots, 1 - RARE_PEAKS) - median);
    if (roots[roots.length - 1] <= median + margin) return;
    int[] sales = IntStream.range(0, kinds.length).filter(this::isSale).toArray();
    for (int k = 0; k < sales.length; k++) {
      int at = sales[k];
      double ceiling = Math.sqrt(quantities[at]) - margin;
      if (ceiling <= median || Math.sqrt(expected[at]) >= ceiling) continue;
      double[] nearby =
          Arrays.stream(sales, Math.max(k - NEARBY, 0), Math.min(k + NEARBY + 1, sales.length))
              .mapToDouble(other -> quantities[other])
              .sorted()
              .toArray();
      if (Math.sqrt(quantile(nearby, 0.5)) < ceiling) kinds[at] = Kind.OUTLIER;
    }
  }

  /** The root of a Poisson count has a deviation of a half. Smaller quantities are no counts. */
  private static double noiseOfCounting(double[] roots) {
    return Math.min(roots[0], 1) / 2;
  }

  private static double quantile(double[] sorted, double share) {
    return sorted[(int) (share * (sorted.length - 1) + 0.25)];
  }

  public Sold sold() {
    return sold;
  }

  public int length() {
    return kinds.length;
  }

  public Kind kind(int at) {
    return kinds[at];
  }

  /** By position, the sales that measure a forecast's error, and else NaN. */
  public double[] forErrors() {
    return sales(false);
  }

  /** Likewise with the outliers, which customers did ask for. */
  public double[] asked() {
    return sales(true);
  }

  private double[] sales(boolean withOutliers) {
    double[] sales = quantities.clone();
    for (int at = 0; at < sales.length; at++) {
      boolean counts =
          kinds[at] == Kind.ORDINARY
              || (kinds[at] == Kind.EVENT && !Double.isNaN(expected[at]))
              || (withOutliers && kinds[at] == Kind.OUTLIER);
      if (!counts) sales[at] = Double.NaN;
    }
    return sales;
  }

  /** Counts what is left out. {@code when} names a period. */
  public void remarkOn(String networkId, String nodeId, IntFunction<String> when, Remarks remarks) {
    Map<Kind, int[]> found = new EnumMap<>(Kind.class);
    int ordinary = 0;
    int sales = 0;
    double total = 0;
    for (int at = 0; at < kinds.length; at++) {
      if (kinds[at] == Kind.ORDINARY) {
        ordinary++;
        total += quantities[at];
        if (quantities[at] > 0) sales++;
      } else if (kinds[at] != Kind.UNKNOWN
          && (kinds[at] != Kind.EVENT || Double.isNaN(expected[at]))) {
        int first = at;
        int[] countAndWorst = found.computeIfAbsent(kinds[at], kind -> new int[] {0, first});
        countAndWorst[0]++;
        if (quantities[at] > quantities[countAndWorst[1]]) countAndWorst[1] = at;
      }
    }
    double usual = total / Math.max(ordinary, 1);
    for (Map.Entry<Kind, int[]> some : found.entrySet()) {
      int count = some.getValue()[0];
      int at = some.getValue()[1];
      // A slow mover's first sale seldom falls in the table's first period, which is no news.
      if (some.getKey() == Kind.BEFORE_LAUNCH
          && StrictMath.pow(1 - sales / (ordinary + 1.0), count) >= UNLIKELY) continue;
      String period = when.apply(sold.first() + at);
      remarks.add(
          Remarks.Kind.valueOf(some.getKey().name()),
          networkId,
          nodeId,
          count,
          quantities[at] > 0 ? quantities[at] - usual : count * usual,
          quantities[at] > 0
              ? "which sold %s in %s against a usual %s"
                  .formatted(Finding.show(quantities[at]), period, Remarks.rounded(usual))
              : "which usually sells %s, and from %s sold nothing"
                  .formatted(Remarks.rounded(usual), period));
    }
  }
}
