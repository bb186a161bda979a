package distributary.input.gather;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import distributary.Workspace;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.job.settings.Settings;
import distributary.model.Findings;
import distributary.model.PlanCalendar;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeekNumbersTest {
  @ParameterizedTest
  @CsvSource({
    "DEMAND, 10 11 12, week, 2026-03-02, period, true",
    "DEMAND, 8 9 10, week, 2026-03-01, period, true",
    "DEMAND, 51 52 53 1 2, week, 2026-12-14, period, true",
    "DEMAND, 3 4 5, month, 2026-03-01, period, true",
    "DEMAND, 1 2 3, week, 2026-01-12, Week, true",
    "IN_TRANSIT, 11, week, 2026-03-02, period, true",
    "IN_TRANSIT, 1 11, week, 2026-03-02, period, false",
    "DEMAND, 1 2 3, week, 2026-03-02, period, false",
    "DEMAND, 10 11 12, week, 2025-12-29, period, false"
  })
  void numbersThatMayBeOfTheYearAreRemarked(
      InputTable table, String numbers, String bucket, String start, String column, boolean warns) {
    InputSettings settings =
        Settings.of(
                ConfigFactory.parseString(
                    "calendar { bucket = %s, start = %s }, input.%s.columns.period = %s"
                        .formatted(bucket, start, table.label(), column)),
                null)
            .input();
    WeekNumbers weeks = new WeekNumbers();
    for (String number : numbers.split(" ", -1)) weeks.note(table, Integer.parseInt(number));
    Findings notes = new Findings();
    weeks.check(settings, new PlanCalendar(settings.bucket(), settings.start()), notes);
    assertThat(notes.list()).hasSize(warns ? 1 : 0);
  }

  @Test
  void weeksWithoutTheirYearAreNoPeriodsInSilence(@TempDir Path folder) throws IOException {
    Workspace work =
        Workspace.example(folder).write("demand", "network_id,node_id,10,11\ncafé,2,5,7\n");
    assertThat(
            work.validate("calendar.bucket=week", "calendar.start=2026-03-02").expect(0).console())
        .contains("so 10 is 2026-05-04, and not week 10 of the year");
    assertThat(work.validate("calendar.bucket=week").expect(0).console())
        .contains("and not week 10 of the year");
  }
}
