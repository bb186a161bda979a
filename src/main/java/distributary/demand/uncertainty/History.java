package distributary.demand.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One node's sales before period 1, beside what had been expected of them. A position {@code at}
 * counts from the first period that is kept, the oldest.
 */
public final class History {
  /** Older sales say little of today's errors. This is over a year of days. */
  private static final int MOST_PERIODS = 400;

  /** Fewer errors than this give no standard deviation to speak of. */
  static final int LEAST_ERRORS = 4;

  /** The moving mean is of so many periods: enough to be steady, and short of a season. */
  private static final int MEAN_OF = 8;

  /** What was forecast in the past. Periods are 0 or less. */
  @FunctionalInterface
  public interface Forecasts {
    /**
     * The forecast for {@code period} that stood when {@code planned} was planned; NaN if none did.
     */
    double of(int planned, int period);
  }

  private final double[] sold;
  private final Forecasts forecasts;
  private final double periodsInTotal;
  private final double ratio;

  /** By position; null if there are forecasts to go by. */
  private final double @Nullable [] movingMean;

  private final List<double[]> expected = new ArrayList<>();

  /** The sales end with period 0, and are NaN where they are not known. */
  public History(double[] sales, Forecasts forecasts) {
    this(sales, forecasts, 1, 1);
  }

  /**
   * Likewise where the first {@code coarse} sales were spread from totals of so many periods each.
   * Those hide the swings within a total, so they count only if the rest are too few.
   *
   * @param ratio of sales to forecast, by which the forecasts are corrected
   */
  public static History of(
      double[] sales, int coarse, double periodsInTotal, Forecasts forecasts, double ratio) {
    return coarse == 0 || sales.length - coarse > MEAN_OF + LEAST_ERRORS
        ? new History(Arrays.copyOfRange(sales, coarse, sales.length), forecasts, 1, ratio)
        : new History(sales, forecasts, periodsInTotal, ratio);
  }

  private History(double[] sales, Forecasts forecasts, double periodsInTotal, double ratio) {
    this.ratio = ratio;
    this.periodsInTotal = periodsInTotal;
    sold =
        Arrays.stream(sales, Math.max(sales.length - MOST_PERIODS, 0), sales.length)
            .map(quantity -> Math.max(quantity, 0))
            .toArray();
    this.forecasts = forecasts;
    long pairs =
        IntStream.range(0, sold.length)
            .filter(at -> !Double.isNaN(sold[at] + forecasts.of(period(at), period(at))))
            .count();
    movingMean =
        pairs >= LEAST_ERRORS
            ? null
            : IntStream.range(0, sold.length).mapToDouble(this::meanBefore).toArray();
  }

  private int period(int at) {
    return at + 1 - sold.length;
  }

  private double meanBefore(int at) {
    double sum = 0;
    int count = 0;
    for (int before = at - 1; before >= 0 && count < MEAN_OF; before--) {
      if (Double.isNaN(sold[before])) continue;
      sum += sold[before];
      count++;
    }
    return count < LEAST_ERRORS ? Double.NaN : sum / count;
  }

  /**
   * Above 1 if the sales were spread from totals. One period's error has so many times their
   * variance.
   */
  double periodsInTotal() {
    return periodsInTotal;
  }

  double ratio() {
    return movingMean == null ? ratio : 1;
  }

  public int length() {
    return sold.length;
  }

  /** NaN if it is not known. */
  public double sold(int at) {
    return sold[at];
  }

  /**
   * By position, what was then expected so many periods further on; NaN if nothing was. Where that
   * forecast did not go so far, the first one that did stands in.
   */
  public double[] expected(int ahead) {
    while (expected.size() <= ahead) {
      int k = expected.size();
      double[] column = new double[sold.length];
      for (int at = 0; at < column.length; at++) {
        column[at] =
            movingMean != null
                ? movingMean[at]
                : ratio * Math.max(forecasts.of(period(at), period(at) + k), 0);
        if (Double.isNaN(column[at]) && k > 0 && !Double.isNaN(expected.get(0)[at]))
          column[at] =
              at + 1 < column.length && !Double.isNaN(expected.get(k - 1)[at + 1])
                  ? expected.get(k - 1)[at + 1]
                  : expected.get(k - 1)[at];
      }
      expected.add(column);
    }
    return expected.get(ahead);
  }

  /** The positions at which sales can be set against a forecast. */
  public IntStream measured() {
    double[] forecast = expected(0);
    return IntStream.range(0, sold.length).filter(at -> !Double.isNaN(sold[at] + forecast[at]));
  }

  boolean isWhole() {
    return Arrays.stream(sold)
        .allMatch(quantity -> Double.isNaN(quantity) || quantity == Math.rint(quantity));
  }
}
