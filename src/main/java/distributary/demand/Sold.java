package distributary.demand;

import java.util.stream.IntStream;

/**
 * What one node's customers really asked for, and what had been expected, from its first row on.
 */
public final class Sold {
  private final int first;
  private final double[] quantities;
  private final double[] forecasts;

  /** Both are by period from {@code first}, which may be 0 or less, and NaN where not known. */
  public Sold(int first, double[] quantities, double[] forecasts) {
    this.first = first;
    this.quantities = quantities.clone();
    this.forecasts = forecasts.clone();
  }

  /** NaN if it is not known, as before the first row. After the last row it is 0. */
  public double in(int period) {
    return period < first
        ? Double.NaN
        : period - first < quantities.length ? Math.max(quantities[period - first], 0) : 0;
  }

  /** NaN where the rows give none. */
  public double forecastOf(int period) {
    return period < first || period - first >= forecasts.length
        ? Double.NaN
        : forecasts[period - first];
  }

  /** The periods up to 0. */
  public double[] history() {
    return IntStream.rangeClosed(first, 0).mapToDouble(this::in).toArray();
  }
}
