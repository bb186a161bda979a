package distributary.input.assemble;

import static java.util.Objects.requireNonNull;

import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.PlanCalendar;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Warns of dates that mean some days of a week or month, since a date stands for its whole period.
 *
 * <p>A date is only its period's name if it is the first day, or the day by which demand names its
 * periods, such as each week's Sunday.
 */
public final class PartPeriods implements Serializable {
  private static final int MONTH_END = 31;

  /** Null if periods have no dates, or are days and so have no parts. */
  private final @Nullable PlanCalendar calendar;

  private final @Nullable DayOfWeek usualWeekday;
  private final @Nullable Integer usualDayOfMonth;

  public PartPeriods(@Nullable PlanCalendar calendar, Collection<LocalDate> demandDates) {
    this.calendar =
        calendar == null || calendar.bucket() == PlanCalendar.Bucket.DAY ? null : calendar;
    usualWeekday = usual(demandDates, LocalDate::getDayOfWeek);
    usualDayOfMonth = usual(demandDates, PartPeriods::dayOfMonth);
  }

  /** What three in four of the dates have in common, if anything. */
  private static <T> @Nullable T usual(Collection<LocalDate> dates, Function<LocalDate, T> trait) {
    return dates.stream()
        .collect(Collectors.groupingBy(trait, Collectors.counting()))
        .entrySet()
        .stream()
        .filter(alike -> alike.getValue() > 1 && 4 * alike.getValue() >= 3L * dates.size())
        .map(Map.Entry::getKey)
        .findAny()
        .orElse(null);
  }

  private static Integer dayOfMonth(LocalDate date) {
    return date.getDayOfMonth() == date.lengthOfMonth() ? MONTH_END : date.getDayOfMonth();
  }

  boolean arePossible() {
    return calendar != null;
  }

  /** Checks the dates, as {@link PeriodKey}s, on which a node has a value for one rule. */
  void checkRule(
      InputTable table,
      String nodeId,
      String rule,
      IntStream keys,
      int periods,
      Findings findings) {
    warn(
        parts(keys, periods),
        table,
        nodeId,
        "Node '%s' has %s in %s".formatted(nodeId, rule, table.label()),
        """
        it holds for all of %s. If the other days differ, give the whole period's value on its \
        first day, or set calendar.bucket = day.\
        """,
        findings);
  }

  /** Checks the dates on which a node has a limit above 0, which reads like one for each day. */
  void checkLimit(String nodeId, IntStream keys, int periods, Findings findings) {
    NavigableMap<Integer, SortedSet<LocalDate>> repeated = byPeriod(keys, periods);
    repeated.values().removeIf(days -> days.size() < 2);
    warn(
        repeated,
        InputTable.NODE_PERIODS,
        nodeId,
        "Node '%s' has max_order in node_periods".formatted(nodeId),
        """
        the limits do not add up: one holds for all of %s. Give their sum on the period's first \
        day, or set calendar.bucket = day.\
        """,
        findings);
  }

  /** Checks the dates of capacity rows that take the place of a standing capacity. */
  void checkCapacity(InputTable table, IntStream keys, int periods, Findings findings) {
    warn(
        parts(keys, periods),
        table,
        null,
        "Capacity is given",
        """
        that replaces the standing capacity in all of %s. If the other days have some too, give \
        the whole period's on its first day, or set calendar.bucket = day.\
        """,
        findings);
  }

  /** Checks the first and last period of a scenario's row, as {@link PeriodKey}s. */
  public void checkSpan(String place, int fromKey, int toKey, int periods, Findings findings) {
    checkEnd(place, "from_period", fromKey, -1, periods, findings);
    checkEnd(place, "to_period", toKey, 1, periods, findings);
  }

