package distributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShortageTableTest {
  @TempDir Path folder;

  @Test
  void spellsAndNodesAreWrittenWithTheirDatesNamesAndPlant() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write(
                "nodes",
                """
                network_id,Network Name,node_id,node_name,parent_id,lead_time,holding_cost,backorder_cost,pack_size
                café,,1,Depot,,1,1,,
                café,Coffee 1.0,2,,1,1,2,10,5
                café,,3,1.0,1,1,2,5,
                """)
            .write("routings", "network_id,plant_id\ncafé,roaster\n")
            .write("plant_capacity", "plant_id,quantity\nroaster,30\n")
            .write("capacity", "network_id,quantity\n")
            .write("scenarios", Workspace.SCENARIO_HEADER + "same,demand,multiply,1,,,,\n");
    work.plan("r", "calendar.bucket=week", "calendar.start=2026-01-05", "output.plans=false")
        .expect(0);
    assertThat(
            work.select(
                "DISTINCT node_id, kind, to_period, to_date, peak, cause, limited_at",
                "shortages",
                "WHERE node_id = '2'"))
        .containsExactly("2|backlog|5|2026-02-02|5.0|capacity|roaster");
    assertThat(
            work.select(
                "network_name, node_name, parent_id, pack_size, demand, round(fill_rate, 3),"
                    + " first_order",
                "node_summaries",
                "WHERE scenario_id = 'base' ORDER BY node_id"))
        .containsExactly(
            "Coffee 1.0|Depot|null|null|0.0|1.0|30.0",
            "Coffee 1.0|null|1|5.0|95.0|0.947|15.0",
            "Coffee 1.0|1.0|1|null|65.0|0.923|15.0");
    assertThat(work.select("count(*)", "shortages", "GROUP BY scenario_id"))
        .containsExactly("2", "2");
  }

  @Test
  void aLargePlantWithRoomToSpareIsNotCalledFull() throws IOException {
    List<String> ids = IntStream.range(0, 420).mapToObj(k -> "p" + k).toList();
    Workspace work =
        Workspace.empty(folder)
            .write(
                "nodes",
                "network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost,min_order\n"
                    + "rare,n,,0,1,2,200\n"
                    + ids.stream().map(id -> id + ",n,,0,1,2,\n").collect(Collectors.joining()))
            .write(
                "demand",
                "network_id,node_id,1\nrare,n,1\n"
                    + ids.stream().map(id -> id + ",n,1\n").collect(Collectors.joining()))
            .write(
                "routings",
                "network_id,plant_id\nrare,line\n"
                    + ids.stream().map(id -> id + ",line\n").collect(Collectors.joining()))
            .write("plant_capacity", "plant_id,quantity\nline,1000\n");
    work.plan("r", "tabu.iterations=10").expect(0);
    assertThat(work.select("network_id, cause", "shortages", "")).containsExactly("rare|cost");
  }
}
