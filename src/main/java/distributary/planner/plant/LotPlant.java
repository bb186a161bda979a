package distributary.planner.plant;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.PlanOptions;
import distributary.planner.flow.PlantFlow;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Plans a plant under lot rules: prices, first plans that fit, and then {@link Trading}. Products
 * that all have earlier plans start from those; if little has changed, the rest is short.
 */
final class LotPlant {
  /** How much of the later products' loads is set aside for them, in each of a few tries. */
  private static final double[] SET_ASIDE = {1, 0.5, 0};

  /**
   * A whole search is called for if this share of the earlier load no longer fits, or of the cost
   * is backlog.
   */
  private static final double UPSET = 0.02;

  /** A simulated period is only mended, unless that leaves shortages of this share of the cost. */
  private static final double STUCK = 0.1;

  /**
   * Below this share of the cost, the plant is so short that a flow without lot rules may prove
   * more.
   */
  private static final double WEAK_BOUND = 0.7;

  private final List<Product> products;
  private final double[] capacity;
  private final PlanOptions options;
  private final LotEffort effort;

  /** By product, the load of its firm orders. */
  private final List<double[]> firm;

  /** What the firm orders leave of the plant. */
  private final double[] leftByFirm;

  /** The earlier plans, made to fit; empty unless every product has one. */
  private final List<Plan> mended;

  LotPlant(List<Product> products, double[] capacity, PlanOptions options) {
    this(products, capacity, options, false);
  }

  private LotPlant(List<Product> products, double[] capacity, PlanOptions options, boolean stuck) {
    this.products = products;
    this.capacity = capacity;
    this.options = options;
    leftByFirm = capacity.clone();
    List<Plan> supplies = FirmSupplies.of(products, leftByFirm);
    firm =
        IntStream.range(0, supplies.size())
            .mapToObj(k -> products.get(k).load(supplies.get(k)))
            .toList();
    boolean upset = false;
    if (products.stream().allMatch(product -> product.earlier() != null)) {
      List<double[]> loads =
          products.stream()
              .map(product -> product.earlierLoad(new double[capacity.length]))
              .toList();
      mended = fit(loads, 1, (product, room) -> product.mended(room, options));
      upset = isSimulated() ? stuck : isUpset(loads);
    } else {
      mended = List.of();
    }
    effort =
        LotEffort.of(
            products,
            options,
            !mended.isEmpty()
                && !upset
                && products.stream()
                    .noneMatch(product -> product.origin() == Product.Origin.BASE_SCENARIO),
            upset || products.stream().allMatch(product -> product.earlier() == null));
  }

  private boolean isSimulated() {
    return products.get(0).origin() == Product.Origin.LAST_PERIOD;
  }

  private boolean isUpset(List<double[]> earlierLoads) {
    double[] load = new double[capacity.length];
    earlierLoads.forEach(earlier -> Loads.add(load, earlier, 1));
    double over =
        IntStream.range(0, load.length).mapToDouble(t -> Math.max(load[t] - capacity[t], 0)).sum();
    return over > UPSET * Arrays.stream(load).sum() || isShort(mended, UPSET);
  }

  private boolean isShort(List<Plan> plans, double share) {
    return sum(plans, (product, plan) -> backlogInReach(plan))
        > share * sum(plans, (product, plan) -> plan.totalCost());
  }

  /** The cost of the backlog that the plant's goods could come in time for. */
  private static double backlogInReach(Plan plan) {
    Network network = plan.network();
    double cost = 0;
    for (int i = 0; i < network.nodeCount(); i++) {
      for (int t = network.plantLead(i); t < network.periods(); t++)
        cost +=
            network.node(i).backorderCost()
                * network.items(plan.lacking(i * network.periods() + t));
    }
    return cost;
  }

  /** Plans a whole plant. */
  Allotment plan() {
    List<Plan> first =
        effort.mending()
            ? mended
            : products.stream().map(product -> product.sketch(capacity)).toList();
    Negotiation negotiation =
        new LotPrices(products, first, capacity, effort).negotiate(options.bound());
    double[] prices = negotiation.prices();
    List<Plan> plans =
        settle(prices, () -> negotiation.quotas().stream().map(Quota::load).toList());
    if (effort.mending() && isSimulated() && isShort(plans, STUCK))
      return new LotPlant(products, capacity, options, true).plan();
    double bound = negotiation.bound();
    if (options.bound() && bound < WEAK_BOUND * sum(plans, (product, plan) -> plan.totalCost())) {
      double[] usages =
          products.stream().mapToDouble(product -> product.routing().usage()).toArray();
      bound = Math.max(bound, new PlantFlow(plans, usages, capacity).cost());
    }
    return new Allotment(plans, bound, prices);
  }

  /** Plans a plant or a large one's group, given prices and each product's load in the mix. */
  List<Plan> settle(double[] prices, Supplier<List<double[]>> loads) {
    return Trading.improve(
        products,
        effort.mending() ? mended : inTurn(prices, loads.get()),
        capacity,
        prices,
        effort,
        options);
  }

  /**
   * A mix of runs is no run, as half a minimum cannot be made, so the loads only guide the first
   * plans.
   */
  private List<Plan> inTurn(double[] prices, List<double[]> mixed) {
    List<double[]> loads =
        IntStream.range(0, mixed.size())
            .mapToObj(k -> products.get(k).earlierLoad(mixed.get(k)))
            .toList();
    return Stream.concat(
            Stream.of(mended).filter(plans -> !plans.isEmpty()),
            Arrays.stream(SET_ASIDE)
                .mapToObj(
                    share ->
                        fit(loads, share, (product, room) -> product.draft(room, prices, options))))
        .min(
            Comparator.<List<Plan>>comparingDouble(plans -> sum(plans, Product::firmShortfall))
                .thenComparingDouble(
                    plans -> sum(plans, (product, plan) -> product.costWithHurdle(plan, options))))
        .orElseThrow();
  }

  /**
   * Plans the products one at a time, the largest first. Each has what the earlier ones have left,
   * less the later ones' firm orders and this share of their loads.
   */
  private List<Plan> fit(
      List<double[]> loads, double share, BiFunction<Product, double[], Plan> planner) {
    double[] free = leftByFirm.clone();
    double[] aside = new double[free.length];
    IntFunction<double[]> beyondFirm =
        k ->
            IntStream.range(0, free.length)
                .mapToDouble(t -> share * Math.max(loads.get(k)[t] - firm.get(k)[t], 0))
                .toArray();
    for (int k = 0; k < loads.size(); k++) Loads.add(aside, beyondFirm.apply(k), 1);
    Plan[] plans = new Plan[loads.size()];
    for (int k :
        IntStream.range(0, plans.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -Arrays.stream(loads.get(k)).sum()))
            .toList()) {
      Loads.add(aside, beyondFirm.apply(k), -1);
      double[] own = firm.get(k);
      plans[k] =
          planner.apply(
              products.get(k),
              IntStream.range(0, own.length)
                  .mapToDouble(t -> own[t] + Math.max(free[t] - Math.max(aside[t], 0), 0))
                  .toArray());
      double[] taken = products.get(k).load(plans[k]);
      Arrays.setAll(free, t -> Math.max(free[t] + own[t] - taken[t], 0));
    }
    return List.of(plans);
  }

  private double sum(List<Plan> plans, ToDoubleBiFunction<Product, Plan> figure) {
    return IntStream.range(0, plans.size())
        .mapToDouble(k -> figure.applyAsDouble(products.get(k), plans.get(k)))
        .sum();
  }
}
