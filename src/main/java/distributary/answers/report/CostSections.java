package distributary.answers.report;

import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.answers.report.text.TextTable;
import distributary.model.Costs;
import distributary.output.Manifest;
import distributary.output.ScenarioTotals;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a scenario costs, and how well that is proven of a plan. */
record CostSections(ScenarioTotals totals, ScenarioFigures figures, NameBook names) {
  /** A cost so many times the usual one is cut off in the chart. */
  private static final double EXTREME = 3;

  private static final String OWED = "Owed at the end";

  Map<String, Object> view() {
    TextTable costliest = TextTable.of(1, "Product", "Cost", "vs simple plan");
    figures.costliest.list().stream()
        .map(Listed.ByCost::product)
        .forEach(
            product ->
                costliest.add(
                    names.product(product.id()),
                    Figures.number(product.cost()),
                    Figures.change(product.baseline(), product.cost())));
    double[] gaps = figures.networksByGap();
    return Map.of(
        "costCards",
        List.of(
            Views.card(
                "Money paid", Figures.number(totals.paid()), PlannersWords.paid(totals.costs())),
            Views.card(
                "Penalties",
                Figures.number(totals.penalties()),
                PlannersWords.penalties(totals.costs())),
            Views.card(
                "Total cost",
                Figures.number(totals.totalCost()),
                "the money paid and the penalties, which the plan keeps as low as it can"),
            Views.card(
                "Against a simple plan",
                Figures.change(totals.baselineCost(), totals.totalCost()),
                "A simple plan makes goods only when they are due. The tables call it myopic."),
            Views.card(
                "Left to save, at most",
                Figures.percent(totals.gap()),
                totals.gap() == null
                    ? "no bound was computed"
                    : "No other plan can save more than this. The tables call it the gap.")),
        "costliest",
        Views.table(costliest),
        "gaps",
        Arrays.stream(gaps).sum() < 2
            ? List.of()
            : List.of(
                new Chart(
                        "Products with a plant of their own, by what is left to save",
                        "Products",
                        "columns",
                        ScenarioFigures.GAP_BANDS,
                        List.of(Chart.Series.of("Products", "bar", "blue", gaps)),
                        null)
                    .view()),
        "plants",
        figures.plants.list().isEmpty() ? List.of() : List.of(Views.table(plants())));
  }

  private TextTable plants() {
    TextTable table = TextTable.of(1, "Plant", "Products", "Cost", "Left to save, at most");
    for (Listed.PlantRow plant : figures.plants.list())
      table.add(
          Figures.clip(plant.id(), 80),
          Figures.number(plant.networks()),
          Figures.number(plant.cost()),
          Double.isNaN(plant.gap()) ? Figures.NONE : Figures.percent(plant.gap()));
    return table;
  }

  static TextTable sideBySide(List<ScenarioTotals> all) {
    TextTable table =
        TextTable.of(
            1,
            "Scenario",
            "Products",
            "Served on time",
            PlannersWords.EXPECTED,
            OWED,
            PlannersWords.SALES_LOST,
            PlannersWords.EXPIRED,
            "Money paid",
            "Penalties",
            "Total cost",
            "vs base");
    ScenarioTotals base = all.get(0);
    for (ScenarioTotals row : all) {
      table.add(
          row.scenarioId(),
          Figures.number((double) row.planned()),
          row.planned() == 0 ? Figures.NONE : Figures.percent(row.fillRate()),
          TextTable.expected(row),
          Figures.number(row.endingBacklog()),
          Figures.number(row.lost()),
          Figures.number(row.expired()),
          Figures.number(row.paid()),
          Figures.number(row.penalties()),
          Figures.number(row.totalCost()),
          TextTable.versusBase(base, row));
    }
    boolean lost = ScenarioTotals.anyLost(all);
    return table
        .showing(PlannersWords.EXPECTED, all.stream().anyMatch(row -> row.expected() != null))
        .showing(PlannersWords.SALES_LOST, lost)
        .showing(PlannersWords.EXPIRED, ScenarioTotals.anyExpired(all))
        .showing(OWED, !lost || all.stream().anyMatch(row -> row.costs().backorder() > 0));
  }

