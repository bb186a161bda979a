package distributary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Products that can be made on several lines, from the input to the output. */
class LinesJobTest {
  private static final String ROUTINGS = "network_id,plant_id,usage,priority,production_cost\n";

  @TempDir Path folder;
  private Workspace work;

  @BeforeEach
  void writeTwoProducts() throws IOException {
    work =
        Workspace.empty(folder)
            .write(
                "nodes",
"""
network_id,node_id,parent_id,lead_time,holding_cost,lost_sale_cost,pack_size
ale,dc,,0,1,20,10
stout,dc,,0,1,30,
""")
            .write(
                "demand",
"""
network_id,node_id,1,2,3
ale,dc,50,50,50
stout,dc,20,20,20
""")
            .write(
                "routings",
                ROUTINGS
                    +
"""
ale,old,2,2,0.5
ale,new,1,1,
stout,new,1,,
""")
            .write(
                "plant_capacity",
"""
plant_id,period,quantity
new,,50
old,,200
""");
  }

  private List<String> onOldLine(String scenario) {
    return work.select(
        "plant_id, period, quantity, cost",
        "lane_orders",
        "WHERE scenario_id = '%s' ORDER BY period".formatted(scenario));
  }

  @Test
  void theSecondLineTakesWhatTheFirstCannotAndAllOfItWhenThatStops(@TempDir Path to)
      throws IOException {
    work.write(
            "scenarios",
"""
scenario_id,parameter,operation,value,plant_id,network_id,from_period,to_period
stop,plant_capacity,set,20,new,,2,2
pallets,pack_size,set,25,,ale,,
""")
        .plan("r")
        .expect(0);
    Workspace.run("export", "--output", work.output().toString(), "--to", to.toString()).expect(0);

    assertThat(onOldLine("base"))
        .containsExactly("old|1|20.0|10.0", "old|2|20.0|10.0", "old|3|20.0|10.0");
    assertThat(onOldLine("stop")).contains("old|2|50.0|25.0");
    assertThat(onOldLine("pallets")).allMatch(row -> row.endsWith("|25.0|12.5"));
    assertThat(
            work.select(
                "group_id, networks, total_cost", "group_summaries", "WHERE scenario_id = 'base'"))
        .containsExactly("ale|2|30.0");
    assertThat(
            work.select(
                "plant_id, used, capacity_value",
                "plant_load",
                "WHERE scenario_id = 'base' AND period = 3 ORDER BY 1"))
        .containsExactly("new|50.0|0.5", "old|40.0|0.0");
    assertThat(Files.readAllLines(to.resolve("releases.csv")))
        .contains(
            "ale,,Make,new,,dc,,1,1,30,3,10,,,Due,,20,50,0.4,1,50,0",
            "ale,,Make,old,,dc,,1,1,20,2,10,old,,Due,,30,50,0.6,1,50,0");
  }

  @Test
  void aShortageNamesTheLinesThatAreFull() throws IOException {
    work.edit("plant_capacity", text -> text.replace("200", "20")).plan("r").expect(0);
    assertThat(work.select("network_id, cause, limited_at", "shortages", ""))
        .containsExactly("ale|capacity|new, old");
  }

  @Test
  void aRunStaysOnItsLineUnlessMovingItPays() throws IOException {
    work.plan("before").expect(0);
    work.edit("routings", text -> text.replace("0.5", "0.01"))
        .edit("plant_capacity", text -> text.replace("50", "70"))
        .plan("r", "--from", "before", "replan.elapsed=0")
        .expect(0);
    assertThat(work.select("sum(changed_orders)", "cost_summaries", "")).containsExactly("0");

    work.edit("routings", text -> text.replace("0.01", "9"))
        .plan("r", "--from", "before", "replan.elapsed=0", "--overwrite")
        .expect(0);
    assertThat(onOldLine("base")).isEmpty();
  }

  @Test
  void aLineTwiceOrWithoutCapacityLeavesOnlyItsProductUnplanned() throws IOException {
    work.append("routings", "ale,old,3,,\n");
    assertThat(work.plan("r").expect(3).console())
        .contains("puts the network on plant 'old', and so does another row");

    work.edit("routings", text -> text.replace("ale,old,3", "ale,odl,3"));
    assertThat(work.plan("r", "--overwrite").expect(3).console())
        .contains("Plant 'odl' has no capacity");
    assertThat(work.select("network_id, total_cost", "cost_summaries", ""))
        .containsExactly("stout|0.0");
  }

  @Test
  void aSecondFactorySuppliesItsOwnRegionInASimulationToo() throws IOException {
    work.append("nodes", "stout,north,dc,2,1,30,\n")
        .append("demand", "stout,north,10,10,10\n")
        .write(
            "lanes",
            "network_id,from_node_id,to_node_id,lead_time,plant_id,usage\nstout,,north,0,old,3\n")
        .simulate("r", "--paths", "1", "--periods", "2")
        .expect(0);

    assertThat(
            work.select(
                "lane_id, period, quantity",
                "lane_orders",
                "WHERE network_id = 'stout' ORDER BY 2"))
        .containsExactly("old>north|1|10.0", "old>north|2|10.0");
  }
}
