package distributary.planner.lanes;

import distributary.model.Plan;
import distributary.planner.flow.Optimum;
import distributary.planner.tabu.SearchLimits;
import distributary.planner.tabu.lots.LotSearch;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The one way into this package. */
public final class LanePlanning {
  private LanePlanning() {}

  /**
   * A plan of the same network that uses its lanes where they pay, and costs no more, unless that
   * keeps {@code earlier} orders as they were.
   */
  public static Plan improve(
      Plan start, LotSearch.@Nullable OrdersToMend earlier, OptionalInt iterations, int tenure) {
    LaneSearch search =
        new LaneSearch(
            start,
            plan ->
                plan.totalCost()
                    + (earlier == null
                        ? 0
                        : LotSearch.hurdle(plan, earlier.orders(), earlier.minSaving())));
    if (earlier != null) search.offer(earlier.orders());
    // Each turn mends the plan as it stands, or the earlier one if there is one.
    return search.run(
        iterations,
        earlier == null,
        tree -> {
          Optimum flow = Optimum.relaxing(tree);
          LotSearch.OrdersToMend mended =
              earlier == null
                  ? new LotSearch.OrdersToMend(tree.orders(), 0, null)
                  : earlier.ofTree(tree.network());
          return LotSearch.run(
                  tree,
                  new LotSearch.Flows(flow.orders(), Optimum::sizesOf),
                  mended,
                  new SearchLimits(iterations, tenure, flow.cost()),
                  -1)
              .found()
              .plan();
        });
  }
}
