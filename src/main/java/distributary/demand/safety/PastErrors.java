package distributary.demand.safety;

import distributary.demand.uncertainty.ForecastErrors;
import distributary.demand.uncertainty.History;
import distributary.model.Node;
import java.util.Arrays;

/**
 * What history shows of the errors that each supplier had to bear. Arrays count back from period 0.
 */
final class PastErrors {
  private final Site[] sites;
  private final int past;

  /** By node: the errors at and below it over the lead time before each period, in items. */
  private final double[][] missed;

  /** By node: how much more those vary than independent errors would. */
  final double[] inflation;

  PastErrors(Site[] sites, ForecastErrors errors) {
    this.sites = sites;
    past = errors.pastPeriods();
    missed = new double[sites.length][past];
    inflation = new double[sites.length];
    double[] independent = new double[sites.length];
    double[] trust = new double[sites.length];
    for (Site site : sites) {
      History history = errors.history(site.node.id());
      if (history == null) continue;
      double own = errors.trust(site.node.id());
      for (int i = site.index; i >= 0; i = sites[i].node.parent()) {
        if (sites[i].node.isLeaf()) continue;
        independent[i] += add(site, history, i);
        trust[i] = Math.max(trust[i], own);
      }
    }
    Arrays.setAll(
        inflation,
        i ->
            independent[i] == 0
                ? 1
                : 1
                    + trust[i]
                        * (Arrays.stream(missed[i]).map(items -> items * items).sum()
                                / independent[i]
                            - 1));
  }

  /** Adds the site's errors to the supplier's, and returns the sum of their variances. */
  private double add(Site site, History history, int supplier) {
    int lead = Math.min(sites[supplier].node.leadTime(), history.length());
    double variance = 0;
    for (int k = 0; k < lead; k++) {
      double[] expected = history.expected(k);
      for (int back = 0, at = history.length() - 1 - lead; back < past && at >= 0; back++, at--) {
        double error = history.sold(at + k) - expected[at];
        if (Double.isNaN(error)) continue;
        missed[supplier][back] += error;
        variance += site.sd(expected[at]) * site.sd(expected[at]);
      }
    }
    return variance;
  }

  /** By node, what its supplier could not have sent it with these buffers. */
  double[][] unsent(Buffers buffers) {
    double[][] unsent = new double[sites.length][past];
    for (int i = 0; i < sites.length; i++) {
      Node node = sites[i].node;
      double lot = sites[i].lot();
      for (int back = 0; back < past && !node.isLeaf(); back++) {
        double above =
            back + node.leadTime() < past
                ? unsent[i][back + node.leadTime()]
                : buffers.unsent(i).mean();
        double left = LossFunction.uncovered(missed[i][back] + above - buffers.buffer(i), lot);
        for (int child = node.firstChild(); child < node.endChild(); child++)
          unsent[child][back] = buffers.share(child) * left;
      }
    }
    return unsent;
  }
}
