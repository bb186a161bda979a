package distributary.planner.plant;

import java.io.Serializable;

/**
 * The conditions on which a product says what it would make.
 *
 * @param prices by period, for the plant's time
 * @param reach the most that it may make in a period beyond its need then, as a multiple of its
 *     mean need. Only answers without this limit prove a bound, but at prices where many plans tie
 *     they are wild.
 */
public record Tariff(double[] prices, double reach) implements Serializable {
  public Tariff(double[] prices) {
    this(prices, Double.POSITIVE_INFINITY);
  }
}
