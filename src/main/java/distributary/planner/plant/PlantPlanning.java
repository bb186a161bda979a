package distributary.planner.plant;

import static java.util.Objects.requireNonNull;

import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.InvalidNetworkException;
import distributary.model.Plan;
import distributary.model.Routing;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.Planning;
import distributary.planner.bound.Bounds;
import distributary.planner.myopic.SharedLine;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Plans the products that share a plant, for the least cost in all. Holds no state. */
public final class PlantPlanning {
  /** About the microseconds that finding prices may take; see {@link Product#draftEffort()}. */
  private static final double PRICING_PER_PRODUCT = 200_000;

  // Under lot rules a sample's prices get that time, within these rounds: too few, and they are
  // wild.
  private static final int LEAST_SAMPLE_ROUNDS = 12;
  private static final int MOST_SAMPLE_ROUNDS = 100;

  // The last tenths of a percent take most of the time, so under linear rules the gap that is
  // accepted grows with the plant's nodes times periods, between two limits.
  private static final double GAP_PER_CELL = 1.5e-7;
  private static final double LEAST_GAP = 1e-4;
  static final double MOST_GAP = 3e-3;

  /** A sample's prices are averaged and then improved on, so this gap will do for them. */
  private static final double SAMPLE_GAP = 5e-4;

  /** Under linear rules, only a negotiation that has stalled gets this far. */
  private static final int MOST_LINEAR_ROUNDS = 150;

  private PlantPlanning() {}

  /**
   * Plans products that have the same periods as the plant.
   *
   * @param capacity by period, in the measure of the products' routings
   */
  public static Allotment plan(List<Product> products, double[] capacity, PlanOptions options) {
    if (!Arrays.stream(capacity).allMatch(quantity -> quantity >= 0))
      throw new IllegalArgumentException("The plant's capacity must be 0 or more in every period.");
    for (Product product : products) {
      Findings findings = new Findings();
      check(product.routing(), options.planner(), findings);
      Planning.check(product.network(), options.planner(), findings);
      if (findings.hasError())
        throw new InvalidNetworkException(product.network().id(), findings.list());
      if (product.network().periods() != capacity.length)
        throw new IllegalArgumentException(
            "Network '%s' has %s periods, and its plant %s. Give them the same."
                .formatted(product.network().id(), product.network().periods(), capacity.length));
    }
    if (products.isEmpty()) return new Allotment(List.of(), 0, new double[capacity.length]);
    Optional<Allotment> exact =
        JointFlow.suits(products) ? JointFlow.plan(products, capacity, options) : Optional.empty();
    Allotment found =
        exact
            .or(() -> byRelaxation(products, capacity, options))
            .orElseGet(() -> withFirmOrdersThatFit(products, capacity, options));

    List<Plan> baselines = baselines(products, capacity);
    List<Plan> plans = choose(products, found.plans(), baselines, options);
    // Rounding to whole units can lose more than the lanes save.
    if (PlantLanes.areIn(products) && products.stream().noneMatch(Product::hasLotRules))
      plans =
          choose(
              products,
              plans,
              PlantLanes.unused(
                  products, plan(PlantLanes.trees(products), capacity, options).plans()),
              options);
    check(products, plans, capacity);
    return new Allotment(
        plans,
        Bounds.beside(found.totalCost(), found.lowerBound()),
        found.capacityValues(),
        costs(baselines));
  }

  /** Plans one group of a large plant. Its baseline has a share in proportion to its load. */
  public static Allotment planGroup(
      List<Product> products,
      double[] capacity,
      PlantQuotas quotas,
      int group,
      PlanOptions options) {
    double weight = products.stream().mapToDouble(Product::weight).sum();
    List<Plan> baselines =
        baselines(
            products, Loads.times(capacity, quotas.weight() > 0 ? weight / quotas.weight() : 0));
    Quota quota = quotas.byGroup().get(group);
    List<Plan> plans =
        options.planner() == Planner.MYOPIC
            ? baselines
            : settle(products, capacity, quota, options);
    // The bound was proven for plans that keep the firm orders.
    return new Allotment(
        plans,
        keepFirmOrders(products, plans) ? quotas.lowerBound() : 0,
        quota.prices(),
        costs(baselines));
  }

  private static double[] costs(List<Plan> plans) {
    return plans.stream().mapToDouble(Plan::totalCost).toArray();
  }

  static boolean keepFirmOrders(List<Product> products, List<Plan> plans) {
    return IntStream.range(0, plans.size())
        .allMatch(k -> products.get(k).cutByPlant(plans.get(k)) == 0);
  }

