package distributary.planner.shared;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.model.Use;
import distributary.planner.flow.FirmOrders;
import distributary.planner.myopic.SharedLine;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The myopic plans of a group: firm orders first, and then each product on its own plant when it is
 * due. Loads are rounded up to their minimums, and wait where that cannot be done.
 *
 * @param products as they can be planned: where firm orders alone overload a route, nothing else
 *     goes
 * @param resources likewise: firm orders stand, whatever limit or minimum they break
 */
record Baseline(List<Product> products, Resources resources, List<Plan> plans) {
  static Baseline of(List<Product> given, Resources strict) {
    double[] firm = new double[strict.slots()];
    given.forEach(product -> Loads.add(firm, firmLoad(product.network(), strict), 1));
    BitSet shut = new BitSet();
    Resources resources = strict.withEachOther(r -> carrying(strict, r, firm, shut));
    List<Product> products = closed(given, resources, shut);
    BitSet waiting = new BitSet();
    while (true) {
      Minimums rounded =
          new Minimums(whenDue(closed(products, resources, waiting), resources), resources);
      BitSet missed = (BitSet) rounded.missed.clone();
      missed.andNot(waiting);
      // A load that waits adds to the next one, so only each route's first is sure to be too small.
      for (int slot = missed.nextSetBit(0);
          slot >= 0;
          slot = missed.nextSetBit((slot / strict.periods() + 1) * strict.periods()))
        waiting.set(slot);
      if (!missed.isEmpty()) continue;
      Resources lenient = resources.withoutMinimums(rounded.missed::get);
      Resources seen = given.get(0).resources().withEachOther(lenient::get);
      return new Baseline(
          products.stream()
              .map(
                  product ->
                      new Product(product.network(), seen, product.earlier(), product.origin()))
              .toList(),
          lenient,
          IntStream.range(0, products.size())
              .mapToObj(k -> products.get(k).own(rounded.plans().get(k)))
              .toList());
    }
  }

  private static double[] firmLoad(Network network, Resources resources) {
    double[] load = new double[resources.slots()];
    for (Use use : network.hasFirmOrders() ? network.uses() : List.<Use>of()) {
      for (int t = 0; t < resources.periods() && !use.ofStock(); t++)
        load[resources.slot(use, t)] =
            use.rate().load(network.items(network.firmOrder(use.index(), t)));
    }
    return load;
  }

  /**
   * The route with enough trucks for its firm orders. Its slots are {@code shut} where it had too
   * few.
   */
  private static Resource carrying(Resources resources, int r, double[] firm, BitSet shut) {
    Resource route = resources.get(r);
    double[] steps = route.mostSteps().clone();
    List<Resource.Limit> limits =
        route.limits().stream()
            .map(limit -> new Resource.Limit(limit.most().clone(), limit.least()))
            .toList();
    for (int t = 0; t < steps.length; t++) {
      IntToDoubleFunction load = resources.part(firm, r, t);
      if (!route.isOverloaded(load, t)) continue;
      shut.set(resources.slot(r, 0, t));
      for (int m = 0; m < limits.size(); m++)
        if (limits.get(m).most()[t] == 0) limits.get(m).most()[t] = load.applyAsDouble(m);
      steps[t] = route.with(limits).steps(load, t);
    }
    return new Resource(route.key(), limits, route.stepCost(), steps, route.overflowCost());
  }

  /** The products with nothing but firm orders in these first slots of routes. */
  private static List<Product> closed(List<Product> products, Resources resources, BitSet slots) {
    return slots.isEmpty()
        ? products
        : products.stream()
            .map(
                product -> {
                  double[] firm = firmLoad(product.network(), resources);
                  return product.on(
                      resources.within(
                          product.network(),
                          slot ->
                              slots.get(slot) && firm[slot] == 0 ? 0 : Double.POSITIVE_INFINITY));
                })
            .toList();
  }

  private static List<Plan> whenDue(List<Product> products, Resources resources) {
    Repair repair = new Repair(products, resources.capacity());
    Plan[] plans = new Plan[products.size()];
    int periods = resources.periods();
    IntStream.range(0, plans.length)
        .boxed()
        .collect(Collectors.groupingBy(k -> products.get(k).home()))
        .forEach(
            (plant, own) -> {
              List<Plan> made =
                  SharedLine.plan(
                      own.stream().map(k -> withLanesClosed(asIfKept(repair.firm.get(k)))).toList(),
                      own.stream().map(k -> products.get(k).routing()).toList(),
                      plant < 0
                          ? Resource.every(periods, Double.POSITIVE_INFINITY)
                          : Arrays.copyOfRange(
                              repair.leftByFirm, plant * periods, (plant + 1) * periods));
              for (int at = 0; at < own.size(); at++) {
                Product product = products.get(own.get(at));
                plans[own.get(at)] =
                    product.network().perishes()
                        ? Plan.asFarAsGoodsLast(product.network(), made.get(at).orders())
                        : product.own(made.get(at));
              }
            });
    double[] load = resources.loadOf(List.of(plans));
    double[] capacity = resources.capacity();
    if (products.stream().noneMatch(product -> product.network().perishes())
        && IntStream.range(0, load.length)
            .allMatch(slot -> load[slot] <= capacity[slot] * (1 + 1e-9))) return List.of(plans);
    // A full route goes to the most urgent products, and what is left of a plant to replacing
    // waste.
    return repair.inTurn(
        repair.by(k -> products.get(k).urgency()),
        IntStream.range(0, plans.length).mapToObj(k -> products.get(k).load(plans[k])).toList(),
        true,
        Product::myopic);
  }

  private static Plan asIfKept(Plan firm) {
    if (!firm.network().perishes()) return firm;
    Network kept = firm.network().withoutShelfLife();
    return Plan.ifAllowed(kept, firm.orders())
        .orElseGet(() -> FirmOrders.supply(kept.withFirmOrdersCutTo(firm.orders())));
  }

  private static Plan withLanesClosed(Plan firm) {
    Network closed = FirmOrders.withLanesClosed(firm.network());
    return Plan.ifAllowed(closed, Arrays.copyOf(firm.orders(), closed.orderCells())).orElse(firm);
  }
}
