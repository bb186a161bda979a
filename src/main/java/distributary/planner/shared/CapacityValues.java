package distributary.planner.shared;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resources;
import distributary.model.Routing;
import distributary.model.Use;
import java.util.ArrayList;
import java.util.List;

/**
 * Estimates what one more of each plant would save a group under lot rules: the prices if the
 * set-ups took the time that they take in the plans, and orders could have any size and period.
 */
final class CapacityValues {
  private static final int ROUNDS = 40;

  private CapacityValues() {}

  /** By slot of the plants. */
  static double[] around(List<Plan> plans, Resources resources) {
    double[] capacity = resources.plantCapacity();
    double[] room = capacity.clone();
    List<Product> products = new ArrayList<>();
    List<Subproblem> subproblems = new ArrayList<>();
    for (Plan plan : plans) {
      Network network =
          plan.network()
              .using(plan.network().uses().stream().map(CapacityValues::withoutSetup).toList());
      Plan running = Plan.of(network, plan.orders());
      resources.add(room, plan, -1);
      resources.add(room, running, 1);
      Product product = new Product(network, resources);
      if (product.lines().isEmpty()) continue;
      products.add(product);
      subproblems.add(Subproblem.withoutLotRules(product, capacity, running));
    }
    if (products.isEmpty()) return new double[room.length];
    ColumnGeneration columns =
        new ColumnGeneration(products, subproblems, room, new double[room.length]);
    columns.run(ROUNDS, GroupEffort.PRICE_TOLERANCE / 10);
    return columns.result().prices();
  }

  private static Use withoutSetup(Use use) {
    return new Use(
        use.resource(),
        use.measure(),
        use.ofStock(),
        use.index(),
        new Routing(use.rate().usage(), 0));
  }
}
