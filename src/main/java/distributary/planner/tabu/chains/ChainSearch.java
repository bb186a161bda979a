package distributary.planner.tabu.chains;

import distributary.model.Plan;
import distributary.planner.flow.FlowGraph;
import distributary.planner.tabu.SearchLimits;
import distributary.planner.tabu.SearchResult;
import distributary.planner.tabu.TabuSearch;
import distributary.planner.tabu.Termination;

/** Where this search starts, and when it stops. */
public final class ChainSearch {

  // The search ends at the optimum, so these are only a guard that grows with the network.
  private static final int LEAST_STEPS = 1000;
  private static final int STEPS_PER_CELL = 2;

  // Steps without a gain only confirm the optimum: a few, and one more for so much of the cells'
  // root.
  private static final int LEAST_PATIENCE = 4;
  private static final int ROOT_PER_PATIENCE = 8;

  private ChainSearch() {}

  /** The search for networks without operating rules. */
  public static SearchResult run(FlowGraph graph, Plan start, SearchLimits limits) {
    int cells = graph.network().cells();
    ChainMoves moves = new ChainMoves(graph, start);
    Termination end =
        new Termination(
            limits.iterations().orElse(LEAST_STEPS + STEPS_PER_CELL * cells),
            LEAST_PATIENCE + (int) Math.sqrt(cells) / ROOT_PER_PATIENCE,
            limits.target());
    int steps = TabuSearch.run(moves, end, limits.tenure());
    if (moves.bestCost() <= limits.target()) moves.postpone();
    return TabuSearch.noWorseThan(start, Plan.of(start.network(), moves.bestOrders()), steps);
  }
}
