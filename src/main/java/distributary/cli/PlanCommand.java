package distributary.cli;

import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.answers.report.text.TextTable;
import distributary.job.EarlierRun;
import distributary.job.PlanJob;
import distributary.job.settings.Settings;
import distributary.output.Manifest;
import distributary.output.RunLayout;
import distributary.output.ScenarioTotals;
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
  PlanJob.Published publish(Settings settings, RunLayout run, boolean replace) throws IOException {
    EarlierRun earlier =
        from == null ? null : EarlierRun.open(cluster.spark(), run.output(), from, settings);
    return new PlanJob(cluster.spark(), settings, console::progress).plan(run, earlier, replace);
  }

  @Override
  String deed(Settings settings, Manifest manifest) {
    return "planned with " + settings.planning().planner().label();
  }

  @Override
  TextTable scenarios(Manifest manifest) {
    return TextTable.ofScenarios(manifest.totals(), MOST_SCENARIOS);
  }

  @Override
  void explain(Manifest manifest) {
    ScenarioTotals base = manifest.totals().get(0);
    console.line("\n" + PlannersWords.FILL_RATE_NOTE);
    if (base.expected() != null)
      console.line(
          "Expected is the fill rate to count on with the advised safety stock, given the"
              + " forecast's errors.");
    if (base.penalties() > 0)
      console.line(
          "Of the base's cost, %s is money paid, and %s is penalties that only steer the plan."
              .formatted(Figures.number(base.paid()), Figures.number(base.penalties())));
  }
}
