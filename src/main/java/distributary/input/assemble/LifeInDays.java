package distributary.input.assemble;

import distributary.model.Limits;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.PlanCalendar;
import distributary.model.ProductColumn;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Shelf lives that the tables give in days. Scenarios change them in days too, so this comes after
 * those.
 */
public final class LifeInDays {
  private LifeInDays() {}

  /**
   * A copy of the network with its days rounded down to periods; itself if it has none, or a period
   * no length.
   */
  public static NetworkBuilder inPeriods(
      NetworkBuilder network,
      PlanCalendar.@Nullable Bucket bucket,
      @Nullable PlanCalendar calendar) {
    double days = network.get(ProductColumn.SHELF_LIFE_DAYS);
    if (bucket == null
        || !(days > 0
            || (network.ages()
                && network.nodes().stream()
                    .anyMatch(node -> node.get(NodeColumn.MIN_LIFE_DAYS) > 0)))) return network;
    NetworkBuilder converted = network.copy().set(ProductColumn.SHELF_LIFE_DAYS, Double.NaN);
    if (days > 0) {
      double given = network.get(ProductColumn.SHELF_LIFE);
      converted.set(
          ProductColumn.SHELF_LIFE,
          Math.min(
              periodsIn(days, bucket, calendar), given > 0 ? given : Double.POSITIVE_INFINITY));
    }
    for (NodeBuilder node : converted.nodes()) {
      double least = node.get(NodeColumn.MIN_LIFE_DAYS);
      if (least > 0 && !(node.get(NodeColumn.MIN_LIFE) > periodsIn(least, bucket, calendar)))
        node.set(NodeColumn.MIN_LIFE, periodsIn(least, bucket, calendar));
      if (least > 0) node.set(NodeColumn.MIN_LIFE_DAYS, Double.NaN);
    }
    return converted;
  }

  /**
   * Goods age on days off too, so they count for the fewest workdays that so many days can hold.
   */
  private static double periodsIn(
      double days, PlanCalendar.Bucket bucket, @Nullable PlanCalendar calendar) {
    if (calendar == null || !calendar.hasDaysOff() || days < 1)
      return days / LeadTimes.daysIn(bucket);
    long whole = (long) Math.min(days, Limits.PERIODS * 10.0);
    return IntStream.rangeClosed(1, calendar.workdays().size())
        .map(period -> calendar.periodOf(calendar.dateOf(period).plusDays(whole - 1)) - period + 1)
        .min()
        .orElseThrow();
  }
}
