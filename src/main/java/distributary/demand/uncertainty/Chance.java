package distributary.demand.uncertainty;

import java.util.SplittableRandom;

/**
 * One period's demand as theory has it, given its mean and standard deviation. It is never
 * negative: normal where the spread is small, and otherwise gamma, or in whole items Poisson or
 * negative binomial, which is what slow movers are like.
 */
public final class Chance {
  /** Up to this spread a normal draw is negative once in 2,000, and is then taken as 0. */
  private static final double NORMAL_CV = 0.3;

  /** A variance this near the mean is Poisson's, as rounded in a table. */
  private static final double NEARLY_POISSON = 0.95;

  /** Above this mean, counting arrivals one by one adds nothing. */
  private static final double MANY = 60;

  private Chance() {}

  public static double draw(double mean, double sd, boolean whole, SplittableRandom random) {
    if (mean <= 0) return 0;
    double variance = sd * sd;
    if (isCounted(mean, sd, whole))
      return poisson(variance <= mean ? mean : gamma(mean, variance - mean, random), random);
    // Rounding by chance adds about a sixth of an item squared.
    if (whole) variance = Math.max(variance - 1.0 / 6, 0);
    double value =
        sd <= NORMAL_CV * mean
            ? Math.max(mean + Math.sqrt(variance) * random.nextGaussian(), 0)
            : gamma(mean, variance, random);
    return whole ? round(value, random) : value;
  }

  /** The third central moment of such draws. */
  public static double thirdMoment(double mean, double sd, boolean whole) {
    if (sd <= NORMAL_CV * mean || mean <= 0) return 0;
    double variance = sd * sd;
    return variance * (2 * variance / mean - (isCounted(mean, sd, whole) ? 1 : 0));
  }

  /** Up or down, so that the mean stays. */
  static double round(double value, SplittableRandom random) {
    return Math.floor(value + random.nextDouble());
  }

  private static boolean isCounted(double mean, double sd, boolean whole) {
    return whole && sd > NORMAL_CV * mean && sd * sd >= NEARLY_POISSON * mean;
  }

  /** By the method of Marsaglia and Tsang (2000). */
  public static double gamma(double mean, double variance, SplittableRandom random) {
    if (variance <= 0) return mean;
    double shape = mean * mean / variance;
    double boost = shape < 1 ? StrictMath.pow(random.nextDouble(), 1 / shape) : 1;
    double d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
    while (true) {
      double x = random.nextGaussian();
      double root = 1 + x / Math.sqrt(9 * d);
      double v = root * root * root;
      double u = random.nextDouble();
      if (v > 0
          && (u < 1 - 0.0331 * x * x * x * x
              || StrictMath.log(u) < x * x / 2 + d * (1 - v + StrictMath.log(v))))
        return d * v * boost * variance / mean;
    }
  }

  private static double poisson(double mean, SplittableRandom random) {
    if (mean > MANY)
      return round(Math.max(mean + Math.sqrt(mean) * random.nextGaussian(), 0), random);
    double left = random.nextDouble();
    int count = 0;
    for (double share = StrictMath.exp(-mean); left > share && share > 0; share *= mean / count) {
      left -= share;
      count++;
    }
    return count;
  }
}
