package distributary.cli;

import distributary.job.EarlierRun;
import distributary.job.PlanJob;
import distributary.job.settings.Settings;
import distributary.output.RunLayout;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "plan",
    description = "Plans every network under every scenario, and publishes the run.")
final class PlanCommand extends PublishingCommand {
  @Option(
      names = "--from",
      paramLabel = "RUN",
      order = 6,
      description = "Re-plan from this earlier run, or RUN/SCENARIO, in the same output.")
  private @Nullable String from;

  PlanCommand(Cluster cluster, Console console) {
    super(cluster, console);
  }

  @Override
  PlanJob job(Settings settings) {
    return new PlanJob(cluster.spark(), settings, console::progress);
  }

  @Override
  @Nullable EarlierRun earlier(RunLayout run, Settings settings) throws IOException {
    return from == null ? null : EarlierRun.open(cluster.spark(), run.output(), from, settings);
  }
}
