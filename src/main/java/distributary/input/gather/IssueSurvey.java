package distributary.input.gather;

import static java.util.Objects.requireNonNull;

import distributary.UsageException;
import distributary.input.table.InputColumn;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.PlanCalendar;
import java.io.Serializable;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/**
 * What the whole portfolio has in {@code demand.as_of}. Exports often have such a column for other
 * ends, and only all its values show whether it names issues of the forecast.
 */
final class IssueSurvey implements Serializable {
  private static final int NO_DATE = Integer.MAX_VALUE;

  /** For each issue, the first date on which it has any demand. Both are {@link PeriodKey}s. */
  private final NavigableMap<Integer, Integer> firstDates = new TreeMap<>();

  private int firstDateOfNoIssue = NO_DATE;
  private long readable;
  private long unreadable;
  private @Nullable String firstFault;
  private @Nullable Integer dayOfTwoIssues;

  /** Takes in a row of demand whose {@code as_of} is empty or can be read. */
  void note(int issue, int period, boolean hasDemand) {
    if (issue == PeriodKey.EMPTY) {
      if (PeriodKey.isDate(period)) firstDateOfNoIssue = Math.min(firstDateOfNoIssue, period);
      return;
    }
    readable++;
    firstDates.merge(issue, hasDemand && PeriodKey.isDate(period) ? period : NO_DATE, Math::min);
  }

  void noteUnreadable() {
    unreadable++;
  }

  /** The least message stays, so that the order of tasks does not matter. */
  void noteFault(@Nullable String message) {
    firstFault = ObjectUtils.min(firstFault, message);
  }

  void noteDayOfTwoIssues(@Nullable Integer day) {
    dayOfTwoIssues = ObjectUtils.min(dayOfTwoIssues, day);
  }

  void addAll(IssueSurvey other) {
    other.firstDates.forEach((issue, date) -> firstDates.merge(issue, date, Math::min));
    firstDateOfNoIssue = Math.min(firstDateOfNoIssue, other.firstDateOfNoIssue);
    readable += other.readable;
    unreadable += other.unreadable;
    noteFault(other.firstFault);
    noteDayOfTwoIssues(other.dayOfTwoIssues);
  }

  /** Whether rows have to be chosen by their issue. {@code dated} tells of demand's periods. */
  boolean areSeveral(InputSettings settings, boolean dated) {
    return obstacle(settings, dated) == null && (firstDates.size() > 1 || unreadable > 0);
  }

  int[] knownFrom(@Nullable PlanCalendar calendar) {
    return firstDates.keySet().stream()
        .mapToInt(issue -> Issues.knownFrom(issue, calendar))
        .filter(period -> period <= 1)
        .distinct()
        .sorted()
        .toArray();
  }

  private @Nullable String obstacle(InputSettings settings, boolean dated) {
    if (unreadable > readable) return firstFault;
    if (settings.start() != null
        || (firstDates.size() < 2 && unreadable == 0)
        || firstDates.keySet().stream().allMatch(issue -> PeriodKey.isDate(issue) == dated))
      return null;
    return "It has %s, but the periods are %s. Set calendar.bucket and calendar.start."
        .formatted(
            PeriodKey.show(dated ? firstDates.firstKey() : firstDates.lastKey()),
            dated ? "dates" : "numbers");
  }

  /**
   * The date from which the latest issue looks ahead: the first of demand's dates after it, or the
   * last before it if it still has demand by then.
   */
  int start(NavigableSet<Integer> dates) {
    int latest = firstDates.lastKey();
    Integer ahead = dates.ceiling(latest);
    int own =
        ahead == null || firstDates.lastEntry().getValue() <= latest
            ? requireNonNull(dates.floor(latest))
            : ahead;
    return Math.min(own, firstDateOfNoIssue);
  }

  /**
   * Adds warnings to the notes.
   *
   * @throws UsageException if a setting names the column, and it cannot be used
   */
  void check(
      InputSettings settings, boolean dated, @Nullable PlanCalendar calendar, Findings notes) {
    String obstacle = obstacle(settings, dated);
    if (obstacle != null) {
      if (settings.userName(InputTable.DEMAND, InputColumn.AS_OF) != null)
        throw new UsageException(
            "The column in input.demand.columns.as_of cannot name the forecast's issues. "
                + obstacle);
      warn(
          notes,
          """
          The column as_of of demand is ignored, so rows of all its values add up. %s If it does \
          not say when the forecast was issued, set input.demand.columns.as_of = "".\
          """
              .formatted(obstacle));
      return;
    }
    if (dayOfTwoIssues != null)
      warn(
          notes,
          """
          The column as_of of demand has several times on %s. A day's rows are one issue, and add \
          up. If a later one replaces an earlier one, remove the earlier.\
          """
              .formatted(PeriodKey.show(dayOfTwoIssues)));
    if (areSeveral(settings, dated)) {
      if (settings.conventions().carriesOverdueDemand())
        warn(
            notes,
            """
            Demand has several issues in as_of, so its past periods are old forecasts, and \
            calendar.overdue-demand = carry leaves them out. Give what is owed in customer_orders.\
            """);
    } else if (!firstDates.isEmpty()) {
      int only = firstDates.firstKey();
      if ((calendar != null || !PeriodKey.isDate(only)) && Issues.knownFrom(only, calendar) > 1)
        warn(
            notes,
            """
            The only issue of demand is as_of %s, after the plan starts, and is used all the same. \
            Check calendar.start, or set input.demand.columns.as_of = "".\
            """
                .formatted(PeriodKey.show(only)));
    }
  }

  private static void warn(Findings notes, String message) {
    notes.add(Code.DOUBTFUL_ISSUE, InputTable.DEMAND.label(), message);
  }
}
