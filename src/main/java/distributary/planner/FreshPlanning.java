package distributary.planner;

import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resources;
import distributary.planner.bound.Bounds;
import distributary.planner.bound.Waste;
import distributary.planner.flow.AgeFlow;
import distributary.planner.flow.Optimum;
import distributary.planner.lots.Rates;
import distributary.planner.lots.Steadiness;
import distributary.planner.myopic.FreshReplenishment;
import distributary.planner.needless.Needless;
import distributary.planner.tabu.lots.LotSearch;
import distributary.planner.window.Drafts;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plans a network whose goods expire. It tries ever dearer means, and stops once a plan meets the
 * bound:
 *
 * <ol>
 *   <li>a flow that knows no ages, which is often enough if the life is long;
 *   <li>an {@link AgeFlow}, which is the optimum where no rule adds up goods of several ages;
 *   <li>the usual planners, with {@link StockCeilings} in place of the life;
 *   <li>{@link FixAndOptimize}, whose programs have every rule and every age.
 * </ol>
 */
final class FreshPlanning {
  /** A life is long if the goods at a node can have more ages than this, on average. */
  private static final int FEW_AGES = 8;

  /** Such a flow takes about 100 MB. */
  private static final int MOST_VERTICES = 600_000;

  /** A plan this near the flow's aim is not worth a search, which takes a hundred times as long. */
  private static final double NEAR = 0.02;

  /** With so few cells, a few times the usual effort gets the whole network solved, or nearly. */
  private static final int FEW_CELLS = 1000;

  private static final double EFFORT_IF_SMALL = 5;

  private final Network network;
  private final Plan start;
  private final PlanOptions options;
  private final long @Nullable [] earlier;
  private final Drafts drafts;
  private double bound;
  private double @Nullable [] capacityValues;
  private int steps;

  private FreshPlanning(Plan given, long @Nullable [] earlier, PlanOptions options) {
    // What it shares with others has been put into its limits and costs.
    network = given.network().using(List.of());
    start = given.network().uses().isEmpty() ? given : Plan.of(network, given.orders());
    this.earlier = earlier;
    this.options = options;
    drafts =
        new Drafts(
            List.of(start),
            Collections.singletonList(
                earlier == null
                    ? null
                    : new Steadiness(
                        network,
                        new Rates(network),
                        earlier,
                        network.hasLotRules() ? options.minSaving() : 0)),
            new Resources(List.of(), network.periods()));
  }

  /** The {@code given} plan keeps as many firm orders as can be kept. */
  static PlanResult plan(
      Plan given, Plan myopic, @Nullable EarlierPlan earlier, PlanOptions options) {
    boolean searches = options.planner() != Planner.MYOPIC;
    if (!searches && !options.bound())
      return LotPlanning.resultOf(myopic, myopic, OptionalDouble.empty(), 0);
    FreshPlanning run =
        new FreshPlanning(given, earlier == null ? null : earlier.on(given.network()), options);
    run.search(earlier);
    Plan found =
        !searches
            ? myopic
            : earlier != null && earlier.changesIn(run.best()) == 0
                ? run.best()
                : options.shared(run.best());
    if (run.capacityValues == null || !options.bound())
      return LotPlanning.resultOf(
          found,
          myopic,
          options.bound() ? OptionalDouble.of(run.bound) : OptionalDouble.empty(),
          run.steps);
    return new PlanResult(
        found,
        myopic.totalCost(),
        Planning.boundOn(found, run.bound),
        Arrays.stream(run.capacityValues).boxed().toList(),
        run.steps);
  }

  private Plan best() {
    return drafts.plans().get(0);
  }

  private boolean isProven() {
    return best().totalCost() <= bound * (1 + Bounds.ROUNDING);
  }

