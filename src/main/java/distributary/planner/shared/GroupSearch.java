package distributary.planner.shared;

import static java.util.Objects.requireNonNull;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.planner.PlanOptions;
import distributary.planner.flow.PlantFlow;
import distributary.planner.lots.Steadiness;
import distributary.planner.window.Drafts;
import distributary.planner.window.FixAndOptimize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches for the plans of products that share resources.
 *
 * <pre>
 * least   sum of the products' costs + sum of the resources' costs
 * where   each plan keeps its network's rules, and their loads together keep the resources'
 * </pre>
 *
 * A {@link Relaxation} gives prices, a bound and a guide. {@link Repair} turns that into plans that
 * fit. {@link Trading} improves the trees of each plant under lot rules, and {@link FixAndOptimize}
 * all that the trees' search cannot see.
 */
final class GroupSearch {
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
   * Below this share of the cost, a plant is so short that a flow without lot rules may prove more.
   */
  private static final double WEAK_BOUND = 0.7;

  /** Within so many times the bound, the lines are not tried apart. */
  private static final double NEAR_ENOUGH = 1.1;

  /** Spreading a surplus evenly is worth this share of the cost. */
  private static final double FAIRNESS = 0.02;

  /**
   * A relaxation, and its bound, which under lot rules takes about as long as the trades. The
   * orders that a dive has found are by product, and empty if there was none.
   */
  private record Priced(Relaxation relaxed, DoubleSupplier proof, List<long[]> dived) {
    double bound() {
      return proof.getAsDouble();
    }
  }

  private final List<Product> products;
  private final Resources resources;
  private final double[] room;
  private final PlanOptions options;
  private final Quotas.@Nullable Quota quota;
  private final Repair repair;
  private final GroupEffort effort;
  private final boolean lots;

  /**
   * The earlier plans, made to fit; empty unless every product has one, and some have lot rules.
   */
  private final List<Plan> mended;

  /** The {@code quota} is null unless the products are a batch of a large group. */
  GroupSearch(
      List<Product> products,
      Resources resources,
      Quotas.@Nullable Quota quota,
      PlanOptions options,
      boolean stuck) {
    this.products = products;
    this.resources = resources;
    this.quota = quota;
    this.options = options;
    room = resources.plantCapacity();
    repair = new Repair(products, resources.capacity());
    lots = products.stream().anyMatch(Product::hasLotRules);
    boolean again = products.stream().allMatch(product -> product.earlier() != null);
    List<double[]> loads =
        products.stream().map(product -> product.earlierLoad(new double[room.length])).toList();
    mended =
        lots && again
            ? repair.inTurn(
                largestFirst(loads), loads, true, (product, own) -> product.mended(own, options))
            : List.of();
    boolean upset =
        lots
            && again
            && (comesFrom(Product.Origin.LAST_PERIOD)
                ? stuck
                : isUpset(Loads.sum(loads, room.length)));
    effort =
        GroupEffort.of(
            products,
            options,
            again && !upset && !comesFrom(Product.Origin.BASE_SCENARIO),
            upset || products.stream().allMatch(product -> product.earlier() == null),
            quota != null);
  }

  private boolean comesFrom(Product.Origin origin) {
    return products.stream().allMatch(product -> product.origin() == origin);
  }

  private List<Integer> largestFirst(List<double[]> loads) {
    return repair.by(k -> Arrays.stream(loads.get(k)).sum());
  }

  private boolean isUpset(double[] load) {
    return IntStream.range(0, load.length)
                .mapToDouble(slot -> Math.max(load[slot] - room[slot], 0))
                .sum()
            > UPSET * Arrays.stream(load).sum()
        || isShort(mended, UPSET);
  }

  /** Whether so much of the cost is backlog that the plant's goods could come in time for. */
  private boolean isShort(List<Plan> plans, double share) {
    double backlog = 0;
    for (Plan plan : plans) {
      Network network = plan.network();
      for (int i = 0; i < network.nodeCount(); i++) {
        for (int t = network.plantLead(i); t < network.periods(); t++)
          backlog +=
              network.node(i).backorderCost()
                  * network.items(plan.lacking(i * network.periods() + t));
      }
    }
    return backlog > share * sum(plans, (product, plan) -> plan.totalCost());
  }

