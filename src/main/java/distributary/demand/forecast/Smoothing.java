package distributary.demand.forecast;

import java.util.Arrays;
import java.util.List;

/**
 * One series' forecasts from its own sales, as they would have been made in each period.
 *
 * <p>Under each season there are three levels of different memory and one damped trend, all by
 * discounted least squares (Brown, 1963), which takes zeros, gaps and a short history as they come.
 * They are averaged with weights that fall steeply with their recent squared errors (Bates and
 * Granger, 1969).
 */
final class Smoothing {
  /** Of the weight of a period, so much is left a period later. The last is the trend's. */
  private static final double[] MEMORY = {0.7, 0.88, 0.96, 0.9};

  private static final double[] PRIOR = {0.5, 1, 0.7, 0.3};
  private static final int TREND = MEMORY.length - 1;
  private static final double ERROR_MEMORY = 0.96;
  private static final double DAMPING = 0.97;

  /** A few periods make little of a trend: it is as if so many squared periods had shown none. */
  private static final double TREND_DOUBT = 12;

  /** A season without a prior counts once it has forecast so many periods. */
  private static final int TRIAL = 8;

  /** After so many periods, weights fall no more steeply with the errors. */
  private static final int SETTLED = 16;

  private final List<Season> seasons;

  /* By season and origin, the weighted sums of the methods' levels and slopes. */
  private final double[][] level;
  private final double[][] slope;
  private final int first;

  /** The discounted sums of one method, with time counted back from the origin. */
  private static final class Method {
    double sales;
    double salesByAge;
    double weight;
    double weightByAge;
    double weightByAgeSquared;
    double error;
    double level;
    double slope;

    void observe(double sold, double factor, double memory, boolean trends) {
      sales = memory * sales + sold;
      weight = memory * weight + factor;
      if (weight > 0) level = sales / weight;
      if (!trends) return;
      salesByAge *= memory;
      weightByAge *= memory;
      weightByAgeSquared *= memory;
    }

    void age() {
      salesByAge += sales;
      weightByAgeSquared += 2 * weightByAge + weight;
      weightByAge += weight;
      if (!(weight > 0)) return;
      double age = weightByAge / weight;
      double mean = sales / weight;
      slope =
          (mean * weightByAge - salesByAge)
              / (weightByAgeSquared - age * weightByAge + TREND_DOUBT);
      level = Math.max(mean + slope * age, 0);
    }
  }

  /**
   * The sales are NaN where they say nothing. The first season must have a factor for every period.
   */
  Smoothing(double[] sales, List<Season> seasons) {
    this.seasons = seasons;
    level = new double[seasons.size()][sales.length + 1];
    slope = new double[seasons.size()][sales.length + 1];
    Method[][] methods = new Method[seasons.size()][MEMORY.length];
    for (Method[] some : methods) Arrays.setAll(some, k -> new Method());
    int[] tried = new int[seasons.size()];
    int start = 0;
    while (start < sales.length && Double.isNaN(sales[start])) start++;
    first = start + 1;
    for (int t = start; t < sales.length; t++) {
      for (int s = 0; s < methods.length; s++) {
        Season season = seasons.get(s);
        double ahead = season.common()[t] * season.ahead()[t];
        double seen = season.observed()[t];
        if (!Double.isNaN(sales[t] + ahead)) tried[s]++;
        for (int k = 0; k < MEMORY.length && !Double.isNaN(sales[t]); k++) {
          Method method = methods[s][k];
          double miss = sales[t] - method.level * ahead;
          method.error =
              Double.isNaN(ahead)
                  ? methods[0][k].error
                  : t == start ? 0 : ERROR_MEMORY * method.error + miss * miss;
          if (!Double.isNaN(seen)) method.observe(sales[t], seen, MEMORY[k], k == TREND);
        }
        methods[s][TREND].age();
      }
      combine(methods, tried, t + 1);
    }
  }

  private void combine(Method[][] methods, int[] tried, int origin) {
    double least = Double.POSITIVE_INFINITY;
    for (Method[] some : methods) for (Method method : some) least = Math.min(least, method.error);
    double total = 0;
    for (int s = 0; s < methods.length; s++) {
      double prior =
          seasons.get(s).prior() > 0 ? seasons.get(s).prior() : tried[s] >= TRIAL ? 0.5 : 0;
      for (int k = 0; k < MEMORY.length && prior > 0; k++) {
        Method method = methods[s][k];
        // The likelihood of the errors, tempered: a power of their ratio that grows with their
        // number.
        double weight = (least + 1e-12) / (method.error + 1e-12);
        for (int periods = 4; periods <= Math.min(tried[0], SETTLED); periods *= 2)
          weight *= weight;
        weight *= prior * PRIOR[k] * (method.weight > 0 ? 1 : 0);
        total += weight;
        level[s][origin] += weight * method.level;
        slope[s][origin] += weight * method.slope;
      }
    }
    for (int s = 0; s < methods.length && total > 0; s++) {
      level[s][origin] /= total;
      slope[s][origin] /= total;
    }
  }

  /** The forecast for a position, from the sales before the origin; NaN if there were none. */
  double of(int origin, int position) {
    if (origin < first) return Double.NaN;
    double steps =
        position == origin
            ? 0
            : DAMPING * (1 - StrictMath.pow(DAMPING, position - origin)) / (1 - DAMPING);
    double sum = 0;
    for (int s = 0; s < level.length; s++) {
      if (level[s][origin] == 0) continue;
      Season season = seasons.get(s);
      sum +=
          Math.max(level[s][origin] + steps * slope[s][origin], 0)
              * season.common()[origin]
              * season.ahead()[position];
    }
    return sum;
  }
}