  /** What each scenario changes, and which is cheapest. */
  static TextTable whatIfs(List<ScenarioTotals> all, @Nullable Map<String, Manifest.WhatIf> words) {
    TextTable table = TextTable.of(3, "Scenario", "What it changes", "Result");
    ScenarioTotals base = all.get(0);
    double least =
        all.stream()
            .filter(row -> row.planned() == base.planned())
            .mapToDouble(ScenarioTotals::totalCost)
            .min()
            .orElseThrow();
    for (ScenarioTotals row : all) {
      Manifest.WhatIf whatIf = words == null ? null : words.get(row.scenarioId());
      double saving = Figures.withoutNoise(base.totalCost() - row.totalCost());
      String result =
          row.planned() != base.planned()
              ? "It plans other products than the base, so its cost does not compare."
              : (row.totalCost() == least ? "Cheapest. " : "")
                  + (row.equals(base)
                      ? ""
                      : saving == 0
                          ? "It costs the same as the base."
                          : saving < 0
                              ? "It costs %s more than the base.".formatted(Figures.number(-saving))
                              : "It saves %s%s."
                                  .formatted(
                                      Figures.number(saving),
                                      whatIf != null && whatIf.addsCapacity()
                                          ? ", before the price of the capacity that it adds"
                                          : ""));
      table.add(
          row.scenarioId(),
          row.equals(base)
              ? "Nothing. These are your tables as they are."
              : whatIf == null ? "This run did not record it." : whatIf.changes(),
          result.isEmpty() ? Figures.NONE : result.strip());
    }
    return table;
  }

  static Chart byCause(List<ScenarioTotals> all, boolean simulated) {
    double[] costs =
        all.stream()
            .mapToDouble(ScenarioTotals::totalCost)
            .filter(cost -> cost > 0)
            .sorted()
            .toArray();
    double usual = costs.length == 0 ? 0 : EXTREME * costs[(costs.length - 1) / 2];
    double highest = Arrays.stream(costs).filter(cost -> cost <= usual).max().orElse(0);
    boolean cut = Arrays.stream(costs).anyMatch(cost -> cost > usual);
    List<Chart.Series> causes =
        Stream.of(
                series("Holding stock", "blue", all, Costs::holding),
                series(
                    "Over storage limit", "purple", all, own -> own.overflow() + own.warehouse()),
                series("Trucks", "soft", all, Costs::truck),
                series("Shipping", "green", all, Costs::shipping),
                series("Ordering", "pale", all, Costs::order),
                series("Waste", "brown", all, Costs::waste),
                series(
                    simulated ? "Customers waiting" : "Penalty: customers waiting",
                    "red",
                    all,
                    Costs::backorder),
                series(
                    simulated ? PlannersWords.SALES_LOST : "Penalty: sales lost",
                    "wine",
                    all,
                    Costs::lostSale),
                series("Penalty: below safety stock", "orange", all, Costs::safetyStock))
            .filter(
                series -> series.values().stream().anyMatch(value -> value != null && value > 0))
            .toList();
    return new Chart(
        cut ? "Cost by cause; bars marked * run off the scale" : "Cost by cause",
        "Money",
        "stacked",
        all.stream()
            .map(row -> Figures.clip(row.scenarioId(), 24) + (row.totalCost() > usual ? " *" : ""))
            .toList(),
        causes,
        cut ? 1.5 * highest : null);
  }

  private static Chart.Series series(
      String name, String colour, List<ScenarioTotals> all, ToDoubleFunction<Costs> cause) {
    return Chart.Series.of(
        name, "bar", colour, all.stream().map(ScenarioTotals::costs).mapToDouble(cause).toArray());
  }
}