  /**
   * The plans are no worse than the {@code baseline}, unless that would change earlier orders for
   * too little.
   */
  Allotment run(List<Plan> baseline) {
    Priced priced = relax();
    Relaxation relaxed = priced.relaxed;
    Optional<List<Plan>> kept =
        Optional.of(products.stream().flatMap(product -> product.kept().stream()).toList())
            .filter(
                plans ->
                    plans.size() == products.size() && resources.allow(resources.loadOf(plans)));
    Optional<List<Plan>> steady =
        kept.filter(
                plans ->
                    comesFrom(Product.Origin.SAME_GROUP) && (quota == null || quota.asBefore()))
            .or(() -> movingFewOthers(relaxed).filter(plans -> cost(plans) <= enough(priced)));
    List<Plan> plans =
        steady.orElseGet(
            () ->
                best(
                    Stream.concat(
                        Stream.of(
                            new Minimums(
                                    lots
                                        ? orApart(trade(fit(priced), priced), priced)
                                        : round(relaxed, enough(priced)),
                                    resources)
                                .plans(),
                            baseline),
                        kept.stream())));
    if (lots && effort.mending() && comesFrom(Product.Origin.LAST_PERIOD) && isShort(plans, STUCK))
      return new GroupSearch(products, resources, quota, options, true).run(baseline);

    Drafts drafts = new Drafts(plans, steadiness(), resources);
    double enough = enough(priced);
    // What rounding down frees is soon taken up: a third pass seldom finds any.
    for (int pass = 0; pass < (lots ? 1 : 2) && steady.isEmpty() && drafts.cost() > enough; pass++)
      repair.offerLeftovers(drafts, options);
    boolean minimums = resources.all().stream().anyMatch(Resource::hasMinimum);
    double bound = Math.max(priced.bound(), flowBound(priced.bound(), drafts));
    FixAndOptimize.Proof proof =
        effort.windowWork() == 0
                || drafts.cost() <= enough
                || (steady.isPresent() && !effort.proves())
            ? null
            : FixAndOptimize.run(
                drafts,
                effort.windowWork() / (minimums ? 2 : 1),
                effort.proves(),
                bound,
                effort.linear() ? effort.linearGap() : options.gap());
    List<Plan> found =
        steady.orElseGet(() -> minimums ? withSurplusSpread(drafts) : drafts.plans());
    // Beyond plain trees, the few rounds under lot rules may end before any price has left 0.
    boolean estimates =
        lots
            && options.bound()
            && !(effort.plain() && products.stream().allMatch(Product::isPlainTree));
    return new Allotment(
        found,
        proof == null ? bound : Math.max(bound, proof.bound()),
        estimates
            ? CapacityValues.around(found, resources)
            : proof == null || effort.plain() ? relaxed.prices() : proof.prices());
  }

  /**
   * Left to cost, what a minimum asks beyond all need would be years of the cheapest product. It is
   * spread by demand, unless that costs much more and no product has more than a horizon's to
   * spare.
   */
  private List<Plan> withSurplusSpread(Drafts found) {
    Drafts modest = found;
    if (!found.isModest()) {
      modest = new Drafts(Minimums.spread(found.plans(), resources), steadiness(), resources);
      FixAndOptimize.run(modest, effort.windowWork() / 2, false, 0, 0);
    }
    List<Plan> spread = Minimums.spread(modest.plans(), resources);
    return cost(spread) <= cost(modest.plans()) * (1 + FAIRNESS) ? spread : modest.plans();
  }

  private double enough(Priced priced) {
    return priced.bound() * (1 + effort.linearGap());
  }

