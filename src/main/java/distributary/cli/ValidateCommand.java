package distributary.cli;

import distributary.answers.report.text.Figures;
import distributary.job.PlanJob;
import distributary.job.settings.Settings;
import distributary.output.Manifest;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "validate",
    description = "Checks the input and prints the findings. Solves and writes nothing.")
final class ValidateCommand extends Subcommand {
  @Mixin private InputOptions input = new InputOptions();

  ValidateCommand(Cluster cluster, Console console) {
    super(cluster, console);
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = input.load(cluster);
    PlanJob.Validated result =
        new PlanJob(cluster.spark(), settings, console::progress).validate(cluster.inputs());
    Manifest.Counts counts = result.counts();
    console.line(
        "Checked %s under %s: %s, %s."
            .formatted(
                Figures.count(counts.networks(), "network"),
                Figures.count(counts.scenarios(), "scenario"),
                Figures.count(counts.errors(), "error"),
                Figures.count(counts.warnings(), "warning")));
    result.unused().forEach(console::line);
    console.findings(result.findings(), Integer.MAX_VALUE);
    return verdict(counts, settings, console);
  }

  /** The exit code of a command that got through its input. */
  static int verdict(Manifest.Counts counts, Settings settings, Console console) {
    if (counts.rejected() <= settings.maxRejected()) return Main.DONE;
    console.problem(
        "Rejected: %s, which is more than max-rejected = %s."
            .formatted(Figures.number((double) counts.rejected()), settings.maxRejected()));
    return Main.REJECTED;
  }
}
