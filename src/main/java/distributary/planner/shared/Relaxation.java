package distributary.planner.shared;

import static java.util.Objects.requireNonNull;

import distributary.model.Plan;
import distributary.model.Use;
import distributary.planner.flow.PlantFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The best use of some room on the plants, if each product could mix its plans. {@link PlantFlow}
 * finds it for one plant under linear rules, and {@link ColumnGeneration} for all others.
 *
 * @param cost no plans within the room cost less
 * @param prices by slot, what one more of the plant's measure would save
 * @param loads by product and slot
 */
record Relaxation(double cost, double[] prices, List<double[]> loads) {
  /** So near a whole number of units, a load is one. */
  private static final double WHOLE = 1e-6;

  /** A flow may waste this share of what products take of a line that is not their own. */
  private static final double MOST_WASTE = 0.25;

  /** Where the flow has a choice, it stays near the earlier plans. */
  static Relaxation of(PlantFlow flow, int products) {
    double[] prices = flow.prices();
    flow.stayNearEarlierOrders();
    return new Relaxation(
        flow.cost(), prices, IntStream.range(0, products).mapToObj(flow::load).toList());
  }

  /**
   * Empty under lot rules or a shelf life, or unless the firm orders fit the room one after
   * another. Only a {@code batch}, whose bound comes from elsewhere, may have several lines.
   */
  static Optional<PlantFlow> flowOf(List<Product> products, double[] room, boolean batch) {
    int plants = room.length / products.get(0).network().periods();
    boolean oneLine =
        plants == 1
            && products.stream()
                .flatMap(product -> product.lines().stream())
                .allMatch(use -> use.index() == 0);
    double[] paces =
        oneLine ? new double[] {1} : batch && plants > 1 ? paces(products, plants) : null;
    if (paces == null
        || products.stream()
            .anyMatch(product -> product.hasLotRules() || product.network().perishes()))
      return Optional.empty();
    Repair repair = new Repair(products, room);
    double[] left = repair.leftByFirm;
    List<Plan> firm = repair.firm;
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
    return Optional.of(
        new PlantFlow(
            start,
            usages,
            room,
            paces,
            k ->
                products.get(k).earlier() == null
                    ? null
                    : requireNonNull(products.get(k).earlier()).on(products.get(k).network())));
  }

  /**
   * The paces of a {@link PlantFlow}; null unless the products have one own plant, and are much
   * alike on each other.
   */
  private static double @Nullable [] paces(List<Product> products, int plants) {
    int home = products.get(0).home();
    DoubleSummaryStatistics[] paces = new DoubleSummaryStatistics[plants];
    Arrays.setAll(paces, plant -> new DoubleSummaryStatistics());
    for (Product product : products) {
      if (product.home() != home) return null;
      for (Use use : product.lines()) {
        if (use.rate().usage() > 0)
          paces[use.resource()].accept(product.routing().usage() / use.rate().usage());
      }
    }
    boolean alike =
        Arrays.stream(paces)
                .allMatch(
                    own -> own.getMin() > 0 && own.getMin() >= (1 - MOST_WASTE) * own.getMax())
            && home >= 0
            && (paces[home].getCount() == 0 || paces[home].getMin() == 1);
    return alike
        ? Arrays.stream(paces).mapToDouble(own -> own.getCount() == 0 ? 1 : own.getMin()).toArray()
        : null;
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
      Product product = products.get(k);
      for (Use use : product.lines()) {
        double unit = use.rate().usage() * product.network().items(1);
        double due = 0;
        for (int t = 0; unit > 0 && t < product.network().periods(); t++) {
          int slot = product.resources().slot(use, t);
          due += loads.get(k)[slot];
          double units =
              Math.min(Math.ceil(due / unit - WHOLE), Math.floor(left[slot] / unit + WHOLE));
          rounded[k][slot] = unit * Math.max(units, 0);
          due -= rounded[k][slot];
          left[slot] -= rounded[k][slot];
        }
      }
    }
    return List.of(rounded);
  }
}
