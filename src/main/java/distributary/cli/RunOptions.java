package distributary.cli;

import distributary.input.scenario.Scenario;
import distributary.output.RunId;
import distributary.output.RunLayout;
import distributary.output.read.FinishedRuns;
import distributary.output.read.PublishedRun;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options by which {@code report} and {@code export} choose what to show. */
final class RunOptions {
  @Mixin private OutputOption output = new OutputOption();

  @Option(
      names = "--run-id",
      paramLabel = "ID",
      order = 3,
      description = "The run. Default: the latest plan.")
  private @Nullable String runId;

  @Option(
      names = "--scenario",
      paramLabel = "ID",
      order = 4,
      description = "The scenario. Default: base.")
  private @Nullable String scenarioId;

  @Option(
      names = "--network",
      paramLabel = "ID",
      order = 5,
      description = "A product to show by site and period. May be repeated.")
  private List<String> networkIds = new ArrayList<>();

  @Mixin private SettingsOptions settings = new SettingsOptions();

  PublishedRun open(Cluster cluster) throws IOException {
    RunId given = runId == null ? null : new RunId(runId);
    settings.check(cluster);
    Path folder = output.folder(cluster);
    return PublishedRun.open(
        cluster.spark(),
        new RunLayout(
            folder, given == null ? FinishedRuns.in(cluster.spark(), folder).latest() : given));
  }

  String scenarioId() {
    return Objects.requireNonNullElse(scenarioId, Scenario.BASE.id());
  }

  boolean namesScenario() {
    return scenarioId != null;
  }

  List<String> networkIds() {
    return networkIds.stream().distinct().toList();
  }
}
