package distributary.input.table;

import distributary.UsageException;
import java.io.Serializable;
import java.time.LocalTime;

/**
 * The times of day, in UTC, of a table's instants. A date that was stored as midnight east of
 * Greenwich falls on the day before in UTC, and shows by having one time of day, or two with summer
 * time. The times of real events are scattered.
 */
public final class TimesOfDay implements Serializable {
  private static final int HOUR = 3600;

  /** No zone's midnight comes sooner than this in the UTC day before. */
  private static final int EARLIEST_MIDNIGHT = 10 * HOUR;

  private int earliest = Integer.MAX_VALUE;
  private int latest = Integer.MIN_VALUE;
  private boolean offQuarter;

  void note(int secondOfDay) {
    if (secondOfDay == FieldValue.NO_INSTANT) return;
    offQuarter |= secondOfDay % (HOUR / 4) != 0;
    // London's midnight is 23:00 in summer and 24:00 in winter.
    int second = secondOfDay == 0 ? 24 * HOUR : secondOfDay;
    earliest = Math.min(earliest, second);
    latest = Math.max(latest, second);
  }

  public void addAll(TimesOfDay other) {
    earliest = Math.min(earliest, other.earliest);
    latest = Math.max(latest, other.latest);
    offQuarter |= other.offQuarter;
  }

  /** Refuses local midnights unless the zone is given. */
  public void check(InputTable table, InputSettings settings) {
    if (settings.zone() != null
        || offQuarter
        || earliest < EARLIEST_MIDNIGHT
        || earliest >= 24 * HOUR
        || latest - earliest > HOUR) return;
    throw new UsageException(
        """
        The periods of %s are instants at %s UTC, which look like midnight of the next day in \
        another zone. Set calendar.zone to the zone in which they were written, such as \
        Europe/Berlin, or to UTC to take their dates as they are.\
        """
            .formatted(table.label(), LocalTime.ofSecondOfDay(earliest)));
  }
}
