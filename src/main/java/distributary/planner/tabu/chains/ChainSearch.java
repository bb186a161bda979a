package distributary.planner.tabu.chains;

import distributary.model.Plan;
import distributary.planner.flow.FlowGraph;
import distributary.planner.tabu.SearchLimits;
import distributary.planner.tabu.SearchResult;
import distributary.planner.tabu.TabuSearch;
import distributary.planner.tabu.Termination;

/** Where this search starts, and when it stops. */
public final class ChainSearch {

  private ChainSearch() {}

  /** The search for networks without operating rules. */
  public static SearchResult run(FlowGraph graph, Plan start, SearchLimits limits) {
    int cells = graph.network().cells();
    ChainMoves moves = new ChainMoves(graph, start);
    Termination end =
        new Termination(
            limits.iterations().orElse(1000 + 2 * cells),
            4 + (int) Math.sqrt(cells) / 8,
            limits.target());
    int steps = TabuSearch.run(moves, end, limits.tenure());
    if (moves.bestCost() <= limits.target()) moves.postpone();
    return TabuSearch.noWorseThan(start, Plan.of(start.network(), moves.bestOrders()), steps);
  }
}
