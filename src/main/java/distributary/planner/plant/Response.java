package distributary.planner.plant;

import java.io.Serializable;
import java.util.List;

/**
 * What one product, or a group of them, would do at some prices.
 *
 * @param cost without the charge for the plant
 * @param bound no plan costs less with that charge; NaN if that is not known
 * @param load by period
 */
public record Response(double cost, double bound, double[] load) implements Serializable {
  /** Adds in the order of the list, so that the sum repeats exactly. */
  public static Response of(
      List<Product> products, double[] capacity, Tariff tariff, boolean proven) {
    double cost = 0;
    double bound = 0;
    double[] load = new double[capacity.length];
    for (Product product : products) {
      Response one = product.respond(capacity, tariff, proven);
      cost += one.cost;
      bound += one.bound;
      Loads.add(load, one.load, 1);
    }
    return new Response(cost, bound, load);
  }
}
