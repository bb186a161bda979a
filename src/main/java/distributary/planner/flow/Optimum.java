package distributary.planner.flow;

import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The cheapest flow: the best plan where there are no lot rules, and a bound on it where there are.
 *
 * @param orders in units by cell
 * @param capacityValues by period, the saving per item of further capacity
 */
public record Optimum(long[] orders, double cost, double[] capacityValues) {

  /** Solves the graph, starting from any plan; a better start is only faster. */
  public static Optimum of(FlowGraph graph, Plan start) {
    long[] flow = graph.flowOf(start);
    NetworkSimplex simplex = new NetworkSimplex(graph, flow);
    simplex.minimise(graph.cost);
    double[] capacityValues = capacityValues(graph, simplex);

    if (graph.drift.length > 0) simplex.minimise(graph.drift);
    simplex.minimise(graph.earliness);
    return new Optimum(graph.ordersOf(flow), graph.costOf(flow), capacityValues);
  }

  /**
   * Estimates of the capacity values under lot rules: the rates if orders kept their periods and
   * could have any size. A period in which the plan leaves room is worth nothing.
   */
  public static double[] capacityValuesAround(Plan plan) {
    Network network = plan.network();
    Node root = network.node(0);
    IntPredicate full = t -> root.roundUp(plan.order(t) + 1) > network.capacity(t);
    if (IntStream.range(0, network.periods()).noneMatch(full)) return new double[network.periods()];
    FlowGraph graph = new FlowGraph(network, new OrderArcs.Sizes(plan));
    NetworkSimplex simplex = new NetworkSimplex(graph, graph.flowOf(plan));
    simplex.minimise(graph.cost);
    double[] values = capacityValues(graph, simplex);
    Arrays.setAll(values, t -> full.test(t) ? values[t] : 0);
    return values;
  }

  /** The orders of the cheapest flow among those that supply the most firm units. */
  public static long[] keepingMostFirmUnits(Network network) {
    FlowGraph graph = new FlowGraph(network, new OrderArcs.FirmAsLimits(network));
    long[] none = new long[network.cells()];
    long[] flow = graph.flowOf(Plan.of(network.withFirmOrdersCutTo(none), none));
    long[] unkept = new long[graph.arcs()];
    for (int cell = 0; cell < none.length; cell++) {
      if (graph.orderArc(cell) >= 0
          && network.firmOrder(cell / network.periods(), cell % network.periods()) > 0)
        unkept[graph.orderArc(cell)] = -1;
    }
    NetworkSimplex simplex = new NetworkSimplex(graph, flow);
    for (long[] cost : List.of(unkept, graph.cost, graph.earliness)) simplex.minimise(cost);
    return graph.ordersOf(flow);
  }

  private static double[] capacityValues(FlowGraph graph, NetworkSimplex simplex) {
    Network network = graph.network();
    Node root = network.node(0);
    double[] values = new double[network.periods()];
    for (int t = 0; t + root.leadTime() < network.periods(); t++) {
      if (network.capacity(t) >= network.maxOrder(0, t) || network.firmOrder(0, t) != Network.FREE)
        continue;
      long change =
          graph.scale.whole(network.shippingCost(0, t))
              + simplex.costOfOneMore(graph.stockVertex[t + root.leadTime()]);
      values[t] = (double) Math.max(-change, 0) / graph.scale.factor();
    }
    return values;
  }
}
