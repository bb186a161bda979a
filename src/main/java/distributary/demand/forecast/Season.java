package distributary.demand.forecast;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Factors by which sales are above or below their level, by position in time: ratios to a moving
 * average, as in classical decomposition (Hyndman and Athanasopoulos, 2021, 3.4). A period's factor
 * ahead comes only from the periods before it.
 *
 * @param observed once the period is past
 * @param ahead before that; NaN while there is none
 * @param common by origin, what all factors ahead are multiplied by
 * @param prior how much it counts before it has been tried; 0 if it must be tried first
 */
record Season(double[] observed, double[] ahead, double[] common, double prior) {
  static final int MOST_YEARS = 3;

  /** Of the weight of a week, so much is left a week later. */
  private static final double WEEKDAY_MEMORY = 0.93;

  /** The level that all products share moves quickly, as it has little noise. */
  private static final double COMMON_MEMORY = 0.7;

  /** A year's pattern starts from the mean of so many weeks. */
  private static final int ANCHOR_WEEKS = 4;

  /** In medians of the differences from the moving mean. */
  private static final double SHARP = 5;

  static Season flat(int length) {
    double[] ones = ones(length);
    return new Season(ones, ones, ones, 1);
  }

  private static double[] ones(int length) {
    double[] ones = new double[length + 1];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** One series' own days of the week. */
  static Season ofWeekdays(double[] sales, int length, int week) {
    double[] factors = weekdays(sales, length, week);
    return new Season(factors, factors, ones(length), 1);
  }

  /** One product's own year; null if its sales do not go back so far. */
  static @Nullable Season ofProduct(double[] sales, int length, Cycles cycles) {
    int year = cycles.years(1);
    int first = firstKnown(sales);
    if (sales.length - first <= year) return null;
    double[] ahead =
        yearly(
            smoothed(sales, cycles, cycles.year() > 12),
            Math.max(length, first + 2 * year),
            cycles);
    double[] observed = ahead.clone();
    for (int t = 0; t < first + year; t++) observed[t] = ahead[t + year];
    return new Season(observed, ahead, ones(length), 0);
  }

  /**
   * What all products share. In the first year a season cannot be told from a trend, so the second
   * is taken to move from its start as the first did from its own.
   */
  static Season ofPortfolio(double[] index, int length, Cycles cycles) {
    int year = firstKnown(index) + cycles.years(1);
    int anchor = cycles.weeks(ANCHOR_WEEKS);
    double[] ahead =
        yearly(smoothed(index, cycles, false), Math.max(length, year + 3 * anchor), cycles);
    Sums second = new Sums(ahead);
    double start = second.mean(year, year + anchor) > 0 ? second.mean(year, year + anchor) : 1;
    // The weeks before that start lead up to it, as far as a steady rise or fall shows.
    double early = second.mean(year + anchor, year + 2 * anchor) - start;
    double later = second.mean(year + 2 * anchor, year + 3 * anchor) - start - early;
    double before =
        early * later > 0
            ? Math.max(
                start - Math.copySign(Math.min(Math.abs(early), Math.abs(later)), early), start / 2)
            : start;
    double[] days =
        cycles.week() > 0 ? weekdays(index, ahead.length, cycles.week()) : ones(ahead.length);
    Arrays.setAll(ahead, t -> (Double.isNaN(ahead[t]) ? before : ahead[t]) * days[t]);
    double[] common = ones(index.length);
    double memory = StrictMath.pow(COMMON_MEMORY, 1.0 / Math.max(cycles.week(), 1));
    double seen = 0;
    double foreseen = 0;
    for (int t = 0; t < index.length; t++) {
      if (!Double.isNaN(index[t])) {
        seen = memory * seen + index[t];
        foreseen = memory * foreseen + ahead[t];
      }
      common[t + 1] = foreseen > 0 ? seen / foreseen : 1 / before;
    }
    return new Season(index, ahead, common, 3);
  }

  /** This year's factors on the other's days of the week. */
  Season on(Season days) {
    double[] seen = new double[days.ahead.length - 1];
    double[] foreseen = new double[seen.length];
    Arrays.setAll(seen, t -> observed[t] * days.observed[t]);
    Arrays.setAll(foreseen, t -> ahead[t] * days.ahead[t]);
    return new Season(seen, foreseen, common, prior);
  }

  private static int firstKnown(double[] sales) {
    int first = 0;
    while (first < sales.length && Double.isNaN(sales[first])) first++;
    return first;
  }

  /** Each weekday's mean against that of all, both of the weeks before. */
  private static double[] weekdays(double[] sales, int length, int week) {
    double[] factors = ones(length);
    double[] sum = new double[week];
    double[] count = new double[week];
    for (int t = 0; t < length; t++) {
      double all = 0;
      boolean complete = true;
      for (int day = 0; day < week; day++) {
        complete &= count[day] > 0;
        all += sum[day] / count[day];
      }
      int day = t % week;
      if (complete && all > 0) factors[t] = sum[day] / count[day] * week / all;
      if (t >= sales.length || Double.isNaN(sales[t])) continue;
      sum[day] = WEEKDAY_MEMORY * sum[day] + sales[t];
      count[day] = WEEKDAY_MEMORY * count[day] + 1;
    }
    return factors;
  }

  /** Days are averaged over their week, and noisy weeks with their neighbours. */
  private static double[] smoothed(double[] sales, Cycles cycles, boolean noisy) {
    double[] means = cycles.week() > 0 ? movingMean(sales, cycles.week()) : sales;
    if (!noisy) return means;
    double[] smooth = movingMean(means, cycles.weeks(3));
    double[] strays =
        IntStream.range(0, means.length)
            .mapToDouble(t -> Math.abs(means[t] - smooth[t]))
            .filter(some -> some > 0)
            .sorted()
            .toArray();
    // The edge of a peak is far beyond the noise, and stays sharp.
    double noise = strays.length == 0 ? 0 : SHARP * strays[strays.length / 2];
    Arrays.setAll(smooth, t -> Math.abs(means[t] - smooth[t]) > noise ? means[t] : smooth[t]);
    return smooth;
  }

  private static double[] movingMean(double[] sales, int width) {
    Sums sums = new Sums(sales);
    double[] means = new double[sales.length];
    Arrays.setAll(
        means,
        t -> Double.isNaN(sales[t]) ? Double.NaN : sums.mean(t - width / 2, t - width / 2 + width));
    return means;
  }

  private static double[] yearly(double[] sales, int length, Cycles cycles) {
    Sums sums = new Sums(sales);
    int year = cycles.years(1);
    int first = firstKnown(sales);
    double[] factors = new double[length];
    for (int t = 0; t < length; t++) {
      int known = Math.min(t, sales.length);
      // Near either end a year's mean is off centre, which the growth so far makes up for.
      double growth =
          known - first > year
              ? StrictMath.log(sums.mean(known - year, known) / sums.mean(first, first + year))
                  / (known - first - year + cycles.weeks(ANCHOR_WEEKS))
              : 0;
      double sum = 0;
      int count = 0;
      for (int back = 1; count < MOST_YEARS && t - cycles.years(back) >= first; back++) {
        int then = t - cycles.years(back);
        if (then >= known) continue;
        int from = Math.max(Math.min(then - year / 2, known - year), first);
        double level = sums.mean(from, Math.min(from + year, known));
        if (Double.isFinite(growth) && from != then - year / 2)
          level *= StrictMath.exp(growth * (then - year / 2 - from));
        if (Double.isNaN(sales[then]) || !(level > 0)) continue;
        sum += sales[then] / level;
        count++;
      }
      factors[t] =
          count > 0 ? sum / count : t - first >= year && t > 0 ? factors[t - 1] : Double.NaN;
    }
    return factors;
  }

  /** Running sums of the known values. */
  private static final class Sums {
    private final double[] sum;
    private final int[] count;

    Sums(double[] values) {
      sum = new double[values.length + 1];
      count = new int[values.length + 1];
      for (int t = 0; t < values.length; t++) {
        boolean known = !Double.isNaN(values[t]);
        sum[t + 1] = sum[t] + (known ? values[t] : 0);
        count[t + 1] = count[t] + (known ? 1 : 0);
      }
    }

    double mean(int from, int to) {
      int start = Math.max(from, 0);
      int end = Math.min(to, sum.length - 1);
      return (sum[end] - sum[start]) / (count[end] - count[start]);
    }
  }
}
