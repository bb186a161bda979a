package distributary.input.gather;

import static java.util.Objects.requireNonNull;

import distributary.input.table.Clues;
import distributary.input.table.ColumnSurvey;
import distributary.input.table.ForecastSource;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.input.table.TimesOfDay;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.PlanCalendar;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The periods of the whole portfolio, which show mistakes that no one row or network can. */
public final class PeriodSurvey implements Serializable {
  /** Demand that starts later than this has periods that count from somewhere else. */
  private static final int LATEST_FIRST_PERIOD = 26;

  private final Map<InputTable, TimesOfDay> times = new EnumMap<>(InputTable.class);

  /** Rows of demand by {@link PeriodKey}, for dates. */
  private final Map<Integer, long[]> demandDates = new HashMap<>();

  private final Set<Integer> capacityKeys = new HashSet<>();

  /** The earliest date of each table of capacities, as a {@link PeriodKey}. */
  private final Map<InputTable, Integer> firstCapacity = new EnumMap<>(InputTable.class);

  private final Set<InputTable> withRows = EnumSet.noneOf(InputTable.class);
  private final Clues clues = new Clues();
  private final WeekNumbers weeks = new WeekNumbers();
  private final IssueSurvey issues = new IssueSurvey();
  private final SalesSurvey sales = new SalesSurvey();
  private final ColumnSurvey columns = new ColumnSurvey();

  /** The error for each node that may have lost rows of node_periods for every network. */
  private final Map<String, Finding> lostRules = new HashMap<>();

  private int firstDemandNumber = Integer.MAX_VALUE;

  void note(InputTable table, int key) {
    weeks.note(table, key);
    if (table == InputTable.CAPACITY || table == InputTable.PLANT_CAPACITY) {
      capacityKeys.add(key);
      if (PeriodKey.isDate(key)) firstCapacity.merge(table, key, Math::min);
    } else if (table == InputTable.DEMAND && PeriodKey.isDate(key)) {
      demandDates.computeIfAbsent(key, date -> new long[1])[0]++;
    } else if (table == InputTable.DEMAND) {
      firstDemandNumber = Math.min(firstDemandNumber, key);
    } else if (table == InputTable.SALES) {
      sales.note(key);
    }
  }

  void note(InputTable table, TimesOfDay seen) {
    times.computeIfAbsent(table, unseen -> new TimesOfDay()).addAll(seen);
  }

  void noteRows(InputTable table) {
    withRows.add(table);
  }

  IssueSurvey issues() {
    return issues;
  }

  SalesSurvey sales() {
    return sales;
  }

  /** Adds warnings to the notes. */
  public SalesCoverage salesCoverage(
      InputSettings settings, @Nullable PlanCalendar calendar, Findings notes) {
    return sales.cover(
        settings,
        calendar,
        demandDates.keySet().stream().mapToInt(key -> key).sorted().toArray(),
        notes);
  }

  /** The periods from which the issues of the forecast are known, up to the first; ascending. */
  public int[] issuedIn(InputSettings settings, @Nullable PlanCalendar calendar) {
    return hasIssues(settings) ? issues.knownFrom(calendar) : new int[0];
  }

  /** Whether demand holds several issues of the forecast. */
  public boolean hasIssues(InputSettings settings) {
    return issues.areSeveral(settings, !demandDates.isEmpty());
  }

  /** The date on which plans start unless a setting says so; null if no period is a date. */
  public @Nullable LocalDate start(InputSettings settings) {
    if (settings.forecast() == ForecastSource.SALES) return sales.nextStart(settings);
    return Stream.concat(currentDates(settings).stream().limit(1), firstCapacity.values().stream())
        .min(Comparator.naturalOrder())
        .map(PeriodKey::date)
        .orElse(null);
  }

  /** The dates of demand, less those that only old issues have. */
  private NavigableSet<Integer> currentDates(InputSettings settings) {
    NavigableSet<Integer> dates = new TreeSet<>(demandDates.keySet());
    return dates.isEmpty() || settings.start() != null || !hasIssues(settings)
        ? dates
        : dates.tailSet(issues.start(dates), true);
  }

  public Clues clues() {
    return clues;
  }

  public ColumnSurvey columns() {
    return columns;
  }

  void noteLostRule(String nodeId, Finding error) {
    lostRules.merge(nodeId, error, BinaryOperator.minBy(Comparator.<Finding>naturalOrder()));
  }

  public Map<String, Finding> lostRules() {
    return lostRules;
  }

  public List<LocalDate> demandDates() {
    return demandDates.keySet().stream().map(PeriodKey::date).toList();
  }

  public boolean hasRows(InputTable table) {
    return withRows.contains(table);
  }

