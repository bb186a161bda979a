package distributary.planner.plant;

import java.util.Arrays;

/** Sums over the periods of a plant. */
final class Loads {
  /** Loads this close, relative to their size, differ only by floating-point rounding. */
  static final double ROUNDING = 1e-12;

  private Loads() {}

  static void add(double[] sum, double[] load, double times) {
    for (int t = 0; t < sum.length; t++) sum[t] += times * load[t];
  }

  static double[] times(double[] load, double factor) {
    return Arrays.stream(load).map(value -> factor == 0 ? 0 : value * factor).toArray();
  }

  /** A period without a price counts for nothing, even if it has no limit. */
  static double value(double[] load, double[] prices) {
    double value = 0;
    for (int t = 0; t < load.length; t++) value += prices[t] == 0 ? 0 : prices[t] * load[t];
    return value;
  }
}
