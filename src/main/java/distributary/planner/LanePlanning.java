package distributary.planner;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resources;
import distributary.planner.flow.FirmOrders;
import distributary.planner.flow.Optimum;
import distributary.planner.lots.Rates;
import distributary.planner.myopic.FirmSupply;
import distributary.planner.myopic.MyopicPlanner;
import distributary.planner.tabu.SearchResult;
import distributary.planner.tabu.lots.LotSearch;
import distributary.planner.window.Drafts;
import distributary.planner.window.FixAndOptimize;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Plans a network with lot rules and lanes. The tabu search plans its tree around given shipments,
 * and {@link FixAndOptimize} then changes shipments and orders together.
 */
final class LanePlanning {
  /** The work of a whole search is about half a second's. */
  private static final double WORK = 1.2e8;

  /** The {@code tabu.iterations} that give as much. */
  private static final double USUAL_ITERATIONS = 5000;

  private LanePlanning() {}

  /** The {@code given} plan keeps as many firm orders as can be kept. */
  static PlanResult plan(
      Plan given, Plan myopic, LotSearch.@Nullable OrdersToMend earlier, PlanOptions options) {
    // What it shares with others has been put into its limits and costs.
    Network network = given.network().using(List.of());
    Plan start = Plan.of(network, given.orders());
    Optimum flow = Optimum.relaxing(start);
    double bound = flow.cost();
    Drafts drafts =
        new Drafts(
            List.of(start),
            Collections.singletonList(
                earlier == null ? null : earlier.steadinessOn(network, new Rates(network))),
            new Resources(List.of(), network.periods()));
    int steps = 0;
    if (options.planner() != Planner.MYOPIC) {
      if (earlier != null) drafts.offer(Map.of(0, earlier.orders()));
      Plan guided = near(earlier == null ? flow.orders() : earlier.orders(), start);
      for (Plan first :
          earlier != null
              ? List.of(guided)
              : Arrays.equals(shipments(guided), shipments(start))
                  ? List.of(start)
                  : List.of(start, guided)) steps += searchTree(first, earlier, options, drafts);
      // The earlier shipments may be of no use against a new shortage.
      if (earlier != null && drafts.plans().get(0).costs().shortage() > bound)
        steps += searchTree(near(flow.orders(), start), earlier, options, drafts);
      Plan searched = drafts.plans().get(0);
      bound = solveWindows(drafts, bound, options, 1);
      Plan joined = drafts.plans().get(0);
      if (!Arrays.equals(shipments(searched), shipments(joined)))
        steps +=
            searchTree(
                joined,
                earlier != null ? earlier : new LotSearch.OrdersToMend(joined.orders(), 0, null),
                options,
                drafts);
    }
    Plan found = options.planner() == Planner.MYOPIC ? myopic : drafts.plans().get(0);
    boolean kept = earlier != null && Arrays.equals(found.orders(), earlier.orders());
    return LotPlanning.resultOf(
        kept ? found : options.shared(found),
        myopic,
        options.bound() ? OptionalDouble.of(bound) : OptionalDouble.empty(),
        steps);
  }

  /** Improves the draft of one network, and returns the better of the known bound and its own. */
  static double solveWindows(Drafts drafts, double bound, PlanOptions options, double effort) {
    double work =
        effort
            * WORK
            * (options.iterations() == PlanOptions.AUTO
                ? 1
                : options.iterations() / USUAL_ITERATIONS);
    if (work == 0) return bound;
    FixAndOptimize.Proof proof =
        FixAndOptimize.run(
            drafts,
            (long) work,
            work >= WORK / 4
                && (effort > 1 || !drafts.plans().get(0).network().perishes())
                && FixAndOptimize.canProve(drafts.plans().stream().map(Plan::network)),
            bound,
            options.gap());
    return proof == null ? bound : Math.max(bound, proof.bound());
  }

  private static long[] shipments(Plan plan) {
    return Arrays.copyOfRange(plan.orders(), plan.network().cells(), plan.network().orderCells());
  }

  /**
   * A plan whose lanes carry about as much as in the guide; the start, if that would cut a firm
   * order.
   */
  private static Plan near(long[] guide, Plan start) {
    Network network = start.network();
    long[] rounded = new long[guide.length];
    for (int arc = network.nodeCount(); arc < network.arcCount(); arc++) {
      long behind = 0;
      for (int t = 0, cell = arc * network.periods(); t < network.periods(); t++, cell++) {
        behind += Math.max(guide[cell], 0);
        rounded[cell] =
            guide[cell] <= 0
                ? 0
                : network.roundDown(arc, t, Math.max(behind + network.arc(arc).packSize() / 2, 0));
        behind -= rounded[cell];
      }
    }
    Plan supply = FirmSupply.plan(network, rounded);
    return FirmOrders.missingUnits(network, supply) > 0 ? start : MyopicPlanner.onTopOf(supply);
  }

  /**
   * Offers the drafts the best tree that is found around the plan's shipments, and returns the
   * steps.
   */
  private static int searchTree(
      Plan plan, LotSearch.@Nullable OrdersToMend earlier, PlanOptions options, Drafts drafts) {
    Network network = plan.network();
    Plan tree =
        Arrays.stream(shipments(plan)).anyMatch(units -> units > 0)
            ? plan.onTree()
            : Plan.ifAllowed(network.withoutLanes(), Arrays.copyOf(plan.orders(), network.cells()))
                .orElseGet(plan::onTree);
    SearchResult found =
        LotPlanning.search(
                tree,
                Optimum.relaxing(MyopicPlanner.lookAhead(tree)),
                earlier,
                options,
                options.gap())
            .found();
    drafts.offer(Map.of(0, plan.withTree(found.plan()).orders()));
    return found.iterations();
  }
}
