package distributary.planner;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.flow.Optimum;
import distributary.planner.lanes.LanePlanning;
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
    if (myopic.network().hasLanes()) return withLanes(myopic, earlier, options);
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

  /**
   * The tree is planned first, so lanes never make a plan dearer. Only the flow knows of them, and
   * bounds it.
   */
  private static PlanResult withLanes(
      Plan myopic, LotSearch.@Nullable OrdersToMend earlier, PlanOptions options) {
    Network network = myopic.network();
    OptionalDouble bound =
        options.bound()
            ? OptionalDouble.of(Optimum.relaxing(myopic).cost())
            : OptionalDouble.empty();
    if (options.planner() == Planner.MYOPIC) return resultOf(myopic, myopic, bound, 0);
    PlanResult alone =
        plan(
            Plan.of(network.withoutLanes(), Arrays.copyOf(myopic.orders(), network.cells())),
            earlier == null ? null : earlier.ofTree(network),
            options);
    Plan found =
        LanePlanning.improve(
            Plan.of(network, alone.plan().orders()), earlier, options.steps(), options.tenure());
    boolean kept = earlier != null && Arrays.equals(found.orders(), earlier.orders());
    return resultOf(kept ? found : options.shared(found), myopic, bound, alone.iterations());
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
