package distributary.model;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Set;

/**
 * Ties periods to dates. Weeks are seven days from the start; months are the calendar's.
 *
 * @param workdays the days that are periods; only a bucket of days may leave any out
 */
public record PlanCalendar(Bucket bucket, LocalDate start, Set<DayOfWeek> workdays)
    implements Serializable {
  public static final Set<DayOfWeek> EVERY_DAY = Set.of(DayOfWeek.values());

  /** The length of a period. */
  public enum Bucket {
    DAY,
    WEEK,
    MONTH;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public PlanCalendar {
    workdays = Set.copyOf(workdays);
    if (workdays.isEmpty() || (bucket != Bucket.DAY && workdays.size() < 7))
      throw new IllegalArgumentException(
          "A calendar by %s cannot have the workdays %s. Give some, and a bucket of days."
              .formatted(bucket.label(), workdays));
  }

  public PlanCalendar(Bucket bucket, LocalDate start) {
    this(bucket, start, EVERY_DAY);
  }

  public boolean hasDaysOff() {
    return workdays.size() < 7;
  }

  public boolean isDayOff(LocalDate date) {
    return hasDaysOff() && !workdays.contains(date.getDayOfWeek());
  }

  /**
   * The period that holds the date; 0 or less before the first. A day off goes with the workday
   * before it, or with the first if the calendar starts with days off.
   */
  public int periodOf(LocalDate date) {
    long days = date.toEpochDay() - start.toEpochDay();
    if (hasDaysOff()) return days < 0 ? workdaysIn(days + 1) : Math.max(1, workdaysIn(days + 1));
    return 1
        + (int)
            switch (bucket) {
              case DAY -> days;
              case WEEK -> Math.floorDiv(days, 7);
              case MONTH -> ChronoUnit.MONTHS.between(YearMonth.from(start), YearMonth.from(date));
            };
  }

  /** As {@link #periodOf}, but a day off goes with the workday after it. */
  public int periodFrom(LocalDate date) {
    return hasDaysOff() ? workdaysIn(date.toEpochDay() - start.toEpochDay()) + 1 : periodOf(date);
  }

  /** The workdays among so many days from the start; negative for days before it. */
  private int workdaysIn(long days) {
    long count = Math.floorDiv(days, 7) * workdays.size();
    DayOfWeek first = start.getDayOfWeek();
    for (int day = Math.floorMod(days, 7) - 1; day >= 0; day--) {
      if (workdays.contains(first.plus(day))) count++;
    }
    return (int) count;
  }

  private LocalDate workday(int period) {
    DayOfWeek first = start.getDayOfWeek();
    int day = -1;
    for (int left = Math.floorMod(period - 1L, workdays.size()); left >= 0; ) {
      if (workdays.contains(first.plus(++day))) left--;
    }
    return start.plusDays(7 * Math.floorDiv(period - 1L, workdays.size()) + day);
  }

  /** The period's first day. */
  public LocalDate dateOf(int period) {
    return switch (bucket) {
      case DAY -> hasDaysOff() ? workday(period) : start.plusDays(period - 1L);
      case WEEK -> start.plusWeeks(period - 1L);
      case MONTH -> start.withDayOfMonth(1).plusMonths(period - 1L);
    };
  }

  /** The period's last day. */
  public LocalDate lastDayOf(int period) {
    return bucket == Bucket.DAY ? dateOf(period) : dateOf(period + 1).minusDays(1);
  }

  /** How many days the period has. */
  public int daysIn(int period) {
    return (int) ChronoUnit.DAYS.between(dateOf(period), lastDayOf(period)) + 1;
  }

  /**
   * How many periods later than the other this calendar starts. Weeks that start on different
   * weekdays go with the one that they overlap most.
   */
  public int periodsAfter(PlanCalendar earlier) {
    return earlier.periodOf(dateOf(1).plusDays(bucket == Bucket.WEEK ? 3 : 0)) - 1;
  }

  /** What a period is called. */
  /** The calendar days that a period stands for on average, with its share of the days off. */
  public double meanDays() {
    return switch (bucket) {
      case DAY -> 7.0 / workdays.size();
      case WEEK -> 7;
      case MONTH -> 365.25 / 12;
    };
  }

  public String periodLabel() {
    return hasDaysOff() ? "working day" : bucket.label();
  }
}
