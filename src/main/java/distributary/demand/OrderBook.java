package distributary.demand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One node's customer orders, and the forecast that they use up: first that of their own period and
 * their own total, and then that of the periods before and after, nearest first.
 *
 * @param overdue due before period 1; these used up a forecast that is past
 * @param shares how totals of the forecast were spread over the periods; none if they were not
 * @param backward how many periods an order reaches back, and {@code forward} how many ahead
 */
public record OrderBook(
    double overdue, List<Part> orders, List<Part> shares, int backward, int forward) {
  /** In place of a total: the quantity belongs to its period alone. */
  public static final int NO_TOTAL = 0;

  /**
   * A quantity in one period and in one month or week of the forecast, which {@code total} names.
   */
  public record Part(int period, int total, double quantity) {}

  /** The forecast that an order may use up in one pass. */
  private record Reach(int back, int ahead, boolean ownTotal) {}

  int lastPeriod() {
    return orders.stream()
        .filter(order -> order.quantity > 0)
        .mapToInt(Part::period)
        .max()
        .orElse(0);
  }

  /** The orders and the forecast that they leave free. Both arrays are by period from the first. */
  double[] demand(double[] forecast) {
    List<Part> parts = partsOf(forecast);
    double[] free = parts.stream().mapToDouble(Part::quantity).toArray();
    int[] firstOf = new int[forecast.length + 2];
    for (int k = parts.size() - 1; k >= 0; k--) firstOf[parts.get(k).period] = k;
    firstOf[forecast.length + 1] = parts.size();
    List<Part> due =
        orders.stream()
            .filter(order -> order.period <= forecast.length && order.quantity > 0)
            .toList();
    double[] excess = due.stream().mapToDouble(Part::quantity).toArray();
    int longestTotal = shares.isEmpty() ? 0 : 31;
    // Each pass is over all orders, so that none takes what a nearer one needs.
    List<Reach> passes =
        List.of(
            new Reach(0, 0, true),
            new Reach(longestTotal, longestTotal, true),
            new Reach(0, 0, false),
            new Reach(backward, 0, false),
            new Reach(0, forward, false));
    for (Reach pass : passes) {
      for (int k = 0; k < excess.length; k++) {
        Part order = due.get(k);
        for (int step = 0;
            step <= 2 * Math.min(Math.max(pass.back, pass.ahead), forecast.length) && excess[k] > 0;
            step++) {
          int offset = step % 2 == 0 ? step / 2 : -(step + 1) / 2;
          int period = order.period + offset;
          if (offset < -pass.back || offset > pass.ahead || period < 1 || period > forecast.length)
            continue;
          for (int at = firstOf[period]; at < firstOf[period + 1]; at++) {
            if (pass.ownTotal && (order.total == NO_TOTAL || parts.get(at).total != order.total))
              continue;
            double used = Math.min(excess[k], free[at]);
            excess[k] -= used;
            free[at] -= used;
          }
        }
      }
    }
    double[] demand = new double[forecast.length];
    for (int at = 0; at < free.length; at++) demand[parts.get(at).period - 1] += free[at];
    for (Part order : due) demand[order.period - 1] += order.quantity;
    demand[0] += overdue;
    // A negative forecast stays, for its warning.
    Arrays.setAll(demand, t -> demand[t] == 0 ? Math.min(forecast[t], 0) : demand[t]);
    return demand;
  }

  /**
   * By period. A scenario may have changed the forecast, which then keeps the shares' proportions.
   */
  private List<Part> partsOf(double[] forecast) {
    Map<Integer, List<Part>> byPeriod =
        shares.stream()
            .filter(share -> share.quantity > 0)
            .collect(Collectors.groupingBy(Part::period));
    List<Part> parts = new ArrayList<>();
    for (int period = 1; period <= forecast.length; period++) {
      List<Part> own = byPeriod.getOrDefault(period, List.of(new Part(period, NO_TOTAL, 1)));
      double left = Math.max(forecast[period - 1], 0);
      double weights = own.stream().mapToDouble(Part::quantity).sum();
      for (int k = 0; k < own.size(); k++) {
        double quantity =
            k == own.size() - 1
                ? left
                : Math.min(Math.rint(left * own.get(k).quantity / weights), left);
        parts.add(new Part(period, own.get(k).total, quantity));
        left -= quantity;
        weights -= own.get(k).quantity;
      }
    }
    return parts;
  }
}
