package distributary.planner.myopic;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Routing;
import distributary.planner.needless.Needless;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The myopic plans of products on one plant. In each period those that are due take the plant in
 * turn, each as much as it asks for and still fits. The most urgent goes first: the one whose
 * waiting would cost most for the time that its run takes, and then the one with most due.
 */
public final class SharedLine {
  private static final class Claim {
    final Network network;
    final Routing routing;
    final Replenishment plan;

    Claim(Plan firm, Routing routing) {
      this.routing = routing;
      network = firm.network();
      plan = new Replenishment(network, firm.orders());
    }

    double load(long units) {
      return routing.load(network.items(units));
    }

    double urgency(int t) {
      if (plan.wish() == 0) return 0;
      // A float drops the rounding that would part two products at one rate.
      return (float)
          (plan.urgency()
              * network.items(Math.min(plan.due(), plan.wish()))
              / Math.max(load(plan.made(t) + plan.wish()) - load(plan.made(t)), Double.MIN_NORMAL));
    }

    /** Makes what fits the room, and returns the room that is left. */
    double take(int t, double room) {
      long given = plan.made(t);
      long wanted = given + plan.wish();
      double all = room + load(given);
      plan.make(Math.max(Math.min(network.wholeUnitsIn(routing.itemsIn(all)), wanted) - given, 0));

      return Math.max(all - load(plan.made(t)), 0);
    }

    /** Takes from and gives back to what is {@code left} of the plant. */
    Plan finish(double[] left) {
      long[] orders = plan.run();
      if (MyopicPlanner.shapesOrders(network)) return Needless.trimmed(Plan.of(network, orders));
      // Without such rules a product shares out its part as it would a plant of its own.
      Arrays.setAll(left, t -> left[t] + load(orders[t]));
      Plan own =
          MyopicPlanner.plan(
              network.withCapacityAtMost(Arrays.stream(left).map(routing::itemsIn).toArray()));
      Arrays.setAll(left, t -> Math.max(left[t] - load(own.order(t)), 0));
      return Plan.of(network, own.orders());
    }
  }

  private SharedLine() {}

  /**
   * Plans each product on top of a plan that supplies just its firm orders.
   *
   * @param room by period, what those plans leave of the plant
   */
  public static List<Plan> plan(List<Plan> firm, List<Routing> routings, double[] room) {
    List<Claim> claims =
        IntStream.range(0, firm.size())
            .mapToObj(k -> new Claim(firm.get(k), routings.get(k)))
            .toList();
    double[] left = room.clone();
    for (int t = 0; t < room.length; t++) {
      int period = t;
      List<Claim> queue = new ArrayList<>();
      for (Claim claim : claims) {
        if (claim.plan.reachNextPeriod()) queue.add(claim);
      }
      queue.sort(
          Comparator.<Claim>comparingDouble(claim -> -claim.urgency(period))
              .thenComparingDouble(claim -> -claim.load(claim.plan.due())));
      for (Claim claim : queue) left[t] = claim.take(t, left[t]);
    }
    List<Plan> plans = new ArrayList<>();
    for (Claim claim : claims) plans.add(claim.finish(left));
    return plans;
  }
}
