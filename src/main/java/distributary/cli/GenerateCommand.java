package distributary.cli;

import distributary.answers.report.text.Figures;
import distributary.input.generate.Generator;
import distributary.job.GenerateJob;
import distributary.model.Limits;
import java.io.IOException;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "generate", description = "Writes a synthetic portfolio as input tables.")
final class GenerateCommand extends Subcommand {
  @Option(
      names = "--output",
      paramLabel = "FOLDER",
      required = true,
      description = "Where the tables go.")
  private String output = "";

  @Option(names = "--networks", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int networks = 100;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "In each network. Default: ${DEFAULT-VALUE}.")
  private int nodes = 20;

  @Option(names = "--periods", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int periods = 52;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same portfolio. Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(
      names = "--spread",
      paramLabel = "N",
      description = "Demand is uniform on 50 plus or minus N. Default: ${DEFAULT-VALUE}.")
  private int spread = 20;

  @Option(
      names = "--load",
      paramLabel = "RATIO",
      description = "Mean demand divided by capacity. Default: ${DEFAULT-VALUE}.")
  private double load = 1;

  @Option(
      names = "--rules",
      paramLabel = "NAME",
      description = "Operating rules: none (the default), linear or lots.")
  private Generator.Rules rules = Generator.Rules.NONE;

  @Option(
      names = "--calendars",
      description = "Add delivery days, holidays, firm orders and unmet_cost.")
  private boolean calendars;

  @Option(
      names = "--plants",
      paramLabel = "N",
      description = "Let the networks share so many plants, each short for a season.")
  private int plants;

  @Option(names = "--example", description = "Add the paper's worked example.")
  private boolean example;

  @Option(names = "--overwrite", description = "Replace Parquet tables that are there.")
  private boolean overwrite;

  @Mixin private SettingsOptions settings = new SettingsOptions();

  GenerateCommand(Cluster cluster, Console console) {
    super(cluster, console);
  }

  @Override
  public Integer call() throws IOException {
    Ranges.check("--networks", networks, 1, 100_000_000);
    Ranges.check("--nodes", nodes, 1, Limits.NODES);
    Ranges.check("--periods", periods, 1, Limits.PERIODS);
    Ranges.check("--nodes times --periods", (double) nodes * periods, 1, Limits.CELLS);
    Ranges.check("--spread", spread, 0, Generator.MEAN_DEMAND);
    Ranges.check("--load", load, 0.01, 100);
    Ranges.check("--plants", plants, 0, networks);
    settings.check(cluster);
    Path folder = cluster.qualify(output);
    GenerateJob.run(
        cluster.spark(),
        new Generator(nodes, periods, spread, load, rules, seed, calendars),
        networks,
        plants,
        example,
        folder,
        overwrite);
    console.line(
        "Wrote %s to %s"
            .formatted(
                Figures.count(networks + (example ? 1L : 0L), "network"), Console.show(folder)));
    return Main.DONE;
  }
}
