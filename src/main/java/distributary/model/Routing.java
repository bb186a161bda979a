package distributary.model;

import java.io.Serializable;

/**
 * What making a product takes of the plant that it shares with others, in the plant's own measure.
 *
 * @param usage for each item
 * @param setupTime for each period in which any is made
 */
public record Routing(double usage, double setupTime) implements Serializable {
  public Routing {
    if (!(usage >= 0 && usage <= Limits.COST && setupTime >= 0 && setupTime <= Limits.QUANTITY))
      throw new IllegalArgumentException(
          "The usage is %s and the set-up time %s; give 0 or more for each."
              .formatted(usage, setupTime));
  }

  public double load(double items) {
    return items > 0 ? usage * items + setupTime : 0;
  }

  /** The most items that fit so much of the plant. */
  public double itemsIn(double room) {
    return room < setupTime
        ? 0
        : usage == 0 ? Double.POSITIVE_INFINITY : (room - setupTime) / usage;
  }
}
