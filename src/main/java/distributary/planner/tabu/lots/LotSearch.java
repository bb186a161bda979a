package distributary.planner.tabu.lots;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.bound.EchelonBound;
import distributary.planner.lots.Needs;
import distributary.planner.lots.Rates;
import distributary.planner.lots.Steadiness;
import distributary.planner.needless.Needless;
import distributary.planner.tabu.SearchLimits;
import distributary.planner.tabu.SearchResult;
import distributary.planner.tabu.TabuSearch;
import distributary.planner.tabu.Termination;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The search under lot rules. The bound comes first, since each node's own best orders at its
 * prices make good starts. Then come a few rounds of {@link LotMoves}, the last from the best plan
 * so far.
 */
public final class LotSearch {
  /** A lone node has no prices to adjust; a second step only follows its own first answer. */
  private static final int LONE_BOUND_STEPS = 2;

  private final Plan start;
  private final SearchLimits limits;
  private final Effort effort;
  private final EchelonBound bound;
  private final LotMoves moves;
  private final Plan first;
  private final Function<Plan, long[]> bestSizes;

  /** The totals of the flow without lot rules. */
  private final long[] relaxed;

  /** The best plan found, and a cost that no plan is below. */
  public record Result(SearchResult found, double bound) {}

  /**
   * What the exact solver gives the search. Orders are in units by cell.
   *
   * @param relaxed the best orders without lot rules
   * @param bestSizes the best orders in a plan's own periods, if packs could be split
   */
  public record Flows(long[] relaxed, Function<Plan, long[]> bestSizes) {}

  /**
   * A plan to mend.
   *
   * @param orders in units by cell, with {@link Network#FREE} where it has none
   * @param minSaving see {@link Steadiness}
   * @param base the same plan on its own network, if this is a what-if of that
   */
  public record OrdersToMend(long[] orders, double minSaving, @Nullable Plan base) {
    /** What a change to the orders has to save. */
    public Steadiness steadinessOn(Network network, Rates rates) {
      return new Steadiness(
          network, rates, orders, minSaving * (base == null ? 1 : Tuning.WHAT_IF_HURDLE));
    }
  }

  private LotSearch(Plan start, Flows flows, @Nullable OrdersToMend earlier, SearchLimits limits) {
    bestSizes = flows.bestSizes;
    this.start = start;
    this.limits = limits;
    Network network = start.network();
    Needs needs = new Needs(network);
    relaxed = Trials.totalsOf(flows.relaxed, network.periods());
    Effort full = Effort.of(network, limits.iterations());

    moves = earlier == null ? new LotMoves(start, needs) : mending(start, needs, earlier);
    effort = earlier == null || isFarFrom(earlier.base(), moves.bestCost()) ? full : full.mending();
    moves.offer(trials -> trials.near(relaxed));
    moves.offer(Trials::fromTheTop);
    if (effort.thorough()) moves.resizeMovesBy(bestSizes);
    first = Plan.of(network, moves.bestOrders());
    bound = EchelonBound.from(first, needs);
  }

  /** Such a what-if needs as long a search as its base had, or it would look dearer than it is. */
  private static boolean isFarFrom(@Nullable Plan base, double cost) {
    return base != null
        && Math.abs(cost - base.totalCost())
            > Tuning.FAR_WHAT_IF * (base.totalCost() - base.costs().shortage());
  }

  private static LotMoves mending(Plan start, Needs needs, OrdersToMend earlier) {
    Network network = start.network();
    Plan base = earlier.base();

    LotMoves moves =
        new LotMoves(
            start,
            needs,
            earlier.steadinessOn(network, needs.rates()),
            base == null ? null : BaseTwin.of(base, network));
    moves.restart(trials -> trials.repaired(Arrays.copyOf(earlier.orders(), network.cells())));
    // Each pass draws other guesses, and keeps what it gains.
    for (int pass = 0; pass < 2; pass++) moves.offer(Trials::fromTheStores);
    return moves;
  }

