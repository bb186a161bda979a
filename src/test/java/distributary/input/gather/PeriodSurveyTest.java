package distributary.input.gather;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Periods that are valid one by one, and wrong together. */
class PeriodSurveyTest {
  @TempDir Path folder;

  /** One warehouse with a row of demand for each of the periods. */
  private Workspace demandIn(String periods) throws IOException {
    return Workspace.empty(folder)
        .write(
            "nodes",
            "network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost\nA,wh,,0,1,20\n")
        .write("capacity", "network_id,period,quantity\nA,,100\n")
        .write(
            "demand",
            Arrays.stream(periods.split(" +"))
                .map(period -> "A,wh," + period + ",10\n")
                .collect(Collectors.joining("", "network_id,node_id,period,quantity\n", "")));
  }

  @ParameterizedTest
  @CsvSource({
    "2025-12-31T23:00:00Z 2026-03-31T22:00:00Z, Europe/Berlin, true",
    "2026-01-01T00:00:00Z 2026-03-31T23:00:00Z, Europe/London, true",
    "2025-12-31T18:30:00.000Z 2026-03-31T18:30:00.000Z, Asia/Kolkata, false"
  })
  void localMidnightsNeedTheirZone(String instants, String zone, boolean parquet)
      throws IOException {
    Workspace work = demandIn(instants);
    if (parquet)
      work.toParquet("demand", "SELECT * REPLACE (period::TIMESTAMPTZ AS period) FROM t", "");
    assertThat(work.plan("r", "calendar.bucket=month").expect(2).console())
        .contains("demand", "calendar.zone");
    work.plan("r", "calendar.bucket=month", "calendar.zone=" + zone).expect(0);
    assertThat(work.select("date", "plans", "WHERE demand > 0"))
        .containsExactly("2026-01-01", "2026-04-01");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-01-01T00:00:00Z 2026-01-02T00:00:00Z",
        "2026-01-01T05:00:00Z 2026-01-02T05:00:00Z",
        "2026-01-01T23:00:07Z 2026-01-02T23:00:00Z",
        "2026-01-01T09:00:00Z 2026-01-02T23:00:00Z",
        "2026-01-01T00:00:00+01:00 2026-01-02T00:00:00+01:00"
      })
  void otherInstantsKeepTheirDates(String instants) throws IOException {
    assertThat(demandIn(instants).validate("calendar.bucket=day").expect(0).console())
        .contains("from 2026-01-01", "0 warnings");
  }

  private Workspace pandas(String frequency, String counts) throws IOException {
    return demandIn(counts)
        .toParquet(
            "demand",
            "FROM t",
            ", KV_METADATA {pandas: '{\"columns\":[{\"field_name\":\"period\",\"numpy_type\":\"period[%s]\"}]}'}"
                .formatted(frequency));
  }

  @ParameterizedTest
  @CsvSource({
    "M, 674 675, month, 2026-03-01 2026-04-01",
    "W-SUN, 2932 2933, week, 2026-03-02 2026-03-09",
    "W-SAT, 2931 2932, week, 2026-03-01 2026-03-08",
    "D, 20514 20515, day, 2026-03-02 2026-03-03"
  })
  void pandasPeriodsAreDates(String frequency, String counts, String bucket, String dates)
      throws IOException {
    Workspace work = pandas(frequency, counts);
    work.plan("r", "calendar.bucket=" + bucket).expect(0);
    assertThat(work.select("date", "plans", "")).containsExactly(dates.split(" "));
  }

  @ParameterizedTest
  @CsvSource({"M, a whole month", "Q-DEC, to_timestamp"})
  void pandasPeriodsLongerThanTheBucketAreRefused(String frequency, String words)
      throws IOException {
    assertThat(pandas(frequency, "674").validate("calendar.bucket=week").expect(2).console())
        .contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "none | 674 675 676 | odd_start: No network has demand before period 674",
        "week | 2026-02-09 2026-03-02 2026-03-09 2026-03-16 2026-03-23 | fits a start on"
            + " 2026-03-02",
        "week | 2026-02-27 2026-03-02 2026-03-09 2026-03-16 2026-03-23 | fits a start on"
            + " 2026-03-02",
        "month | 2025-06-01 2026-01-01 2026-02-01 2026-03-01 | fits a start on 2026-01-01",
        "week | 2026-04-01 2026-05-01 2026-06-01 | coarse_demand: From 2026-04-01 on",
        "week | 2026-01-05 2026-01-12 2026-01-31 2026-02-28 2026-03-31 | From 2026-01-31 on",
        "day | 2026-03-02 2026-03-09 2026-03-16 | one date a week",
        "none | 20 21 22 | 0 warnings",
        "day | 2026-03-06 2026-03-09 2026-03-10 2026-03-11 2026-03-12 | 0 warnings",
        "week | 2026-03-02 2026-03-16 2026-03-30 2026-04-13 2026-04-27 | 0 warnings",
        "month | 2026-04-01 2026-05-01 2026-06-01 | 0 warnings"
      })
  void unlikelyPeriodsGetAWarning(String bucket, String periods, String words) throws IOException {
    assertThat(demandIn(periods).validate("calendar.bucket=" + bucket).expect(0).console())
        .contains(words);
  }

  @Test
  void aFewOverdueRowsInEveryEarlierWeekGetAWarningUntilTheStartIsSet() throws IOException {
    Workspace work =
        demandIn("2026-02-16 2026-02-23 " + "2026-03-02 2026-03-09 2026-03-16 ".repeat(20));
    assertThat(work.validate("calendar.bucket=week").expect(0).console())
        .contains("starts on 2026-02-16", "a start on 2026-03-02");
    assertThat(
            work.validate("calendar.bucket=week", "calendar.start=2026-02-16").expect(0).console())
        .contains("0 warnings");
  }

  @ParameterizedTest
  @CsvSource({
    "as_of=2026-03-02/part-0.parquet, as_of=2026-03-09/part-0.parquet, Both 'as_of=2026-03-02' and"
        + " 'as_of=2026-03-09'",
    "forecast.parquet, forecast (1).parquet, forecast (1).parquet",
    "2026-03-02.parquet, 2026-03-09.parquet, 2026-03-09.parquet",
    "part-0.parquet, part-1.parquet, 0 warnings",
    "node_id=wh/000000_0, node_id=wh/000001_0, 0 warnings"
  })
  void partsWithTheSameKeysAreNamed(String one, String other, String words) throws IOException {
    Workspace work = demandIn("1 2").toParquet("demand", "FROM t", "");
    for (String name : List.of(one, other))
      FileUtils.copyFile(
          work.input().resolve("demand.parquet").toFile(),
          work.input().resolve("demand/" + name).toFile());
    Files.delete(work.input().resolve("demand.parquet"));
    assertThat(work.validate().expect(0).console()).contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "plant_capacity | plant_id,2011-07-21,2011-07-28,2011-08-04;line,200,200,200"
            + " | week | 2011-07-28 2011-08-04 | 2011-07-21 | 2011-07-28",
        "capacity | network_id,period,quantity;A,,9;A,2026-02-23,9"
            + " | week | 2026-03-04 2026-03-10 | 2026-02-23 | 2026-03-02",
        "capacity | network_id,period,quantity;A,,9;A,2026-02-27,9"
            + " | week | 2026-03-02 2026-03-09 | 2026-02-27 | 2026-03-02",
        "plant_capacity | plant_id,period,quantity;line,,9;line,2026-02-28,9"
            + " | month | 2026-03-15 2026-04-15 | 2026-02-28 | 2026-03-01"
      })
  void capacityOlderThanAllDemandIsNamedWithTheStartThatMendsIt(
      String table, String lines, String bucket, String demand, String old, String start)
      throws IOException {
    Workspace work = demandIn(demand).write(table, lines.replace(';', '\n'));
    if (table.equals("plant_capacity")) work.write("routings", "network_id,plant_id\nA,line\n");
    assertThat(work.validate("calendar.bucket=" + bucket).expect(0).console())
        .containsOnlyOnce("odd_start:")
        .contains(
            "because " + table + " has the date " + old, "is past, set calendar.start = " + start);
    assertThat(
            work.validate("calendar.bucket=" + bucket, "calendar.start=" + start)
                .expect(0)
                .console())
        .contains("from " + start)
        .doesNotContain("odd_start");
  }

  @Test
  void capacityFromTheFirstPeriodOfDemandGetsNoWarning() throws IOException {
    Workspace work = demandIn("2026-03-15 2026-04-15").append("capacity", "A,2026-03-01,9\n");
    assertThat(work.validate("calendar.bucket=month").expect(0).console()).contains("0 warnings");
  }
}