  private Priced relax() {
    double[] freight = resources.leastPrices();
    List<Product> paying =
        products.stream().map(product -> product.payingForTrucks(freight)).toList();
    Relaxation flow =
        Relaxation.flowOf(paying, room, quota != null)
            .map(found -> Relaxation.of(found, products.size()))
            .orElse(null);
    if (flow != null) return new Priced(flow, flow::cost, List.of());
    ColumnGeneration columns =
        new ColumnGeneration(
            paying,
            SpareCores.map(
                products.size(),
                k ->
                    new Subproblem(
                        paying.get(k), room, lots && effort.mending() ? mended.get(k) : null)),
            room,
            quota == null ? new double[room.length] : quota.prices());
    columns.run(effort.priceRounds(), lots ? GroupEffort.PRICE_TOLERANCE : effort.linearGap() / 2);
    return new Priced(
        columns.result(),
        () -> columns.prove(options.bound() ? effort.boundSteps() : 0),
        effort.penaltyWork() > 0 && products.stream().allMatch(Product::locatesRuns)
            ? columns.dive().stream().map(response -> requireNonNull(response.orders())).toList()
            : List.of());
  }

  private double flowBound(double known, Drafts drafts) {
    if (!lots || !options.bound() || !effort.plain() || known >= WEAK_BOUND * drafts.cost())
      return 0;
    return new PlantFlow(
            drafts.plans(),
            products.stream().mapToDouble(product -> product.routing().usage()).toArray(),
            room,
            new double[] {1},
            k -> null)
        .cost();
  }

  /**
   * Under linear rules: those that have changed take what is worth its price, and the least urgent
   * others give way.
   */
  private Optional<List<Plan>> movingFewOthers(Relaxation relaxed) {
    Predicate<Product> same =
        product ->
            product.origin() == Product.Origin.SAME_PRODUCT
                || product.origin() == Product.Origin.SAME_GROUP;
    if (!effort.linear() || products.stream().noneMatch(same)) return Optional.empty();
    IdentityHashMap<Product, double[]> parts = new IdentityHashMap<>();
    List<double[]> rounded = relaxed.loadsRoundedUp(products, room);
    for (int k = 0; k < products.size(); k++) parts.put(products.get(k), rounded.get(k));
    return Optional.of(
            repair.inTurn(
                repair.by(
                    k ->
                        same.test(products.get(k))
                            ? products.get(k).urgency()
                            : Double.POSITIVE_INFINITY),
                Collections.nCopies(products.size(), new double[room.length]),
                true,
                (product, free) ->
                    same.test(product)
                        ? product
                            .kept()
                            .filter(plan -> product.fits(plan, free))
                            .orElseGet(() -> product.best(free, options))
                        : product.best(
                            IntStream.range(0, room.length)
                                .mapToDouble(
                                    slot ->
                                        Math.min(
                                            free[slot], requireNonNull(parts.get(product))[slot]))
                                .toArray(),
                            options)))
        .filter(
            plans ->
                sum(plans, Product::cutByPlant) == 0 && resources.allow(resources.loadOf(plans)));
  }

  /** Under linear rules a mix of plans is a plan, so only its fractions of units must go. */
  private List<Plan> round(Relaxation relaxed, double enough) {
    List<Integer> order = repair.by(k -> products.get(k).network().hasFirmOrders() ? 1 : 0);
    List<Plan> best = List.of();
    for (int attempt = 0; attempt < 3; attempt++) {
      List<Plan> plans =
          repair.inTurn(
              order,
              attempt == 0 ? relaxed.loads() : relaxed.loadsRoundedUp(products, room),
              attempt == 2,
              (product, own) -> product.best(own, options));
      best = best.isEmpty() ? plans : best(Stream.of(best, plans));
      if (sum(best, Product::cutByPlant) == 0
          && (attempt > 0 || cost(best) <= enough || room.length == 0)) break;
    }
    return best;
  }

