package distributary.demand.safety;

import distributary.demand.uncertainty.Chance;
import distributary.demand.uncertainty.History;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The ways to find a store's service. */
final class Estimates {
  /** As a multiple of the usual. */
  private static final double MOST_STEPS = 16;

  private Estimates() {}

  /**
   * The service that theory expects: by a formula where there is one, and else on so many drawn
   * periods.
   */
  static Service.Estimate inTheory(Site site, LossFunction unsent, double dipCost, int usualSteps) {
    if (Newsvendor.suits(site)) return new Newsvendor(site, unsent);
    // The seed is fixed, and each step has numbers of its own, so a small change has a small
    // effect.
    SplittableRandom random = new SplittableRandom(1960 + site.index);
    // A few large periods make most of a very variable store's shortages, so it needs more of them.
    double cv = site.periodError.sd() / site.demand;
    int steps =
        (int)
            (usualSteps * (site.serviceLevel > 0 ? Math.max(1, Math.min(cv * cv, MOST_STEPS)) : 1));
    double[] expected = new double[steps + Replay.reach(site)];
    Arrays.setAll(expected, t -> site.forecast[t % site.forecast.length]);
    double[] demand = new double[steps];
    Arrays.setAll(
        demand, t -> Chance.draw(expected[t], site.sd(expected[t]), site.whole, random.split()));
    double[] missing = new double[steps];
    if (unsent.mean() > 0)
      Arrays.setAll(missing, t -> Chance.gamma(unsent.mean(), unsent.variance(), random.split()));
    return new Replay(site, new Replay.Periods(demand, expected, 1, missing), dipCost);
  }

  /** The service that the store would have had. {@code unsent} counts back from period 0. */
  static Service.Estimate inHistory(Site site, History history, double[] unsent, double dipCost) {
    int first = history.measured().findFirst().orElseThrow();
    int steps = history.length() - first;
    int reach = Replay.reach(site);
    double[] expected = new double[steps * reach];
    double[] demand = new double[steps];
    double[] missing = new double[steps];
    for (int t = 0; t < steps; t++) {
      boolean known = !Double.isNaN(history.expected(0)[first + t]);
      for (int k = 0; k < reach; k++)
        expected[t * reach + k] =
            known ? history.expected(k)[first + t] : expected[(t - 1) * reach + k];
      demand[t] = known ? history.sold(first + t) : Double.NaN;
      missing[t] = unsent[steps - 1 - t];
    }
    return new Replay(site, new Replay.Periods(demand, expected, reach, missing), dipCost);
  }
}