  /**
   * Searches from any plan, and from the orders of the flow without lot rules.
   *
   * @param gap stops it this near a bound, as a share of the cost; negative for never
   */
  public static Result run(
      Plan start, Flows flows, @Nullable OrdersToMend earlier, SearchLimits limits, double gap) {
    LotSearch search = new LotSearch(start, flows, earlier, limits);
    DoubleSupplier target =
        () -> {
          double known = Math.max(search.bound.value(), limits.target());
          return gap < 0
              ? Double.NEGATIVE_INFINITY
              : known * (1 + 1e-13) + gap * Math.min(known, search.ordinaryCost());
        };
    search.raiseBound(target);
    int steps = search.searchInRounds(target.getAsDouble());

    // Moves within the horizon are not checked one by one, and can leave an order to spare.
    Plan best = Needless.trimmed(Plan.of(start.network(), search.moves.bestOrders()));
    return new Result(TabuSearch.noWorseThan(start, best, steps), search.bound.value());
  }

  /** A cost that no plan of this plan's network is below, from so many steps. */
  public static double bound(Plan plan, int steps) {
    EchelonBound bound = EchelonBound.from(plan, new Needs(plan.network()));
    int most = plan.network().nodeCount() == 1 ? LONE_BOUND_STEPS : steps;
    for (int step = 0; step < most; step++) bound.step((double) step / most);
    return bound.value();
  }

  private void raiseBound(DoubleSupplier target) {
    int most = start.network().nodeCount() == 1 ? LONE_BOUND_STEPS : Tuning.MOST_BOUND_STEPS;
    double progress = 0;
    for (int step = 1, starts = 0;
        progress < 1 && moves.bestCost() > target.getAsDouble();
        step++) {
      boolean rough = progress < effort.bound().roughShare();
      if (rough) {
        bound.roughStep(progress);
      } else {
        bound.step(progress);
      }
      progress =
          Math.max(
              (double) step / most,
              Math.min(
                  (double) (bound.work() + 1) / (double) effort.bound().work(),
                  (double) step / effort.bound().leastSteps()));
      // However much work a rough step took, one that proves a bound must follow.
      if (rough) progress = Math.min(progress, effort.bound().roughShare());
      if (progress * Tuning.STARTS_FROM_BOUND < starts + 1) continue;
      starts++;
      moves.offer(trials -> trials.near(bound.totals()));
    }
  }

  private int searchInRounds(double target) {
    int steps = 0;
    int agreeing = 0;
    for (int round = 0;
        round < effort.rounds() && agreeing < effort.agreeing() && moves.bestCost() > target;
        round++) {
      double before = moves.bestCost();
      if (round == effort.rounds() - 1) {
        moves.jumpTo(moves.bestOrders());
      } else if (round > 0) {
        long[] totals = round % 3 == 1 ? bound.totals() : relaxed;
        moves.jumpTo(start.orders());
        moves.offer(round % 3 == 2 ? Trials::fromTheTop : trials -> trials.near(totals));
      }
      if (effort.round().work() > 0) resize();
      moves.begin(effort.round());
      steps +=
          TabuSearch.run(
              moves,
              new Termination(Integer.MAX_VALUE, Integer.MAX_VALUE, target),
              limits.tenure());
      if (effort.thorough()) resize();
      double near = Tuning.AGREEMENT * ordinaryCost();
      if (moves.roundBest() <= before + near)
        agreeing = moves.roundBest() < before - near ? 1 : agreeing + 1;
    }
    return steps;
  }

  private void resize() {
    double before;
    do {
      before = moves.cost();
      moves.offer(trials -> trials.resized(bestSizes));
    } while (moves.cost() < before * (1 - Tuning.RESIZING_GAIN));
  }

  /** The cost of a fair plan without its backlog, which may be both unavoidable and prohibitive. */
  private double ordinaryCost() {
    return first.totalCost() - first.costs().shortage();
  }
}
