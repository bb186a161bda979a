package distributary.planner.plant;

import static java.util.Objects.requireNonNull;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Routing;
import distributary.planner.EarlierPlan;
import distributary.planner.PlanOptions;
import distributary.planner.PlanResult;
import distributary.planner.Planner;
import distributary.planner.Planning;
import distributary.planner.fair.FairShare;
import distributary.planner.myopic.FirmSupply;
import distributary.planner.myopic.MyopicPlanner;
import distributary.planner.tabu.lots.LotSearch;
import distributary.planner.tabu.lots.ProductSearch;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One of the networks on a shared plant.
 *
 * @param earlier the plan to stay close to, if there is one
 * @param origin where that comes from
 */
public record Product(
    Network network, Routing routing, @Nullable EarlierPlan earlier, Origin origin) {
  /** Where an earlier plan comes from, which decides how long it is worked on. */
  public enum Origin {
    /** It is mended, unless so much has changed that a whole search is called for. */
    EARLIER_RUN,
    /** This plan's cost and bound will stand beside that one's. */
    BASE_SCENARIO,
    /** In a simulation. It is only ever mended, since the next period works on it again. */
    LAST_PERIOD
  }

  /** With one more for every other cell, enough to mend the worst faults of a start. */
  private static final int DRAFT_ITERATIONS = 150;

  // A response with a bound is asked for once, and needs some dozens of the bound's steps.
  private static final int LEAST_BOUND_ITERATIONS = 2000;
  private static final int BOUND_ITERATIONS_PER_CELL = 4;

  private static final PlanOptions BASELINE = PlanOptions.of(Planner.MYOPIC).withBound(false);

  /** Drafts are many, so they go without the search that lost sales can call for. */
  private static final PlanOptions EXACT =
      PlanOptions.of(Planner.EXACT).withFairShare(false).withIterations(0);

  public Product(Network network, Routing routing, @Nullable EarlierPlan earlier) {
    this(network, routing, earlier, Origin.EARLIER_RUN);
  }

  public Product(Network network, Routing routing) {
    this(network, routing, null);
  }

  Product on(Network changed) {
    return new Product(changed, routing, earlier, origin);
  }

  public boolean hasLotRules() {
    return network.hasLotRules() || routing.setupTime() > 0;
  }

  /** The plant's time that its demand would take. */
  public double weight() {
    long demand =
        IntStream.range(0, network.cells()).mapToLong(network::demand).sum()
            + IntStream.range(0, network.nodeCount())
                .mapToLong(i -> network.node(i).openingBacklog())
                .sum();
    return demand == 0
        ? 0
        : routing.usage() * network.items(demand) + routing.setupTime() * network.periods();
  }

  /** The most that a period's wait costs, for each unit of the plant's measure. */
  double urgency() {
    if (network.hasFirmOrders() || routing.usage() == 0) return Double.POSITIVE_INFINITY;
    return IntStream.range(0, network.nodeCount())
            .mapToDouble(i -> network.node(i).backorderCost() + network.unmetCost(i))
            .max()
            .orElse(0)
        / routing.usage();
  }

  /** What the plan takes of the plant, by period. */
  public double[] load(Plan plan) {
    return IntStream.range(0, network.periods())
        .mapToDouble(t -> routing.load(network.items(plan.order(t))))
        .toArray();
  }

  Network limitedTo(double[] room) {
    return network.withCapacityAtMost(Arrays.stream(room).map(routing::itemsIn).toArray());
  }

  /** The same orders as a plan of the network itself, with its true costs. */
  Plan own(Plan plan) {
    return Plan.of(network.withFirmOrdersCutTo(plan.orders()), plan.orders());
  }

  /** The plan that supplies only its firm orders, as far as they fit the room. */
  Plan firmSupply(double[] room) {
    if (!network.hasFirmOrders()) return Plan.of(network, new long[network.cells()]);
    return own(
        FirmSupply.plan(Planning.plan(limitedTo(room), BASELINE).plan().network().withoutLanes()));
  }

  /** Under linear rules, a plan within the room that is nearly the best, in the least time. */
  Plan rough(double[] room) {
    Network limited = limitedTo(room);
    // Looking ahead is blind to operating rules.
    return own(
        network.hasOperatingRules()
            ? Planning.plan(limited, EXACT.withBound(false)).plan()
            : MyopicPlanner.lookAhead(Planning.plan(limited, BASELINE).plan()));
  }

  /**
   * What it would make on this tariff if it had the whole plant; with a bound only if {@code
   * proven}.
   */
  public Response respond(double[] capacity, Tariff tariff, boolean proven) {
    double[] prices = tariff.prices();
    boolean limited = Double.isFinite(tariff.reach()) && !hasLotRules();
    Network priced =
        limitedTo(limited ? roomWithin(tariff.reach(), capacity) : capacity)
            .withPlantPrices(routing, prices);
    PlanResult result =
        Planning.plan(
            priced,
            !priced.hasLotRules()
                ? EXACT
                : proven
                    ? PlanOptions.of(Planner.TABU)
                        .withFairShare(false)
                        .withIterations(
                            Math.max(
                                LEAST_BOUND_ITERATIONS,
                                BOUND_ITERATIONS_PER_CELL * network.cells()))
                    : hasty());
    double[] load = load(result.plan());
    double charged = IntStream.range(0, load.length).mapToDouble(t -> prices[t] * load[t]).sum();
    return new Response(
        Math.max(result.plan().totalCost() - charged, 0),
        limited ? Double.NaN : result.lowerBound().orElse(Double.NaN),
        load);
  }

  private double[] roomWithin(double reach, double[] capacity) {
    double[] need = load(Planning.plan(limitedTo(capacity), BASELINE).plan());
    double beyond = reach * Arrays.stream(need).average().orElse(0);
    return IntStream.range(0, need.length)
        .mapToDouble(t -> Math.min(need[t] + beyond, capacity[t]))
        .toArray();
  }

  /** A first plan on the whole plant, without any search. */
  Plan sketch(double[] capacity) {
    return own(Planning.plan(limitedTo(capacity), hasty().withIterations(0)).plan());
  }

  /** A search from the plan, which keeps its firm orders as they are cut. */
  ProductSearch searchFrom(Plan plan, PlanOptions options) {
    return new ProductSearch(plan, routing, toMend(options));
  }

  LotSearch.@Nullable OrdersToMend toMend(PlanOptions options) {
    return earlier == null
        ? null
        : new LotSearch.OrdersToMend(earlier.on(network), options.minSaving(), null);
  }

  /**
   * The plan with its shortages shared fairly, on no more of the plant. Earlier orders stay as they
   * are.
   */
  Plan sharedOut(Plan plan, PlanOptions options) {
    if (!options.fairShare() || (earlier != null && earlier.changesIn(plan) == 0)) return plan;
    double[] made =
        IntStream.range(0, network.periods())
            .mapToDouble(t -> network.items(plan.order(t)))
            .toArray();
    return own(FairShare.of(Plan.of(plan.network().withCapacityAtMost(made), plan.orders())));
  }

  /** The earlier plan, made to fit the room and the network as it is now. */
  Plan mended(double[] room, PlanOptions options) {
    ProductSearch search = searchFrom(firmSupply(room), options);
    search.mend(requireNonNull(earlier).on(network), room);
    return search.plan();
  }

  /**
   * By period, what the earlier plan took of the plant, and {@code otherwise} where it does not
   * say.
   */
  double[] earlierLoad(double[] otherwise) {
    double[] load = otherwise.clone();
    for (int t = 0; earlier != null && t < load.length; t++) {
      double made = earlier.order(network.node(0).id(), t + 1);
      if (!Double.isNaN(made)) load[t] = routing.load(made);
    }
    return load;
  }

  /** The part of its load in {@code t} that cannot be given up. */
  double firmLoad(int t, double load) {
    return network.firmOrder(0, t) == Network.FREE ? 0 : load;
  }

  /** A quick plan within the room, which spares the periods that are dear to others. */
  Plan draft(double[] room, double[] prices, PlanOptions options) {
    Network priced = limitedTo(room).withPlantPrices(routing, prices);
    return plan(
        priced,
        (priced.hasLotRules() ? hasty() : EXACT.withBound(false))
            .withMinSaving(options.minSaving()));
  }

  /** Under linear rules, the best plan within the room. */
  Plan best(double[] room, PlanOptions options) {
    return plan(
        limitedTo(room),
        EXACT
            .withBound(false)
            .withFairShare(options.fairShare())
            .withIterations(options.iterations()));
  }

  private Plan plan(Network limited, PlanOptions options) {
    return own(
        (earlier == null
                ? Planning.plan(limited, options)
                : Planning.replan(limited, earlier, options))
            .plan());
  }

  /** A lone node is planned exactly without any search. */
  private PlanOptions hasty() {
    return PlanOptions.of(Planner.TABU)
        .withBound(false)
        .withFairShare(false)
        .withIterations(network.nodeCount() == 1 ? 0 : DRAFT_ITERATIONS + network.cells() / 2);
  }

  /**
   * Roughly the microseconds of one draft; it only sets how many are made, so results still repeat.
   */
  double draftEffort() {
    return network.nodeCount() == 1 || !hasLotRules()
        ? 50 + 5.0 * network.cells()
        : 1500 + 20.0 * network.cells();
  }

  /** The firm units that the plan does not keep. */
  double firmShortfall(Plan plan) {
    if (!network.hasFirmOrders()) return 0;
    return network.items(
        IntStream.range(0, network.cells())
            .mapToLong(
                cell ->
                    Math.max(
                        network.firmOrder(cell / network.periods(), cell % network.periods())
                            - plan.order(cell),
                        0))
            .sum());
  }

  /** The plan's cost, and under lot rules what its changes to the earlier plan have to save. */
  double costWithHurdle(Plan plan, PlanOptions options) {
    return plan.totalCost()
        + (earlier == null || !hasLotRules() ? 0 : earlier.hurdleOf(plan, options));
  }

  /**
   * The firm items that the plan does not keep, beyond those that the network could not supply on
   * any plant.
   */
  public double cutByPlant(Plan plan) {
    double shortfall = firmShortfall(plan);
    return shortfall == 0
        ? 0
        : Math.max(shortfall - firmShortfall(Planning.plan(network, BASELINE).plan()), 0);
  }
}
