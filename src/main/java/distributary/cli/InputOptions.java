package distributary.cli;

import distributary.job.settings.Settings;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code plan} and {@code validate} share. */
final class InputOptions {
  @Option(
      names = "--input",
      paramLabel = "FOLDER",
      order = 1,
      description = "The folder of input tables, or a workbook, at any Hadoop URI.")
  private @Nullable String input;

  @Option(
      names = "--planner",
      paramLabel = "NAME",
      order = 4,
      description = "tabu (the default), exact or myopic.")
  private @Nullable String planner;

  @Mixin private SettingsOptions settings = new SettingsOptions();

  Settings load(Cluster cluster) throws IOException {
    return settings.load(cluster, input, planner == null ? Map.of() : Map.of("planner", planner));
  }
}
