package distributary.model;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** Ties periods to dates. Weeks are seven days from the start; months are the calendar's. */
public record PlanCalendar(Bucket bucket, LocalDate start) implements Serializable {
  /** The length of a period. */
  public enum Bucket {
    DAY,
    WEEK,
    MONTH;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The period that holds the date; 0 or less before the first. */
  public int periodOf(LocalDate date) {
    long days = date.toEpochDay() - start.toEpochDay();
    return 1
        + (int)
            switch (bucket) {
              case DAY -> days;
              case WEEK -> Math.floorDiv(days, 7);
              case MONTH -> ChronoUnit.MONTHS.between(YearMonth.from(start), YearMonth.from(date));
            };
  }

  /** The period's first day. */
  public LocalDate dateOf(int period) {
    return switch (bucket) {
      case DAY -> start.plusDays(period - 1L);
      case WEEK -> start.plusWeeks(period - 1L);
      case MONTH -> start.withDayOfMonth(1).plusMonths(period - 1L);
    };
  }

  /** The period's last day. */
  public LocalDate lastDayOf(int period) {
    return dateOf(period + 1).minusDays(1);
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
}
