package distributary.planner.plant;

import distributary.model.Network;
import distributary.model.Plan;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits the products' firm orders on their plant. What is firm at a root cannot move, so that is set
 * aside first. The goods for firm orders further down are then made as late as there is room. That
 * is a rule of thumb: if it cuts any, those products get one more try, at the front.
 */
final class FirmSupplies {
  private FirmSupplies() {}

  /**
   * By product, the plan that supplies only its firm orders. Their loads are taken out of {@code
   * room}.
   */
  static List<Plan> of(List<Product> products, double[] room) {
    List<Integer> order = IntStream.range(0, products.size()).boxed().toList();
    List<Plan> supplies = inOrder(products, order, room);
    double[] cuts = cuts(products, supplies);
    double cut = Arrays.stream(cuts).sum();
    if (cut > 0) {
      List<Plan> again =
          inOrder(
              products,
              order.stream().sorted(Comparator.comparing(k -> cuts[k] == 0)).toList(),
              room);
      if (Arrays.stream(cuts(products, again)).sum() < cut) supplies = again;
    }
    double[] taken = PlantPlanning.load(products, supplies, room.length);
    Arrays.setAll(room, t -> Math.max(room[t] - taken[t], 0));
    return supplies;
  }

  private static List<Plan> inOrder(List<Product> products, List<Integer> order, double[] room) {
    double[] free = room.clone();
    double[][] fixed = new double[products.size()][free.length];
    for (int k : order) {
      Network network = products.get(k).network();
      for (int t = 0; t < free.length; t++) {
        fixed[k][t] =
            Math.min(
                products.get(k).routing().load(network.items(network.firmOrder(0, t))), free[t]);
        free[t] -= fixed[k][t];
      }
    }
    Plan[] supplies = new Plan[products.size()];
    for (int k : order) {
      Loads.add(free, fixed[k], 1);
      supplies[k] = products.get(k).firmSupply(free);
      double[] load = products.get(k).load(supplies[k]);
      Arrays.setAll(free, t -> Math.max(free[t] - load[t], 0));
    }
    return List.of(supplies);
  }

  private static double[] cuts(List<Product> products, List<Plan> supplies) {
    return IntStream.range(0, supplies.size())
        .mapToDouble(k -> products.get(k).cutByPlant(supplies.get(k)))
        .toArray();
  }
}
