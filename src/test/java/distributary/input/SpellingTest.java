package distributary.input;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What one table's spelling says of another's. */
class SpellingTest {
  private static final String ROWS = "network_id,node_id,period,quantity\n";
  @TempDir Path folder;

  private Workspace withDemandOn(String date) throws IOException {
    return Workspace.example(folder)
        .write("demand", ROWS + "café,2,02/03/2026,5\ncafé,2," + date + ",5\n")
        .write("in_transit", ROWS + "café,2,03/04/2026,7\n");
  }

  @ParameterizedTest
  @CsvSource({"30/04/2026, 2026-04-01", "04/30/2026, 2026-03-01"})
  void oneTablesDatesSettleDayAndMonthForTheRest(String telling, String month) throws IOException {
    Workspace work =
        withDemandOn(telling)
            .write(
                "scenarios",
                Workspace.SCENARIO_HEADER + "stop,capacity,set,0,,,03/04/2026,03/04/2026\n");
    work.plan("r", "calendar.bucket=month").expect(0);
    assertThat(work.select("DISTINCT date", "plans", "WHERE in_transit > 0"))
        .containsExactly(month);
    assertThat(work.select("date", "production", "WHERE capacity = 0")).containsExactly(month);
  }

  @Test
  void notIfTheTablesDisagreeOrSpellTheirDatesOtherwise() throws IOException {
    Workspace work =
        withDemandOn("30/04/2026").write("firm_orders", ROWS + "café,2,03/30/2026,1\n");
    assertThat(work.validate("calendar.bucket=month").expect(2).console())
        .contains("in_transit.csv line 2: '03/04/2026' could be");
    work.write("firm_orders", ROWS).edit("demand", text -> text.replace('/', '.'));
    assertThat(work.validate("calendar.bucket=month").expect(2).console())
        .contains("'03/04/2026' could be");
  }

  @Test
  void anIdThatEndsInPointZeroIsKeptWhereAnyTableKeepsIt() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .copyAs("1.1", "1")
            .write("in_transit", Workspace.IN_TRANSIT)
            .write("scenarios", Workspace.SCENARIO_HEADER + "more,capacity,add,5,café,,,\n");
    for (String table : List.of("nodes", "demand", "capacity", "in_transit", "scenarios"))
      work.edit(table, text -> text.replace("café", "1.0"));
    work.plan("r").expect(0);
    assertThat(
            work.select(
                "network_id, scenario_id, total_cost",
                "cost_summaries",
                "WHERE total_cost < 100 ORDER BY 2"))
        .containsExactly("1.0|base|85.0", "1.0|more|15.0");
  }

  @Test
  void anUnknownIdIsToldItsLookalike() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .copyAs("007", "b", "Cola 1")
            .append("demand", "7,2,1,1\ncafé,002,1,1\ncafé,9,1,1\n")
            .append("nodes", "b,4,01,1,1,\n")
            .write("routings", "network_id,plant_id\nCola 1,L1\n")
            .write("plant_capacity", "plant_id,quantity\nL1,30\nl 01,5\n")
            .write(
                "scenarios",
                Workspace.SCENARIO_HEADER + "s,demand,add,1,COLA1,,,\ns,demand,add,1,,03,,\n");
    work.plan("r").expect(3);
    assertThat(
            work.select(
                "DISTINCT code, regexp_extract(message, 'Did you mean .(.*?).[?]', 1)",
                "diagnostics",
                ""))
        .containsExactlyInAnyOrder(
            "no_nodes|007",
            "unknown_node|2",
            "unknown_node|",
            "unknown_parent|1",
            "unused_rows|L1",
            "scenario_selects_nothing|Cola 1",
            "scenario_selects_nothing|3");
  }
}
