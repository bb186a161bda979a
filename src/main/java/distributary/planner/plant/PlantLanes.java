package distributary.planner.plant;

import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.EarlierPlan;
import distributary.planner.PlanOptions;
import distributary.planner.Planning;
import distributary.planner.flow.PlantFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Further lanes on a shared plant under lot rules. The plant is divided for the trees alone, and
 * each product then uses its lanes within what the others leave, so they never make the plans
 * dearer. Goods from outside free the plant for other products, so it is divided once more with
 * those that a flow would buy.
 */
final class PlantLanes {
  /** A plant has many products, so each gets less than a network of its own would. */
  private static final int ITERATIONS = 2000;

  private PlantLanes() {}

  static boolean areIn(List<Product> products) {
    return products.stream().anyMatch(product -> product.network().hasLanes());
  }

  static List<Product> trees(List<Product> products) {
    return !areIn(products)
        ? products
        : products.stream().map(product -> product.on(product.network().withoutLanes())).toList();
  }

  /** Plans of the {@link #trees} as plans of the products. */
  static List<Plan> unused(List<Product> products, List<Plan> ofTrees) {
    return !areIn(products)
        ? ofTrees
        : IntStream.range(0, ofTrees.size())
            .mapToObj(k -> products.get(k).own(ofTrees.get(k)))
            .toList();
  }

  static Allotment improve(
      List<Product> products, Allotment ofTrees, double[] capacity, PlanOptions options) {
    if (!areIn(products)) return ofTrees;
    List<Plan> first = unused(products, ofTrees.plans());
    List<Plan> plans = inTurn(products, first, capacity, options);
    PlantFlow flow =
        new PlantFlow(
            plans,
            products.stream().mapToDouble(product -> product.routing().usage()).toArray(),
            capacity);
    List<long[]> bought =
        IntStream.range(0, plans.size())
            .mapToObj(k -> bought(products.get(k).network(), flow, k))
            .toList();
    if (bought.stream().flatMapToLong(Arrays::stream).anyMatch(units -> units > 0)) {
      List<Plan> relieved =
          inTurn(products, afterBuying(products, bought, capacity, options), capacity, options);
      if (PlantPlanning.keepFirmOrders(products, relieved)
          && cost(products, relieved, options) < cost(products, plans, options)) plans = relieved;
    }
    double[] prices = ofTrees.capacityValues();
    double bound = options.bound() ? priced(products, first, capacity, prices, options) : 0;
    return new Allotment(plans, Math.max(bound, flow.cost()), prices);
  }

  /** A bound at the trees' prices, in which products without lanes keep their lot rules. */
  private static double priced(
      List<Product> products,
      List<Plan> plans,
      double[] capacity,
      double[] prices,
      PlanOptions options) {
    boolean mending = products.stream().allMatch(product -> product.earlier() != null);
    LotEffort effort = LotEffort.of(products, options, mending, false);
    return IntStream.range(0, plans.size())
            .mapToDouble(
                k -> LotPrices.bound(products.get(k), plans.get(k), capacity, prices, effort))
            .sum()
        - Loads.value(capacity, prices);
  }

  /** As {@link Plan#orders()}: what the flow takes from outside, to the nearest pack. */
  private static long[] bought(Network network, PlantFlow flow, int product) {
    long[] orders = new long[network.orderCells()];
    for (int k = 0; k < network.laneCount(); k++) {
      long pack = network.lane(k).packSize();
      double behind = 0;
      for (int t = 0; t < network.periods() && network.lane(k).from() == Lane.OUTSIDE; t++) {
        behind += flow.sent(product, k, t);
        orders[network.laneCell(k, t)] =
            network.roundDown(
                network.nodeCount() + k,
                t,
                Math.max(
                    Math.max(Math.round(behind / (double) pack), 0) * pack,
                    network.firmOrder(network.nodeCount() + k, t)));
        behind -= (double) orders[network.laneCell(k, t)];
      }
    }
    return orders;
  }

  private static List<Plan> afterBuying(
      List<Product> products, List<long[]> bought, double[] capacity, PlanOptions options) {
    List<Product> supplied =
        IntStream.range(0, bought.size())
            .mapToObj(
                k ->
                    products.get(k).on(products.get(k).network().withShipmentsFixed(bought.get(k))))
            .toList();
    List<Plan> ofTrees = new LotPlant(supplied, capacity, options.withBound(false)).plan().plans();
    List<Plan> plans = new ArrayList<>();
    for (int k = 0; k < bought.size(); k++) {
      Network network = products.get(k).network();
      long[] orders = bought.get(k).clone();
      System.arraycopy(ofTrees.get(k).orders(), 0, orders, 0, network.cells());
      plans.add(Plan.of(network.withFirmOrdersCutTo(orders), orders));
    }
    return plans;
  }

  private static double cost(List<Product> products, List<Plan> plans, PlanOptions options) {
    return IntStream.range(0, plans.size())
        .mapToDouble(k -> products.get(k).costWithHurdle(plans.get(k), options))
        .sum();
  }

  private static List<Plan> inTurn(
      List<Product> products, List<Plan> first, double[] capacity, PlanOptions options) {
    List<Plan> plans = new ArrayList<>(first);
    double[] used = PlantPlanning.load(products, plans, capacity.length);
    for (int k = 0; k < plans.size(); k++) {
      Product product = products.get(k);
      if (!product.network().hasLanes()) continue;
      double[] own = product.load(plans.get(k));
      double[] room = new double[used.length];
      Arrays.setAll(room, t -> own[t] + Math.max(capacity[t] - used[t], 0));
      long[] orders = plans.get(k).orders();
      Plan start = Plan.of(product.limitedTo(room).withFirmOrdersCutTo(orders), orders);
      int iterations =
          options.iterations() != PlanOptions.AUTO
              ? options.iterations()
              : product.origin() == Product.Origin.LAST_PERIOD ? ITERATIONS / 10 : ITERATIONS;
      plans.set(
          k,
          product.own(
              Planning.replan(
                      start.network(),
                      product.earlier() == null ? EarlierPlan.of(start, 0) : product.earlier(),
                      options
                          .withBound(false)
                          .withIterations(iterations)
                          .withMinSaving(product.earlier() == null ? 0 : options.minSaving()))
                  .plan()));
      Loads.add(used, own, -1);
      Loads.add(used, product.load(plans.get(k)), 1);
    }
    return plans;
  }
}