  private static List<Plan> choose(
      List<Product> products, List<Plan> found, List<Plan> baselines, PlanOptions options) {
    boolean cheaper = Arrays.stream(costs(baselines)).sum() < Arrays.stream(costs(found)).sum();
    return options.planner() == Planner.MYOPIC || (cheaper && keepFirmOrders(products, baselines))
        ? baselines
        : found;
  }

  /**
   * The myopic plans on so much of the plant: firm orders first, and then each product when due.
   */
  static List<Plan> baselines(List<Product> products, double[] capacity) {
    double[] room = capacity.clone();
    List<Plan> firm = FirmSupplies.of(PlantLanes.trees(products), room);
    return PlantLanes.unused(
        products, SharedLine.plan(firm, products.stream().map(Product::routing).toList(), room));
  }

  /**
   * Rounds the {@link Relaxation}. Where that leaves a wide gap, the relaxation may have counted on
   * needless orders, so prices get a try as well: their responses have none.
   */
  private static Optional<Allotment> byRelaxation(
      List<Product> products, double[] capacity, PlanOptions options) {
    return rounded(products, capacity, acceptedGap(products), options)
        .map(
            first -> {
              if (first.totalCost() <= first.lowerBound() * (1 + MOST_GAP)) return first;
              Allotment second = byPrices(products, capacity, options);
              boolean better =
                  second.totalCost() < first.totalCost()
                      && keepFirmOrders(products, second.plans());
              return new Allotment(
                  (better ? second : first).plans(),
                  Math.max(first.lowerBound(), second.lowerBound()),
                  (second.lowerBound() > first.lowerBound() ? second : first).capacityValues());
            });
  }

  /** Empty if there is no relaxation, or if whole units leave a firm order short. */
  private static Optional<Allotment> rounded(
      List<Product> products, double[] room, double gap, PlanOptions options) {
    Relaxation relaxed = Relaxation.of(products, room).orElse(null);
    if (relaxed == null) return Optional.empty();
    double enough = relaxed.cost() * (1 + gap);
    Allotment best = null;
    for (List<double[]> loads : List.of(relaxed.loads(), relaxed.loadsRoundedUp(products, room))) {
      List<Plan> plans = Settlement.of(products, room, relaxed.prices(), loads, enough, options);
      Allotment found = new Allotment(plans, relaxed.cost(), relaxed.prices());
      if (!keepFirmOrders(products, plans)) continue;
      if (best == null || found.totalCost() < best.totalCost()) best = found;
      if (best.totalCost() <= enough) break;
    }
    return Optional.ofNullable(best);
  }

  private static double acceptedGap(List<Product> products) {
    double cells = products.stream().mapToLong(product -> product.network().cells()).sum();
    return Math.max(LEAST_GAP, Math.min(GAP_PER_CELL * cells, MOST_GAP));
  }

  /**
   * Firm orders that do not fit together drive prices and bound up without end, so both are found
   * again once they are cut.
   */
  private static Allotment withFirmOrdersThatFit(
      List<Product> products, double[] capacity, PlanOptions options) {
    Allotment first = byPrices(products, capacity, options);
    if (keepFirmOrders(products, first.plans())) return first;
    List<Product> cut =
        IntStream.range(0, products.size())
            .mapToObj(k -> products.get(k).on(first.plans().get(k).network()))
            .toList();
    Allotment second = byPrices(cut, capacity, options);
    boolean better =
        second.totalCost() < first.totalCost()
            && IntStream.range(0, cut.size())
                .allMatch(k -> cut.get(k).firmShortfall(second.plans().get(k)) == 0);
    return better
        ? second
        : new Allotment(first.plans(), second.lowerBound(), second.capacityValues());
  }

  private static Allotment byPrices(
      List<Product> products, double[] capacity, PlanOptions options) {
    if (products.stream().anyMatch(Product::hasLotRules))
      return PlantLanes.improve(
          products,
          new LotPlant(PlantLanes.trees(products), capacity, options).plan(),
          capacity,
          options);
    Negotiation negotiation = negotiate(products, capacity, acceptedGap(products));
    double[] prices = negotiation.prices();
    List<double[]> loads = negotiation.quotas().stream().map(Quota::load).toList();
    return new Allotment(
        Settlement.of(products, capacity, prices, loads, Double.NEGATIVE_INFINITY, options),
        negotiation.bound(),
        prices);
  }

  /** What the products' firm orders take of the plant, by period. */
  public static double[] firmLoad(List<Product> products, double[] capacity) {
    double[] load = new double[capacity.length];
    for (Product product : products) {
      if (product.network().hasFirmOrders())
        Loads.add(load, product.load(product.firmSupply(capacity)), 1);
    }
    return load;
  }

