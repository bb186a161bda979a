package distributary.input.table;

import static java.util.Objects.requireNonNull;

import distributary.model.Limits;
import distributary.model.PlanCalendar;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A period cell as one int, since the calendar is not known until every table is read: a period
 * number as it is, one of 0 or less moved below the markers, a date as its day since 1970 plus a
 * large offset, or a marker.
 */
public final class PeriodKey {
  public static final int EMPTY = 0;
  public static final int INVALID = -1;
  private static final int PAST_OFFSET = 2;
  private static final int DATE_OFFSET = 1 << 30;
  private static final long FIRST_DAY = LocalDate.of(1900, 1, 1).toEpochDay();
  private static final long LAST_DAY = LocalDate.of(9999, 12, 31).toEpochDay();

  private PeriodKey() {}

  public static int ofDay(long epochDay) {
    return epochDay < FIRST_DAY || epochDay > LAST_DAY ? INVALID : DATE_OFFSET + (int) epochDay;
  }

  static int ofNumber(double period) {
    if (Math.abs(period) > Limits.PERIODS || period != Math.rint(period)) return INVALID;
    return period > 0 ? (int) period : (int) period - PAST_OFFSET;
  }

  public static boolean isDate(int key) {
    return key > Limits.PERIODS;
  }

  public static LocalDate date(int key) {
    return LocalDate.ofEpochDay((long) key - DATE_OFFSET);
  }

  /** The period; 0 or less for a date before the calendar starts. */
  public static int period(int key, @Nullable PlanCalendar calendar) {
    if (key < INVALID) return key + PAST_OFFSET;
    return isDate(key) ? requireNonNull(calendar).periodOf(date(key)) : key;
  }

  /** As {@link #period}, but a day off goes with the workday after it. */
  public static int periodFrom(int key, @Nullable PlanCalendar calendar) {
    return isDate(key) ? requireNonNull(calendar).periodFrom(date(key)) : period(key, calendar);
  }

  public static boolean isDayOff(int key, @Nullable PlanCalendar calendar) {
    return calendar != null && calendar.hasDaysOff() && isDate(key) && calendar.isDayOff(date(key));
  }

  public static String show(int key) {
    return isDate(key) ? date(key).toString() : "period " + period(key, null);
  }

  /** A period as a message names it, after "in" or "from". */
  public static String name(int period, @Nullable PlanCalendar calendar) {
    return calendar == null
        ? "period " + period
        : calendar.bucket() == PlanCalendar.Bucket.DAY
            ? "the day " + calendar.dateOf(period)
            : "the %s of %s".formatted(calendar.bucket().label(), calendar.dateOf(period));
  }

  /** The last day of the span that starts on the key's date. */
  public static int endOf(int key, PlanCalendar.Bucket span) {
    if (key == INVALID) return key;
    return ofDay(Math.min(new PlanCalendar(span, date(key)).lastDayOf(1).toEpochDay(), LAST_DAY));
  }

  /** The later of a period number and a date, either of which may be {@link #EMPTY}. */
  public static int latest(int number, int date, @Nullable PlanCalendar calendar) {
    return Math.max(number, date != EMPTY && calendar != null ? period(date, calendar) : 0);
  }
}
