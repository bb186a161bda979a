package distributary.input.assemble;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.PlanCalendar;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dates are months and days of 2026, and plans start on Monday 2 March. */
class PartPeriodsTest {
  private static final int PERIODS = 8;

  private final Findings findings = new Findings();

  private static List<LocalDate> dates(String days) {
    return Stream.of(days.split(" ")).map(day -> LocalDate.parse("2026-" + day)).toList();
  }

  private static IntStream keys(String days) {
    return dates(days).stream().mapToInt(date -> PeriodKey.ofDay(date.toEpochDay()));
  }

  private static PartPeriods parts(PlanCalendar.Bucket bucket, String demand) {
    return new PartPeriods(new PlanCalendar(bucket, LocalDate.of(2026, 3, 2)), dates(demand));
  }

  private void expect(String words) {
    if (words == null) assertThat(findings.list()).isEmpty();
    else
      assertThat(findings.list()).map(Finding::message).singleElement().asString().contains(words);
  }

  @ParameterizedTest
  @CsvSource({
    "WEEK, 03-02 03-09, 03-04, for 2026-03-04",
    "WEEK, 03-02 03-09, 03-09 03-16,",
    "WEEK, 03-02 03-09, 03-09 03-10 03-11 03-12 03-13,",
    "WEEK, 03-02 03-09, 03-09 03-11 03-12 03-14 03-15, 5 days from 2026-03-09 to 2026-03-15",
    "WEEK, 03-02 03-09, 04-03 04-06, 1 more of its periods: see 2026-04-06",
    "WEEK, 03-02 03-09, 03-02 03-09 03-18, for 2026-03-18",
    "WEEK, 03-02 03-09, 02-25 12-25,",
    "WEEK, 03-08 03-15, 03-15,",
    "WEEK, 03-04 03-05 03-06, 03-04, for 2026-03-04",
    "DAY, 03-02 03-03, 03-04,",
    "MONTH, 03-01 04-01, 04-03, the month from 2026-04-01 to 2026-04-30",
    "MONTH, 03-01 04-01, 04-30, for 2026-04-30",
    "MONTH, 03-31 04-30, 04-30 05-31,",
    "MONTH, 03-02 03-09, 04-06, for 2026-04-06",
    "MONTH, 03-02 03-09, 04-06 04-13 04-20 04-27,"
  })
  void aRuleIsWarnedOfUnlessItsDatesNameOrFillTheirPeriods(
      PlanCalendar.Bucket bucket, String demand, String days, String words) {
    parts(bucket, demand)
        .checkRule(InputTable.NODE_PERIODS, "shop", "max_order", keys(days), PERIODS, findings);
    expect(words);
  }

  @ParameterizedTest
  @CsvSource({
    "WEEK, 03-09 03-15,",
    "WEEK, 03-09 03-13,",
    "WEEK, 03-09 03-16,",
    "WEEK, 02-25 12-23,",
    "WEEK, 03-11 03-22, from_period 2026-03-11",
    "WEEK, 03-14 03-15, from_period 2026-03-14",
    "WEEK, 03-09 03-19, to_period 2026-03-19",
    "MONTH, 04-01 04-30,",
    "MONTH, 04-01 04-14, to_period 2026-04-14"
  })
  void aScenarioIsWarnedOfWhereItStartsOrEndsWithinAPeriod(
      PlanCalendar.Bucket bucket, String span, String words) {
    int[] ends = keys(span).toArray();
    parts(bucket, "03-02 03-09").checkSpan("Row 2", ends[0], ends[1], PERIODS, findings);
    expect(words);
  }

  @Test
  void aLimitOnEachWorkingDayDoesNotAddUp() {
    parts(PlanCalendar.Bucket.WEEK, "03-02 03-09")
        .checkLimit("shop", keys("03-02 03-09 03-10 03-11 03-12 03-13"), PERIODS, findings);
    expect("5 days from 2026-03-09 to 2026-03-13, but the limits do not add up");
  }
}
