package distributary.cli;

import distributary.job.PlanJob;
import distributary.job.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    description =
        "Plays the weekly cycle on real sales or drawn futures, and publishes what happens.")
final class SimulateCommand extends PublishingCommand {
  @Option(
      names = "--periods",
      paramLabel = "N",
      order = 6,
      description =
          "How many to play. Default: all that have sales, or with --paths, half the horizon.")
  private @Nullable Integer periods;

  @Option(
      names = "--paths",
      paramLabel = "N",
      order = 6,
      description = "Draw so many futures from the forecast and its errors, in place of sales.")
  private @Nullable Integer paths;

  SimulateCommand(Cluster cluster, Console console) {
    super(cluster, console);
  }

  @Override
  PlanJob job(Settings settings) {
    return PlanJob.simulating(cluster.spark(), settings, periods, paths, console::progress);
  }
}
