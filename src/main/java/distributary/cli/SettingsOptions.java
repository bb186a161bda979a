package distributary.cli;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import distributary.UsageException;
import distributary.job.settings.Settings;
import distributary.job.settings.SettingsFaults;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which every command takes settings. */
final class SettingsOptions {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      order = 100,
      description = "Settings in HOCON: a local file, one sent with --files, or a Hadoop URI.")
  private @Nullable String file;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      order = 101,
      description = "One setting, which beats the file. See docs/settings.md.")
  private List<String> assignments = new ArrayList<>();

  /** The settings: {@code flags} beat {@code --set}, which beats the file. */
  Settings load(Cluster cluster, @Nullable String input, Map<String, String> flags)
      throws IOException {
    try {
      Config config = file == null ? ConfigFactory.empty() : SettingsFile.read(file, cluster);
      for (String assignment : assignments) {
        String[] parts = assignment.split("=", 2);
        if (parts.length < 2 || parts[0].isBlank())
          throw new UsageException(
              "--set %s is no assignment. Write --set key=value."
                  .formatted(SettingsFaults.keyIn(assignment)));
        config =
            ConfigFactory.parseMap(
                    Map.of(parts[0].strip(), parts[1].strip().replaceFirst("^\"(.*)\"$", "$1")),
                    "--set")
                .withFallback(config);
      }
      return Settings.of(ConfigFactory.parseMap(flags, "a flag").withFallback(config), input);
    } catch (ConfigException e) {
      throw SettingsFaults.of(e);
    }
  }

  /** Checks the settings of a command that uses none of them. */
  void check(Cluster cluster) throws IOException {
    load(cluster, null, Map.of());
  }
}
