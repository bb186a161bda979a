package distributary.planner;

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
      Plan myopic, LotSearch.@Nullable OrdersToMend earlier, PlanOptions options) {
    boolean searches = options.planner() != Planner.MYOPIC;
    if (!searches && !options.bound()) return resultOf(myopic, myopic, OptionalDouble.empty(), 0);
    Optimum flow = Optimum.relaxing(MyopicPlanner.lookAhead(myopic));
    SearchLimits limits =
        new SearchLimits(
            searches ? options.steps() : OptionalInt.of(0), options.tenure(), flow.cost());
    LotSearch.Result search =
        LotSearch.run(
            myopic,
            new LotSearch.Flows(flow.orders(), Optimum::sizesOf),
            earlier,
            limits,
            options.bound() ? options.gap() : -1);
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