  PeriodSurvey addAll(PeriodSurvey other) {
    withRows.addAll(other.withRows);
    clues.addAll(other.clues);
    columns.addAll(other.columns);
    other.lostRules.forEach(this::noteLostRule);
    other.times.forEach(this::note);
    other.demandDates.forEach(
        (key, rows) -> demandDates.computeIfAbsent(key, date -> new long[1])[0] += rows[0]);
    weeks.addAll(other.weeks);
    issues.addAll(other.issues);
    sales.addAll(other.sales);
    capacityKeys.addAll(other.capacityKeys);
    other.firstCapacity.forEach((table, key) -> firstCapacity.merge(table, key, Math::min));
    firstDemandNumber = Math.min(firstDemandNumber, other.firstDemandNumber);
    return this;
  }

  /**
   * Adds warnings to the notes.
   *
   * @throws UsageException if the dates depend on a zone that is not given
   */
  public void check(InputSettings settings, @Nullable PlanCalendar calendar, Findings notes) {
    times.forEach((table, seen) -> seen.check(table, settings));
    issues.check(settings, !demandDates.isEmpty(), calendar, notes);
    boolean warned = weeks.check(settings, calendar, notes);
    if (demandDates.isEmpty()) {
      if (!warned) warnOfLateNumbers(notes);
    } else if (calendar != null) {
      NavigableMap<LocalDate, Long> rows = new TreeMap<>();
      for (int key : currentDates(settings))
        rows.put(PeriodKey.date(key), requireNonNull(demandDates.get(key))[0]);
      if (settings.start() == null && !warnOfOldCapacity(rows, calendar, notes))
        warnOfOddStart(rows, calendar, notes);
      if (settings.start() != null && settings.conventions().covers() == null)
        warnOfEarlyWeeks(rows, calendar, notes);
      if (settings.conventions().covers() == null)
        warnOfCoarseDemand(rows.navigableKeySet(), calendar.bucket(), notes);
    }
  }

  /**
   * Weeks that are named by a day just before the plan's own first weekday each fall a week early.
   */
  private static void warnOfEarlyWeeks(
      NavigableMap<LocalDate, Long> rows, PlanCalendar calendar, Findings notes) {
    if (!weeksAreAskew(rows, calendar)) return;
    LocalDate named = calendar.start().with(TemporalAdjusters.previous(usualWeekday(rows)));
    if (!rows.containsKey(named) || named.plusDays(2).isBefore(calendar.start())) return;
    notes.add(
        Code.ODD_START,
        "demand",
        "Demand names its weeks by their %1$s, but the plan's weeks start on %2$s, so the row of %3$s counts for the week that ends then. If the dates are the weeks' first days, all demand is a week early: set calendar.start = %3$s. If they are their last days, date the rows on %2$ss to end this warning."
            .formatted(
                nameOf(named.getDayOfWeek()), nameOf(calendar.start().getDayOfWeek()), named));
  }

  private static String nameOf(DayOfWeek day) {
    return StringUtils.capitalize(day.name().toLowerCase(Locale.ROOT));
  }

  private void warnOfLateNumbers(Findings notes) {
    if (firstDemandNumber <= LATEST_FIRST_PERIOD
        || firstDemandNumber == Integer.MAX_VALUE
        || capacityKeys.contains(1)) return;
    notes.add(
        Code.ODD_START,
        "demand",
        """
        No network has demand before period %s, but plans start in period 1. If the periods are \
        weeks of the year or months since 1970, give dates instead, or number them from 1.\
        """
            .formatted(firstDemandNumber));
  }

  /** Whether a table of capacities, and no row of demand, makes the plan start so early. */
  private boolean warnOfOldCapacity(
      NavigableMap<LocalDate, Long> rows, PlanCalendar calendar, Findings notes) {
    boolean askew = weeksAreAskew(rows, calendar);
    if (calendar.periodOf(rows.firstKey()) == 1 && !askew) return false;
    LocalDate body = startOfBody(rows, calendar);
    LocalDate fitting =
        askew
            ? body.with(TemporalAdjusters.nextOrSame(usualWeekday(rows)))
            : calendar.dateOf(calendar.periodOf(body));
    boolean warned = false;
    for (Map.Entry<InputTable, Integer> first : firstCapacity.entrySet()) {
      LocalDate date = PeriodKey.date(first.getValue());
      if (calendar.periodOf(date) > 1 || !date.isBefore(rows.firstKey())) continue;
      warned = true;
      notes.add(
          Code.ODD_START,
          first.getKey().label(),
          """
          Every network's plan starts on %1$s, because %2$s has the date %3$s, but no demand \
          comes before %4$s. If %3$s is past, set calendar.start = %5$s; to plan from then, set \
          calendar.start = %1$s.\
          """
              .formatted(
                  calendar.dateOf(1), first.getKey().label(), date, rows.firstKey(), fitting));
    }
    return warned;
  }

