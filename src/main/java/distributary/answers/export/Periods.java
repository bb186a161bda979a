package distributary.answers.export;

import distributary.answers.report.text.PlannersWords;
import distributary.model.PlanCalendar;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Periods as a sheet shows them: as dates, or without a calendar as numbers. */
record Periods(@Nullable PlanCalendar calendar) implements Serializable {
  String heading() {
    return calendar == null ? "Period" : "Date";
  }

  String heading(String event) {
    return event + (calendar == null ? " period" : " date");
  }

  Object start(int period) {
    return calendar == null ? period : calendar.dateOf(period);
  }

  Object end(int period) {
    return calendar == null ? period : calendar.lastDayOf(period);
  }

  @Nullable Object startOrNull(@Nullable Object cell) {
    return cell instanceof Integer period ? start(period) : null;
  }

  /** So many periods in the unit of {@link PlannersWords#cover}. */
  @Nullable Double cover(double periods) {
    return Double.isNaN(periods) ? null : PlannersWords.cover(calendar, periods);
  }
}
