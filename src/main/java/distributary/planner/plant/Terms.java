package distributary.planner.plant;

import java.io.Serializable;
import java.util.List;

/**
 * What a group of products may take of the plant.
 *
 * @param quota by period; the groups' quotas together fit the plant
 * @param prices what the plant's time is worth
 * @param mix the offers whose answers, so weighted, make up the group's load
 */
public record Terms(double[] quota, double[] prices, List<Part> mix) implements Serializable {
  /** One round's share in a mix. */
  public record Part(double weight, Offer offer, double[] load) implements Serializable {}

  /** What the group expects to take of its quota, by period. */
  public double[] load() {
    double[] load = new double[quota.length];
    mix.forEach(part -> Loads.add(load, part.load, part.weight));
    return load;
  }
}
