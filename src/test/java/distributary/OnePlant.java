package distributary;

import distributary.model.Network;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.model.Routing;
import distributary.model.Use;
import distributary.planner.EarlierPlan;
import distributary.planner.PlanOptions;
import distributary.planner.shared.Allotment;
import distributary.planner.shared.GroupPlanning;
import distributary.planner.shared.Product;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Products whose roots all order from one plant. */
public final class OnePlant {
  private OnePlant() {}

  public static List<Use> uses(Routing routing) {
    return List.of(new Use(0, 0, false, 0, routing));
  }

  public static Product product(Network network, Routing routing) {
    return product(network, routing, null);
  }

  /** The plant has no limit until it is given one by {@link #on}. */
  public static Product product(Network network, Routing routing, @Nullable EarlierPlan earlier) {
    return new Product(
        network.using(uses(routing)),
        Resources.ofPlant("line", Resource.every(network.periods(), Double.POSITIVE_INFINITY)),
        earlier,
        Product.Origin.EARLIER_RUN);
  }

  public static List<Product> on(List<Product> products, double[] capacity) {
    return products.stream()
        .map(
            product ->
                new Product(
                    product.network(),
                    Resources.ofPlant("line", capacity),
                    product.earlier(),
                    product.origin()))
        .toList();
  }

  public static Allotment plan(List<Product> products, double[] capacity, PlanOptions options) {
    return GroupPlanning.plan(on(products, capacity), options);
  }
}
