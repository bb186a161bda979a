package distributary.demand;

import java.util.BitSet;

/**
 * What one node's customers really asked for, and what had been expected. The arrays are by period
 * from {@code first}, which may be 0 or less, to the last that the table covers.
 *
 * @param quantities NaN where they are not known, as are the forecasts
 * @param events the positions that are marked as a promotion or a holiday peak
 * @param coarse so many positions at the start come from totals over several periods
 * @param periodsInTotal how many periods such a total spans
 */
public record Sold(
    int first,
    double[] quantities,
    double[] forecasts,
    BitSet events,
    int coarse,
    double periodsInTotal) {
  /** NaN if it is not known, as before the first row. */
  public double in(int period) {
    return period < first || period - first >= quantities.length
        ? Double.NaN
        : quantities[period - first];
  }

  /** NaN where the rows give none. */
  public double forecastOf(int period) {
    return period < first || period - first >= forecasts.length
        ? Double.NaN
        : forecasts[period - first];
  }

  /** As {@link #in}, but NaN for a period that is marked as an event. */
  public double ordinaryIn(int period) {
    return period >= first && events.get(period - first) ? Double.NaN : in(period);
  }

  /** Whether all sales before the period are of whole items. */
  public boolean isWholeBefore(int period) {
    for (int at = 0; at < Math.min(period - first, quantities.length); at++)
      if (quantities[at] % 1 > 0) return false;
    return true;
  }
}