  /**
   * A mix of runs is no run, as half a minimum cannot be made, so the loads only guide the first
   * plans.
   */
  private List<Plan> fit(Priced priced) {
    Relaxation relaxed = priced.relaxed;
    if (effort.mending()) return mended;
    if (effort.penaltyWork() > 0)
      return best(
          Stream.of(fitAtAPrice(relaxed.prices(), priced.dived), mended)
              .filter(plans -> !plans.isEmpty()));
    List<double[]> loads =
        IntStream.range(0, products.size())
            .mapToObj(k -> products.get(k).earlierLoad(relaxed.loads().get(k)))
            .toList();

    return best(
        Stream.concat(
            Stream.of(mended).filter(plans -> !plans.isEmpty()),
            SpareCores.map(
                room.length == 0 || !effort.onOnePlant() ? 1 : SET_ASIDE.length,
                at ->
                    repair.inTurn(
                        largestFirst(loads),
                        loads.stream().map(load -> Loads.times(load, SET_ASIDE[at])).toList(),
                        true,
                        (product, own) -> product.draft(own, relaxed.prices(), options)))
                .stream()));
  }

  /** What still does not fit in the end is planned again, the least urgent product last. */
  private List<Plan> fitAtAPrice(double[] prices, List<long[]> dived) {
    List<Plan> near =
        PenaltySearch.run(
            repair.withinAllButPlants(keeping(dived, prices)),
            steadiness(),
            resources,
            dived.isEmpty() ? new double[prices.length] : prices,
            effort.penaltyWork());
    return repair.inTurn(
        repair.by(k -> products.get(k).urgency()),
        Collections.nCopies(near.size(), new double[room.length]),
        true,
        keeping(near.stream().map(Plan::orders).toList(), prices));
  }

  /** Gives a product its own of these orders, if there are any and they fit, and else a draft. */
  private BiFunction<Product, double[], Plan> keeping(List<long[]> orders, double[] prices) {
    IdentityHashMap<Product, Plan> wanted = new IdentityHashMap<>();
    for (int k = 0; k < orders.size(); k++)
      wanted.put(products.get(k), products.get(k).own(orders.get(k)));
    return (product, free) ->
        Optional.ofNullable(wanted.get(product))
            .filter(plan -> product.fits(plan, free))
            .orElseGet(() -> product.draft(free, prices, options));
  }

  private List<@Nullable Steadiness> steadiness() {
    return products.stream()
        .<@Nullable Steadiness>map(
            product -> product.steadiness(effort.linear() ? 0 : options.minSaving()))
        .toList();
  }

  private List<Plan> trade(List<Plan> first, Priced priced) {
    return SpareCores.beside(
        priced::bound,
        () -> {
          List<Plan> plans = new ArrayList<>(first);
          for (int plant = 0; plant < resources.plants(); plant++)
            Trading.improve(
                products, plans, resources, plant, priced.relaxed.prices(), effort, options);
          return plans;
        });
  }

  private List<Plan> orApart(List<Plan> found, Priced priced) {
    return resources.plants() < 2 || !effort.climbs() || cost(found) <= NEAR_ENOUGH * priced.bound()
        ? found
        : best(Stream.of(found, LinesApart.plan(products, resources, quota, found, options)));
  }

  /** Keeping every limit comes first, then the minimums, then firm orders, and then the cost. */
  private List<Plan> best(Stream<List<Plan>> candidates) {
    return candidates
        .min(
            Comparator.<List<Plan>, Boolean>comparing(
                    plans -> !resources.withoutMinimums().allow(resources.loadOf(plans)))
                .thenComparing(plans -> !resources.allow(resources.loadOf(plans)))
                .thenComparingDouble(plans -> sum(plans, Product::firmShortfall))
                .thenComparingDouble(this::cost))
        .orElseThrow();
  }

  private double cost(List<Plan> plans) {
    return sum(plans, (product, plan) -> product.costWithHurdle(plan, options))
        + resources.cost(resources.loadOf(plans));
  }

  private double sum(List<Plan> plans, ToDoubleBiFunction<Product, Plan> figure) {
    return IntStream.range(0, plans.size())
        .mapToDouble(k -> figure.applyAsDouble(products.get(k), plans.get(k)))
        .sum();
  }
}