  private void warnOfOddStart(
      NavigableMap<LocalDate, Long> rows, PlanCalendar calendar, Findings notes) {
    LocalDate body = startOfBody(rows, calendar);
    Set<Integer> withCapacity =
        capacityKeys.stream()
            .map(key -> PeriodKey.period(key, calendar))
            .collect(Collectors.toSet());
    // Thin demand with capacity for every early period is a slow start, and no straggler.
    boolean early = !IntStream.range(1, calendar.periodOf(body)).allMatch(withCapacity::contains);
    if (!early && !weeksAreAskew(rows, calendar)) return;
    notes.add(
        Code.ODD_START,
        "demand",
        """
        Every network's plan starts on %s, the earliest date in any row, though most demand fits \
        a start on %s. If an old or overdue row is the cause, set calendar.start.\
        """
            .formatted(
                calendar.dateOf(1),
                early ? body : calendar.start().with(TemporalAdjusters.next(usualWeekday(rows)))));
  }

  /** The first date that is not a straggler: thinly filled, or cut off from those that follow. */
  private static LocalDate startOfBody(NavigableMap<LocalDate, Long> rows, PlanCalendar calendar) {
    NavigableMap<Integer, Long> byPeriod = new TreeMap<>();
    rows.forEach((date, count) -> byPeriod.merge(calendar.periodOf(date), count, Long::sum));
    int[] periods = byPeriod.keySet().stream().mapToInt(period -> period).toArray();
    long total = byPeriod.values().stream().mapToLong(count -> count).sum();
    int[] gaps =
        IntStream.range(1, periods.length).map(k -> periods[k] - periods[k - 1]).sorted().toArray();
    // A weekend is no gap.
    int usualGap =
        gaps.length == 0
            ? 1
            : Math.max(
                gaps[(gaps.length - 1) / 2], calendar.bucket() == PlanCalendar.Bucket.DAY ? 4 : 1);
    int first = 0;
    long before = 0;
    for (int k = 0; k + 1 < periods.length; k++) {
      long count = requireNonNull(byPeriod.get(periods[k]));
      before += count;
      if (4 * before > total) break;
      boolean thin = 4 * count * periods.length < total;
      if (!thin && periods[k + 1] - periods[k] <= usualGap + usualGap / 2) break;
      first = k + 1;
    }
    int body = periods[first];
    return rows.keySet().stream()
        .filter(date -> calendar.periodOf(date) == body)
        .findFirst()
        .orElseThrow();
  }

  private static boolean weeksAreAskew(Map<LocalDate, Long> rows, PlanCalendar calendar) {
    DayOfWeek usual = usualWeekday(rows);
    return calendar.bucket() == PlanCalendar.Bucket.WEEK
        && usual != calendar.start().getDayOfWeek()
        && 4 * rowsOn(usual, rows) >= 3 * rows.values().stream().mapToLong(count -> count).sum();
  }

  private static DayOfWeek usualWeekday(Map<LocalDate, Long> rows) {
    return Collections.max(
        List.of(DayOfWeek.values()), Comparator.comparingLong(day -> rowsOn(day, rows)));
  }

  private static long rowsOn(DayOfWeek day, Map<LocalDate, Long> rows) {
    return rows.entrySet().stream()
        .filter(row -> row.getKey().getDayOfWeek() == day)
        .mapToLong(Map.Entry::getValue)
        .sum();
  }

  /** Forecasts are often by week at first and by month further out, so this looks from the end. */
  private static void warnOfCoarseDemand(
      NavigableSet<LocalDate> dates, PlanCalendar.Bucket bucket, Findings notes) {
    for (PlanCalendar.Bucket spacing :
        List.of(PlanCalendar.Bucket.MONTH, PlanCalendar.Bucket.WEEK)) {
      if (spacing.compareTo(bucket) <= 0) return;
      LocalDate from = dates.last();
      int count = 1;
      for (LocalDate before = dates.lower(from);
          before != null && follows(before, from, spacing);
          before = dates.lower(from)) {
        from = before;
        count++;
      }
      if (count < 3 && !(count == 2 && dates.size() == 2)) continue;
      notes.add(
          Code.COARSE_DEMAND,
          "demand",
          """
          From %1$s on, demand has one date a %2$s, but calendar.bucket is %3$s, so each %2$s's \
          demand falls in a single %3$s. If the rows are totals, set input.demand.covers = %2$s \
          to spread them, or set the bucket to %2$s.\
          """
              .formatted(from, spacing.label(), bucket.label()));
      return;
    }
  }

  private static boolean follows(LocalDate earlier, LocalDate later, PlanCalendar.Bucket spacing) {
    if (spacing == PlanCalendar.Bucket.WEEK) return earlier.plusWeeks(1).equals(later);
    return earlier.plusMonths(1).equals(later)
        || earlier.plusDays(1).plusMonths(1).equals(later.plusDays(1));
  }
}
