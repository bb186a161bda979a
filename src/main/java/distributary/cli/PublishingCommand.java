package distributary.cli;

import distributary.answers.report.HtmlReport;
import distributary.input.scenario.Scenario;
import distributary.job.EarlierRun;
import distributary.job.PlanJob;
import distributary.job.settings.Settings;
import distributary.output.RunId;
import distributary.output.RunLayout;
import distributary.output.read.PublishedRun;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code plan} and {@code simulate} share: their options, and what they say of a run. */
abstract class PublishingCommand extends Subcommand {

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

  abstract PlanJob job(Settings settings);

  /** The run to start from, if there is one. */
  @Nullable EarlierRun earlier(RunLayout run, Settings settings) throws IOException {
    return null;
  }

  @Override
  public Integer call() throws IOException {
    RunId id = runId == null ? RunId.at(Instant.now()) : new RunId(runId);
    Settings settings = input.load(cluster);
    Client client = cluster.client();
    if (client != null && client.holds()) {
      PlanJob.Held held = job(settings).hold(id, cluster.inputs(), overwrite);
      client.offer(held.run());
      return show(held.outcome(), settings);
    }
    RunLayout run = new RunLayout(output.folder(cluster), id);
    PlanJob.Published published =
        job(settings).plan(run, earlier(run, settings), cluster.inputs(), overwrite);
    boolean reported = settings.writeReport() && writeReport(run);
    if (client != null) client.offer(new PublishedRun(cluster.spark(), run, published.manifest()));
    List<String> places = new ArrayList<>(List.of("\nTables: " + Console.show(run.output())));
    if (settings.database() != null) places.add("Database: " + settings.database().database());
    if (reported) places.add("Report: " + Console.show(run.report()));
    return show(published, settings, places.toArray(String[]::new));
  }

  private int show(PlanJob.Published run, Settings settings, String... places) {
    RunWords.show(run.manifest(), settings.planning().planner(), console);
    if (!run.unused().isEmpty()) console.line("\n" + String.join("\n", run.unused()));
    console.findings(run.findings(), MOST_FINDINGS);
    for (String place : places) console.line(place);
    return ValidateCommand.verdict(run.manifest().counts(), settings, console);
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
