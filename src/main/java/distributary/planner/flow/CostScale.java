package distributary.planner.flow;

import distributary.model.Network;
import distributary.model.Node;
import java.util.stream.DoubleStream;

/**
 * Turns costs into whole numbers small enough that no sum along a path of the graph overflows.
 * Costs with few decimals are exact. Others are rounded down, so a bound from them is still a
 * bound.
 *
 * @param factor a power of ten
 * @param pathLimit no path costs more than this, after scaling
 */
record CostScale(double factor, double pathLimit) {
  private static final double ROOM = 0x1p58;

  static CostScale of(Network network, OrderArcs orders) {
    double sum = 0;
    DoubleStream.Builder costs = DoubleStream.builder();
    for (int i = 0; i < network.nodeCount(); i++) {
      Node node = network.node(i);
      double dearestOrder = 0;
      double last = 0;
      for (int t = 0, end = network.hasOperatingRule(i) ? network.periods() : 0; t < end; t++) {
        double order = orders.price(i, t);
        if (order != last) costs.add(order);
        last = order;
        dearestOrder = Math.max(dearestOrder, order);
      }
      for (double cost :
          new double[] {
            node.holdingCost(), node.backorderCost(), node.safetyStockCost(), node.overflowCost()
          }) {
        costs.add(cost);
        sum += cost * network.periods();
      }
      costs.add(network.unmetCost(i));
      if (network.perishes()) {
        costs.add(network.shelfLife().wasteCost(i));
        sum += 2 * network.shelfLife().wasteCost(i);
      }
      sum += dearestOrder * network.periods() + network.unmetCost(i);
    }
    for (int lane = network.nodeCount(); lane < network.nodeCount() + network.laneCount(); lane++) {
      for (int t = 0; t < network.periods(); t++) {
        if (t == 0 || orders.price(lane, t) != orders.price(lane, t - 1))
          costs.add(orders.price(lane, t));
        sum += orders.price(lane, t);
      }
    }
    int exponent = 0;
    while (sum * Math.pow(10, exponent) > ROOM) exponent--;
    double factor = Math.pow(10, exponent);
    for (double cost : costs.build().toArray()) {
      while (!isWhole(cost * factor) && sum * factor * 10 <= ROOM && exponent < 300)
        factor = Math.pow(10, ++exponent);
    }
    return new CostScale(factor, sum * factor);
  }

  long whole(double cost) {
    double scaled = cost * factor;
    return isWhole(scaled) ? Math.round(scaled) : (long) scaled;
  }

  /** Rounds a cost that counts negatively, and so must err upward. */
  long wholeRebate(double cost) {
    return isWhole(cost * factor) ? whole(cost) : whole(cost) + 1;
  }

  private static boolean isWhole(double scaled) {
    return Math.abs(scaled - Math.rint(scaled)) <= 4 * Math.ulp(scaled);
  }
}
