package distributary.planner.shared;

import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.InvalidNetworkException;
import distributary.model.Plan;
import distributary.model.Resources;
import distributary.model.Use;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.Planning;
import distributary.planner.fair.FairShare;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plans the products that share resources, for the least cost in all. Holds no state. */
public final class GroupPlanning {
  /** A product takes about this share of its load to a line that is not its own. */
  private static final double VISITING = 0.2;

  private GroupPlanning() {}

  /** Plans a whole group. */
  public static Allotment plan(List<Product> products, PlanOptions options) {
    if (products.isEmpty()) return new Allotment(List.of(), 0, new double[0]);
    Resources resources = products.get(0).resources();
    if (!Arrays.stream(resources.capacity()).allMatch(quantity -> quantity >= 0))
      throw new IllegalArgumentException("Every capacity must be 0 or more in every period.");
    for (Product product : products) {
      Findings findings = new Findings();
      check(product, options.planner(), findings);
      Planning.check(product.network(), options.planner(), findings);
      if (findings.hasError())
        throw new InvalidNetworkException(product.network().id(), findings.list());
      if (product.network().periods() != resources.periods())
        throw new IllegalArgumentException(
            "Network '%s' has %s periods, and its group %s. Give them the same."
                .formatted(
                    product.network().id(), product.network().periods(), resources.periods()));
    }
    Baseline baseline = Baseline.of(products, resources);
    return finish(
        baseline.products(),
        baseline.resources(),
        search(baseline.products(), baseline.resources(), null, baseline.plans(), options),
        baseline.plans(),
        options);
  }

  /**
   * Plans one batch of a large group. Its baseline has a share of each plant in proportion to its
   * load.
   */
  public static Allotment planBatch(
      List<Product> given, Quotas quotas, int batch, PlanOptions options) {
    Resources booked =
        quotas
            .booking()
            .partOf(
                given.get(0).resources(),
                quotas.byBatch().get(batch).drafted(),
                quotas.byBatch().size());
    List<Product> products =
        given.stream()
            .map(
                product ->
                    new Product(product.network(), booked, product.earlier(), product.origin()))
            .toList();
    double[] share = booked.plantCapacity();
    double[] weights = demandOn(products, booked.plants());
    Arrays.setAll(
        share,
        slot ->
            weights[slot / booked.periods()] == 0
                ? 0
                : share[slot]
                    * weights[slot / booked.periods()]
                    / quotas.weights()[slot / booked.periods()]);
    Baseline baseline = Baseline.of(products, booked.withPlantCapacity(share));
    List<Plan> baselines = baseline.plans();
    Quotas.Quota quota = quotas.byBatch().get(batch);
    boolean myopic = options.planner() == Planner.MYOPIC;
    Resources own = baseline.resources().withPlantCapacity(myopic ? share : quota.room());
    List<Plan> plans =
        myopic
            ? baselines
            : search(baseline.products(), own, quota, baselines, options.withBound(false)).plans();
    // The bound was proven for plans that keep the firm orders.
    return finish(
        products,
        // A batch may miss its part of a minimum. If the whole load does, its truck is cancelled.
        own.allow(own.loadOf(plans)) ? own : own.withoutMinimums(),
        new Allotment(
            plans, keepFirmOrders(products, plans) ? quotas.lowerBound() : 0, quota.prices()),
        baselines,
        options);
  }

  /**
   * For so many of the resources, about what the products' demand would take, with only a part of
   * it by lanes.
   */
  public static double[] demandOn(List<Product> products, int resources) {
    double[] weights = new double[resources];
    for (Product product : products) {
      for (Use use : product.network().uses()) {
        if (use.resource() < resources
            && (use.measure() > 0
                || !product.resources().get(use.resource()).key().kind().isRoute()))
          weights[use.resource()] +=
              (use.index() < product.network().nodeCount() ? 1 : VISITING)
                  * product.weight(use.rate());
      }
    }
    return weights;
  }

  /**
   * Firm orders that do not fit together drive prices and bound up without end, so both are found
   * again once they are cut.
   */
  private static Allotment search(
      List<Product> products,
      Resources resources,
      Quotas.@Nullable Quota quota,
      List<Plan> baselines,
      PlanOptions options) {
    PlanOptions searching =
        options.planner() == Planner.MYOPIC
            ? PlanOptions.of(Planner.TABU).withIterations(0).withBound(options.bound())
            : options;
    Allotment first = new GroupSearch(products, resources, quota, searching, false).run(baselines);
    if (quota != null || keepFirmOrders(products, first.plans())) return first;
    return new GroupSearch(
            IntStream.range(0, products.size())
                .mapToObj(k -> products.get(k).on(first.plans().get(k).network()))
                .toList(),
            resources,
            null,
            searching,
            false)
        .run(first.plans());
  }

  private static boolean keepFirmOrders(List<Product> products, List<Plan> plans) {
    return IntStream.range(0, plans.size())
        .allMatch(k -> products.get(k).cutByPlant(plans.get(k)) == 0);
  }

  /** Shares shortages out, and checks all that is shared. */
  private static Allotment finish(
      List<Product> products,
      Resources resources,
      Allotment found,
      List<Plan> baselines,
      PlanOptions options) {
    boolean myopic = options.planner() == Planner.MYOPIC;
    List<Plan> plans = new ArrayList<>(myopic ? baselines : found.plans());
    double[] load = resources.loadOf(plans);
    for (int k = 0; k < plans.size() && options.fairShare() && !myopic; k++) {
      Plan plan = plans.get(k);
      if (products.get(k).keeps(plan)) continue;
      double[] own = products.get(k).load(plan);
      Plan fair =
          FairShare.of(
              Plan.of(
                  resources.within(
                      plan.network(),
                      slot -> slot < own.length ? own[slot] : Double.POSITIVE_INFINITY),
                  plan.orders()));
      double[] next = load.clone();
      resources.add(next, plan, -1);
      resources.add(next, fair, 1);
      if (Arrays.equals(fair.orders(), plan.orders())
          || !resources.allow(next)
          || resources.cost(next) > resources.cost(load)) continue;
      plans.set(k, Plan.of(plan.network(), fair.orders()));
      load = next;
    }
    resources.check(resources.loadOf(plans));
    return new Allotment(plans, found.lowerBound(), found.capacityValues(), baselines);
  }

  /** Adds an error if the planner cannot plan the product with others. */
  public static void check(Product product, Planner planner, Findings findings) {
    if (planner == Planner.PAPER_TABU)
      findings.add(
          Code.UNSUPPORTED_RULE,
          "routings",
          "The network shares a plant, a route or a warehouse, which the paper's method cannot"
              + " plan. Use --planner tabu.");
    if (planner == Planner.EXACT
        && product.lines().stream().anyMatch(use -> use.rate().setupTime() > 0))
      findings.add(
          Code.UNSUPPORTED_RULE,
          "routings",
          "The network has a setup_time, a lot rule that the exact planner cannot obey. Use"
              + " --planner tabu.");
  }
}
