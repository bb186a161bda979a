package distributary.answers.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import distributary.model.Costs;
import distributary.output.ScenarioTotals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlReportTest {
  @TempDir Path folder;

  @Test
  void thePageStaysSmallAtTheLongestHorizonWithLongIdsAndManyFindings() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .copyAs(
                IntStream.range(0, 7).mapToObj(k -> k + "<".repeat(5000)).toArray(String[]::new))
            .append(
                "demand",
                IntStream.range(0, 500)
                    .mapToObj(k -> "ghost" + k + ",1,1,1\n")
                    .collect(Collectors.joining()));
    work.plan(
            "r",
            "horizon=10000",
            "calendar.bucket=day",
            "calendar.start=2026-01-01",
            "output.report=true")
        .expect(3);
    Path page = work.output().resolve("reports/r.html");
    assertThat(Files.size(page)).isLessThan(2_000_000);
    assertThat(page)
        .content(UTF_8)
        .contains("The input has 500 errors", "no_nodes", "means of 84 periods")
        .doesNotContain("<<<");
  }

  @Test
  void aRunWithNothingPlannedHasAReportInAnAwkwardFolder() throws IOException {
    Workspace work =
        new Workspace(
            Workspace.example(folder).write("capacity", "network_id,period,quantity\n").input(),
            folder.resolve("out [1] {a,b} 50%"));
    work.plan("r", "output.report=true").expect(3);
    assertThat(work.output().resolve("reports/r.html"))
        .content(UTF_8)
        .contains("missing_capacity", "no plan rows", "No product has a plan")
        .doesNotContain("No site runs out");
  }

  @Test
  void anyProductAndScenarioCanBeAskedFor() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .copyAs(IntStream.range(0, 210).mapToObj(k -> "p" + k).toArray(String[]::new))
            .write(
                "scenarios",
                Workspace.SCENARIO_HEADER
                    + IntStream.range(0, 10)
                        .mapToObj("s%1$s,capacity,add,-%1$s,,,,\n"::formatted)
                        .collect(Collectors.joining()));
    work.plan("r", "output.report=true").expect(0);
    Path page = work.output().resolve("reports/r.html");
    assertThat(page)
        .content(UTF_8)
        .contains("report --network ID", "report --scenario ID")
        .doesNotContain("{\"id\":\"p99\"", "data-scenario=\"s0\"");
    String output = work.output().toString();
    Workspace.run("report", "--output", output, "--network", "p99", "--scenario", "s0").expect(0);
    assertThat(page)
        .content(UTF_8)
        .contains(
            "json\">{\"id\":\"p99\"", "data-scenario=\"s0\">", "data-scenario=\"base\" hidden");
    assertThat(Workspace.run("report", "--output", output, "--network", "P9").expect(2).console())
        .contains("no plan for the network 'P9'");
    assertThat(Workspace.run("report", "--output", output, "--scenario", "s").expect(2).console())
        .contains("has no scenario 's'");
  }

  @Test
  void anExtremeScenarioRunsOffTheScaleAndLeavesTheOthersReadable() {
    Chart chart =
        CostSections.byCause(
            Stream.of(100, 120, 90_000)
                .map(
                    cost ->
                        new ScenarioTotals(
                            "s" + cost,
                            1,
                            0,
                            0,
                            cost,
                            new Costs(cost, 0, 0, 0, 0, 0),
                            0,
                            null,
                            0,
                            0,
                            0,
                            0,
                            0,
                            0,
                            null,
                            null))
                .toList(),
            false);
    assertThat(chart.limit()).isBetween(120.0, 240.0);
    assertThat(chart.labels()).containsExactly("s100", "s120", "s90000 *");
  }
}
