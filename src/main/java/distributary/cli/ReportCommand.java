package distributary.cli;

import distributary.answers.report.HtmlReport;
import distributary.output.read.PublishedRun;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "report",
    description = "Writes a run's HTML report again, for any product and scenario.")
final class ReportCommand extends Subcommand {
  @Mixin private RunOptions options = new RunOptions();

  ReportCommand(Cluster cluster, Console console) {
    super(cluster, console);
  }

  @Override
  public Integer call() throws IOException {
    PublishedRun run = options.open(cluster);
    HtmlReport.write(run, options.scenarioId(), options.networkIds());
    console.line("Report: " + Console.show(run.layout().report()));
    return Main.DONE;
  }
}
