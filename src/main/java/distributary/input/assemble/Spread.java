package distributary.input.assemble;

import distributary.input.table.PeriodKey;
import distributary.model.PlanCalendar;
import java.time.LocalDate;

/** Spreads a week's or a month's total evenly over its days. */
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
    long first = PeriodKey.date(firstDay).toEpochDay();
    long end = PeriodKey.date(PeriodKey.endOf(firstDay, span)).toEpochDay() + 1;
    double scale = 1;
    while (scale < 1e6 && Math.abs(total * scale - Math.rint(total * scale)) > 1e-7) scale *= 10;
    double given = 0;
    for (long day = first; day < end; ) {
      long next =
          Math.min(
              calendar.dateOf(calendar.periodOf(LocalDate.ofEpochDay(day)) + 1).toEpochDay(), end);
      double upTo = Math.rint(total * scale * (double) (next - first) / (double) (end - first));
      shares.add(PeriodKey.ofDay(day), Double.isFinite(total) ? (upTo - given) / scale : total);
      given = upTo;
      day = next;
    }
  }
}
