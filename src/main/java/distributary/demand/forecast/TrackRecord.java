package distributary.demand.forecast;

import distributary.demand.PastSales;
import distributary.demand.uncertainty.History;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How one network's forecasts have done: by node, and as totals over time. */
public final class TrackRecord {
  /** The naive forecast is the mean of so many periods. */
  private static final int NAIVE_PERIODS = 8;

  /** The totals go back so far. */
  private static final int SHOWN_PERIODS = 104;

  /** Whose forecast it is. */
  public enum Source {
    GIVEN,
    USED,
    NAIVE;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Sums over the periods that were measured. */
  public record Accuracy(
      String nodeId, Source source, int periods, double sales, double forecast, double missed) {
    /** NaN without sales, as is the error. */
    public double bias() {
      return sales > 0 ? forecast / sales - 1 : Double.NaN;
    }

    public double error() {
      return sales > 0 ? missed / sales : Double.NaN;
    }
  }

  /** All nodes together in one period; NaN where none is known. */
  public record Totals(int period, double sales, double given, double used) {}

  private final List<Accuracy> accuracy = new ArrayList<>();

  /** Sales, given and used, by period from the oldest that is shown. */
  private final double[][] totals;

  public TrackRecord(int horizon) {
    totals = new double[3][SHOWN_PERIODS + horizon];
    for (double[] some : totals) Arrays.fill(some, Double.NaN);
  }

  /**
   * All sources are measured on the same periods: those with a given forecast, if there are any.
   */
  public void add(
      String nodeId, @Nullable PastSales past, History.Forecasts given, History.Forecasts used) {
    for (int period = 1; period + SHOWN_PERIODS <= totals[0].length; period++)
      addTotals(period, Double.NaN, given.of(1, period), used.of(1, period));
    if (past == null) return;
    int first = 1 - past.length();
    double[] sales = past.asked();
    double[][] forecasts = new double[Source.values().length][sales.length];
    boolean anyGiven = false;
    double[] recent = new double[NAIVE_PERIODS];
    for (int at = 0, known = 0; at < sales.length; at++) {
      forecasts[0][at] = given.of(first + at, first + at);
      forecasts[1][at] = used.of(first + at, first + at);
      double sum = 0;
      for (double sold : recent) sum += sold;
      forecasts[2][at] = sum / Math.min(known, NAIVE_PERIODS);
      if (!Double.isNaN(sales[at])) recent[known++ % NAIVE_PERIODS] = sales[at];
      anyGiven |= !Double.isNaN(sales[at] + forecasts[0][at]);
      addTotals(first + at, past.sold().in(first + at), forecasts[0][at], forecasts[1][at]);
    }
    for (Source source : Source.values()) {
      double[] own = forecasts[source.ordinal()];
      int periods = 0;
      double sold = 0;
      double forecast = 0;
      double missed = 0;
      for (int at = 0; at < sales.length; at++) {
        if (Double.isNaN(sales[at] + own[at]) || (anyGiven && Double.isNaN(forecasts[0][at])))
          continue;
        periods++;
        sold += sales[at];
        forecast += own[at];
        missed += Math.abs(sales[at] - own[at]);
      }
      accuracy.add(new Accuracy(nodeId, source, periods, sold, forecast, missed));
    }
  }

  private void addTotals(int period, double... figures) {
    int at = period + SHOWN_PERIODS - 1;
    for (int k = 0; k < figures.length && at >= 0; k++) {
      if (!Double.isNaN(figures[k]))
        totals[k][at] = figures[k] + (Double.isNaN(totals[k][at]) ? 0 : totals[k][at]);
    }
  }

  public List<Accuracy> accuracy() {
    return accuracy;
  }

  /** From the first period with sales. */
  public List<Totals> totals() {
    return IntStream.range(0, totals[0].length)
        .dropWhile(at -> at < SHOWN_PERIODS && Double.isNaN(totals[0][at]))
        .mapToObj(
            at -> new Totals(at + 1 - SHOWN_PERIODS, totals[0][at], totals[1][at], totals[2][at]))
        .toList();
  }
}
