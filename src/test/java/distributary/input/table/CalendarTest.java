package distributary.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalendarTest {
  private static final Pattern PERIOD = Pattern.compile("(?m),(\\d),(\\d+)$");

  @TempDir Path folder;

  private Workspace dated(IntFunction<String> date) throws IOException {
    Workspace work = Workspace.example(folder);
    for (String table : List.of("demand", "in_transit")) {
      work.edit(
          table,
          text ->
              PERIOD
                  .matcher(text)
                  .replaceAll(
                      match -> ",\"" + date.apply(Integer.parseInt(match.group(1))) + "\",$2"));
    }
    return work;
  }

  private Workspace weekly(String start, String pattern) throws IOException {
    return dated(
        period ->
            LocalDate.parse(start)
                .plusWeeks(period - 1L)
                .format(DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd",
        "yyyy/M/d",
        "yyyy-MM-dd'T00:00:00+09:00'",
        "dd.MM.yyyy",
        "M/d/yyyy '12:00:00 AM'",
        "dd-MMM-yy",
        "MMMM d, yyyy"
      })
  void unmistakableSpellingsNeedNoFormat(String pattern) throws IOException {
    Workspace work = weekly("2025-12-15", pattern);
    work.expectTheExample("calendar.bucket=week");
    assertThat(work.select("date", "production", "WHERE period = 4")).containsExactly("2026-01-05");
  }

  @Test
  void dayAndMonthAreNeverGuessed() throws IOException {
    Workspace work = dated(period -> "0" + period + "/02/2026");
    assertThat(work.plan("r", "calendar.bucket=day").expect(2).console())
        .contains("could be 2026-01-02 or 2026-02-01", "calendar.format");
    assertThat(
            work.plan("r", "calendar.bucket=day", "calendar.format=dd/mm/yyyy").expect(2).console())
        .contains("does not spell a date");
    work.expectTheExample("calendar.bucket=month", "calendar.format=MM/dd/yyyy");
    assertThat(work.select("max(date)", "plans", "")).containsExactly("2026-05-01");
  }

  @Test
  void datesNeedABucket() throws IOException {
    assertThat(weekly("2026-01-05", "yyyy-MM-dd").plan("r").expect(2).console())
        .contains("calendar.bucket");
  }

  @Test
  void datesAsNumbersNeedTheirFormat() throws IOException {
    Workspace work = weekly("2026-01-05", "yyyyMMdd").toParquet("demand", "FROM t", "");
    assertThat(work.validate("calendar.bucket=week").expect(3).console())
        .contains("calendar.format = yyyyMMdd");
    work.expectTheExample("calendar.bucket=week", "calendar.format=yyyyMMdd");
  }

  @Test
  void monthEndsAreMonths() throws IOException {
    dated(period -> YearMonth.of(2027, 10).plusMonths(period).atEndOfMonth().toString())
        .expectTheExample("calendar.bucket=month");
  }

  @ParameterizedTest
  @CsvSource({"Pacific/Kiritimati, th-TH-u-nu-thai", "America/Adak, tr-TR"})
  void theMachinesZoneAndLocaleDoNotMatter(String zone, String language) throws IOException {
    Workspace work =
        weekly("2026-03-02", "yyyy-MM-dd")
            .toParquet(
                "demand",
                "SELECT * REPLACE ((period + INTERVAL 167 HOUR)::TIMESTAMP_NS AS period) FROM t",
                "");
    TimeZone oldZone = TimeZone.getDefault();
    Locale oldLocale = Locale.getDefault();
    SparkSession unused = Workspace.spark();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone(ZoneId.of(zone)));
      Locale.setDefault(Locale.forLanguageTag(language));
      work.plan("r", "calendar.bucket=week", "calendar.start=2026-03-02").expect(0);
    } finally {
      TimeZone.setDefault(oldZone);
      Locale.setDefault(oldLocale);
    }
    assertThat(work.select("total_cost", "cost_summaries", "")).containsExactly("85.0");
    assertThat(work.select("min(date)", "plans", "")).containsExactly("2026-03-02");
  }

  @Test
  void instantsGetTheirDateInTheCalendarsZone() throws IOException {
    weekly("2026-03-02", "yyyy-MM-dd")
        .toParquet(
            "demand",
            "SELECT * REPLACE ((period || ' 00:00:00+09')::TIMESTAMPTZ AS period) FROM t",
            "")
        .expectTheExample(
            "calendar.bucket=week", "calendar.start=2026-03-02", "calendar.zone=Asia/Seoul");
  }

  @ParameterizedTest
  @CsvSource({
    "11:00 PM, 2026-01-06",
    "23:00, 2026-01-06",
    "12:30 AM, 2026-01-05",
    "11:00 AM, 2026-01-05"
  })
  void theTimeOfDayCountsInTheCalendarsZone(String time, String date) throws IOException {
    Workspace work = dated(period -> "2026-01-0" + (4 + period) + " " + time + " UTC");
    work.expectTheExample("calendar.bucket=day", "calendar.zone=Asia/Seoul");
    assertThat(work.select("min(date)", "plans", "")).containsExactly(date);
  }

  @Test
  void aPeriodLongerThanTheBucketIsRefused() throws IOException {
    Workspace months = dated(period -> "2026-0" + period);
    assertThat(months.validate("calendar.bucket=week").expect(2).console())
        .contains("'2026-01', a whole month");
    months.expectTheExample("calendar.bucket=month");
    Workspace weeks = dated(period -> "2026-W0" + period);
    assertThat(weeks.validate("calendar.bucket=day").expect(2).console())
        .contains("'2026-W01', a whole week");
    weeks.expectTheExample("calendar.bucket=week", "--overwrite");
  }

  @ParameterizedTest
  @CsvSource({"1970-01-05, 1970-01-05 to 2026-01-05", "2062-01-02, 2026-02-02 to 2062-01-02"})
  void aWrongYearIsPointedOut(String date, String gap) throws IOException {
    Workspace work = weekly("2026-01-05", "yyyy-MM-dd").append("demand", "café,2," + date + ",1\n");
    assertThat(work.validate("calendar.bucket=week").expect(0).console()).contains("date_gap", gap);
  }

  @Test
  void aSpreadsheetsDateNumbersAreDatesOnlyWithACalendar() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .edit("demand", text -> text.replaceAll(",([1-5]),(\\d+)\n", ",4602$1,$2\n"));
    assertThat(work.validate().expect(3).console())
        .contains("spreadsheet's number for a date, set calendar.bucket");
    work.expectTheExample("calendar.bucket=day", "calendar.start=2025-12-30");
  }

  @Test
  void numbersAmongDatesNeedAStart() throws IOException {
    Workspace work =
        weekly("2026-01-05", "yyyy-MM-dd")
            .write("in_transit", Workspace.IN_TRANSIT)
            .append("demand", "café,2,2025-12-29,0\n");
    assertThat(work.validate("calendar.bucket=week").expect(3).console()).contains("mixed_periods");
    work.expectTheExample("calendar.bucket=week", "calendar.start=2026-01-05");
    assertThat(work.select("code", "diagnostics", "")).containsExactly("before_start");
  }
}
