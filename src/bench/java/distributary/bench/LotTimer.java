package distributary.bench;

import distributary.OnePlant;
import distributary.planner.PlanOptions;
import distributary.planner.PlanResult;
import distributary.planner.Planner;
import distributary.planner.Planning;
import distributary.planner.shared.Allotment;
import distributary.planner.shared.Product;
import java.lang.management.ManagementFactory;
import java.util.List;

/**
 * Plans {@link CaseTables} with the default settings, and gives the cost, the bound and the
 * processor seconds.
 */
final class LotTimer {
  /** A quick network is planned again and again for so long, and its best time counts. */
  private static final double LEAST_SECONDS = 0.05;

  private LotTimer() {}

  static double[] time(CaseTables tables) {
    return time(tables.products(), tables.plantCapacity());
  }

  static double[] time(List<Product> products, double[] capacity) {
    double first = seconds();
    double[] figures = {0, 0, Double.POSITIVE_INFINITY};
    do {
      double start = seconds();
      if (capacity.length == 0) {
        PlanResult result = Planning.plan(products.get(0).network().using(List.of()));
        figures[0] = result.plan().totalCost();
        figures[1] = result.lowerBound().orElseThrow();
      } else {
        Allotment result = OnePlant.plan(products, capacity, PlanOptions.of(Planner.TABU));
        figures[0] = result.totalCost();
        figures[1] = result.lowerBound();
      }
      figures[2] = Math.min(figures[2], seconds() - start);
    } while (seconds() - first < LEAST_SECONDS);
    return figures;
  }

  static double seconds() {
    return (double) ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }
}
