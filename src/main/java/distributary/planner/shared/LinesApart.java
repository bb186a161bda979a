package distributary.planner.shared;

import distributary.model.Plan;
import distributary.model.Resources;
import distributary.model.Use;
import distributary.planner.PlanOptions;
import distributary.planner.needless.Needless;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Plans each line's own products as if they had no other way. The search for trees on one plant is
 * the stronger one, so without this a second line could make the plans dearer.
 */
final class LinesApart {
  private LinesApart() {}

  /** A product that is no tree on a plant, even without its lanes, keeps its {@code found} plan. */
  static List<Plan> plan(
      List<Product> products,
      Resources resources,
      Quotas.@Nullable Quota quota,
      List<Plan> found,
      PlanOptions options) {
    Map<Integer, List<Integer>> byHome = new TreeMap<>();
    double[] room = resources.plantCapacity();
    for (int k = 0; k < products.size(); k++) {
      Product product = products.get(k);
      if (product.home() < 0 || product.network().perishes()) resources.add(room, found.get(k), -1);
      else byHome.computeIfAbsent(product.home(), home -> new ArrayList<>()).add(k);
    }
    List<Plan> plans = new ArrayList<>(found);
    byHome.forEach(
        (home, own) -> {
          UnaryOperator<double[]> part =
              slots ->
                  Arrays.stream(
                          slots,
                          resources.slot(home, 0, 0),
                          resources.slot(home, 0, resources.periods()))
                      .map(value -> Math.max(value, 0))
                      .toArray();
          Resources line = Resources.ofPlant(resources.get(home).key().id(), part.apply(room));
          List<Product> trees = own.stream().map(k -> onTree(products.get(k), line)).toList();
          Quotas.Quota share =
              quota == null
                  ? null
                  : new Quotas.Quota(
                      part.apply(room),
                      part.apply(quota.prices()),
                      part.apply(quota.load()),
                      false,
                      new double[0]);
          List<Plan> planned =
              new GroupSearch(trees, line, share, options.withBound(false), false)
                  .run(Baseline.of(trees, line).plans())
                  .plans();
          for (int at = 0; at < own.size(); at++) {
            Product product = products.get(own.get(at));
            plans.set(
                own.get(at),
                Needless.trimmed(
                    product.own(
                        Arrays.copyOf(planned.get(at).orders(), product.network().orderCells()))));
          }
        });
    return plans;
  }

  private static Product onTree(Product product, Resources line) {
    return new Product(
        product.network().withoutLanes().using(List.of(new Use(0, 0, false, 0, product.routing()))),
        line,
        product.earlier(),
        product.origin());
  }
}
