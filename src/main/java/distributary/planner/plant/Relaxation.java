package distributary.planner.plant;

import distributary.model.Plan;
import distributary.planner.flow.PlantFlow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The best use of some room on a plant under linear rules, if items could be split and needless
 * orders were allowed. {@link PlantFlow} finds it.
 *
 * @param cost no plans within the room cost less
 * @param prices by period, what one more of the plant's measure would save
 * @param loads by product and period
 */
record Relaxation(double cost, double[] prices, List<double[]> loads) {
  /** So near a whole number of units, a load is one. */
  private static final double WHOLE = 1e-6;

  /** Empty under lot rules, or unless the firm orders fit the room one after another. */
  static Optional<Relaxation> of(List<Product> products, double[] room) {
    return flowOf(products, room).map(flow -> of(flow, products.size()));
  }

  static Relaxation of(PlantFlow flow, int products) {
    return new Relaxation(
        flow.cost(), flow.prices(), IntStream.range(0, products).mapToObj(flow::load).toList());
  }

  static Optional<PlantFlow> flowOf(List<Product> products, double[] room) {
    if (products.stream().anyMatch(Product::hasLotRules)) return Optional.empty();
    double[] left = room.clone();
    List<Plan> firm = FirmSupplies.of(products, left);
    double weight = products.stream().mapToDouble(Product::weight).sum();
    // From plans on proportional shares, the flow takes a tenth of the pivots that it takes from
    // the baseline.
    List<Plan> start = new ArrayList<>();
    for (int k = 0; k < products.size(); k++) {
      Product product = products.get(k);
      double[] share = Loads.times(left, weight > 0 ? product.weight() / weight : 0);
      Loads.add(share, product.load(firm.get(k)), 1);
      start.add(product.rough(share));
      if (product.cutByPlant(start.get(k)) > 0) return Optional.empty();
    }
    double[] usages = products.stream().mapToDouble(product -> product.routing().usage()).toArray();
    return Optional.of(new PlantFlow(start, usages, room));
  }

  /**
   * The loads in whole units that are never late, as far as the room goes. Rounding down can leave
   * a dear customer an item short; here the products that lose least by waiting make way.
   */
  List<double[]> loadsRoundedUp(List<Product> products, double[] room) {
    double[][] rounded = new double[loads.size()][room.length];
    double[] left = room.clone();
    for (int k :
        IntStream.range(0, rounded.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -products.get(k).urgency()))
            .toList()) {
      double unit = products.get(k).routing().usage() * products.get(k).network().items(1);
      double due = 0;
      for (int t = 0; unit > 0 && t < room.length; t++) {
        due += loads.get(k)[t];
        double units = Math.min(Math.ceil(due / unit - WHOLE), Math.floor(left[t] / unit + WHOLE));
        rounded[k][t] = unit * Math.max(units, 0);
        due -= rounded[k][t];
        left[t] -= rounded[k][t];
      }
    }
    return List.of(rounded);
  }

  double[] load() {
    double[] total = new double[prices.length];
    loads.forEach(load -> Loads.add(total, load, 1));
    return total;
  }
}
