package distributary.input.assemble;

import static java.util.Objects.requireNonNull;

import distributary.input.table.InputSettings;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.PlanCalendar;

/**
 * Lead times that the tables give in days. Scenarios change them in days too, so this comes after
 * those.
 */
public final class LeadTimes {
  private LeadTimes() {}

  /**
   * A copy of the network with its lead times rounded up to whole periods, or itself if they are
   * periods.
   */
  public static NetworkBuilder inPeriods(NetworkBuilder network, InputSettings settings) {
    if (!settings.conventions().leadTimesInDays()) return network;
    int days = daysInPeriod(settings);
    NetworkBuilder converted = network.copy();
    for (NodeBuilder node : converted.arcs().toList()) {
      double given = node.get(NodeColumn.LEAD_TIME);
      if (given > 0) node.set(NodeColumn.LEAD_TIME, Math.ceil(given / days));
    }
    return converted;
  }

  /** What a lead time in the tables is divided by. */
  public static int daysInPeriod(InputSettings settings) {
    return settings.conventions().leadTimesInDays() ? daysIn(requireNonNull(settings.bucket())) : 1;
  }

  static int daysIn(PlanCalendar.Bucket bucket) {
    return switch (bucket) {
      case DAY -> 1;
      case WEEK -> 7;
      case MONTH -> 30;
    };
  }
}
