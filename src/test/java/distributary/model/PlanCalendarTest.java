package distributary.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlanCalendarTest {
  @Test
  void periodsCountTheWorkdaysOfAnyWeekFromAnyStart() {
    for (int trial = 7; trial < 128 * 7; trial++) {
      int chosen = trial / 7;
      Set<DayOfWeek> workdays =
          Stream.of(DayOfWeek.values())
              .filter(day -> (chosen & (1 << (day.getValue() - 1))) != 0)
              .collect(Collectors.toSet());
      LocalDate start = LocalDate.of(2026, 3, 2 + trial % 7);
      PlanCalendar calendar = new PlanCalendar(PlanCalendar.Bucket.DAY, start, workdays);
      List<LocalDate> days = start.minusWeeks(2).datesUntil(start.plusWeeks(2)).toList();
      int period = -2 * workdays.size();
      for (LocalDate day : days) {
        boolean works = workdays.contains(day.getDayOfWeek());
        assertThat(calendar.periodFrom(day)).isEqualTo(period + 1);
        if (works) {
          period++;
          assertThat(calendar.dateOf(period)).isEqualTo(day);
          assertThat(calendar.lastDayOf(period)).isEqualTo(day);
        }
        assertThat(calendar.periodOf(day))
            .isEqualTo(day.isBefore(start) ? period : Math.max(period, 1));
      }
    }
  }
}
