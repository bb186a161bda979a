package distributary.demand.safety;

import distributary.demand.uncertainty.Chance;
import java.util.Arrays;

/**
 * The service of a store whose customers wait, and which can order any quantity in every period.
 * Its stock closes at its target, less the errors of its lead time and of one more period, and less
 * what its supplier could not send.
 *
 * <p>Only the periods with a forecast count, as only they have a target and customers to fail.
 */
final class Newsvendor implements Service.Estimate {
  /** Slower movers than this have too few outcomes for a smooth curve. */
  private static final double LEAST_WHOLE_DEMAND = 3;

  private final Site site;
  private final double demand;

  /** The standard deviation in which a target is counted. */
  private final double spread;

  private final LossFunction onArrival;
  private final LossFunction atClose;

  static boolean suits(Site site) {
    return !site.node.losesSales()
        && site.life == 0
        && site.lot() == 0
        && site.orderCost == 0
        && !(site.whole && site.demand < LEAST_WHOLE_DEMAND);
  }

  Newsvendor(Site site, LossFunction unsent) {
    this.site = site;
    int periods = site.forecast.length;
    int lead = site.node.leadTime();
    double[] sd = new double[periods];
    Arrays.setAll(sd, t -> site.sd(site.forecast[t]));
    // The forecast is taken to repeat, so the lead time before the first period is its end.
    double before = 0;
    for (int k = 1; k <= lead; k++) before += square(sd[Math.floorMod(-k, periods)]);
    int selling = 0;
    double own = 0;
    double all = 0;
    for (int t = 0; t < periods; t++) {
      if (site.forecast[t] > 0) {
        selling++;
        own += sd[t];
        all += Math.sqrt(Math.max(before, 0) + square(sd[t]));
      }
      before += square(sd[t]) - square(sd[Math.floorMod(t - lead, periods)]);
    }
    demand = site.demand * periods / selling;
    spread = all / selling;
    own /= selling;
    LossFunction period =
        new LossFunction(0, own * own, Chance.thirdMoment(demand, own, site.whole));
    onArrival = period.over(Math.max(square(spread / own) - 1, 0)).plus(unsent);
    atClose = onArrival.plus(period);
  }

  private static double square(double value) {
    return value * value;
  }

  @Override
  public Service at(double factor) {
    double target = site.allowed(factor * spread);
    double backlog = atClose.beyond(target);
    double late = backlog - onArrival.beyond(target + demand);
    return new Service(
        site.holdingCost() * (target - atClose.mean() + backlog) + site.shortageCost() * backlog,
        Math.max(0, Math.min(1 - late / demand, 1)));
  }
}
