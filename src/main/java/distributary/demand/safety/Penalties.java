package distributary.demand.safety;

import distributary.model.Limits;
import distributary.model.Node;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * The costs that make the planner keep advised targets. Nobody pays them.
 *
 * <p>All stores gain the same by an item of safety stock, so that they share a shortage fairly, and
 * a supplier gains half of what its children do, so that it never keeps what they need.
 */
final class Penalties {
  /** An item a little below its target is missed about one time in ten. */
  private static final double MISSED = 0.1;

  /**
   * A store that pays for each order lets its stock sink further, where that is one time in four.
   */
  private static final double MISSED_BEFORE_AN_ORDER = 0.25;

  /** So many times what an item costs to bring and hold outweighs every saving by going without. */
  private static final double AMPLE = 25;

  /** By node: what an item below the target costs a period, beyond its holding. */
  final double[] dip;

  /** By node: the backorder cost that a service level has to stand in for, or else 0. */
  final double[] backorder;

  Penalties(Site[] sites) {
    double[] rate = new double[sites.length];
    for (Site site : sites) {
      double above = site.index == 0 ? 0 : rate[site.node.parent()];
      rate[site.index] =
          above + site.holdingCost() + (site.flow == 0 ? 0 : site.orderCost / site.flow);
    }
    double[] ample =
        Arrays.stream(sites)
            .filter(site -> site.demand > 0)
            .mapToDouble(site -> AMPLE * (rate[site.index] + site.shipping))
            .sorted()
            .toArray();
    double most =
        ample.length == 0 || ample[ample.length / 2] == 0 ? 1 : rounded(ample[ample.length / 2]);
    backorder = new double[sites.length];
    for (Site site : sites) {
      if (site.serviceLevel > 0
          && !site.node.losesSales()
          && site.node.backorderCost() <= site.holdingCost())
        backorder[site.index] =
            Math.min(rounded(most / missed(site) + 2 * site.holdingCost()), Limits.COST);
    }
    double[] wanted =
        Arrays.stream(sites)
            .filter(site -> site.demand > 0)
            .mapToDouble(
                site ->
                    Math.min(
                        missed(site) * Math.max(site.node.backorderCost(), backorder[site.index]),
                        most))
            .sorted()
            .toArray();
    dip = new double[sites.length];
    Arrays.fill(
        dip,
        wanted.length == 0 || wanted[wanted.length / 2] == 0
            ? most
            : rounded(wanted[wanted.length / 2]));
    for (int i = sites.length - 1; i >= 0; i--) {
      Node node = sites[i].node;
      // No customer is to wait for the sake of a safety stock.
      if ((node.customers() || sites[i].demand > 0) && !(node.losesSales() && node.isLeaf()))
        dip[i] =
            Math.min(dip[i], Math.max(node.backorderCost(), backorder[i]) - node.holdingCost());
      if (i > 0 && dip[i] > 0)
        dip[node.parent()] = Math.min(dip[node.parent()], rounded(dip[i] / 2));
    }
    // The advice has weighed the waste, so the plan is not to give its target up for that.
    for (Site site : sites) {
      if (site.life > 1 && site.node.isLeaf())
        dip[site.index] =
            Math.max(
                dip[site.index],
                Math.min(
                    rounded(1.5 * site.wasteCost / (site.life - 1)),
                    site.node.losesSales()
                        ? Limits.COST
                        : Math.max(site.node.backorderCost(), backorder[site.index])
                            - site.holdingCost()));
    }
  }

  private static double missed(Site site) {
    return site.orderCost > 0 ? MISSED_BEFORE_AN_ORDER : MISSED;
  }

  /** Two digits keep the planner's costs exact, and the report's readable. */
  private static double rounded(double cost) {
    return new BigDecimal(cost, new MathContext(2)).doubleValue();
  }
}
