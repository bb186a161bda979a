package distributary.planner.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * Shares each safety stock among the ages that may stand in it, by resource-directive decomposition
 * (Ahuja, Magnanti and Orlin, <i>Network Flows</i>, section 17.7). Beside each arc that holds goods
 * runs a cheaper one, whose limit is that age's share.
 */
final class TargetShares {
  /**
   * One cell's safety stock.
   *
   * @param holding its arc that holds the oldest goods; those of the other ages follow
   * @param share likewise, the first of the cheaper arcs
   */
  record Target(long units, int holding, int share, int ages) {}

  private final List<Target> targets = new ArrayList<>();

  void add(Target target) {
    if (target.units > 0 && target.ages > 0) targets.add(target);
  }

  boolean isEmpty() {
    return targets.isEmpty();
  }

  /**
   * Gives the ages what they hold, those first whose share is worth most.
   *
   * @param open this part of each target, and whatever is not held, is offered to all ages at once;
   *     with 0, the shares add up to the target
   */
  void fit(long[] flow, long[] limit, IntToLongFunction worth, double open) {
    for (Target target : targets) {
      long[] rank = new long[target.ages];
      Arrays.setAll(rank, age -> worth.applyAsLong(target.share + age));
      long left = target.units;
      for (int done = 0; done < target.ages; done++) {
        int best = 0;
        for (int age = 1; age < target.ages; age++) best = rank[age] >= rank[best] ? age : best;
        rank[best] = Long.MIN_VALUE;
        long held = Math.min(flow[target.holding + best] + flow[target.share + best], left);
        left -= held;
        limit[target.share + best] = held;
      }
      long pool = target.units;
      for (int arc = target.share; arc < target.share + target.ages; arc++) {
        limit[arc] -= (long) (open * (double) limit[arc]);
        pool -= limit[arc];
      }
      for (int age = 0; age < target.ages; age++) {
        if (open > 0 || age == target.ages - 1) limit[target.share + age] += pool;
        long held = flow[target.holding + age] + flow[target.share + age];
        flow[target.share + age] = Math.min(held, limit[target.share + age]);
        flow[target.holding + age] = held - flow[target.share + age];
      }
    }
  }

  /**
   * Gives every age the whole target, at a toll of what the shares are worth, so that the cheapest
   * flow is a Lagrangian bound. Returns the tolls on all the targets.
   */
  double relax(long[] flow, long[] limit, long[] cost, IntToLongFunction worth) {
    double tolls = 0;
    for (Target target : targets) {
      double sum = 0;
      for (int arc = target.share; arc < target.share + target.ages; arc++)
        sum += (double) flow[arc] * (double) Math.max(worth.applyAsLong(arc), 0);
      long toll = (long) (sum / (double) target.units);
      for (int arc = target.share; arc < target.share + target.ages; arc++) {
        limit[arc] = target.units;
        cost[arc] += toll;
      }
      tolls += (double) toll * (double) target.units;
    }
    return tolls;
  }
}
