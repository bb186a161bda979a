package distributary.planner.flow;

import distributary.model.Lane;
import distributary.model.Plan;
import java.util.Arrays;
import java.util.Map;

/**
 * One network's cheapest flow under ever new charges for its orders, as column generation asks for
 * it. Charges change only a few arcs' costs, so each solve goes on from the last one's basis.
 */
public final class PricedFlow {
  /** The network's own costs along a path, and likewise its charges, stay below this. */
  private static final double MOST_PATH_COST = 0x1p58;

  /** The graph's costs may be whole cents, and a charge needs more digits than that. */
  private static final double MOST_REFINEMENT = 1e6;

  private final FlowGraph graph;
  private final long refinement;
  private final long[] flow;
  private final long[] cost;
  private final NetworkSimplex simplex;

  /** Starts from any plan that keeps the firm orders. */
  public PricedFlow(Plan start) {
    graph = new FlowGraph(start.network());
    refinement =
        (long)
            Math.max(Math.min(MOST_PATH_COST / (graph.scale.pathLimit() + 1), MOST_REFINEMENT), 1);
    flow = graph.flowOf(start);
    cost = new long[flow.length];
    Arrays.setAll(cost, arc -> graph.cost[arc] * refinement);
    simplex = new NetworkSimplex(graph, flow);
  }

  /**
   * Moves to the cheapest flow, and returns what it is charged. Charges are rounded down, so no
   * plan costs less with them than this and {@link #cost()} together.
   *
   * @param perItem by arc of the network and period
   */
  public double charge(Map<Integer, double[]> perItem) {
    int periods = graph.network().periods();
    double factor = graph.scale.factor() * (double) refinement;
    // A path has only one arc from outside.
    boolean sources =
        perItem.keySet().stream().allMatch(way -> graph.network().arc(way).from() == Lane.OUTSIDE);
    double most = MOST_PATH_COST / (sources ? 1 : (double) periods * perItem.size());
    perItem.forEach(
        (way, charges) -> {
          for (int t = 0; t < periods; t++) {
            int arc = graph.orderArc(way * periods + t);
            if (arc >= 0)
              cost[arc] = graph.cost[arc] * refinement + (long) Math.min(charges[t] * factor, most);
          }
        });
    simplex.minimiseAnew(cost);
    double charged = 0;
    for (Map.Entry<Integer, double[]> way : perItem.entrySet()) {
      for (int t = 0; t < periods; t++)
        charged +=
            Math.floor(Math.min(way.getValue()[t] * factor, most))
                / factor
                * ordered(way.getKey(), t);
    }
    return charged;
  }

  /** That of the flow, without the charges. */
  public double cost() {
    return graph.costOf(flow);
  }

  /** The flow's, by cell. */
  long[] orders() {
    return graph.ordersOf(flow);
  }

  /** The items that the flow sends by the network's arc in {@code t}. */
  public double ordered(int way, int t) {
    int arc = graph.orderArc(way * graph.network().periods() + t);
    return graph.network().items(graph.choices.fixed(way, t) + (arc < 0 ? 0 : flow[arc]));
  }
}
