package distributary.job.settings;

import distributary.model.PlanCalendar;
import java.time.DayOfWeek;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Reads days of the week as people write them: {@code mon-fri}, or {@code Sunday-Tue, thu}. */
final class Workdays {
  static final String KEY = "calendar.workdays";

  private Workdays() {}

  static Set<DayOfWeek> of(SettingValues values) {
    return values.parse(
        KEY,
        "all, or days such as mon-fri or \"mon,wed,fri\"",
        text -> parse(String.join(",", values.list(KEY)).strip()));
  }

  private static Set<DayOfWeek> parse(String text) {
    if (text.equalsIgnoreCase("all")) return PlanCalendar.EVERY_DAY;
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    for (String span : text.replaceAll("\\s*[-\u2013]\\s*", "-").split("[,\\s]+", -1)) {
      String[] ends = span.split("-", 2);
      DayOfWeek last = day(ends[ends.length - 1]);
      for (DayOfWeek day = day(ends[0]); day != last; day = day.plus(1)) days.add(day);
      days.add(last);
    }
    return Set.copyOf(days);
  }

  private static DayOfWeek day(String name) {
    return Stream.of(DayOfWeek.values())
        .filter(day -> name.length() > 1 && day.name().startsWith(name.toUpperCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(name));
  }
}
