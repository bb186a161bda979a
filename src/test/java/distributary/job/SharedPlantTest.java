package distributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Duck;
import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedPlantTest {
  private static final String PLANT_SCENARIOS =
      "scenario_id,parameter,operation,value,plant_id,from_period,to_period\n";

  @TempDir Path folder;
  private Workspace work;

  /**
   * Ale and stout need 14 hours of a line that has 10 in period 2; cider has a plant of its own.
   */
  @BeforeEach
  void twoProductsOnALine() throws IOException {
    work =
        Workspace.empty(folder)
            .write(
                "nodes",
                """
                network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost
                ale,dc,,0,1,50
                stout,dc,,0,5,50
                cider,dc,,0,1,50
                """)
            .write(
                "demand",
                """
                network_id,node_id,period,quantity
                ale,dc,2,6
                stout,dc,2,4
                stout,dc,3,1
                cider,dc,1,3
                """)
            .write("capacity", "network_id,period,quantity\ncider,,2\n")
            .write("routings", "network_id,plant_id,usage\nale,line,\nstout,line,2\n")
            .write("plant_capacity", "plant_id,period,quantity\nline,,10\n");
  }

  @Test
  void theCheaperProductIsBuiltAheadAndTheBoundIsThePlants() {
    work.plan("r").expect(0);
    assertThat(
            work.select(
                "network_id, plant_id, total_cost, lower_bound IS NULL",
                "cost_summaries",
                "ORDER BY 1"))
        .containsExactly("ale|line|4.0|true", "cider|null|50.0|false", "stout|line|0.0|true");
    assertThat(
            work.select(
                "period, capacity, used, round(capacity_value, 1)", "plant_load", "ORDER BY 1"))
        .containsExactly("1|10.0|4.0|0.0", "2|10.0|10.0|1.0", "3|10.0|2.0|0.0");
    assertThat(work.select("networks, total_cost, gap < 1e-3", "plant_summaries", ""))
        .containsExactly("2|4.0|true");
    assertThat(work.select("max(period)", "plans", "WHERE network_id = 'ale'"))
        .containsExactly("3");
  }

  @ParameterizedTest
  @CsvSource({"0", "6"})
  void twoPlantsGetATaskEach(int scenarios) throws IOException {
    work.edit("routings", text -> text.replace("stout,line", "stout,vat"))
        .append("plant_capacity", "vat,,10\n");
    if (scenarios > 0) work.write("scenarios", PLANT_SCENARIOS);
    for (int k = 1; k <= scenarios; k++) work.append("scenarios", "s" + k + ",demand,add,1,,,\n");
    work.plan("r").expect(0);
    // Each task writes files of its own.
    assertThat(
            Duck.sql(
                """
                SELECT count(DISTINCT filename) FROM read_parquet('%s/cost_summaries/*/*/*.parquet', \
                filename = true) WHERE plant_id IS NOT NULL\
                """
                    .formatted(work.output())))
        .containsExactly(String.valueOf(2 * (1 + scenarios)));
  }

  @Test
  void scenariosChangeThePlantOrAllThatItMakesAndCompareSaysWhy() throws IOException {
    work.write(
        "scenarios",
        PLANT_SCENARIOS
            + """
            overtime,plant_capacity,add,4,line,2,2
            none,demand,multiply,0,line,,
            typo,plant_capacity,add,4,lane,,
            """);
    assertThat(work.plan("r", "output.report=true").expect(3).console())
        .contains("plant_id 'lane'");
    assertThat(
            work.select("scenario_id, sum(total_cost)", "cost_summaries", "GROUP BY 1 ORDER BY 1"))
        .containsExactly("base|54.0", "none|50.0", "overtime|50.0", "typo|54.0");
    assertThat(work.output().resolve("reports/r.html"))
        .content()
        .contains("Shared plants", ">line<");
    assertThat(
            Workspace.run("compare", "--output", work.output().toString(), "r", "r/overtime")
                .expect(0)
                .console())
        .containsPattern("ale .*capacity");
  }

  @Test
  void aRejectedNetworkTakesNothingAndThePlantIsMarked() throws IOException {
    work.append("routings", "stout,line,3\n").plan("r").expect(3);
    assertThat(work.select("code", "diagnostics", "ORDER BY 1"))
        .containsExactly("duplicate_routing", "plant_incomplete");
    assertThat(work.select("networks, total_cost", "plant_summaries", "")).containsExactly("1|0.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "line,,ten|bad_row",
        "line,,10;line,soon,0|bad_row",
        "line,1,10|missing_capacity",
        "lane,,10|missing_capacity",
        "line,,-1|negative_value",
        "line,,10;line,,12|duplicate_capacity"
      })
  void aPlantWithABadRowIsNotPlanned(String rows, String code) throws IOException {
    work.write("plant_capacity", "plant_id,period,quantity\n" + rows.replace(';', '\n'))
        .plan("r")
        .expect(3);
    assertThat(work.select("DISTINCT code", "diagnostics", "WHERE network_id IS NOT NULL"))
        .containsExactly(code);
    assertThat(work.select("network_id", "cost_summaries", "")).containsExactly("cider");
    work.validate().expect(3);
  }

  @Test
  void aRunThatFitsNoPeriodIsOutOfReachInTheScenariosWhereItDoesNot() throws IOException {
    work.write("routings", "network_id,plant_id,setup_time\nale,line,\nstout,line,10\n")
        .write(
            "scenarios",
            PLANT_SCENARIOS
                + "overtime,plant_capacity,add,10,line,2,2\nshut,plant_capacity,set,0,line,,\n")
        .plan("r")
        .expect(0);
    assertThat(work.select("scenario_id, network_id, code", "diagnostics", "ORDER BY ALL"))
        .containsExactly(
            "base|stout|out_of_reach", "shut|ale|out_of_reach", "shut|stout|out_of_reach");
    assertThat(work.validate().expect(0).console()).contains("takes 11 of plant 'line'");
  }

  @Test
  void frozenOrdersKeepTheirPartOfThePlant() throws IOException {
    work.plan("old").expect(0);
    work.write("plant_capacity", "plant_id,period,quantity\nline,,20\n");
    work.plan("r", "--from", "old", "replan.elapsed=0", "replan.frozen=1").expect(0);
    assertThat(
            work.select("total_cost, changed_orders", "cost_summaries", "WHERE network_id = 'ale'"))
        .containsExactly("4.0|0");
  }

  @Test
  void aRunWithoutRoutingsLeavesNoPlantTablesBehind() throws IOException {
    work.plan("r").expect(0);
    Files.delete(work.csv("routings"));
    work.append("capacity", "ale,,9\nstout,,9\n").plan("r", "--overwrite").expect(0);
    assertThat(work.output().resolve("plant_load/run_id=r")).doesNotExist();
    assertThat(work.select("code", "diagnostics", "")).containsExactly("ignored_file");
  }

  @Test
  void aLargePlantIsPlannedInGroupsAlikeOnAnyPartitions(@TempDir Path other) throws IOException {
    Workspace large = Workspace.empty(other);
    Workspace.run(
            "generate",
            "--output",
            large.input().toString(),
            "--networks",
            "600",
            "--nodes",
            "3",
            "--periods",
            "12",
            "--plants",
            "1")
        .expect(0);
    String orders = "sum(hash(network_id, node_id, period, planned_order))";
    large.plan("r", "partitions=1").expect(0);
    List<String> alone = large.select(orders, "plans", "");
    large.write(
        "scenarios",
        PLANT_SCENARIOS + "more,plant_capacity,multiply,1.1,,,\nsame,demand,multiply,1,,,\n");
    large.plan("r", "--overwrite", "partitions=5").expect(0);
    assertThat(large.select(orders, "plans", "WHERE scenario_id = 'base'")).isEqualTo(alone);
    assertThat(large.select(orders, "plans", "WHERE scenario_id = 'same'")).isEqualTo(alone);
    assertThat(
            large.select(
                "scenario_id, networks, gap < 0.02", "plant_summaries", "ORDER BY total_cost, 1"))
        .containsExactly("more|600|true", "base|600|true", "same|600|true");
    assertThat(large.select("bool_and(used <= capacity)", "plant_load", ""))
        .containsExactly("true");
  }

  @Test
  void aCapacityTableCalledPlantCapacityIsStillRead(@TempDir Path other) throws IOException {
    Workspace example = Workspace.example(other);
    Files.move(example.csv("capacity"), example.csv("plant_capacity"));
    example.expectTheExample("input.capacity.path=plant_capacity.csv");
    assertThat(example.select("code", "diagnostics", "")).isEmpty();
  }

  @Test
  void datedPlantsWithSetUpTimesNeedNoCapacityTable() throws IOException {
    Files.delete(work.csv("capacity"));
    work.write(
            "routings", "network_id,plant_id,setup_time\nale,line,3\nstout,line,3\ncider,line,3\n")
        .write(
            "demand",
            "network_id,node_id,period,quantity\nale,dc,2026-01-14,6\nstout,dc,2026-01-12,4\n")
        .write(
            "plant_capacity", "plant_id,period,quantity\nline,2026-01-05,10\nline,2026-01-12,10\n")
        .write("scenarios", PLANT_SCENARIOS + "overtime,plant_capacity,set,16,,2026-01-12,\n");
    work.plan("r", "calendar.bucket=week", "calendar.start=2026-01-05").expect(0);
    assertThat(work.select("code", "diagnostics", "")).isEmpty();
    assertThat(work.select("date::TEXT, used", "plant_load", "ORDER BY scenario_id, 1"))
        .containsExactly("2026-01-05|9.0", "2026-01-12|7.0", "2026-01-05|0.0", "2026-01-12|16.0");
    assertThat(work.validate("calendar.bucket=week", "planner=exact").expect(3).console())
        .contains("setup_time");
  }
}