  private void search(@Nullable EarlierPlan before) {
    if (earlier != null) drafts.offerEvenIfAsDear(0, withFreeOrdersOf(earlier));
    boolean lots = network.hasLotRules();
    AgeFlow ages = new AgeFlow(best());
    boolean longLife = ages.vertices() > (long) FEW_AGES * network.cells();
    boolean targets = anyCell((i, t) -> network.safetyStock(i, t) > 0);
    boolean joined = lots || targets || addsUpAges();
    if (longLife || (joined && (options.bound() || !lots))) take(Optimum.relaxing(best()), !lots);
    if (isProven()) return;
    long[] waste = IntStream.range(0, network.cells()).mapToLong(best()::expired).toArray();
    if (ages.vertices() <= MOST_VERTICES
        && (!lots || best().totalExpired() > 0 || (options.bound() && !longLife))) {
      Optimum flow = ages.solve(!lots && options.planner() != Planner.MYOPIC, earlier != null);
      take(flow, !lots);
      waste = ages.waste();
      if (!lots && joined)
        drafts.offer(Map.of(0, FreshReplenishment.following(best(), network).orders()));
      if (!lots && !targets) capacityValues = flow.capacityValues();

      boolean nearEnough =
          network.cells() > FEW_CELLS && !lots && best().totalCost() <= ages.aim() * (1 + NEAR);
      if (!joined || isProven() || nearEnough) return;
    }
    if (options.planner() == Planner.MYOPIC) return;
    Network kept = StockCeilings.inPlaceOfShelfLife(best().network(), waste);
    PlanOptions quick = options.withBound(false).withFairShare(false);
    PlanResult guide =
        before == null ? Planning.plan(kept, quick) : Planning.replan(kept, before, quick);
    steps = guide.iterations();
    drafts.offer(Map.of(0, guide.plan().orders()));
    drafts.offer(Map.of(0, FreshReplenishment.following(guide.plan(), network).orders()));
    if (lots && options.bound()) bound = Math.max(bound, boundIfKept());
    if (longLife
        && best().totalCost() <= guide.plan().totalCost() * (1 + Bounds.ROUNDING)
        && guide.plan().costs().overflow() == 0) return;
    bound =
        LanePlanning.solveWindows(
            drafts,
            bound,
            lots ? options : options.withGap(0),
            network.cells() <= FEW_CELLS ? EFFORT_IF_SMALL : 1);
  }

  private long[] withFreeOrdersOf(long[] orders) {
    long[] all = orders.clone();
    for (int cell = 0; cell < all.length; cell++) {
      if (all[cell] == Network.FREE
          || network.firmOrder(cell / network.periods(), cell % network.periods()) != Network.FREE)
        all[cell] = start.order(cell);
    }
    return all;
  }

  private void take(Optimum flow, boolean asPlan) {
    bound = Math.max(bound, flow.cost());
    if (asPlan) drafts.offer(Map.of(0, flow.orders()));
  }

  /**
   * The bound of the same network with goods that keep, or 0. It holds here too if keeping an item
   * to the end never costs more than its waste, and no surplus has to stay put there.
   */
  private double boundIfKept() {
    Network kept = network.withoutShelfLife();
    return network.hasLanes() || !Waste.neverPays(network)
        ? 0
        : Plan.ifAllowed(kept, best().orders())
            .map(plan -> LotSearch.bound(Needless.trimmed(plan), 200))
            .orElse(0.0);
  }

  private boolean addsUpAges() {
    return anyCell((i, t) -> network.storageLimit(i, t) < Network.UNLIMITED)
        || IntStream.range(0, network.orderCells())
            .anyMatch(
                cell -> {
                  int arc = cell / network.periods();
                  long limit = network.orderLimit(arc, cell % network.periods());
                  return network.arc(arc).from() != Lane.OUTSIDE
                      && limit > 0
                      && limit < Network.UNLIMITED;
                });
  }

  private boolean anyCell(BiPredicate<Integer, Integer> test) {
    for (int i = 0; i < network.nodeCount(); i++) {
      for (int t = 0; t < network.periods() && network.hasOperatingRule(i); t++) {
        if (test.test(i, t)) return true;
      }
    }
    return false;
  }
}
