package distributary.planner.plant;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a group of products may take of the plant.
 *
 * @param room by period; the groups' quotas together fit the plant
 * @param prices what the plant's time is worth
 * @param mix the tariffs whose answers, so weighted, make up the group's load
 */
public record Quota(double[] room, double[] prices, List<Part> mix) implements Serializable {
  /**
   * One answer's share in a mix.
   *
   * @param tariff null if the answer was the group's {@link Relaxation} within its room
   */
  public record Part(double weight, @Nullable Tariff tariff, double[] load)
      implements Serializable {}

  /** What the group expects to take of its quota, by period. */
  public double[] load() {
    double[] load = new double[room.length];
    mix.forEach(part -> Loads.add(load, part.load, part.weight));
    return load;
  }
}