  private void checkEnd(
      String place, String column, int key, int outward, int periods, Findings findings) {
    if (calendar == null || !PeriodKey.isDate(key)) return;
    LocalDate date = PeriodKey.date(key);
    int period = calendar.periodOf(date);
    if (period < 1 || period > periods || isName(date)) return;
    if (ways(period)
        .anyMatch(way -> way.stream().noneMatch(day -> outward * day.compareTo(date) > 0))) return;
    findings.add(
        Code.PART_OF_PERIOD,
        InputTable.SCENARIOS.label(),
        null,
        period,
        """
        %s has %s %s, but its change holds for all of %s. Give whole periods and a value that \
        fits them, or set calendar.bucket = day.\
        """
            .formatted(place, column, date, show(period)));
  }

  /** The periods of which the dates leave some days out, with those that they give. */
  private NavigableMap<Integer, SortedSet<LocalDate>> parts(IntStream keys, int periods) {
    NavigableMap<Integer, SortedSet<LocalDate>> parts = byPeriod(keys, periods);
    parts.keySet().removeIf(period -> isWhole(period, requireNonNull(parts.get(period))));
    List<Integer> named =
        parts.entrySet().stream()
            .filter(part -> part.getValue().stream().allMatch(this::isName))
            .map(Map.Entry::getKey)
            .toList();
    // In a list of single days, Easter Monday is a day too, and no name of its week.
    if (2 * named.size() > parts.size()) named.forEach(parts::remove);
    return parts;
  }

  private boolean isWhole(int period, Set<LocalDate> days) {
    return days.size() > 1 && ways(period).anyMatch(days::containsAll);
  }

  private NavigableMap<Integer, SortedSet<LocalDate>> byPeriod(IntStream keys, int periods) {
    NavigableMap<Integer, SortedSet<LocalDate>> days = new TreeMap<>();
    if (calendar == null) return days;
    for (int key : keys.filter(PeriodKey::isDate).toArray()) {
      int period = PeriodKey.period(key, calendar);
      if (period >= 1 && period <= periods)
        days.computeIfAbsent(period, unseen -> new TreeSet<>()).add(PeriodKey.date(key));
    }
    return days;
  }

  private boolean isName(LocalDate date) {
    PlanCalendar dates = requireNonNull(calendar);
    return date.equals(dates.dateOf(dates.periodOf(date)))
        || (dates.bucket() == PlanCalendar.Bucket.WEEK
            ? date.getDayOfWeek() == usualWeekday
            : dayOfMonth(date).equals(usualDayOfMonth));
  }

  /** The sets of dates that fill a period: Monday to Friday, and demand's weeks in a month. */
  private Stream<List<LocalDate>> ways(int period) {
    PlanCalendar dates = requireNonNull(calendar);
    List<LocalDate> days = dates.dateOf(period).datesUntil(dates.dateOf(period + 1)).toList();
    List<LocalDate> workdays =
        days.stream().filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0).toList();
    List<LocalDate> weeks =
        days.stream().filter(day -> day.getDayOfWeek() == usualWeekday).toList();
    return weeks.size() > 1 ? Stream.of(workdays, weeks) : Stream.of(workdays);
  }

  /** One warning, on the first period, since delivery days would give one for every week. */
  private void warn(
      NavigableMap<Integer, SortedSet<LocalDate>> parts,
      InputTable table,
      @Nullable String nodeId,
      String subject,
      String effect,
      Findings findings) {
    if (parts.isEmpty()) return;
    SortedSet<LocalDate> days = parts.firstEntry().getValue();
    List<String> later =
        parts.values().stream().skip(1).limit(3).map(more -> more.first().toString()).toList();
    findings.add(
        Code.PART_OF_PERIOD,
        table.label(),
        nodeId,
        parts.firstKey(),
        "%s for %s, but %s%s"
            .formatted(
                subject,
                days.size() == 1
                    ? days.first()
                    : "%s days from %s to %s".formatted(days.size(), days.first(), days.last()),
                effect.formatted(show(parts.firstKey())),
                later.isEmpty()
                    ? ""
                    : " Likewise in %s more of its periods: see %s."
                        .formatted(parts.size() - 1, String.join(", ", later))));
  }

  private String show(int period) {
    PlanCalendar dates = requireNonNull(calendar);
    return "the %s from %s to %s"
        .formatted(dates.bucket().label(), dates.dateOf(period), dates.lastDayOf(period));
  }
}
