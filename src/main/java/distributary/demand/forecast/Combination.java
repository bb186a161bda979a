package distributary.demand.forecast;

import java.util.function.IntToDoubleFunction;

/**
 * The given forecast, corrected for its bias, and averaged with the series' own.
 *
 * <p>The weight is that of a regression of the own forecast's errors on the difference between the
 * two (Granger and Ramanathan, 1984), and stays with the given forecast until sales speak against
 * it. Only that one knows of promotions, so a peak unlike any that it has had counts in full.
 */
final class Combination {
  private static final double BIAS_MEMORY = 0.92;
  private static final double WEIGHT_MEMORY = 0.96;

  /** The prior weight counts like differences whose squares add up to so many errors' variances. */
  private static final double PRIOR_STRENGTH = 10;

  /** A forecast that needed correcting starts with this weight. */
  private static final double WEIGHT_IF_BIASED = 0.5;

  /** A peak is so many deviations above the given forecast's own past. */
  private static final double PEAK = 4;

  /* By origin. */
  private final double[] ratio;
  private final double[] weight;
  private final double[] ceiling;

  /**
   * @param given by position, the given forecast as it stood then
   * @param atSite by origin, the ratio of sales to forecast of all products at this site
   */
  Combination(double[] sales, double[] given, Smoothing own, IntToDoubleFunction atSite) {
    ratio = new double[sales.length + 1];
    weight = new double[ratio.length];
    ceiling = new double[ratio.length];
    Ratio bias = new Ratio(BIAS_MEMORY);
    double products = 0;
    double differences = 0;
    double errors = 0;
    double count = 0;
    double givenSum = 0;
    double givenSquares = 0;
    for (int t = 0; t <= sales.length; t++) {
      ratio[t] = bias.from(atSite.applyAsDouble(t));
      double prior = 1 - (1 - WEIGHT_IF_BIASED) * Math.min(4 * Math.abs(ratio[t] - 1), 1);
      double strength = count == 0 ? 0 : PRIOR_STRENGTH * errors / count;
      weight[t] =
          differences + strength > 0
              ? Math.max(0, Math.min((products + strength * prior) / (differences + strength), 1))
              : prior;
      double mean = count == 0 ? 0 : givenSum / count;
      ceiling[t] =
          count == 0 ? 0 : mean + PEAK * Math.sqrt(Math.max(givenSquares / count - mean * mean, 0));
      if (t == sales.length) break;
      bias.add(sales[t], given[t]);
      double error = sales[t] - own.of(t, t);
      double difference = ratio[t] * given[t] - own.of(t, t);
      if (Double.isNaN(error + difference)) continue;
      double left = error - weight[t] * difference;
      products = WEIGHT_MEMORY * products + error * difference;
      differences = WEIGHT_MEMORY * differences + difference * difference;
      errors = WEIGHT_MEMORY * errors + left * left;
      count = WEIGHT_MEMORY * count + 1;
      givenSum = WEIGHT_MEMORY * givenSum + given[t];
      givenSquares = WEIGHT_MEMORY * givenSquares + given[t] * given[t];
    }
  }

  /** Either forecast may be NaN, and then the other stands alone. */
  double of(int origin, double given, double own) {
    if (Double.isNaN(given)) return own;
    if (Double.isNaN(own)) return ratio[origin] * given;
    double peak = ceiling[origin] > 0 ? Math.max(given - ceiling[origin], 0) : 0;
    return ratio[origin] * (weight[origin] * (given - peak) + peak) + (1 - weight[origin]) * own;
  }
}
