package distributary.answers.report.text;

import static java.util.Objects.requireNonNull;

import distributary.model.Costs;
import distributary.output.Manifest;
import distributary.output.ScenarioTotals;
import org.jspecify.annotations.Nullable;

/** What the console, the report and the workbook say of a simulation. */
public final class SimulationWords {
  public static final String PROMISED = "Promised";
  public static final String ACHIEVED = "Achieved";
  public static final String MEAN_STOCK = "Mean stock";
  public static final String REAL_COST = "Real cost";
  public static final String MISSED = "Not served on time";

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

  /** Such as "the first of the 50 drawn futures"; empty if there is only one path. */
  public static String firstPath(Manifest.@Nullable Played played) {
    return played == null || played.paths() == 1
        ? ""
        : "the first of the " + Figures.count(played.paths(), "drawn future");
  }

  /** A share with its standard deviation, which is NaN on one path. */
  public static String percent(double mean, double sd) {
    return Figures.percent(mean) + (Double.isNaN(sd) ? "" : " ± " + Figures.percent(sd));
  }

  /** Likewise for a cost. */
  public static String number(double mean, double sd) {
    return Figures.number(mean) + (Double.isNaN(sd) ? "" : " ± " + spread(mean, sd));
  }

  /** Beside a mean without decimals, it has none either. */
  public static String spread(double mean, double sd) {
    return Figures.number(mean >= 1000 ? Math.rint(sd) : sd);
  }

  public static String achieved(Manifest.Played played, ScenarioTotals totals) {
    return percent(totals.fillRate(), played.paths() > 1 ? totals.fillRateSd() : Double.NaN);
  }

  public static String realCost(Manifest.Played played, ScenarioTotals totals) {
    ScenarioTotals.Simulated simulated = totals.simulated();
    return number(
        totals.totalCost(),
        played.paths() > 1 && simulated != null ? simulated.costSd() : Double.NaN);
  }

  /** What the real cost is made of. */
  public static String costParts(ScenarioTotals totals) {
    Costs costs = totals.costs();
    String paid = "%s %s".formatted(Figures.number(totals.paid()), PlannersWords.paid(costs));
    return costs.shortage() == 0
        ? paid
        : "%s, and %s for %s"
            .formatted(paid, Figures.number(costs.shortage()), PlannersWords.goingShort(costs));
  }

  /**
   * The scenarios side by side, as service against stock.
   *
   * @param networks the heading of their count
   */
  public static TextTable scenarios(Manifest manifest, int most, String networks) {
    TextTable table =
        TextTable.of(
            1,
            "Scenario",
            networks,
            PROMISED,
            ACHIEVED,
            MEAN_STOCK,
            REAL_COST,
            "vs base",
            PlannersWords.SALES_LOST,
            PlannersWords.EXPIRED);
    Manifest.Played played = requireNonNull(manifest.simulation());
    for (ScenarioTotals row : TextTable.mostTelling(manifest.totals(), most)) {
      ScenarioTotals.Simulated simulated = row.simulated();
      table.add(
          row.scenarioId(),
          Figures.number((double) row.planned()),
          simulated == null ? Figures.NONE : Figures.percent(simulated.promisedFillRate()),
          simulated == null ? Figures.NONE : achieved(played, row),
          simulated == null ? Figures.NONE : Figures.number(simulated.meanStock()),
          realCost(played, row),
          TextTable.versusBase(manifest.totals().get(0), row),
          Figures.number(row.lost()),
          Figures.number(row.expired()));
    }
    return table
        .showing(PlannersWords.SALES_LOST, ScenarioTotals.anyLost(manifest.totals()))
        .showing(PlannersWords.EXPIRED, ScenarioTotals.anyExpired(manifest.totals()));
  }
}
