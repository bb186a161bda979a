package distributary.planner.tabu.lots;

import distributary.model.Plan;
import distributary.planner.tabu.Neighbourhood;
import distributary.planner.tabu.SearchLimits;
import distributary.planner.tabu.SearchResult;
import distributary.planner.tabu.TabuSearch;
import distributary.planner.tabu.Termination;

/** Where this search starts, and when it stops. */
public final class LotSearch {

  private LotSearch() {}

  /**
   * The search for networks with lot rules, from the relaxation's orders rounded to those rules.
   */
  public static SearchResult run(Plan myopic, long[] relaxedOrders, SearchLimits limits) {
    Plan rounded =
        myopic.network().hasFirmOrders()
            ? myopic
            : LotRounding.round(myopic.network(), relaxedOrders);
    Plan start = rounded.totalCost() < myopic.totalCost() ? rounded : myopic;
    int iterations = limits.iterations().orElse(LotMoves.iterationsFor(myopic.network()));
    Neighbourhood moves = new LotMoves(start, iterations);
    return TabuSearch.noWorseThan(
        start,
        moves,
        TabuSearch.run(
            moves,
            new Termination(iterations, Integer.MAX_VALUE, limits.target()),
            limits.tenure()));
  }
}
