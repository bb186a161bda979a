package distributary.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import distributary.Duck;
import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanJobTest {
  @TempDir Path folder;

  @Test
  void theExampleFillsEveryTable() throws IOException {
    Workspace work = Workspace.example(folder);
    assertThat(work.plan("r").expect(0).console())
        .contains("1 of 1 network planned with tabu", "-51.4%", "93.75%", work.output().toString());
    assertThat(
            work.select(
                "period, demand, in_transit, planned_order, planned_receipt, served, on_hand,"
                    + " backlog",
                "plans",
                "WHERE node_id = '1' AND period < 3"))
        .containsExactly("1|0.0|30.0|30.0|0.0|0.0|0.0|0.0", "2|0.0|0.0|30.0|30.0|0.0|10.0|0.0");
    assertThat(
            work.select(
                "planner, total_cost, holding_cost, backorder_cost, baseline_cost, lower_bound,"
                    + " gap, fill_rate, ending_backlog",
                "cost_summaries",
                ""))
        .containsExactly("tabu|85.0|10.0|75.0|175.0|85.0|0.0|0.9375|10.0");
    assertThat(work.select("capacity, produced, capacity_value", "production", ""))
        .containsExactly(
            "30.0|30.0|8.0", "30.0|30.0|9.0", "30.0|30.0|10.0", "30.0|0.0|0.0", "30.0|0.0|0.0");
    assertThat(work.select("*", "diagnostics", "")).isEmpty();
    JsonNode manifest = new ObjectMapper().readTree(work.output().resolve("_runs/r.json").toFile());
    assertThat(manifest.at("/format_version").asInt()).isEqualTo(1);
    assertThat(manifest.at("/totals/0/total_cost").asDouble()).isEqualTo(85);
    assertThat(work.output().resolve("_staging")).isEmptyDirectory();
  }

  @Test
  void aCostOnlyStudyWithoutTheBound() throws IOException {
    Workspace work = Workspace.example(folder);
    work.expectTheExample("output.plans=false", "bound=false", "output.report=true");
    assertThat(work.select("*", "plans", "")).isEmpty();
    assertThat(work.select("lower_bound, gap", "cost_summaries", "")).containsExactly("null|null");
    assertThat(work.select("count(capacity_value)", "production", "")).containsExactly("0");
    assertThat(work.output().resolve("reports/r.html"))
        .content(UTF_8)
        .contains("no bound was computed");
  }

  @Test
  void plansDependNeitherOnRowOrderNorOnPartitions() throws IOException {
    Workspace work = Workspace.empty(folder);
    Workspace.run(
            "generate",
            "--output",
            work.input().toString(),
            "--networks",
            "12",
            "--nodes",
            "6",
            "--periods",
            "9",
            "--rules",
            "lots")
        .expect(0);
    work.plan("a", "partitions=1", "tabu.iterations=300").expect(0);
    Workspace shuffled =
        new Workspace(Files.createDirectory(folder.resolve("shuffled")), work.output());
    for (String table : Workspace.TABLES) {
      Duck.sql(
          "COPY (SELECT *, hash(t) % 3 AS part FROM '"
              + work.input()
              + "/"
              + table
              + ".parquet' t ORDER BY hash(t)) TO '"
              + shuffled.input()
              + "/"
              + table
              + "' (FORMAT parquet, PARTITION_BY part)");
    }
    shuffled.plan("b", "partitions=5", "tabu.iterations=300").expect(0);
    assertThat(Duck.plans(work.output(), "b"))
        .hasSize(12 * 6 * 9)
        .isEqualTo(Duck.plans(work.output(), "a"));
  }

  @Test
  void smallInputUsesEveryCoreAndFilesHoldSortedRangesOfIds() throws IOException {
    Workspace work = Workspace.example(folder).copyAs("a", "b", "d", "e", "f");
    work.plan("r").expect(0);
    String files =
        "read_parquet('"
            + work.output()
            + "/plans/*/*/*.parquet', filename = true, file_row_number = true)";
    assertThat(Duck.sql("SELECT count(DISTINCT filename) FROM " + files)).containsExactly("6");
    work.plan("r", "--overwrite", "partitions=2").expect(0);
    assertThat(
            Duck.sql(
                "SELECT min(network_id), max(network_id), list((network_id, node_id, period) ORDER"
                    + " BY file_row_number) = list_sort(list((network_id, node_id, period))) FROM "
                    + files
                    + " GROUP BY filename ORDER BY 1"))
        .containsExactly("a|café|true", "d|f|true");
  }

  @Test
  void aUsedRunIdIsRefusedAndOverwritingLeavesNoStalePartition() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write("scenarios", Workspace.SCENARIO_HEADER + "more,capacity,add,5,,,,\n");
    work.plan("r", "output.report=true").expect(0);
    assertThat(work.plan("r").expect(2).console()).contains("already exists", "--overwrite");
    Files.delete(work.csv("scenarios"));
    work.expectTheExample("--overwrite");
    assertThat(work.output().resolve("reports/r.html")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"../up", "a/b", "..", "a b", "x=*", ""})
  void aRunIdCannotEscape(String id) throws IOException {
    assertThat(Workspace.example(folder).plan(id).expect(2).console())
        .contains("cannot name a folder");
  }

  @Test
  void outputNeverReplacesInput() throws IOException {
    Workspace example = Workspace.example(folder);
    Path inside = Files.createDirectories(example.output().resolve("plans"));
    Workspace work =
        new Workspace(Files.move(example.input(), inside.resolve("run_id=r")), example.output());
    assertThat(work.plan("r", "--overwrite").expect(2).console()).contains("overlaps the input");
    assertThat(
            Workspace.run("generate", "--output", work.input().toString(), "--overwrite")
                .expect(2)
                .console())
        .contains("already holds nodes.csv");
    assertThat(work.csv("nodes")).content(UTF_8).isEqualTo(Workspace.NODES);
  }

  @Test
  void aReportThatFailsDoesNotLoseTheRun() throws IOException {
    Workspace work = Workspace.example(folder);
    Files.writeString(Files.createDirectories(work.output()).resolve("reports"), "in the way");
    assertThat(work.plan("r", "output.report=true").expect(0).console())
        .contains("its report failed");
    Files.delete(work.output().resolve("reports"));
    Workspace.run("report", "--output", work.output().toString(), "--run-id", "r").expect(0);
    assertThat(work.output().resolve("reports/r.html")).content(UTF_8).contains("café");
  }

  @Test
  void noFolderEndsInADotAndOneThatAnEarlierReleaseLeftOpens() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write("scenarios", Workspace.SCENARIO_HEADER + "Acme Inc.,capacity,add,5,,,,\n");
    work.plan("r").expect(0);
    assertThat(work.select("scenario_id", "cost_summaries", "ORDER BY 1"))
        .containsExactly("Acme Inc.", "base");
    Path summaries = work.output().resolve("cost_summaries/run_id=r");
    Files.move(
        summaries.resolve("scenario_id=Acme Inc%2E"), summaries.resolve("scenario_id=Acme Inc."));
    assertThat(
            Workspace.run("compare", "--output", work.output().toString(), "r", "r/Acme Inc.")
                .expect(0)
                .console())
        .contains("1 changed in cost", "periods 1 to 4: ");
  }
}
