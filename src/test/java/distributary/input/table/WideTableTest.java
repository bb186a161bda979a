package distributary.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WideTableTest {
  private static final String ROWS =
      "café,2,Shop,15,15,10,20,35,95\ncafé,3,Kiosk,15,15,10,20,5,65\n";
  @TempDir Path folder;

  private Workspace withDemandIn(String periods) throws IOException {
    return Workspace.example(folder)
        .write("demand", "network_id,node_id,Description," + periods + ",Total 2026\n" + ROWS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2,3,4,5|horizon=auto",
        "05/01/2026,12/01/2026,19/01/2026,26/01/2026,02/02/2026|horizon=auto",
        "2026-W02,2026-W03,2026-W04,2026-W05,2026-W06|horizon=auto",
        "46027,46034,46041,46048,46055|horizon=auto",
        "20260105,20260112,20260119,20260126,20260202|calendar.format=yyyyMMdd"
      })
  void periodsAreColumnsByNumberOrDate(String periods, String setting) throws IOException {
    withDemandIn(periods)
        .expectTheExample(setting, "calendar.bucket=week", "calendar.start=2026-01-05");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1,2,3,4,4|two columns '4'",
        "1,2,3,4,7|jump from 4 to 7",
        "3,4,5,1,2|start again after 5",
        "2026,2027,2028,2029,2030|looks like a year",
        "2026-01-05,2026-01-12,2026-01-19,2026-01-26,2026|one may be a total",
        "2026-01-05,2026-01-12,2026-01-19,2026-01-26,2026-01|one may be a total",
        "2026-01-05,2026-01-12,2026-01-19,2026-01-26,2026-02-30|'2026-02-30', which looks like one",
        "Jan,Feb,Mar,Apr,May|name those by number or date",
        "1,2,3,4,quantity|rename or remove the column of quantities"
      })
  void whichColumnsArePeriodsIsNeverAGuess(String periods, String words) throws IOException {
    assertThat(withDemandIn(periods).validate("calendar.bucket=month").expect(2).console())
        .contains(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Week 5", "Q2 2026", "Total past due"})
  void aColumnThatMayBeAPeriodIsNotPassedOverInSilence(String name) throws IOException {
    assertThat(withDemandIn("1,2,3,4," + name).validate().expect(0).console())
        .contains("Column '" + name)
        .doesNotContain("'Description'", "'Total 2026'");
  }

  @Test
  void anEmptyCellIsNoDemandButNoWordOnCapacity() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write("demand", "network_id,node_id,1,2,3\ncafé,2,,7,\n")
            .write("capacity", "network_id,1,2,3\ncafé,5,,6\n");
    assertThat(work.validate().expect(3).console()).contains("missing_capacity");
    work.toParquet("demand", "FROM t", "").plan("r", "input.capacity.default=1").expect(0);
    assertThat(work.select("list(capacity ORDER BY period)", "production", ""))
        .containsExactly("[5.0, 1.0, 6.0]");
    assertThat(work.select("list(demand ORDER BY period)", "plans", "WHERE node_id = '2'"))
        .containsExactly("[0.0, 7.0, 0.0]");
  }

  @Test
  void aBadCellIsNamedByItsColumnAndASecondBlockOfPeriodsIsRefused() throws IOException {
    Workspace work = withDemandIn("1,2,3,4,5").edit("demand", text -> text.replace("35", "lots"));
    assertThat(work.validate().expect(3).console())
        .contains("demand.csv line 2, column '5', has quantity 'lots'");
    assertThat(
            work.append("demand", "network_id,node_id,Description,6,7,8,9,10,Total\n")
                .validate()
                .expect(2)
                .console())
        .contains("a second header");
  }

  @Test
  void aDataFrameMayBeWideToo() throws IOException {
    Workspace work = withDemandIn("1,2,3,4,5");
    work.expectTheExample(
        "input.demand.format=csv",
        "input.demand.path=demand.csv",
        "input.demand.options.header=true");
  }
}
