package distributary.answers.report;

import distributary.answers.report.text.PlannersWords;
import distributary.model.PlanCalendar;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A chart as report.js draws it.
 *
 * @param unit that of the values
 * @param layout {@code columns}; {@code stacked} for bars that lie and add up; or {@code points},
 *     whose series are a quantity, a share and that share's spread
 * @param limit where the value axis is cut off, if it is
 */
record Chart(
    String title,
    String unit,
    String layout,
    List<String> labels,
    List<Series> series,
    @Nullable Double limit) {
  /** Longer horizons are averaged down to this many points. */
  private static final int MOST_POINTS = 120;

  /**
   * One line or set of bars.
   *
   * @param style {@code bar}, {@code part} for a bar where the others have none, {@code line},
   *     {@code limit} or {@code point}
   * @param colour the name of a colour in report.css
   */
  record Series(String name, String style, String colour, List<@Nullable Double> values) {
    static Series of(String name, String style, String colour, double[] numbers) {
      List<@Nullable Double> values = new ArrayList<>();
      for (double number : numbers)
        values.add(
            Double.isFinite(number)
                ? new BigDecimal(number).round(new MathContext(7)).doubleValue()
                : null);
      return new Series(name, style, colour, values);
    }

    static Series overTime(String name, String style, String colour, double[] byPeriod) {
      return of(name, style, colour, means(byPeriod));
    }
  }

  static Chart overTime(
      String title,
      String unit,
      @Nullable PlanCalendar calendar,
      int periods,
      List<Series> series) {
    return new Chart(
        step(periods) > 1 ? "%s (means of %s periods)".formatted(title, step(periods)) : title,
        unit,
        "columns",
        starts(periods).mapToObj(t -> PlannersWords.start(calendar, t + 1)).toList(),
        series,
        null);
  }

  /** A value for each point of a chart over time. */
  static double[] means(double[] byPeriod) {
    int step = step(byPeriod.length);
    return starts(byPeriod.length)
        .mapToDouble(
            t ->
                Arrays.stream(byPeriod, t, Math.min(t + step, byPeriod.length)).average().orElse(0))
        .toArray();
  }

  private static int step(int periods) {
    return (periods + MOST_POINTS - 1) / MOST_POINTS;
  }

  private static IntStream starts(int periods) {
    return IntStream.iterate(0, t -> t < periods, t -> t + step(periods));
  }

  /** What the page's template needs. */
  Map<String, Object> view() {
    return Map.of(
        "title",
        title,
        "height",
        switch (layout) {
          case "stacked" -> 110 + 30 * labels.size();
          case "points" -> 300;
          default -> 220;
        },
        "json",
        Views.json(this));
  }
}
