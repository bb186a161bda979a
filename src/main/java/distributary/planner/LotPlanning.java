package distributary.planner;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.flow.Optimum;
import distributary.planner.myopic.MyopicPlanner;
import distributary.planner.tabu.SearchLimits;
import distributary.planner.tabu.lots.LotSearch;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Plans a network with lot rules, and bounds it by the better of two relaxations. */
final class LotPlanning {
  private LotPlanning() {}

  static PlanResult plan(
      Network network, Plan myopic, LotSearch.@Nullable OrdersToMend earlier, PlanOptions options) {
    boolean searches = options.planner() != Planner.MYOPIC;
    if (!searches && !options.bound()) return resultOf(myopic, myopic, OptionalDouble.empty(), 0);
    if (network.hasLanes())
      return LanePlanning.plan(
          Planning.keepingFirmOrders(network, myopic, options.planner()), myopic, earlier, options);
    Optimum flow = Optimum.relaxing(MyopicPlanner.lookAhead(myopic));
    LotSearch.Result search =
        search(myopic, flow, earlier, options, options.bound() ? options.gap() : -1);
    Plan found = search.found().plan();
    boolean kept = earlier != null && Arrays.equals(found.orders(), earlier.orders());
    // The flow is the better bound where a shortage outweighs all lot rules.
    OptionalDouble bound =
        options.bound()
            ? OptionalDouble.of(Math.max(flow.cost(), search.bound()))
            : OptionalDouble.empty();
    return resultOf(
        !searches ? myopic : kept ? found : options.shared(found),
        myopic,
        bound,
        search.found().iterations());
  }

  /**
   * The tabu search of a tree, which stops within the {@code gap} of its bound; negative for never.
   */
  static LotSearch.Result search(
      Plan start,
      Optimum flow,
      LotSearch.@Nullable OrdersToMend earlier,
      PlanOptions options,
      double gap) {
    return LotSearch.run(
        start,
        new LotSearch.Flows(flow.orders(), Optimum::sizesOf),
        earlier,
        new SearchLimits(
            options.planner() == Planner.MYOPIC ? OptionalInt.of(0) : options.steps(),
            options.tenure(),
            flow.cost()),
        gap);
  }

  static PlanResult resultOf(Plan plan, Plan myopic, OptionalDouble bound, int steps) {
    if (bound.isEmpty()) return new PlanResult(plan, myopic.totalCost(), bound, List.of(), steps);
    return new PlanResult(
        plan,
        myopic.totalCost(),
        Planning.boundOn(plan, bound.getAsDouble()),
        Arrays.stream(Optimum.capacityValuesAround(plan)).boxed().toList(),
        steps);
  }
}
