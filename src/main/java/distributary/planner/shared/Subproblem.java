package distributary.planner.shared;

import static java.util.Objects.requireNonNull;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Use;
import distributary.planner.PlanResult;
import distributary.planner.Planning;
import distributary.planner.flow.Optimum;
import distributary.planner.flow.PricedFlow;
import distributary.planner.flow.RunLocation;
import distributary.planner.needless.Needless;
import distributary.planner.tabu.lots.LotSearch;
import distributary.planner.tabu.lots.ProductSearch;
import distributary.planner.window.FixAndOptimize;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One product under prices for the plants, as if it had them to itself: what it would make, and a
 * bound.
 */
final class Subproblem {
  /**
   * What the product would do.
   *
   * @param cost without the charge for the plants
   * @param load by slot
   * @param orders by cell; null unless a {@link RunLocation} has chosen them
   */
  record Response(double cost, double[] load, long @Nullable [] orders) {}

  private final Product product;
  private final double[] capacity;
  private final boolean mending;

  /**
   * A tree under lot rules keeps one plan, and answers new prices by changing it from the root
   * down.
   */
  private final @Nullable ProductSearch search;

  /** Under linear rules a flow does. */
  private final @Nullable PricedFlow flow;

  /** Where only its several lines have lot rules, this does. */
  private final @Nullable RunLocation location;

  private @Nullable Plan last;

  /** The least cost at the last prices, with the charge, if a flow has found it; else NaN. */
  private double proven = Double.NaN;

  /** With a {@code mended} plan, the root alone answers. */
  Subproblem(Product product, double[] capacity, @Nullable Plan mended) {
    this.product = product;
    this.capacity = capacity;
    mending = mended != null;
    flow =
        product.hasLotRules() || product.network().perishes() || product.lines().isEmpty()
            ? null
            : new PricedFlow(product.firstPlan(capacity));
    location = product.locatesRuns() ? new RunLocation(product.firstPlan(capacity)) : null;
    boolean searches = product.hasLotRules() && product.isPlainTree() && product.home() >= 0;
    search =
        !searches
            ? null
            : new ProductSearch(
                mending
                    ? requireNonNull(mended)
                    : product.own(
                        Planning.plan(
                                product.limitedTo(capacity), product.hasty().withIterations(0))
                            .plan()),
                product.routing(),
                null);
  }

  private Subproblem(PricedFlow flow, Product product, double[] capacity) {
    this.product = product;
    this.capacity = capacity;
    this.flow = flow;
    mending = false;
    search = null;
    location = null;
  }

  /** One that answers as if orders could have any size, and goods kept. */
  static Subproblem withoutLotRules(Product product, double[] capacity, Plan start) {
    return new Subproblem(new PricedFlow(start), product, capacity);
  }

  Response respond(double[] prices) {
    if (search != null) return respond(search, prices);
    if (flow != null) return respond(flow, prices);
    if (location != null) return respond(location, prices);
    if (last == null || !product.lines().isEmpty()) {
      Network priced = product.resources().priced(product.limitedTo(capacity), prices);
      PlanResult result =
          Planning.plan(priced, priced.hasLotRules() ? product.hasty() : Product.EXACT);
      proven = result.lowerBound().orElse(Double.NaN);
      last = product.own(result.plan());
    }
    return new Response(last.totalCost(), product.load(last), null);
  }

  private Response respond(RunLocation runs, double[] prices) {
    Network network = product.network();
    double[] perItem = new double[network.orderCells()];
    double[] perRun = new double[perItem.length];
    for (Use use : product.lines()) {
      for (int t = 0, cell = use.index() * network.periods(); t < network.periods(); t++, cell++) {
        perItem[cell] = prices[product.resources().slot(use, t)] * use.rate().usage();
        perRun[cell] = prices[product.resources().slot(use, t)] * use.rate().setupTime();
      }
    }
    last = Needless.trimmed(product.own(runs.answer(perItem, perRun)));
    return new Response(last.totalCost(), product.load(last), last.orders());
  }

  private Response respond(PricedFlow priced, double[] prices) {
    int periods = product.network().periods();
    Map<Integer, double[]> perItem = new TreeMap<>();
    for (Use use : product.lines()) {
      int first = product.resources().slot(use, 0);
      perItem.put(
          use.index(),
          Loads.times(Arrays.copyOfRange(prices, first, first + periods), use.rate().usage()));
    }
    double charged = priced.charge(perItem);
    double[] load = new double[capacity.length];
    for (Use use : product.lines()) {
      for (int t = 0; t < periods; t++)
        load[product.resources().slot(use, t)] += use.rate().load(priced.ordered(use.index(), t));
    }
    double cost = priced.cost();
    proven = cost + charged;
    return new Response(cost, load, null);
  }

  private Response respond(ProductSearch tree, double[] prices) {
    int periods = product.network().periods();
    int first = product.home() * periods;
    double[] room = Arrays.copyOfRange(capacity, first, first + periods);
    double[] own = Arrays.copyOfRange(prices, first, first + periods);
    double rise = mending ? tree.guessRoot(room, own) : 0;
    if (!mending) tree.answer(room, own);
    double[] load = new double[capacity.length];
    for (int t = 0; t < periods; t++) load[first + t] = tree.load(t);
    tree.undo();
    return new Response(Math.max(tree.cost() + (Double.isFinite(rise) ? rise : 0), 0), load, null);
  }

  /** See the field. */
  double proven() {
    return proven;
  }

  /**
   * The least that the product can cost if it pays these prices; under lot rules, after so many
   * steps.
   */
  double bound(double[] prices, int steps) {
    respond(prices);
    if (!Double.isNaN(proven)) return proven;
    long[] orders = (search == null ? requireNonNull(last) : search.plan()).orders();
    Plan priced =
        Plan.of(
            product
                .resources()
                .priced(product.limitedTo(capacity).withFirmOrdersCutTo(orders), prices),
            orders);
    return Math.max(
        Optimum.relaxing(priced).cost(),
        product.isPlainTree() ? LotSearch.bound(priced, steps) : FixAndOptimize.bound(priced));
  }
}
