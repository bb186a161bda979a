package distributary.cli;

import distributary.answers.report.HtmlReport;
import distributary.answers.report.text.Figures;
import distributary.answers.report.text.TextTable;
import distributary.input.scenario.Scenario;
import distributary.job.PlanJob;
import distributary.job.settings.Settings;
import distributary.output.Manifest;
import distributary.output.RunId;
import distributary.output.RunLayout;
import distributary.output.read.PublishedRun;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code plan} and {@code simulate} share: their options, and what they say of a run. */
abstract class PublishingCommand extends Subcommand {
  static final int MOST_SCENARIOS = 20;
  private static final int MOST_FINDINGS = 20;

  @Mixin private InputOptions input = new InputOptions();

  @Mixin private OutputOption output = new OutputOption();

  @Option(
      names = "--run-id",
      paramLabel = "ID",
      order = 3,
      description = "The run's name. Default: the time in UTC.")
  private @Nullable String runId;

  @Option(names = "--overwrite", order = 5, description = "Replace a run of the same name.")
  private boolean overwrite;

  PublishingCommand(Cluster cluster, Console console) {
    super(cluster, console);
  }

  abstract PlanJob.Published publish(Settings settings, RunLayout run, boolean replace)
      throws IOException;

  /** What was done to the networks, such as "planned with tabu". */
  abstract String deed(Settings settings, Manifest manifest);

  abstract TextTable scenarios(Manifest manifest);

  /** How to read the table, given that the base has figures. */
  abstract void explain(Manifest manifest);

  @Override
  public Integer call() throws IOException {
    RunId id = runId == null ? RunId.at(Instant.now()) : new RunId(runId);
    Settings settings = input.load(cluster);
    RunLayout run = new RunLayout(output.folder(cluster), id);
    PlanJob.Published published = publish(settings, run, overwrite);
    boolean reported = settings.writeReport() && writeReport(run);
    Manifest manifest = published.manifest();
    console.line(
        "Run %s: %s of %s %s.\n"
            .formatted(
                id.text(),
                Figures.number((double) manifest.totals().get(0).planned()),
                Figures.count(manifest.counts().networks(), "network"),
                deed(settings, manifest)));
    console.table(scenarios(manifest));
    if (manifest.totals().size() > MOST_SCENARIOS + 1)
      console.line(
          "  (the %s of %s scenarios that differ most from the base)"
              .formatted(MOST_SCENARIOS, manifest.totals().size() - 1));
    if (manifest.totals().get(0).planned() > 0) explain(manifest);
    if (!published.unused().isEmpty()) console.line("\n" + String.join("\n", published.unused()));
    console.findings(published.findings(), MOST_FINDINGS);
    console.line("\nTables: " + Console.show(run.output()));
    if (settings.database() != null) console.line("Database: " + settings.database().database());
    if (reported) console.line("Report: " + Console.show(run.report()));
    return ValidateCommand.verdict(manifest.counts(), settings, console);
  }

  /** The run is already published, so nothing that goes wrong here may fail the job. */
  private boolean writeReport(RunLayout run) {
    console.progress("Writing the report");
    try {
      HtmlReport.write(PublishedRun.open(cluster.spark(), run), Scenario.BASE.id(), List.of());
      return true;
    } catch (Exception | LinkageError | OutOfMemoryError e) {
      console.problem(
          """
          Warning: the run is published, but its report failed: %s\nThe report command writes it \
          again.\
          """
              .formatted(e));
      return false;
    }
  }
}
