package distributary.planner;

import distributary.model.Limits;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.Plan;
import distributary.planner.tabu.lots.LotSearch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The orders of an earlier plan, by node id and by the periods of the plan to be made. */
public final class EarlierPlan {
  private final int periods;

  /** In items; NaN where the earlier plan says nothing. */
  private final Map<String, double[]> orders = new HashMap<>();

  /** Starts without any orders, for a new plan of so many periods. */
  public EarlierPlan(int periods) {
    this.periods = periods;
  }

  /** The plan's orders for a new one that starts {@code elapsed} periods later. */
  public static EarlierPlan of(Plan plan, int elapsed) {
    EarlierPlan earlier = new EarlierPlan(Math.max(plan.network().periods() - elapsed, 0));
    plan.rows()
        .forEach(row -> earlier.order(row.nodeId(), row.period() - elapsed, row.plannedOrder()));
    return earlier;
  }

  /**
   * Notes an order, or with 0 that there was none. One outside the new plan's periods is passed
   * over.
   */
  public EarlierPlan order(String nodeId, int period, double quantity) {
    if (!(quantity >= 0 && quantity <= Limits.QUANTITY))
      throw new IllegalArgumentException(
          "Node '%s' has the earlier order %s in period %s; give 0 or more."
              .formatted(nodeId, quantity, period));
    if (period < 1 || period > periods) return this;
    orders
            .computeIfAbsent(
                nodeId, id -> DoubleStream.generate(() -> Double.NaN).limit(periods).toArray())[
            period - 1] =
        quantity;
    return this;
  }

  /**
   * Makes the orders of the first periods firm, zeros too, wherever the network has no firm order.
   */
  public NetworkBuilder freeze(NetworkBuilder network, int frozenPeriods) {
    orders.forEach(
        (nodeId, own) -> {
          NodeBuilder node = network.find(nodeId);
          for (int period = 1;
              node != null
                  && period <= Math.min(frozenPeriods, Math.min(periods, network.periods()));
              period++) {
            if (Double.isNaN(node.firmOrder(period))) node.firmOrder(period, own[period - 1]);
          }
        });
    return network;
  }

  /**
   * How many of the plan's orders differ from these, among the nodes and periods that both have.
   */
  public int changesIn(Plan plan) {
    Network network = plan.network();
    long[] earlier = on(network);
    return (int)
        IntStream.range(0, earlier.length)
            .filter(cell -> earlier[cell] != Network.FREE && earlier[cell] != plan.order(cell))
            .count();
  }

  /** What the plan's changes to these orders would have to save, under lot rules. */
  public double hurdleOf(Plan plan, PlanOptions options) {
    return LotSearch.hurdle(plan, on(plan.network()), options.minSaving());
  }

  /** In the network's units by cell, with {@link Network#FREE} where there is none. */
  public long[] on(Network network) {
    long[] units = new long[network.cells()];
    Arrays.fill(units, Network.FREE);
    for (int i = 0; i < network.nodeCount(); i++) {
      double[] own = orders.getOrDefault(network.node(i).id(), new double[0]);
      for (int t = 0; t < Math.min(own.length, network.periods()); t++) {
        if (!Double.isNaN(own[t]))
          units[i * network.periods() + t] =
              Math.min(Math.round(own[t] * (double) network.unitsPerItem()), Network.UNLIMITED / 4);
      }
    }
    return units;
  }

  /** The plan that has just these orders, if they cover the network and it allows them. */
  Optional<Plan> asPlanOf(Network network) {
    try {
      return Optional.of(Plan.of(network, on(network)));
    } catch (IllegalArgumentException notAllowed) {
      return Optional.empty();
    }
  }

  /** What the node ordered in a period, or NaN if this plan does not say. */
  public double order(String nodeId, int period) {
    double[] row = orders.get(nodeId);
    return row == null || period > row.length ? Double.NaN : row[period - 1];
  }
}
