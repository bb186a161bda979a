package distributary.input.assemble;

import distributary.input.table.PeriodKey;
import distributary.model.PlanCalendar;
import java.time.LocalDate;

/** Spreads a week's or a month's total evenly over its days, or its workdays. */
final class Spread {
  private Spread() {}

  /** Takes the share of the period in which a {@link PeriodKey} lies. */
  interface Shares {
    void add(int key, double quantity);
  }

  /**
   * The running total is rounded, and not each share, so the shares add up and have no more
   * decimals than the total.
   */
  static void over(
      int firstDay, PlanCalendar.Bucket span, double total, PlanCalendar calendar, Shares shares) {
    over(firstDay, PeriodKey.endOf(firstDay, span), total, calendar, shares);
  }

  static void over(int firstDay, int lastDay, double total, PlanCalendar calendar, Shares shares) {
    long first = PeriodKey.date(firstDay).toEpochDay();
    long end = PeriodKey.date(lastDay).toEpochDay() + 1;
    double scale = 1;
    while (scale < 1e6 && Math.abs(total * scale - Math.rint(total * scale)) > 1e-7) scale *= 10;
    double given = 0;
    long days = daysBetween(first, end, calendar);
    for (long day = first; day < end; ) {
      if (calendar.isDayOff(LocalDate.ofEpochDay(day))) {
        day++;
        continue;
      }
      long next =
          Math.min(
              calendar.dateOf(calendar.periodOf(LocalDate.ofEpochDay(day)) + 1).toEpochDay(), end);
      double upTo =
          Math.rint(total * scale * (double) daysBetween(first, next, calendar) / (double) days);
      shares.add(PeriodKey.ofDay(day), Double.isFinite(total) ? (upTo - given) / scale : total);
      given = upTo;
      day = next;
    }
  }

  private static long daysBetween(long first, long end, PlanCalendar calendar) {
    return calendar.hasDaysOff()
        ? calendar.periodFrom(LocalDate.ofEpochDay(end))
            - calendar.periodFrom(LocalDate.ofEpochDay(first))
        : end - first;
  }
}
