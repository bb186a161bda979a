package distributary.demand.safety;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A random quantity that goods must cover, known by its first three moments.
 *
 * <p>It is taken for the cube of a normal variable with about that skew, which is very nearly a
 * shifted gamma (Wilson and Hilferty, 1931), and has its tails in closed form. The loss beyond a
 * level is that of the gamma itself where the skew is too great for that.
 *
 * @param third the third central moment
 */
record LossFunction(double mean, double variance, double third) {
  static final LossFunction NONE = new LossFunction(0, 0, 0);

  /** The cube follows a gamma up to about this skew. */
  private static final double MOST_SKEW = 3.5;

  /** Above this skew the cube's tail is too short. */
  private static final double GAMMA_SKEW = 1.5;

  /** Below this skew it is taken for a normal one, with a cube that is all but straight. */
  private static final double LEAST_SKEW = 1e-3;

  /* A grid over the standard normal, for moments that have no short formula. */
  private static final double[] SCORES =
      IntStream.range(0, 46).mapToDouble(k -> -4 + 0.2 * k).toArray();
  private static final double[] WEIGHTS =
      Arrays.stream(SCORES).map(z -> 0.2 * density(z)).toArray();

  /** With an independent one. */
  LossFunction plus(LossFunction other) {
    return new LossFunction(mean + other.mean, variance + other.variance, third + other.third);
  }

  LossFunction times(double factor) {
    return new LossFunction(
        factor * mean, factor * factor * variance, factor * factor * factor * third);
  }

  /** The sum of so many like it. */
  LossFunction over(double periods) {
    return new LossFunction(periods * mean, periods * variance, periods * third);
  }

  double sd() {
    return Math.sqrt(variance);
  }

  double skew() {
    return variance == 0 ? 0 : Math.max(LEAST_SKEW, Math.min(third / (variance * sd()), MOST_SKEW));
  }

  /** The quantity as {@code shift + scale * (a + b * z)^3} of a standard normal {@code z}. */
  private record Cube(double shift, double scale, double a, double b) {
    double at(double z) {
      double root = a + b * z;
      return shift + scale * root * root * root;
    }
  }

  private Cube cube() {
    double b = skew() / 6;
    double a = 1 - b * b;
    double scale =
        sd() / (b * Math.sqrt(9 * a * a * a * a + 36 * a * a * b * b + 15 * b * b * b * b));
    return new Cube(mean - scale * a * (a * a + 3 * b * b), scale, a, b);
  }

  /** By how much it is expected to exceed the level. */
  double beyond(double level) {
    if (variance == 0) return Math.max(mean - level, 0);
    if (third > GAMMA_SKEW * variance * sd()) {
      double scale = third / (2 * variance);
      double shape = variance / (scale * scale);
      return scale * Gamma.loss(shape, shape + (level - mean) / scale);
    }
    Cube cube = cube();
    double a = cube.a;
    double b = cube.b;
    double z = (Math.cbrt((level - cube.shift) / cube.scale) - a) / b;
    return Math.max(
        (mean - level) * tail(z)
            + cube.scale * b * density(z) * (3 * a * a + 3 * a * b * z + b * b * (z * z + 2)),
        0);
  }

  /** What a stock leaves uncovered that is anywhere from {@code level} to {@code lot} above it. */
  LossFunction leftBy(double level, double lot) {
    if (variance == 0) return new LossFunction(uncovered(mean - level, lot), 0, 0);
    Cube cube = cube();
    double first = 0;
    double second = 0;
    double cubed = 0;
    for (int k = SCORES.length - 1; k >= 0; k--) {
      double most = cube.at(SCORES[k]) - level;
      if (most <= 0) break;
      double least = Math.max(most - lot, 0);
      double weight = most < lot ? WEIGHTS[k] * most / lot : WEIGHTS[k];
      first += weight * (most + least) / 2;
      second += weight * (most * most + most * least + least * least) / 3;
      cubed += weight * (most + least) * (most * most + least * least) / 4;
    }
    return new LossFunction(
        first,
        Math.max(second - first * first, 0),
        cubed - 3 * first * second + 2 * first * first * first);
  }

  /** The mean of what is left of a lack, by a stock that is anywhere from 0 to {@code lot}. */
  static double uncovered(double lack, double lot) {
    return lack <= 0 ? 0 : lack < lot ? lack * lack / (2 * lot) : lack - lot / 2;
  }

  /** The mean of a function of it. */
  double meanOf(DoubleUnaryOperator function) {
    if (variance == 0) return function.applyAsDouble(mean);
    Cube cube = cube();
    double sum = 0;
    for (int k = 0; k < SCORES.length; k++)
      sum += WEIGHTS[k] * function.applyAsDouble(cube.at(SCORES[k]));
    return sum;
  }

  static double density(double z) {
    return StrictMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }

  /** The chance of a standard normal above {@code z}, to 1e-7 (Abramowitz and Stegun, 26.2.17). */
  static double tail(double z) {
    double t = 1 / (1 + 0.2316419 * Math.abs(z));
    double far =
        density(z)
            * t
            * (0.319381530
                + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
    return z < 0 ? 1 - far : far;
  }

  /** The score with this chance above it, to 5e-4 (the same, 26.2.23). */
  static double score(double chance) {
    double t = Math.sqrt(-2 * StrictMath.log(Math.min(chance, 1 - chance)));
    double z =
        t
            - (2.515517 + t * (0.802853 + t * 0.010328))
                / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
    return chance > 0.5 ? -z : z;
  }
}
