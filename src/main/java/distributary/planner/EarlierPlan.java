package distributary.planner;

import distributary.model.Lane;
import distributary.model.LaneBuilder;
import distributary.model.Limits;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.Plan;
import distributary.planner.lots.Rates;
import distributary.planner.lots.Steadiness;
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

  /** Likewise, by lane id. */
  private final Map<String, double[]> shipments = new HashMap<>();

  /** Starts without any orders, for a new plan of so many periods. */
  public EarlierPlan(int periods) {
    this.periods = periods;
  }

  /** The plan's orders for a new one that starts {@code elapsed} periods later. */
  public static EarlierPlan of(Plan plan, int elapsed) {
    EarlierPlan earlier = new EarlierPlan(Math.max(plan.network().periods() - elapsed, 0));
    plan.rows()
        .forEach(row -> earlier.order(row.nodeId(), row.period() - elapsed, row.plannedOrder()));
    Network network = plan.network();
    for (int lane = 0; lane < network.laneCount(); lane++) {
      for (int t = 0; t < network.periods(); t++)
        earlier.shipment(
            network.lane(lane).id(), t + 1 - elapsed, network.items(plan.sent(lane, t)));
    }
    return earlier;
  }

  /**
   * Notes an order, or with 0 that there was none. One outside the new plan's periods is passed
   * over.
   */
  public EarlierPlan order(String nodeId, int period, double quantity) {
    return note(orders, "Node", nodeId, period, quantity);
  }

  /** Likewise for a lane. Without one, a lane sent nothing wherever its receiver has an order. */
  public EarlierPlan shipment(String laneId, int period, double quantity) {
    return note(shipments, "Lane", laneId, period, quantity);
  }

  private EarlierPlan note(
      Map<String, double[]> byId, String kind, String id, int period, double quantity) {
    if (!(quantity >= 0 && quantity <= Limits.QUANTITY))
      throw new IllegalArgumentException(
          "%s '%s' has the earlier order %s in period %s; give 0 or more."
              .formatted(kind, id, quantity, period));
    if (period < 1 || period > periods) return this;
    byId.computeIfAbsent(
                id, unseen -> DoubleStream.generate(() -> Double.NaN).limit(periods).toArray())[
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
    for (LaneBuilder lane : network.lanes()) {
      for (int period = 1; period <= Math.min(frozenPeriods, network.periods()); period++) {
        double sent = shipment(lane.id(), lane.toId(), period);
        if (Double.isNaN(lane.rules().firmOrder(period)) && !Double.isNaN(sent))
          lane.rules().firmOrder(period, sent);
      }
    }
    return network;
  }

  private double shipment(String laneId, String toId, int period) {
    double[] row = shipments.get(laneId);
    if (row != null && period <= row.length && !Double.isNaN(row[period - 1]))
      return row[period - 1];
    return Double.isNaN(order(toId, period)) ? Double.NaN : 0;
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
    return new Steadiness(
            plan.network(), new Rates(plan.network()), on(plan.network()), options.minSaving())
        .charge(plan);
  }

  /**
   * In the network's units, as {@link Plan#orders()}, with {@link Network#FREE} where there is
   * none.
   */
  public long[] on(Network network) {
    long[] units = new long[network.orderCells()];
    Arrays.fill(units, Network.FREE);
    for (int i = 0; i < network.nodeCount(); i++) {
      double[] own = orders.getOrDefault(network.node(i).id(), new double[0]);
      for (int t = 0; t < Math.min(own.length, network.periods()); t++)
        units[i * network.periods() + t] = unitsOf(own[t], network);
    }
    for (int k = 0; k < network.laneCount(); k++) {
      Lane lane = network.lane(k);
      for (int t = 0; t < network.periods(); t++)
        units[network.laneCell(k, t)] =
            unitsOf(shipment(lane.id(), network.node(lane.to()).id(), t + 1), network);
    }
    return units;
  }

  private static long unitsOf(double items, Network network) {
    return Double.isNaN(items)
        ? Network.FREE
        : Math.min(Math.round(items * (double) network.unitsPerItem()), Network.UNLIMITED / 4);
  }

  /** The plan that has just these orders, if they cover the network and it allows them. */
  Optional<Plan> asPlanOf(Network network) {
    return Plan.ifAllowed(network, on(network));
  }

  /** What the node ordered in a period, or NaN if this plan does not say. */
  public double order(String nodeId, int period) {
    double[] row = orders.get(nodeId);
    return row == null || period > row.length ? Double.NaN : row[period - 1];
  }
}
