package distributary.cli;

import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.answers.report.text.SimulationWords;
import distributary.answers.report.text.TextTable;
import distributary.output.Manifest;
import distributary.output.ScenarioTotals;
import distributary.planner.Planner;
import org.jspecify.annotations.Nullable;

/** What the console says of a finished run. */
final class RunWords {
  private static final int MOST_SCENARIOS = 20;

  private RunWords() {}

  static void show(Manifest manifest, @Nullable Planner planner, Console console) {
    Manifest.Played played = manifest.simulation();
    ScenarioTotals base = manifest.totals().get(0);
    console.line(
        "Run %s: %s of %s %s.\n"
            .formatted(
                manifest.runId(),
                Figures.number((double) base.planned()),
                Figures.count(manifest.counts().networks(), "network"),
                played != null
                    ? "played for " + SimulationWords.scope(played)
                    : planner == null ? "planned" : "planned with " + planner.label()));
    console.table(
        played != null
            ? SimulationWords.scenarios(manifest, MOST_SCENARIOS, "Networks")
            : TextTable.ofScenarios(manifest.totals(), MOST_SCENARIOS));
    if (manifest.totals().size() > MOST_SCENARIOS + 1)
      console.line(
          "  (the %s of %s scenarios that differ most from the base)"
              .formatted(MOST_SCENARIOS, manifest.totals().size() - 1));
    if (base.planned() == 0) return;
    if (played != null) console.line("\n" + SimulationWords.note(played));
    else explain(base, console);
  }

  private static void explain(ScenarioTotals base, Console console) {
    console.line("\n" + PlannersWords.FILL_RATE_NOTE);
    if (base.expected() != null)
      console.line(
          "The expected fill rate allows for the forecast's errors, with the advised safety stock"
              + " in place.");
    if (base.penalties() > 0)
      console.line(
          "Of the base's cost, %s is money paid, and %s is penalties that only steer the plan."
              .formatted(Figures.number(base.paid()), Figures.number(base.penalties())));
  }
}
