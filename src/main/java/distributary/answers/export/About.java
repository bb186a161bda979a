package distributary.answers.export;

import distributary.advice.release.Explanation;
import distributary.advice.release.Releases;
import distributary.advice.shortage.Shortage;
import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.answers.report.text.SimulationWords;
import distributary.output.Manifest;
import distributary.output.OutputTable;
import distributary.output.ScenarioTotals;
import distributary.output.read.PublishedRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sheet that gives a run's totals, and says how to read the others. */
final class About {
  private final Manifest manifest;
  private final ScenarioTotals totals;
  private final List<List<@Nullable Object>> rows = new ArrayList<>();

  private About(Manifest manifest, ScenarioTotals totals) {
    this.manifest = manifest;
    this.totals = totals;
  }

  static List<List<@Nullable Object>> rows(PublishedRun run, String scenarioId, long smallDips) {
    Manifest manifest = run.manifest();
    About about = new About(manifest, run.totals(scenarioId));
    about.add("Run", manifest.runId());
    if (manifest.simulation() == null) {
      about.addPlan();
    } else {
      about.addSimulation(manifest.simulation());
    }
    if (about.totals.expired() > 0)
      about.add(PlannersWords.EXPIRED, PlannersWords.waste(about.totals));
    if (manifest.advisesSafetyStock()) about.addAdvice();
    if (smallDips > 0) about.add("Not among the Shortages", PlannersWords.dips(smallDips));
    if (!run.has(OutputTable.SHORTAGES))
      about.add(
          "Shortages",
          "The release that planned this run kept no list of them. Plan it again to get one.");
    if (run.has(OutputTable.RELEASES)) about.addReasons();
    about.addCauses();
    return about.rows;
  }

  private void add(String item, Object value) {
    rows.add(Arrays.asList(item, value));
  }

  private void addPlan() {
    add("Planned at", manifest.createdAt());
    add("Scenario of Releases and Grid", totals.scenarioId());
    addProducts("Products planned");
    add(
        "Money paid",
        "%s, %s".formatted(Figures.number(totals.paid()), PlannersWords.paid(totals.costs())));
    add(
        "Penalties",
        "%s, %s"
            .formatted(
                Figures.number(totals.penalties()), PlannersWords.penalties(totals.costs())));
    if (totals.planned() > 0)
      add(
          "Served on time",
          "%s of demand, %s"
              .formatted(Figures.percent(totals.fillRate()), PlannersWords.IF_FORECAST_HOLDS));
    if (totals.lost() > 0)
      add(
          PlannersWords.SALES_LOST,
          "%s units, at a penalty of %s"
              .formatted(Figures.number(totals.lost()), Figures.number(totals.costs().lostSale())));
  }

  private void addSimulation(Manifest.Played played) {
    add("Simulated at", manifest.createdAt());
    add("Simulation", "Of %s. It has no releases.".formatted(SimulationWords.scope(played)));
    add("Scenario of these totals", totals.scenarioId());
    addProducts("Products played");
    ScenarioTotals.Simulated simulated = totals.simulated();
    if (simulated == null) return;
    add(
        SimulationWords.PROMISED,
        Figures.percent(simulated.promisedFillRate()) + " of the forecast");
    add(SimulationWords.ACHIEVED, SimulationWords.achieved(played, totals) + " of demand");
    if (totals.lost() > 0) add(PlannersWords.SALES_LOST, Figures.number(totals.lost()) + " units");
    add(SimulationWords.MEAN_STOCK, Figures.number(simulated.meanStock()) + " units");
    add(
        SimulationWords.REAL_COST,
        SimulationWords.realCost(played, totals) + ": " + SimulationWords.costParts(totals));
    add(Sheet.SERVICE_BY_SITE.title(), SimulationWords.note(played));
    if (played.paths() > 1)
      add("Sheets by period", "They hold only %s.".formatted(SimulationWords.firstPath(played)));
  }

  private void addProducts(String item) {
    add(item, totals.planned());
    add("Products left out for an error", totals.rejected());
  }

  private void addAdvice() {
    if (totals.expected() != null)
      add(
          PlannersWords.EXPECTED,
          Figures.percent(totals.expected().fillRate()) + " " + PlannersWords.EXPECTED_NOTE);
    add(
        "Forecast error",
        "The standard deviation of a usual period's demand, in units. Empty where none is known.");
    add(
        Sheet.ADVISED_SAFETY_STOCK.title(),
        "The average over the periods. It is never less than the safety stock that you gave. The"
            + " Grid sheet has each period's figure.");
  }

  private void addReasons() {
    add(
        "Stock before and after",
        "The site's stock at the start of the period in which the order arrives, without it and"
            + " with it. Below 0, customers are waiting.");
    add(
        PlannersWords.cover(manifest.calendar()),
        "How long that stock would last, by the forecast demand of the site and of the sites that"
            + " it supplies.");
    add(
        "Demand on arrival",
        "What the site's customers ask for in that period, and what it sends on to other sites.");
    add(
        "Check",
        "It is filled only for unusual orders, so read those first. The orders of the first %s periods are checked and explained."
            .formatted(Releases.PERIODS));
    for (Explanation.Reason reason : Explanation.Reason.values())
      add(PlannersWords.of(reason), PlannersWords.meaningOf(reason));
  }

  private void addCauses() {
    boolean anyLost = ScenarioTotals.anyLost(manifest.totals());
    // Each happens only in a simulation, or only in a plan.
    Shortage.Cause absent =
        manifest.simulation() == null ? Shortage.Cause.FORECAST : Shortage.Cause.FROZEN;
    for (Shortage.Cause cause : Shortage.Cause.values())
      Stream.of(Shortage.Kind.values())
          .filter(kind -> cause != absent && (anyLost || kind != Shortage.Kind.LOST))
          .map(kind -> PlannersWords.explained(cause, kind))
          .distinct()
          .forEach(words -> add(words.get(0), words.get(1)));
  }
}
