package distributary.demand.safety;

import java.util.Arrays;

/**
 * The service of a store, found by playing a rule that orders as the planner would: enough to close
 * at the target when the next delivery is due, in whole packs, unless the lack costs less than the
 * order. A period takes nanoseconds, so many targets can be tried.
 */
final class Replay implements Service.Estimate {
  /**
   * The periods to play, by step.
   *
   * @param demand NaN where it is not known, and the forecast stands in
   * @param expected what was forecast in step {@code t} for {@code k} steps on, at {@code t *
   *     stride + k}
   * @param unsent what the supplier lacked of the step's order
   */
  record Periods(double[] demand, double[] expected, int stride, double[] unsent) {}

  private final Site site;
  private final Periods periods;
  private final int lead;
  private final int cycle;

  /** What an item below the target costs the planner a period, beyond its holding. */
  private final double dipCost;

  /* By step. The steps until the next order are 0 where the store cannot order now. */
  private final int[] gap;
  private final double[] sd;
  private final double[] arriving;

  Replay(Site site, Periods periods, double dipCost) {
    this.site = site;
    this.periods = periods;
    this.dipCost = dipCost;
    lead = site.node.leadTime();
    cycle = site.economicCycle();
    int steps = periods.demand.length;
    gap = new int[steps];
    sd = new double[steps];
    arriving = new double[steps + lead + Site.LONGEST_CYCLE];
    double[] variance =
        Arrays.stream(periods.expected).map(site::sd).map(spread -> spread * spread).toArray();
    for (int t = 0; t < steps; t++) {
      if (!site.open[t % site.open.length]) continue;
      do gap[t]++;
      while (gap[t] < Site.LONGEST_CYCLE && !site.open[(t + gap[t]) % site.open.length]);
      int last = t * periods.stride + lead + gap[t] - 1;
      for (int at = t * periods.stride; at <= last && variance[last] > 0; at++)
        sd[t] += variance[at];
      sd[t] = Math.sqrt(sd[t]);
    }
  }

  /** How many steps ahead it can look at the forecast. */
  static int reach(Site site) {
    return site.node.leadTime()
        + (site.deliveryGap() > 1 ? Site.LONGEST_CYCLE : site.economicCycle());
  }

  @Override
  public Service at(double factor) {
    double[] expected = periods.expected;
    boolean loses = site.node.losesSales();
    // It starts as if all had gone to plan, and counts from the first order's arrival.
    Arrays.fill(arriving, 0);
    System.arraycopy(expected, 0, arriving, 0, lead);
    double stock = site.allowed(factor * sd[0]) + site.leastOrder / 2;
    double overdue = 0;
    double cost = 0;
    double asked = 0;
    double late = 0;
    int counted = 0;
    for (int t = 0; t < gap.length; t++) {
      int now = t * periods.stride;
      double order = 0;
      if (gap[t] > 0) {
        double closing = stock;
        for (int k = 0; k < lead; k++) {
          closing = unexpired(closing + arriving[t + k] - expected[now + k], t + k);
          if (loses && closing < 0) closing = 0;
        }
        for (int k = lead; k < lead + gap[t]; k++)
          closing = unexpired(closing - expected[now + k], t + k);
        order = order(t, closing, site.allowed(factor * sd[t]));
        if (loses) order = Math.max(order - periods.unsent[t], 0);
        arriving[t + lead] = order;
      }
      boolean known = !Double.isNaN(periods.demand[t]);
      double demand = known ? periods.demand[t] : expected[now];
      stock += arriving[t] - demand;
      // Where customers wait, what was not sent is only late, and changes no order.
      if (!loses && t >= lead && gap[t - lead] > 0) overdue = periods.unsent[t - lead];
      double waste = stock - unexpired(stock, t);
      stock -= waste;
      if (known && t >= lead) {
        double net = stock - overdue;
        counted++;
        asked += demand;
        late += Math.min(Math.max(-net, 0), demand);
        cost +=
            (net > 0 ? site.holdingCost() * net : -site.shortageCost() * net)
                + site.wasteCost * waste
                + (order > 0 ? site.orderCost : 0);
      }
      if (loses && stock < 0) stock = 0;
    }
    return new Service(cost / Math.max(counted, 1), asked == 0 ? 1 : 1 - late / asked);
  }

  /**
   * With the oldest sold first, no more is left after a step than what has come within its life.
   */
  private double unexpired(double stock, int t) {
    if (site.life == 0 || t < site.life - 1) return stock;
    double fresh = 0;
    for (int k = 0; k < site.life - 1 && fresh < stock; k++) fresh += arriving[t - k];
    return Math.min(stock, fresh);
  }

  private double order(int t, double closing, double target) {
    double need = target - closing;
    if (need <= 1e-9) return 0;
    if (site.orderCost > 0) {
      if (lackCost(need, target)
          < site.orderCost / cycle + site.holdingCost() * site.flow * (cycle - 1) / 2) return 0;
      for (int k = gap[t]; k < cycle; k++) need += periods.expected[t * periods.stride + lead + k];
    }
    if (site.leastOrder == 0) return need;
    double up =
        Math.max(
            site.pack == 0 ? need : Math.ceil(need / site.pack - 1e-9) * site.pack,
            site.leastOrder);
    double down = up > site.leastOrder ? up - site.pack : 0;
    return lackCost(need - down, target) < site.holdingCost() * (up - need) ? down : up;
  }

  private double lackCost(double lack, double target) {
    double dip = Math.min(lack, Math.max(target, 0));
    return dipCost * dip + site.shortageCost() * (lack - dip);
  }
}
