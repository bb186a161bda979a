package distributary.planner.shared;

import static java.util.Objects.requireNonNull;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resources;
import distributary.model.Routing;
import distributary.model.Use;
import distributary.planner.EarlierPlan;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.Planning;
import distributary.planner.flow.FirmOrders;
import distributary.planner.flow.RunLocation;
import distributary.planner.lots.Rates;
import distributary.planner.lots.Steadiness;
import distributary.planner.myopic.MyopicPlanner;
import distributary.planner.needless.Needless;
import distributary.planner.tabu.lots.LotSearch;
import distributary.planner.tabu.lots.ProductSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One network of a group. Room, loads and prices are by slot of its {@link Resources}; those of the
 * plants alone will do.
 *
 * @param earlier the plan to stay close to, if there is one
 * @param origin where that comes from
 */
public record Product(
    Network network, Resources resources, @Nullable EarlierPlan earlier, Origin origin) {
  /** Where an earlier plan comes from, which decides how long it is worked on. */
  public enum Origin {
    /** It is mended, unless so much has changed that a whole search is called for. */
    EARLIER_RUN,
    /** Likewise, and the product's own problem is what it was then. */
    SAME_PRODUCT,
    /** So is that of every product that is planned with it. Its orders stay. */
    SAME_GROUP,
    /** This plan's cost and bound will stand beside that one's. */
    BASE_SCENARIO,
    /** In a simulation. It is only ever mended, since the next period works on it again. */
    LAST_PERIOD
  }

  /** With one more for every other cell, enough to mend the worst faults of a start. */
  private static final int DRAFT_ITERATIONS = 150;

  private static final PlanOptions BASELINE = PlanOptions.of(Planner.MYOPIC).withBound(false);

  /** Drafts are many, so they go without the search that lost sales can call for. */
  static final PlanOptions EXACT =
      PlanOptions.of(Planner.EXACT).withFairShare(false).withIterations(0);

  public Product(Network network, Resources resources) {
    this(network, resources, null, Origin.EARLIER_RUN);
  }

  Product on(Network changed) {
    return new Product(changed, resources, earlier, origin);
  }

  /** What its orders take of plants. */
  public List<Use> lines() {
    return network.uses().stream().filter(use -> use.resource() < resources.plants()).toList();
  }

  /** The root's plant, or -1. */
  public int home() {
    return lines().stream()
        .filter(use -> use.index() == 0)
        .mapToInt(Use::resource)
        .findAny()
        .orElse(-1);
  }

  /** What the root's orders take of that. */
  public Routing routing() {
    return lines().stream()
        .filter(use -> use.index() == 0)
        .map(Use::rate)
        .findAny()
        .orElse(new Routing(0, 0));
  }

  /** Whether the searches and flows that are made for a tree on a plant can plan it. */
  boolean isPlainTree() {
    return !network.hasLanes() && !network.perishes();
  }

  /** Whether a {@link RunLocation} chooses its runs. */
  boolean locatesRuns() {
    return lines().size() > 1 && hasLotRules() && RunLocation.suits(network);
  }

  public boolean hasLotRules() {
    return network.hasLotRules() || lines().stream().anyMatch(use -> use.rate().setupTime() > 0);
  }

  /** The time that its demand would take at this rate. */
  public double weight(Routing rate) {
    long demand =
        IntStream.range(0, network.cells())
            .mapToLong(cell -> network.due(cell / network.periods(), cell % network.periods()))
            .sum();
    return demand == 0
        ? 0
        : rate.usage() * network.items(demand) + rate.setupTime() * network.periods();
  }

  public double weight() {
    return weight(routing());
  }

  /** The most that a period's wait costs, for each unit of its plant's measure. */
  double urgency() {
    double dearest =
        IntStream.range(0, network.nodeCount())
            .mapToDouble(i -> network.node(i).backorderCost() + network.unmetCost(i))
            .max()
            .orElse(0);
    return network.hasFirmOrders()
        ? Double.POSITIVE_INFINITY
        : routing().usage() == 0 ? 1e100 * dearest : dearest / routing().usage();
  }

  /** What the plan takes of the plants. */
  public double[] load(Plan plan) {
    double[] load = new double[resources.plants() * network.periods()];
    resources.add(load, plan, 1);
    return load;
  }

  Network limitedTo(double[] room) {
    return resources.within(
        network, slot -> slot < room.length ? room[slot] : Double.POSITIVE_INFINITY);
  }

  boolean fits(Plan plan, double[] room) {
    return Plan.ifAllowed(on(plan.network()).limitedTo(room), plan.orders()).isPresent();
  }

  /** The same orders as a plan of the network itself, with its true costs. */
  Plan own(Plan plan) {
    return own(plan.orders());
  }

  Plan own(long[] orders) {
    return Plan.of(network.withFirmOrdersCutTo(orders), orders);
  }

  /** The plan that supplies only its firm orders, as far as they fit the room. */
  Plan firmSupply(double[] room) {
    return network.hasFirmOrders()
        ? own(FirmOrders.supply(FirmOrders.withLanesClosed(limitedTo(room))))
        : Plan.of(network, new long[network.cells()]);
  }

  Plan myopic(double[] room) {
    return own(Planning.plan(limitedTo(room), BASELINE).plan());
  }

  /** A quick plan of the network as the room limits it, with as many firm orders as can be kept. */
  Plan firstPlan(double[] room) {
    Network limited = limitedTo(room);
    if (limited.hasFirmOrders() && limited.hasLotRules()) return FirmOrders.supply(limited);
    return Planning.plan(limited, limited.hasFirmOrders() ? EXACT.withBound(false) : BASELINE)
        .plan();
  }

  /** Under linear rules, a plan within the room that is nearly the best, in the least time. */
  Plan rough(double[] room) {
    Network limited =
        lines().size() > 1 ? FirmOrders.withLanesClosed(limitedTo(room)) : limitedTo(room);
    // Looking ahead is blind to operating rules.
    return own(
        limited.hasOperatingRules()
            ? Planning.plan(limited, EXACT.withBound(false)).plan()
            : MyopicPlanner.lookAhead(Planning.plan(limited, BASELINE).plan()));
  }

  /**
   * A search of its tree from the plan, which keeps its shipments, and its firm orders as they are
   * cut.
   */
  ProductSearch searchFrom(Plan plan, PlanOptions options) {
    return new ProductSearch(plan.onTree(), routing(), toMend(options));
  }

  LotSearch.@Nullable OrdersToMend toMend(PlanOptions options) {
    return earlier == null
        ? null
        : new LotSearch.OrdersToMend(earlier.on(network), options.minSaving(), null);
  }

  @Nullable Steadiness steadiness(double minSaving) {
    return earlier == null
        ? null
        : new Steadiness(network, new Rates(network), earlier.on(network), minSaving);
  }

  /** The earlier orders as they are, if they are still allowed. */
  Optional<Plan> kept() {
    if (earlier == null) return Optional.empty();
    long[] orders = earlier.on(network);
    return Plan.ifAllowed(
            origin == Origin.SAME_GROUP ? network.withFirmOrdersCutTo(orders) : network, orders)
        .map(
            plan ->
                origin == Origin.SAME_GROUP
                    ? plan
                    : Needless.trimmed(plan, arc -> resources.hasMinimum(network, arc)));
  }

  /** Whether the plan changes none of the earlier orders. */
  boolean keeps(Plan plan) {
    return earlier != null && earlier.changesIn(plan) == 0;
  }

  /** The product with its orders charged {@link Resources#leastPrices()}. */
  Product payingForTrucks(double[] leastPrices) {
    return resources.plants() == resources.all().size()
        ? this
        : on(resources.priced(network, leastPrices));
  }

  /** The earlier plan, made to fit the room and the network as it is now. */
  Plan mended(double[] room, PlanOptions options) {
    if (!isPlainTree() || home() < 0) return draft(room, new double[0], options);
    Network limited = limitedTo(room);
    Plan supply = firmSupply(room);
    ProductSearch search =
        searchFrom(Plan.of(limited.withFirmOrdersCutTo(supply.orders()), supply.orders()), options);
    search.mend(
        requireNonNull(earlier).on(network),
        Arrays.copyOfRange(room, home() * network.periods(), (home() + 1) * network.periods()));
    return own(search.plan());
  }

  /** What the earlier plan took of the plants, and {@code otherwise} where it does not say. */
  double[] earlierLoad(double[] otherwise) {
    double[] load = otherwise.clone();
    if (earlier == null) return load;
    long[] orders = earlier.on(network);
    for (Use use : lines()) {
      for (int t = 0; t < network.periods(); t++) {
        long made = orders[use.index() * network.periods() + t];
        if (made != Network.FREE)
          load[resources.slot(use, t)] = use.rate().load(network.items(made));
      }
    }
    return load;
  }

  /** A quick plan within the room, which spares the periods that are dear to others. */
  Plan draft(double[] room, double[] prices, PlanOptions options) {
    Network priced = resources.priced(limitedTo(room), prices);
    // Without a plant it is in no trade, so this is its only search.
    return plan(
        priced,
        !priced.hasLotRules()
            ? EXACT.withBound(false)
            : (lines().isEmpty() && network.nodeCount() > 1
                    ? options.withBound(false).withFairShare(false)
                    : hasty())
                .withMinSaving(options.minSaving()));
  }

  /** Under linear rules, the best plan within the room. */
  Plan best(double[] room, PlanOptions options) {
    return plan(limitedTo(room), EXACT.withBound(false).withIterations(options.iterations()));
  }

  private Plan plan(Network limited, PlanOptions options) {
    return own(
        (earlier == null
                ? Planning.plan(limited, options)
                : Planning.replan(limited, earlier, options))
            .plan());
  }

  /** A lone node is planned exactly without any search. */
  PlanOptions hasty() {
    return PlanOptions.of(Planner.TABU)
        .withBound(false)
        .withFairShare(false)
        .withIterations(
            network.arcCount() == 1 && !network.perishes()
                ? 0
                : !isPlainTree() ? DRAFT_ITERATIONS : DRAFT_ITERATIONS + network.cells() / 2);
  }

  /** The firm items that the plan does not keep. */
  double firmShortfall(Plan plan) {
    return network.items(FirmOrders.missingUnits(network, plan));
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
