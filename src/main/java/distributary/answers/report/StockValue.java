package distributary.answers.report;

import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.model.PlanCalendar;
import distributary.output.read.StoredRows;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The value of one scenario's goods by period, over the products that have a unit cost. */
final class StockValue implements Serializable {
  private double[] onHand = new double[0];
  private double[] inTransit = new double[0];
  private int periods;
  private long products;

  /** Takes a row of {@code production}. */
  void add(StoredRows row, int t) {
    double value = row.number("stock_value");
    if (Double.isNaN(value)) return;
    if (t == 0) products++;
    add(t, value, row.number("transit_value"));
  }

  void addAll(StockValue other) {
    products += other.products;
    for (int t = 0; t < other.periods; t++) add(t, other.onHand[t], other.inTransit[t]);
  }

  private void add(int t, double held, double underWay) {
    if (t >= onHand.length) {
      onHand = Arrays.copyOf(onHand, 2 * t + 1);
      inTransit = Arrays.copyOf(inTransit, onHand.length);
    }
    onHand[t] += held;
    inTransit[t] += underWay;
    periods = Math.max(periods, t + 1);
  }

  /** The section, or nothing if no product has a value. */
  List<Map<String, Object>> view(@Nullable PlanCalendar calendar, long planned) {
    if (products == 0) return List.of();
    double[] all = IntStream.range(0, periods).mapToDouble(t -> onHand[t] + inTransit[t]).toArray();
    int peak = IntStream.range(0, periods).reduce(0, (best, t) -> all[t] > all[best] ? t : best);
    Chart chart =
        Chart.overTime(
            "At the end of each period",
            "Money",
            calendar,
            periods,
            List.of(
                Chart.Series.overTime("With goods between sites", "line", "blue", all),
                Chart.Series.overTime("On hand", "bar", "pale", Arrays.copyOf(onHand, periods))));
    String summary =
        "With goods between sites, it is %s on average, and peaks at %s in %s%s."
            .formatted(
                Figures.number(Arrays.stream(all).sum() / periods),
                Figures.number(all[peak]),
                calendar == null ? "period " : "the %s of ".formatted(calendar.bucket().label()),
                PlannersWords.start(calendar, peak + 1));
    String missing =
        products == planned
            ? ""
            : " This leaves out %s without a unit_cost."
                .formatted(Figures.count(planned - products, "product"));
    return List.of(Map.of("chart", chart.view(), "summary", summary + missing));
  }
}
