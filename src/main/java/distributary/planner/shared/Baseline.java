package distributary.planner.shared;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.planner.flow.FirmOrders;
import distributary.planner.myopic.SharedLine;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The myopic plans of a group: firm orders first, and then each product on its own plant when it is
 * due.
 */
final class Baseline {
  private Baseline() {}

  static List<Plan> of(List<Product> products, Resources resources) {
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
                      own.stream().map(k -> withLanesClosed(repair.firm.get(k))).toList(),
                      own.stream().map(k -> products.get(k).routing()).toList(),
                      plant < 0
                          ? Resource.every(periods, Double.POSITIVE_INFINITY)
                          : Arrays.copyOfRange(
                              repair.leftByFirm, plant * periods, (plant + 1) * periods));
              for (int at = 0; at < own.size(); at++)
                plans[own.get(at)] = products.get(own.get(at)).own(made.get(at));
            });
    return List.of(plans);
  }

  private static Plan withLanesClosed(Plan firm) {
    Network closed = FirmOrders.withLanesClosed(firm.network());
    return Plan.ifAllowed(closed, Arrays.copyOf(firm.orders(), closed.orderCells())).orElse(firm);
  }
}
