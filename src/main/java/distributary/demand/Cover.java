package distributary.demand;

import distributary.model.Limits;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.PlanCalendar;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns days of cover into a safety stock and a storage limit for each period. */
public final class Cover {
  private static final double FINEST = 1e6;

  private enum Rule {
    TARGET(NodeColumn.SAFETY_STOCK_DAYS, NodeColumn.SAFETY_STOCK, NodeColumn.SAFETY_STOCK_COST),
    LIMIT(NodeColumn.STORAGE_LIMIT_DAYS, NodeColumn.STORAGE_LIMIT, NodeColumn.OVERFLOW_COST);

    static final List<Rule> ALL = List.of(values());

    private final NodeColumn days;
    private final NodeColumn quantity;
    private final NodeColumn cost;

    Rule(NodeColumn days, NodeColumn quantity, NodeColumn cost) {
      this.days = days;
      this.quantity = quantity;
      this.cost = cost;
    }

    /** What does not hold is left in its column, for the network's checks to report. */
    boolean holdsAt(NodeBuilder node) {
      return node.get(days) >= 0
          && node.get(days) <= Limits.PERIODS
          && !Double.isNaN(node.get(cost));
    }
  }

  private final NetworkBuilder network;

  /** The days from the start to the end of each period, with a 0 in front. */
  private final double[] ends;

  /** Demand is whole when multiplied by this, and what is made of it gets no more decimals. */
  private double scale = 1;

  private Cover(NetworkBuilder network, PlanCalendar calendar) {
    this.network = network;
    ends = new double[network.periods() + 1];
    for (int period = 1; period < ends.length; period++)
      ends[period] = ends[period - 1] + calendar.daysIn(period);
    for (NodeBuilder node : network.nodes()) {
      for (int period = 1; period < ends.length; period++) {
        double demand = demand(node, period);
        while (scale < FINEST
            && Math.abs(demand - Math.rint(demand * scale) / scale) > 0.5 / FINEST) scale *= 10;
      }
    }
  }

  /**
   * A copy of the network with quantities in place of its days of cover; itself if it has none.
   *
   * @param calendar its period 1 is the network's
   */
  public static NetworkBuilder inQuantities(NetworkBuilder network, PlanCalendar calendar) {
    for (NodeBuilder node : network.nodes()) {
      if (Rule.TARGET.holdsAt(node) || Rule.LIMIT.holdsAt(node))
        return new Cover(network.copy(), calendar).resolve();
    }
    return network;
  }

  /** Returns count as 0, and what is past the limits has an error of its own. */
  private static double demand(NodeBuilder node, int period) {
    double demand = node.demandIn(period);
    return demand > 0 && demand <= Limits.QUANTITY ? demand : 0;
  }

  /** From the leaves up. The tree is not checked yet, and nodes on a circle are never reached. */
  private NetworkBuilder resolve() {
    Map<String, Integer> waiting = new HashMap<>();
    for (NodeBuilder node : network.nodes()) {
      if (node.parentId() != null) waiting.merge(node.parentId(), 1, Integer::sum);
    }
    Deque<NodeBuilder> ready = new ArrayDeque<>(network.nodes());
    ready.removeIf(node -> waiting.containsKey(node.id()));
    Map<String, double[]> fromBelow = new HashMap<>();
    while (!ready.isEmpty()) {
      NodeBuilder node = ready.pop();
      double[] below = fromBelow.remove(node.id());
      double[] upTo = below == null ? new double[ends.length] : below;
      double own = 0;
      for (int period = 1; period < ends.length; period++) {
        own += Math.rint(demand(node, period) * scale);
        upTo[period] += own;
      }
      for (Rule rule : Rule.ALL) {
        if (rule.holdsAt(node)) apply(rule, node, upTo);
      }
      NodeBuilder parent = node.parentId() == null ? null : network.find(node.parentId());
      if (parent == null) continue;
      double[] sum = fromBelow.computeIfAbsent(parent.id(), id -> new double[ends.length]);
      Arrays.setAll(sum, period -> sum[period] + upTo[period]);
      if (waiting.merge(parent.id(), -1, Integer::sum) == 0) ready.push(parent);
    }
    return network;
  }

  /** {@code upTo} is the demand at and below the node until each period's end, scaled. */
  private void apply(Rule rule, NodeBuilder node, double[] upTo) {
    double days = node.get(rule.days);
    for (int period = 1; period < ends.length; period++) {
      double cover = Math.max(0, Math.ceil(after(period, days, upTo) - 1e-6)) / scale;
      double given = node.getIn(period, rule.quantity);
      // A negative quantity stays, so that its error is not lost.
      boolean givenHolds = given < 0 || (rule == Rule.TARGET ? given >= cover : given <= cover);
      if (!givenHolds) node.setIn(period, rule.quantity, cover);
    }
    node.set(rule.days, Double.NaN);
  }

  /**
   * The demand of so many days after the period. Business goes on after the horizon, so days that
   * reach past it are its last ones instead.
   */
  private double after(int period, double days, double[] upTo) {
    double horizon = ends[ends.length - 1];
    if (days > horizon) return upTo[ends.length - 1] * days / horizon;
    double from = Math.min(ends[period], horizon - days);
    int first = periodBy(from);
    int last = periodBy(from + days);
    return upTo[last] - upTo[first] + (beyond(last, from + days, upTo) - beyond(first, from, upTo));
  }

  /** The last period that has ended by the day. */
  private int periodBy(double day) {
    int at = Arrays.binarySearch(ends, day);
    return at >= 0 ? at : -at - 2;
  }

  /** The demand from the period's end to a day in the next. */
  private double beyond(int period, double day, double[] upTo) {
    if (period == ends.length - 1) return 0;
    return (upTo[period + 1] - upTo[period])
        * (day - ends[period])
        / (ends[period + 1] - ends[period]);
  }
}
