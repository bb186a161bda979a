package distributary.demand.safety;

/** The gamma distribution of scale 1. The core needs only the JDK, which has none. */
final class Gamma {
  private static final double ENOUGH = 1e-9;

  private Gamma() {}

  /** By how much a variable of this shape is expected to exceed {@code x}. */
  static double loss(double shape, double x) {
    if (x <= 0) return shape - x;
    double front = StrictMath.exp(shape * StrictMath.log(x) - x - logGamma(shape));
    return Math.max((shape - x) * tail(shape, x, front) + front, 0);
  }

  /** By the series or the continued fraction (Abramowitz and Stegun, 6.5.29 and 6.5.31). */
  private static double tail(double shape, double x, double front) {
    if (x < shape + 1) {
      double sum = 0;
      double term = 1 / shape;
      for (int k = 1; term > ENOUGH * sum; k++) {
        sum += term;
        term *= x / (shape + k);
      }
      return 1 - front * sum;
    }
    double fraction = 0;
    for (int k = 20; k > 0; k--) fraction = k * (k - shape) / (x + 2 * k + 1 - shape - fraction);
    return front / (x + 1 - shape - fraction);
  }

  /** By Stirling's series, six steps up, where that is accurate. */
  private static double logGamma(double x) {
    double z = x + 6;
    return (z - 0.5) * StrictMath.log(z)
        - z
        + 0.5 * StrictMath.log(2 * Math.PI)
        + 1 / (12 * z)
        - 1 / (360 * z * z * z)
        - StrictMath.log(x * (x + 1) * (x + 2) * (x + 3) * (x + 4) * (x + 5));
  }
}