  /** Rough prices for a large plant, from some products that make up this share of its load. */
  public static double[] samplePrices(List<Product> sample, double[] capacity, double share) {
    return negotiate(sample, Loads.times(capacity, share), SAMPLE_GAP).prices();
  }

  /** Adds an error if the planner cannot plan a product with this routing. */
  public static void check(Routing routing, Planner planner, Findings findings) {
    if (planner == Planner.PAPER_TABU)
      findings.add(
          Code.UNSUPPORTED_RULE,
          "routings",
          null,
          null,
          """
          The network shares a plant, which the paper's method cannot plan. Use --planner tabu.\
          """);
    if (planner == Planner.EXACT && routing.setupTime() > 0)
      findings.add(
          Code.UNSUPPORTED_RULE,
          "routings",
          null,
          null,
          """
          The network has a setup_time, a lot rule that the exact planner cannot obey. Use \
          --planner tabu.\
          """);
  }

  /** Finds prices with each product as a group of its own. */
  private static Negotiation negotiate(
      List<Product> products, double[] capacity, double linearTolerance) {
    double effort = products.stream().mapToDouble(Product::draftEffort).average().orElse(1);
    boolean lots = products.stream().anyMatch(Product::hasLotRules);
    return Negotiation.held(
        capacity,
        tariff ->
            products.stream().map(product -> product.respond(capacity, tariff, false)).toList(),
        lots ? LotEffort.PRICE_TOLERANCE : linearTolerance,
        lots
            ? (int)
                Math.max(
                    LEAST_SAMPLE_ROUNDS, Math.min(PRICING_PER_PRODUCT / effort, MOST_SAMPLE_ROUNDS))
            : MOST_LINEAR_ROUNDS);
  }

  private static List<Plan> settle(
      List<Product> products, double[] capacity, Quota quota, PlanOptions options) {
    List<Plan> plans =
        rounded(products, quota.room(), MOST_GAP, options)
            .map(Allotment::plans)
            .orElseGet(
                () ->
                    quota.mix().stream().allMatch(part -> part.tariff() != null)
                        ? settleFromMix(products, capacity, quota, options)
                        : byPrices(products, quota.room(), options).plans());
    check(products, plans, quota.room());
    return plans;
  }

  private static List<Plan> settleFromMix(
      List<Product> products, double[] capacity, Quota quota, PlanOptions options) {
    Supplier<List<double[]>> loads = () -> loadsInMix(products, capacity, quota);
    return products.stream().anyMatch(Product::hasLotRules)
        ? PlantLanes.improve(
                products,
                new Allotment(
                    new LotPlant(PlantLanes.trees(products), quota.room(), options)
                        .settle(quota.prices(), loads),
                    0,
                    quota.prices()),
                quota.room(),
                options.withBound(false))
            .plans()
        : Settlement.of(
            products, quota.room(), quota.prices(), loads.get(), Double.POSITIVE_INFINITY, options);
  }

  /** By product, its part in the group's mix, cut down to the quota. */
  private static List<double[]> loadsInMix(List<Product> products, double[] capacity, Quota quota) {
    List<double[]> loads =
        products.stream()
            .map(
                product -> {
                  double[] load = new double[capacity.length];
                  quota
                      .mix()
                      .forEach(
                          part ->
                              Loads.add(
                                  load,
                                  product
                                      .respond(capacity, requireNonNull(part.tariff()), false)
                                      .load(),
                                  part.weight()));
                  return load;
                })
            .toList();
    double[] wanted = quota.load();
    loads.forEach(
        load ->
            Arrays.setAll(
                load,
                t ->
                    wanted[t] > quota.room()[t] ? load[t] * quota.room()[t] / wanted[t] : load[t]));
    return loads;
  }

  /** What the plans take of the plant, by period. */
  public static double[] load(List<Product> products, List<Plan> plans, int periods) {
    double[] load = new double[periods];
    for (int k = 0; k < plans.size(); k++) Loads.add(load, products.get(k).load(plans.get(k)), 1);
    return load;
  }

  private static void check(List<Product> products, List<Plan> plans, double[] capacity) {
    check(load(products, plans, capacity.length), capacity);
  }

  /**
   * The plant's counterpart of {@link Plan#of}.
   *
   * @throws IllegalStateException if the load is above the capacity by more than rounding
   */
  public static void check(double[] load, double[] capacity) {
    for (int t = 0; t < load.length; t++) {
      if (load[t] > capacity[t] * (1 + 1e-9) + 1e-5)
        throw new IllegalStateException(
            "The plans take %s of a plant that has %s in period %s."
                .formatted(load[t], capacity[t], t + 1));
    }
  }
}
