package distributary.cli;

import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Option;

/** The option of every command that writes or reads runs. */
final class OutputOption {
  @Option(
      names = "--output",
      paramLabel = "FOLDER",
      required = true,
      order = 2,
      description = "The folder that holds the runs.")
  private String output = "";

  Path folder(Cluster cluster) {
    return cluster.qualify(output);
  }
}
