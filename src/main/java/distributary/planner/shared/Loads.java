package distributary.planner.shared;

import java.util.Arrays;
import java.util.List;

/** Sums over the slots of plants. */
final class Loads {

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

  static double[] sum(List<double[]> loads, int slots) {
    double[] sum = new double[slots];
    loads.forEach(load -> add(sum, load, 1));
    return sum;
  }
}
