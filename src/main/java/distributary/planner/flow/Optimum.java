package distributary.planner.flow;

import static java.util.Objects.requireNonNull;

import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import distributary.planner.needless.Needless;
import distributary.planner.needless.UsefulOrders;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A cheapest flow: the best plan where there are no lot rules, and a bound on it where there are.
 *
 * @param orders in units by cell
 * @param capacityValues by period, the saving per item of further capacity
 */
public record Optimum(long[] orders, double cost, double[] capacityValues) {
  /**
   * The best plan under linear rules, from any start. Its cost here is a bound that also holds for
   * plans with needless shipments after the first period, and for all that {@link SellFirstSearch}
   * has left untried, and so may be below that of its orders.
   */
  public static Optimum of(FlowGraph graph, Plan start, boolean thorough) {
    long[] flow = graph.flowOf(start);
    NetworkSimplex simplex = new NetworkSimplex(graph, flow);
    simplex.minimise(graph.cost);
    double[] values = capacityValues(graph, simplex, vertex -> true);
    // More capacity may look useful only for making dumped stock again.
    int lead = graph.network().node(0).leadTime();
    boolean inflated =
        IntStream.range(0, values.length)
            .anyMatch(
                t ->
                    values[t] > 0
                        && new NeedlessArcs(graph)
                            .isSpareStock(simplex.exitOf(graph.stockVertex[t + lead])));
    Optimum cheapest = breakTies(graph, simplex, flow, values);
    SellFirstSearch sellFirst = new SellFirstSearch(graph);
    if (sellFirst.areGuardedBy(flow)) {
      double proven = sellFirst.search(flow, start, thorough);
      Optimum sold =
          requireNonNull(avoiding(sellFirst.choicesOf(sellFirst.best()), graph, sellFirst.best()));
      cheapest = new Optimum(sold.orders, proven, sold.capacityValues);
    }
    Network network = graph.network();
    Plan plan = Plan.of(network, cheapest.orders);
    Needless needless = Needless.in(plan);
    if (!needless.breaksTheRule() && !inflated) return cheapest;
    Plan trimmed = Needless.trimmed(plan);
    UsefulOrders useful = new UsefulOrders(network);
    FlowGraph capped = new FlowGraph(network, graph.choices, useful);
    Optimum best = LowPoints.cheapest(capped, useful, trimmed);
    double bound =
        !network.hasLanes() && needless.isReleased() && best.cost > cheapest.cost
            ? solve(capped, new NeedlessArcs(capped).cappedFlowOf(trimmed, useful)).cost
            : cheapest.cost;
    return new Optimum(best.orders, Math.max(bound, cheapest.cost), best.capacityValues);
  }

  /**
   * The flow without lot rules, whose cost is a bound under them. It has no capacity values.
   *
   * @param start a plan that makes and releases nothing needless
   */
  public static Optimum relaxing(Plan start) {
    Network network = start.network();
    // With lanes or waste, the data does not tell how much a node can use.
    if (network.hasLanes() || network.perishes()) {
      FlowGraph graph = new FlowGraph(network);
      return solve(graph, graph.flowOf(start));
    }
    UsefulOrders useful = new UsefulOrders(network);
    FlowGraph graph = new FlowGraph(network, new OrderArcs.Relaxed(network), useful);
    return solve(graph, new NeedlessArcs(graph).cappedFlowOf(start, useful));
  }

  private static Optimum solve(FlowGraph graph, long[] flow) {
    NetworkSimplex simplex = new NetworkSimplex(graph, flow);
    simplex.minimise(graph.cost);
    return breakTies(graph, simplex, flow, new double[0]);
  }

  /** The cheapest flow that leaves the arcs marked 1 empty; null if there is none. */
  static @Nullable Optimum avoiding(long[] banned, FlowGraph graph, long[] flow) {
    NetworkSimplex simplex = new NetworkSimplex(graph, flow);
    if (!simplex.avoid(banned)) return null;
    BitSet usable = new BitSet();
    for (int t = 0; t < graph.network().periods(); t++) {
      int vertex = graph.stockVertex[t];
      usable.set(vertex, simplex.costOfOneMore(vertex) == 0);
    }
    simplex.minimise(graph.cost);
    return breakTies(graph, simplex, flow, capacityValues(graph, simplex, usable::get));
  }

  private static Optimum breakTies(
      FlowGraph graph, NetworkSimplex simplex, long[] flow, double[] capacityValues) {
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
    FlowGraph graph = new FlowGraph(network, new OrderArcs.Sizes(plan.network(), plan));
    NetworkSimplex simplex = new NetworkSimplex(graph, graph.flowOf(plan));
    simplex.minimise(graph.cost);
    double[] values = capacityValues(graph, simplex, vertex -> true);
    Arrays.setAll(values, t -> full.test(t) ? values[t] : 0);
    return values;
  }

  /** The cheapest orders in the plan's own periods, if packs could be split. */
  public static long[] sizesOf(Plan plan) {
    FlowGraph graph = new FlowGraph(plan.network(), new OrderArcs.Sizes(plan.network(), plan));
    long[] flow = graph.flowOf(plan);
    long[] orders = solve(graph, flow).orders;
    SellFirstSearch sellFirst = new SellFirstSearch(graph);
    if (!sellFirst.areGuardedBy(flow)) return orders;
    return graph.ordersOf(sellFirst.improve(plan));
  }

  /** The orders of the cheapest flow among those that supply the most firm units. */
  public static long[] keepingMostFirmUnits(Network network) {
    FlowGraph graph = new FlowGraph(network, new OrderArcs.FirmAsLimits(network));
    long[] none = new long[network.orderCells()];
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

  /** {@code usable} tells whether one more unit at a vertex of the root has a way to go. */
  private static double[] capacityValues(
      FlowGraph graph, NetworkSimplex simplex, IntPredicate usable) {
    Network network = graph.network();
    Node root = network.node(0);
    double[] values = new double[network.periods()];
    for (int t = 0; t + root.leadTime() < network.periods(); t++) {
      int vertex = graph.stockVertex[t + root.leadTime()];
      if (network.capacity(t) >= network.maxOrder(0, t)
          || network.firmOrder(0, t) != Network.FREE
          || !usable.test(vertex)) continue;
      long change = graph.scale.whole(network.shippingCost(0, t)) + simplex.costOfOneMore(vertex);
      values[t] = (double) Math.max(-change, 0) / graph.scale.factor();
    }
    return values;
  }
}
