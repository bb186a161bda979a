package distributary.demand.forecast;

import distributary.model.PlanCalendar;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * After how many periods sales repeat.
 *
 * @param week 0 unless periods are days
 */
public record Cycles(int week, double year) implements Serializable {
  private static final Cycles MONTHS = new Cycles(0, 12);

  /**
   * Sales repeat after a lag if they are this much more alike then than a period sooner or later.
   */
  private static final double TELLING = 0.25;

  static Cycles of(PlanCalendar calendar) {
    return switch (calendar.bucket()) {
      case DAY -> days(calendar.workdays().size());
      case WEEK -> new Cycles(0, 365.25 / 7);
      case MONTH -> MONTHS;
    };
  }

  private static Cycles days(int week) {
    return new Cycles(week, 52 * week);
  }

  /** Numbered periods are weeks, unless their sales repeat as those of days or months do. */
  static Cycles in(double[] sales) {
    if (repeats(sales, 7)) return days(7);
    if (repeats(sales, 5)) return days(5);
    if (repeats(sales, 6)) return days(6);
    return sales.length <= 10 * 12 && repeats(sales, 12) ? MONTHS : new Cycles(0, 52);
  }

  private static boolean repeats(double[] sales, int lag) {
    if (sales.length < (lag == 12 ? 2 : 4) * lag) return false;
    double own = autocorrelation(sales, lag);
    double least = Math.max(TELLING, 3 / Math.sqrt(sales.length));
    return own > least
        && own - autocorrelation(sales, lag / 2) > least
        && own > autocorrelation(sales, lag - 1)
        && own > autocorrelation(sales, lag + 1);
  }

  private static double autocorrelation(double[] sales, int lag) {
    double mean = Arrays.stream(sales).filter(Double::isFinite).average().orElse(0);
    return IntStream.range(lag, sales.length)
            .mapToDouble(t -> (sales[t] - mean) * (sales[t - lag] - mean))
            .filter(Double::isFinite)
            .average()
            .orElse(0)
        / Arrays.stream(sales)
            .filter(Double::isFinite)
            .map(some -> (some - mean) * (some - mean))
            .average()
            .orElse(1);
  }

  /** The periods in so many years. */
  int years(int count) {
    return (int) Math.round(count * year);
  }

  /** The periods in so many weeks, and at least two. */
  int weeks(int count) {
    return Math.max((int) Math.round(count * year / 52), 2);
  }
}
