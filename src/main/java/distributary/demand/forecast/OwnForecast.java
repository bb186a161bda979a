package distributary.demand.forecast;

import static java.util.Objects.requireNonNull;

import distributary.demand.PastSales;
import distributary.demand.uncertainty.History;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;

/**
 * The forecast of {@code forecast = auto} for one network, as it is made when a period is planned.
 * It also tells what it would have been in the periods before.
 */
public final class OwnForecast {
  /** A gap that has lasted so many weeks is no stock-out. */
  private static final int ENDED_WEEKS = 6;

  private final int first;
  private final int planned;
  private final int last;
  private final Cycles cycles;
  private final Map<String, History.Forecasts> byNode = new HashMap<>();
  private final Set<String> ended = new TreeSet<>();

  /**
   * @param past by node id, for the nodes that have sales
   * @param given by node id, for every node
   * @param last the last period that is asked for
   */
  public OwnForecast(
      Map<String, PastSales> past,
      Map<String, History.Forecasts> given,
      CommonPatterns common,
      int planned,
      int last) {
    this.planned = planned;
    this.last = last;
    first = common.firstFor(planned);
    cycles = common.cycles();
    Map<String, double[]> sales = new TreeMap<>();
    past.forEach((id, own) -> sales.put(id, usable(id, own)));
    int length = last - first + 1;
    Season flat = Season.flat(length);
    Season ofPortfolio = common.seasonFor(planned, last);
    Season ofProduct = Season.ofProduct(together(sales.values()), length, cycles);
    double[] none = new double[planned - first];
    Arrays.fill(none, Double.NaN);
    given.forEach(
        (id, forecast) -> {
          double[] sold = sales.getOrDefault(id, none);
          List<Season> seasons = new ArrayList<>(List.of(flat));
          Season days = cycles.week() > 0 ? Season.ofWeekdays(sold, length, cycles.week()) : null;
          if (days != null) seasons.add(days);
          if (ofPortfolio != null) seasons.add(ofPortfolio);
          if (ofProduct != null) seasons.add(days == null ? ofProduct : ofProduct.on(days));
          byNode.put(
              id, combined(id, sold, new Smoothing(sold, seasons), forecast, common.ratioAt(id)));
        });
  }

  /** The ordinary sales, and the peaks and gaps that come every year. */
  private double[] usable(String nodeId, PastSales past) {
    int offset = first - past.sold().first();
    int gap = 0;
    while (gap < past.length() && past.kind(past.length() - 1 - gap) == PastSales.Kind.GAP) gap++;
    double[] sales = new double[planned - first];
    int yearly = 0;
    for (int t = 0; t < sales.length; t++) {
      int at = t + offset;
      PastSales.Kind kind = at < 0 ? PastSales.Kind.UNKNOWN : past.kind(at);
      boolean repeats =
          (kind == PastSales.Kind.GAP || kind == PastSales.Kind.OUTLIER)
              && comesEveryYear(past, at);
      if (repeats && at >= past.length() - gap) yearly++;
      sales[t] =
          kind == PastSales.Kind.ORDINARY || repeats ? past.sold().in(first + t) : Double.NaN;
    }
    if (gap - yearly >= cycles.weeks(ENDED_WEEKS)) {
      ended.add(nodeId);
      Arrays.fill(sales, Math.max(sales.length - gap, 0), sales.length, 0);
    }
    return sales;
  }

  private boolean comesEveryYear(PastSales past, int at) {
    int slack = cycles.year() > 12 ? cycles.weeks(1) / 2 : 0;
    for (int other : new int[] {at - cycles.years(1), at + cycles.years(1)}) {
      for (int near = Math.max(other - slack, 0);
          near <= other + slack && near < past.length();
          near++) {
        if (past.kind(near) == past.kind(at)
            || (past.kind(at) == PastSales.Kind.GAP
                && other < at
                && past.sold().in(past.sold().first() + near) == 0
                && past.kind(near) != PastSales.Kind.BEFORE_LAUNCH)) return true;
      }
    }
    return false;
  }

  /** The sales of the nodes that are known in each period, against those nodes' means. */
  private double[] together(Collection<double[]> nodes) {
    double[] sum = new double[planned - first];
    double[] usual = new double[sum.length];
    for (double[] sales : nodes) {
      double total = 0;
      int count = 0;
      for (double sold : sales) {
        if (Double.isNaN(sold)) continue;
        total += sold;
        count++;
      }
      for (int t = 0; t < sum.length; t++) {
        if (Double.isNaN(sales[t])) continue;
        sum[t] += sales[t];
        usual[t] += total / count;
      }
    }
    Arrays.setAll(sum, t -> sum[t] / usual[t]);
    return sum;
  }

  private History.Forecasts combined(
      String nodeId,
      double[] sales,
      Smoothing own,
      History.Forecasts given,
      IntToDoubleFunction atSite) {
    double[] then = new double[sales.length];
    Arrays.setAll(then, t -> given.of(first + t, first + t));
    Combination combination =
        new Combination(sales, then, own, t -> atSite.applyAsDouble(first + t));
    int runsOut = runsOut(given);
    boolean hasEnded = ended.contains(nodeId);
    return (origin, period) -> {
      if (origin < first || period > last) return Double.NaN;
      if (origin == planned && period >= runsOut) return 0;
      double told = given.of(origin, period);
      // Where only each period's last forecast is kept, that stands for the earlier ones.
      if (Double.isNaN(told) && period < planned) told = then[period - first];
      return combination.of(
          origin - first,
          told,
          origin == planned && hasEnded ? 0 : own.of(origin - first, period - first));
    };
  }

  /** The period from which the given forecast is 0 to its end, if it newly says so. */
  private int runsOut(History.Forecasts given) {
    int end = last;
    while (end >= planned && Double.isNaN(given.of(planned, end))) end--;
    int from = end + 1;
    while (from > planned && given.of(planned, from - 1) == 0) from--;
    boolean news = from > planned || given.of(planned - 1, planned - 1) != 0;
    // A forecast that always has its zeros, as for Sundays, may just end on some.
    int longest = 0;
    for (int period = Math.max(first, planned - cycles.weeks(13)), run = 0;
        period < from;
        period++) {
      run = given.of(Math.min(period, planned), period) == 0 ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return news && end + 1 - from > longest ? from : Integer.MAX_VALUE;
  }

  /** It is NaN where the node has neither sales nor a given forecast. */
  public History.Forecasts at(String nodeId) {
    return requireNonNull(byNode.get(nodeId));
  }

  /** The nodes that have sold nothing for so long that they are taken to have ended. */
  public Set<String> ended() {
    return ended;
  }
}
