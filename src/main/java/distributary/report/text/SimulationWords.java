package distributary.report.text;

import static java.util.Objects.requireNonNull;

import distributary.output.Manifest;
import distributary.output.ScenarioTotals;

/** What the console and the report say of a simulation. */
public final class SimulationWords {
  private SimulationWords() {}

  /** Such as "8 periods on real sales". */
  public static String scope(Manifest.Played played) {
    return "%s on %s"
        .formatted(
            Figures.count(played.periods(), "period"),
            played.drawn() ? Figures.count(played.paths(), "drawn future") : "real sales");
  }

  public static String note(Manifest.Played played) {
    return "Promised is the fill rate that the plans showed on the forecast, and achieved the one"
               + " that customers got."
        + (played.paths() > 1
            ? " Figures are the mean of the futures, ± one standard deviation."
            : "");
  }

  /** The scenarios side by side, as service against stock. */
  public static TextTable scenarios(Manifest manifest, int most) {
    TextTable table =
        TextTable.of(
            1,
            "Scenario",
            "Networks",
            "Promised",
            "Achieved",
            "Mean stock",
            "Real cost",
            "vs base",
            PlannersWords.SALES_LOST);
    boolean spread = requireNonNull(manifest.simulation()).paths() > 1;
    for (ScenarioTotals row : TextTable.mostTelling(manifest.totals(), most)) {
      ScenarioTotals.Simulated simulated = row.simulated();
      table.add(
          row.scenarioId(),
          Figures.number((double) row.planned()),
          simulated == null ? Figures.NONE : Figures.percent(simulated.promisedFillRate()),
          simulated == null
              ? Figures.NONE
              : Figures.percent(row.fillRate())
                  + (spread ? " ± " + Figures.percent(row.fillRateSd()) : ""),
          simulated == null ? Figures.NONE : Figures.number(simulated.meanStock()),
          Figures.number(row.totalCost())
              + (spread && simulated != null ? " ± " + Figures.number(simulated.costSd()) : ""),
          TextTable.versusBase(manifest.totals().get(0), row),
          Figures.number(row.lost()));
    }
    return table.showing(PlannersWords.SALES_LOST, ScenarioTotals.anyLost(manifest.totals()));
  }
}
