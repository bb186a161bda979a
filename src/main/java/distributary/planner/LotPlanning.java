package distributary.planner;

import distributary.model.Plan;
import distributary.planner.flow.FlowGraph;
import distributary.planner.flow.Optimum;
import distributary.planner.myopic.MyopicPlanner;
import distributary.planner.tabu.SearchLimits;
import distributary.planner.tabu.lots.LotSearch;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Plans a network with lot rules, and bounds it by the better of two relaxations. */
final class LotPlanning {
  private LotPlanning() {}

  static PlanResult plan(Plan myopic, PlanOptions options) {
    // The flow is the better bound where a shortage outweighs all lot rules.
    Optimum flow = Optimum.of(new FlowGraph(myopic.network()), MyopicPlanner.lookAhead(myopic));

    double flowBound = flow.cost();
    boolean searches = options.planner() != Planner.MYOPIC;
    if (!searches && !options.bound())
      return new PlanResult(myopic, myopic.totalCost(), OptionalDouble.empty(), List.of(), 0);
    SearchLimits limits =
        new SearchLimits(
            searches ? options.steps() : OptionalInt.of(0), options.tenure(), flowBound);
    LotSearch.Result search =
        LotSearch.run(myopic, flow.orders(), limits, options.bound() ? options.gap() : -1);
    Plan best = search.found().plan();
    Plan plan = searches ? options.shared(best) : myopic;
    if (!options.bound())
      return new PlanResult(
          plan, myopic.totalCost(), OptionalDouble.empty(), List.of(), search.found().iterations());
    return new PlanResult(
        plan,
        myopic.totalCost(),
        Planning.boundOn(plan, Math.max(flowBound, search.bound())),
        Arrays.stream(Optimum.capacityValuesAround(best)).boxed().toList(),
        search.found().iterations());
  }
}
