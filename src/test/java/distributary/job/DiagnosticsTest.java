package distributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import distributary.Workspace;
import distributary.job.settings.Settings;
import distributary.job.tasks.Solver;
import distributary.output.RunId;
import distributary.output.RunLayout;
import distributary.planner.unit.UnitPlanning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagnosticsTest {
  @TempDir Path folder;

  @Test
  void aNetworkThatTheHeapCannotHoldIsRefused() throws IOException {
    StringBuilder stores = new StringBuilder();
    for (int store = 0; store < 497; store++)
      stores.append("huge,s").append(store).append(",1,1,2,5\n");
    Workspace work =
        Workspace.example(folder)
            .copyAs("huge")
            .append("nodes", stores.toString())
            .append("demand", "huge,2,10000,1\n");
    assertThat(work.plan("r").expect(3).console())
        .contains("too_large", "5,000,000 nodes x periods, which need", "--executor-memory");
    assertThat(work.select("network_id", "cost_summaries", "")).containsExactly("café");
  }

  @Test
  void eachBadNetworkGetsItsErrorAndStopsNoOther() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .copyAs("twice", "stranger", "words", "zero", "nan", "standing", "nameless")
            .append("nodes", "twice,3,2,1,2,5\nidle,1,,1,1,\n")
            .append("capacity", "standing,,40\n")
            .append(
                "demand",
"""
stranger,9,1,5
words,2,1,many
zero,2,0,5
nan,2,3,NaN
nameless,,1,5
ghost,2,1,5
,2,1,5
""");
    String planned = work.plan("r").expect(3).console();
    assertThat(work.select("network_id, total_cost", "cost_summaries", ""))
        .containsExactly("café|85.0");
    assertThat(
            work.select(
                "network_id, severity, code, \"table\", node_id, period", "diagnostics", ""))
        .containsExactlyInAnyOrder(
            "twice|error|duplicate_node|nodes|3|null",
            "stranger|error|unknown_node|demand|9|null",
            "words|error|bad_number|demand|2|1",
            "zero|error|bad_period|demand|2|null",
            "nan|error|missing_value|demand|2|3",
            "standing|error|duplicate_capacity|capacity|null|null",
            "nameless|error|missing_id|demand|null|null",
            "ghost|error|missing_id|demand|null|null",
            "ghost|error|no_nodes|nodes|null|null",
            "idle|error|missing_capacity|capacity|null|1",
            "null|error|missing_id|demand|2|null");

    List<String> validated =
        work.validate()
            .expect(3)
            .console()
            .lines()
            .filter(line -> line.startsWith("error"))
            .toList();
    assertThat(validated).hasSize(11).allSatisfy(line -> assertThat(planned).contains(line));
    work.validate("max-rejected=10").expect(0);
    work.validate("max-rejected=9").expect(3);
  }

  @Test
  void warningsLeaveThePlanAlone() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .edit(
                "nodes",
                text -> text.replace("backorder_cost", "backorder_cost,inital_stock,colour"))
            .append("nodes", "café,3,1,1,2,5\n")
            .append("demand", "café,1,2,-4\ncafé,2,6,99\ncafé,2,1,7.5\ncafé,2,1,-7.5\n");
    Files.writeString(work.input().resolve("scenario.csv"), Workspace.SCENARIO_HEADER);
    work.expectTheExample("horizon=5");
    assertThat(work.select("code", "diagnostics", "WHERE severity = 'warning'"))
        .containsExactlyInAnyOrder(
            "misspelt_column", "repeated_row", "negative_demand", "after_horizon", "ignored_file");
  }

  @Test
  void rowsOfANodeThatDifferOnlyInUnitCostStillCountOnce() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .edit(
                "nodes",
                text ->
                    text.replaceFirst("\n", ",unit_cost\n")
                        + "café,3,1,1,2,5,9\ncafé,3,1,1,2,5,4\n");
    work.expectTheExample();
    assertThat(work.select("unit_cost", "node_summaries", "WHERE node_id = '3'"))
        .containsExactly("4.0");
  }

  @Test
  void aNetworkPastTheLimitsIsRefused() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .append(
                "nodes",
                IntStream.range(0, 600)
                    .mapToObj(i -> "café,x" + i + ",1,1,1,\n")
                    .collect(Collectors.joining()));
    assertThat(work.plan("r", "horizon=10000").expect(3).console())
        .contains("603 nodes and 10,000 periods");
    assertThat(work.select("count(*)", "plans", "")).containsExactly("0");
  }

  @Test
  void anUnexpectedFailureIsOneNetworksError() throws IOException {
    Workspace work = Workspace.example(folder).copyAs("cursed");
    Solver solver =
        (unit, options) -> {
          if (unit.members().get(0).network().id().equals("cursed"))
            throw new ArithmeticException("boom");
          return UnitPlanning.plan(unit, options);
        };
    RunLayout run =
        new RunLayout(new org.apache.hadoop.fs.Path(work.output().toUri()), new RunId("r"));
    PlanJob.Published published =
        new PlanJob(
                Workspace.spark(),
                Settings.of(ConfigFactory.empty(), work.input().toString()),
                step -> {},
                solver)
            .plan(run, false);
    assertThat(published.manifest().counts().rejected()).isEqualTo(1);
    assertThat(work.select("network_id, code, message LIKE '%boom%'", "diagnostics", ""))
        .containsExactly("cursed|internal_error|true");
    assertThat(work.select("network_id", "cost_summaries", "")).containsExactly("café");
  }
}
