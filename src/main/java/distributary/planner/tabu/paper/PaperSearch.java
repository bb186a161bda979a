package distributary.planner.tabu.paper;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.tabu.Neighbourhood;
import distributary.planner.tabu.SearchLimits;
import distributary.planner.tabu.SearchResult;
import distributary.planner.tabu.TabuSearch;
import distributary.planner.tabu.Termination;

/** Where this search starts, and when it stops. */
public final class PaperSearch {
  private static final int PAPER_ITERATIONS = 100;

  private PaperSearch() {}

  /** The paper's search, from the myopic plan. */
  public static SearchResult run(Network network, SearchLimits limits) {
    Neighbourhood moves = new InsertMoves(network);
    int steps =
        TabuSearch.run(
            moves,
            new Termination(
                limits.iterations().orElse(PAPER_ITERATIONS), Integer.MAX_VALUE, limits.target()),
            limits.tenure());
    return new SearchResult(Plan.of(network, moves.bestOrders()), steps);
  }
}
