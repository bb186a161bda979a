package distributary.answers.compare;

import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.answers.report.text.SimulationWords;
import distributary.answers.report.text.TextTable;
import distributary.output.Manifest;
import distributary.output.ScenarioTotals;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The two sides' cost and service over all networks, and what kind of figures those are. */
record Totals(Alignment sides, ScenarioTotals before, ScenarioTotals after, Changes changes) {
  TextTable table() {
    boolean simulated = sides.anySimulated();
    TextTable table = TextTable.of(1, "", "Before", "After", "Change", "");
    add(table, "Networks", totals -> (double) totals.planned());
    add(table, "Total cost", ScenarioTotals::totalCost);
    add(table, "  holding", totals -> totals.costs().holding());
    add(table, "  backorder", totals -> totals.costs().backorder());
    add(table, "  lost sales", totals -> totals.costs().lostSale());
    add(table, "  safety stock", totals -> totals.costs().safetyStock());
    add(table, "  overflow", totals -> totals.costs().overflow());
    add(table, "  shipping", totals -> totals.costs().shipping());
    add(table, "  ordering", totals -> totals.costs().order());
    add(table, "Money paid", ScenarioTotals::paid);
    if (simulated) {
      add(table, "Cost of shortages", totals -> totals.costs().shortage());
      add(table, "Cost a period", changes.before.costPerPeriod(), changes.after.costPerPeriod());
      add(table, SimulationWords.MEAN_STOCK, changes.before.meanStock(), changes.after.meanStock());
    } else {
      add(table, "Penalties", ScenarioTotals::penalties);
    }
    add(table, "Demand", ScenarioTotals::demand);
    add(table, "  lost", ScenarioTotals::lost);
    if (before.planned() == 0 || after.planned() == 0) return table;
    addShare(table, "Fill rate", ScenarioTotals::fillRate);
    if (simulated) addShare(table, "  promised", Totals::promised);
    return table;
  }

  /** A plan's fill rate is a promise. */
  private static double promised(ScenarioTotals totals) {
    return totals.simulated() == null ? totals.fillRate() : totals.simulated().promisedFillRate();
  }

  private void add(TextTable table, String name, ToDoubleFunction<ScenarioTotals> figure) {
    add(table, name, figure.applyAsDouble(before), figure.applyAsDouble(after));
  }

  private static void add(TextTable table, String name, double old, double now) {
    if (Double.isNaN(old + now) || (old == 0 && now == 0 && name.startsWith(" "))) return;
    table.add(
        name,
        Figures.number(old),
        Figures.number(now),
        Figures.signed(now - old),
        Figures.change(old, now));
  }

  private void addShare(TextTable table, String name, ToDoubleFunction<ScenarioTotals> share) {
    double old = share.applyAsDouble(before);
    double now = share.applyAsDouble(after);
    table.add(
        name,
        Figures.percent(old),
        Figures.percent(now),
        String.format(Locale.ROOT, "%+.2f", 100 * (now - old)),
        "points");
  }

  String note() {
    return sides.anySimulated()
        ? kind("Before", sides.old().manifest(), before)
            + "\n"
            + kind("After", sides.now().manifest(), after)
        : PlannersWords.FILL_RATE_NOTE;
  }

  private static String kind(String side, Manifest manifest, ScenarioTotals totals) {
    Manifest.Played played = manifest.simulation();
    if (played == null)
      return "%s is a plan: its fill rate holds %s, and its cost has penalties that only steer it."
          .formatted(side, PlannersWords.IF_FORECAST_HOLDS);
    String note =
        "%s is a simulation of %s: its fill rate is what customers got, and its cost is real."
            .formatted(side, SimulationWords.scope(played));
    return played.paths() == 1
        ? note
        : "%s\n  Over the futures they are %s and %s. Its orders and inputs are those of the first."
            .formatted(
                note,
                SimulationWords.achieved(played, totals),
                SimulationWords.realCost(played, totals));
  }
}
