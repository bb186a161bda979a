package distributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Duck;
import distributary.Workspace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** plan --from, and compare across weeks. */
class WeeklyCycleTest {
  @TempDir Path folder;

  private static List<String> summaries(Workspace work, String runId, String columns) {
    return Duck.sql(
        "SELECT %s FROM %s ORDER BY ALL"
            .formatted(columns, Duck.table(work.output(), "cost_summaries", runId)));
  }

  private Workspace lots() throws IOException {
    Workspace work = Workspace.empty(folder);
    Workspace.run(
            ("generate --networks 2 --nodes 6 --periods 12 --rules lots --load 0.7 --output "
                    + work.input())
                .split(" "))
        .expect(0);
    return work;
  }

  /** The example a period on, with all having gone as planned. */
  private static Workspace nextWeek(Workspace work) throws IOException {
    return work.write(
        "demand",
        "network_id,node_id,period,quantity\n"
            + "café,2,1,15;café,2,2,10;café,2,3,20;café,2,4,35;café,3,1,15;café,3,2,10;café,3,3,20;café,3,4,5;"
                .replace(';', '\n'));
  }

  @Test
  void anUnchangedNetworkKeepsItsPlanWithoutASearch() throws IOException {
    Workspace work =
        lots()
            .write(
                "scenarios", Workspace.SCENARIO_HEADER + "more,demand,add,1,sku-000001,n5,11,11\n");
    work.plan("a", "tabu.iterations=2000").expect(0);
    Files.delete(work.csv("scenarios"));
    work.plan("b", "--from", "a/more", "replan.elapsed=0", "tabu.iterations=2000").expect(0);
    assertThat(summaries(work, "b", "network_id, iterations > 0"))
        .containsExactly("sku-000001|true", "sku-000002|false");
    work.plan("c", "--from", "a", "replan.elapsed=0", "tabu.iterations=2000").expect(0);
    assertThat(summaries(work, "c", "iterations, changed_orders")).containsExactly("0|0", "0|0");
    assertThat(summaries(work, "a", "scenario_id, total_cost, lower_bound"))
        .containsAll(summaries(work, "c", "scenario_id, total_cost, lower_bound"));
    assertThat(summaries(work, "a", "count(changed_orders)")).containsExactly("0");
    assertThat(work.output().resolve("_runs/b.json"))
        .content()
        .contains("\"earlier_run\":{\"run_id\":\"a\",\"scenario_id\":\"more\",\"elapsed\":0}");
  }

  @Test
  void aRunWithoutProblemIdsIsKeptUnlessItsCapacityHasChanged() throws IOException {
    Workspace work = lots();
    work.plan("a", "tabu.iterations=100", "partitions=1").expect(0);
    for (File file :
        work.output().resolve("cost_summaries/run_id=a/scenario_id=base").toFile().listFiles())
      Duck.sql(
          "CREATE TABLE t AS SELECT * EXCLUDE (changed_orders, problem_id) FROM read_parquet('%s', hive_partitioning = false)"
              .formatted(file),
          "COPY t TO '%s'".formatted(file));
    String capacity = work.input() + "/capacity.parquet";
    Duck.sql(
        "CREATE TABLE t AS FROM '%s'".formatted(capacity),
        "UPDATE t SET quantity = 9999 WHERE network_id = 'sku-000002' AND period = 12",
        "COPY t TO '%s'".formatted(capacity));
    work.plan("b", "--from", "a", "replan.elapsed=0").expect(0);
    assertThat(summaries(work, "b", "network_id, iterations > 0"))
        .containsExactly("sku-000001|false", "sku-000002|true");
  }

  @Test
  void newNetworksArePlannedAfreshGoneOnesPassedOverAndFrozenOrdersStay() throws IOException {
    Workspace work = Workspace.example(folder).copyAs("gone");
    work.plan("a").expect(0);
    nextWeek(Workspace.example(folder)).append("demand", "café,2,2,-10\n").copyAs("new");
    assertThat(
            work.plan("r", "--from", "a", "replan.elapsed=1", "replan.frozen=1")
                .expect(0)
                .console())
        .contains("2 of 2 networks");
    assertThat(
            work.select(
                "network_id, planned_order",
                "plans",
                "WHERE node_id = '2' AND period = 1 ORDER BY 1"))
        .containsExactly("café|10.0", "new|0.0");
    assertThat(summaries(work, "r", "network_id, changed_orders > 0"))
        .containsExactly("café|true", "new|null");
  }

  @Test
  void compareLinesRunsUpAndSaysWhichInputsChanged() throws IOException {
    Workspace work = Workspace.example(folder).copyAs("a", "b", "d", "e");
    work.plan("monday").expect(0);
    nextWeek(Workspace.example(folder))
        .copyAs("a", "b", "d", "e")
        .append("demand", "a,3,4,1\n")
        .append("capacity", "e,2,25\n")
        .edit(
            "nodes",
            text ->
                text.replace("backorder_cost", "backorder_cost,initial_stock")
                    .replace("\"b\",1,,1,1,", "b,1,,1,1,,4"))
        .edit("in_transit", text -> text.replace("\"d\",3,1,15", "d,3,2,15"));
    work.plan("r", "--from", "monday", "replan.elapsed=1").expect(0);
    assertThat(work.select("changed_orders", "cost_summaries", "WHERE network_id = 'café'"))
        .containsExactly("0");
    String console =
        Workspace.run(
                "compare",
                "--output",
                work.output().toString(),
                "monday",
                "r",
                "--detail",
                folder + "/detail")
            .expect(0)
            .console();
    assertThat(console)
        .contains(
            "periods 1 to 4 (2 to 5 of the earlier side)",
            "capacity for 1 network; demand for 1 network");
    assertThat(
            Duck.sql(
                "SELECT network_id, inputs_changed FROM '%s/detail/networks.parquet/*.parquet' ORDER BY 1"
                    .formatted(folder)))
        .containsExactly("a|demand", "b|opening stock", "café|", "d|in transit", "e|capacity");
    assertThat(
            Workspace.run(
                    "compare",
                    "--output",
                    work.output().toString(),
                    "monday",
                    "r",
                    "--set",
                    "replan.elapsed=2")
                .expect(0)
                .console())
        .contains("(3 to 5 of the earlier side)");
  }

  @Test
  void aRunThatCannotBeStartedFromIsRefusedBeforeAnyWork() throws IOException {
    Workspace work = Workspace.example(folder);
    work.plan("a").expect(0);
    work.plan("costs", "output.plans=false").expect(0);
    Map.of(
            "nope replan.elapsed=0",
            "no finished run 'nope'",
            "a/nope replan.elapsed=0",
            "no scenario 'nope'",
            "a",
            "Set replan.elapsed",
            "a calendar.bucket=week",
            "calendar.bucket none, and this one week",
            "costs replan.elapsed=0",
            "no orders")
        .forEach(
            (options, words) ->
                assertThat(work.plan("r", ("--from " + options).split(" ")).expect(2).console())
                    .contains(words)
                    .doesNotContain("Reading"));
  }
}
