package distributary.answers.report;

import static distributary.answers.report.text.SimulationWords.ACHIEVED;
import static distributary.answers.report.text.SimulationWords.MEAN_STOCK;
import static distributary.answers.report.text.SimulationWords.PROMISED;
import static distributary.answers.report.text.SimulationWords.REAL_COST;
import static java.util.Objects.requireNonNull;

import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.answers.report.text.SimulationWords;
import distributary.answers.report.text.TextTable;
import distributary.output.Manifest;
import distributary.output.ScenarioTotals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** One simulated scenario: promised beside achieved service, what it took, and who suffered. */
record SimulationSections(
    Manifest.Played played, ScenarioTotals totals, ScenarioFigures figures, NameBook names) {
  private static final String SAFETY_STOCK = "Safety stock";

  Map<String, Object> view() {
    return Map.of(
        "cards",
        totals.simulated() == null ? List.of() : cards(totals.simulated()),
        "suffering",
        figures.sitesThatMissed() > 0,
        "sufferers",
        Views.table(sufferers()),
        "sufferersNote",
        Views.part(
            figures.sufferers().size(), figures.sitesThatMissed(), "that missed most units,"),
        "leastServed",
        Views.table(products(figures.leastServed())),
        "costliest",
        Views.table(
            products(figures.costliest.list().stream().map(Listed.ByCost::product).toList())));
  }

  private List<Map<String, String>> cards(ScenarioTotals.Simulated simulated) {
    boolean several = played.paths() > 1;
    List<Map<String, String>> cards = new ArrayList<>();
    cards.add(
        Views.card(
            PROMISED,
            Figures.percent(simulated.promisedFillRate()),
            "of the forecast was to be served on time, as the plans had it"));
    cards.add(
        Views.card(
            ACHIEVED,
            Figures.percent(totals.fillRate()),
            several ? Figures.percent(totals.fillRateSd()) : "",
            "of %s demand was served on time; %s of %s units were not"
                .formatted(
                    played.drawn() ? "drawn" : "real",
                    Figures.number(totals.demand() - totals.servedOnTime()),
                    Figures.number(totals.demand()))));
    if (totals.lost() > 0)
      cards.add(
          Views.card(
              PlannersWords.SALES_LOST,
              Figures.number(totals.lost()),
              "units whose customers did not wait"));
    if (totals.expired() > 0) cards.add(Views.wasteCard(totals));
    cards.add(
        Views.card(
            MEAN_STOCK,
            Figures.number(simulated.meanStock()),
            "units on hand at a period's end, over all products and sites"));
    cards.add(
        Views.card(
            REAL_COST,
            Figures.number(totals.totalCost()),
            several ? SimulationWords.spread(totals.totalCost(), simulated.costSd()) : "",
            SimulationWords.costParts(totals)));
    return cards;
  }

  private TextTable sufferers() {
    TextTable table =
        TextTable.of(
            2,
            "Site",
            "Product that missed most",
            PROMISED,
            ACHIEVED,
            "Demand",
            SimulationWords.MISSED,
            PlannersWords.SALES_LOST,
            MEAN_STOCK,
            SAFETY_STOCK);
    List<Listed.SiteRow> sites = figures.sufferers();
    for (Listed.SiteRow site : sites)
      table.add(
          names.site(site.networkId(), site.nodeId()),
          names.product(site.networkId()),
          Figures.percent(site.promised() / site.demand()),
          Figures.percent(1 - site.missed() / site.demand()),
          Figures.number(site.demand()),
          Figures.number(site.missed()),
          Figures.number(site.lost()),
          Figures.number(site.meanStock()),
          Figures.number(site.safetyStock()));
    return table
        .showing(
            SimulationWords.MISSED,
            sites.stream().anyMatch(site -> site.missed() > site.lost() * (1 + 1e-9)))
        .showing(PlannersWords.SALES_LOST, sites.stream().anyMatch(site -> site.lost() > 0))
        .showing(SAFETY_STOCK, sites.stream().anyMatch(site -> site.safetyStock() > 0));
  }

  private TextTable products(List<Listed.ProductRow> products) {
    TextTable table =
        TextTable.of(1, "Product", PROMISED, ACHIEVED, "Demand", MEAN_STOCK, REAL_COST);
    for (Listed.ProductRow product : products)
      table.add(
          names.product(product.id()),
          Figures.percent(product.promised()),
          SimulationWords.percent(product.fillRate(), product.fillRateSd()),
          Figures.number(product.demand()),
          Figures.number(product.meanStock()),
          SimulationWords.number(product.cost(), product.costSd()));
    return table;
  }

  /**
   * A point for each scenario that played as many products as the base, since other totals do not
   * compare; no chart if that leaves fewer than two.
   */
  static List<Map<String, Object>> serviceAgainstStock(List<ScenarioTotals> all) {
    List<ScenarioTotals> alike =
        all.stream()
            .filter(row -> row.simulated() != null && row.planned() == all.get(0).planned())
            .toList();
    if (alike.size() < 2) return List.of();
    return List.of(
        new Chart(
                "Service against stock: higher and further left is better"
                    + (alike.size() < all.size()
                        ? ". Scenarios with other products than the base are left out"
                        : ""),
                "Units",
                "points",
                alike.stream().map(row -> Figures.clip(row.scenarioId(), 24)).toList(),
                List.of(
                    series(MEAN_STOCK, alike, row -> requireNonNull(row.simulated()).meanStock()),
                    series(ACHIEVED, alike, ScenarioTotals::fillRate),
                    series("Spread", alike, ScenarioTotals::fillRateSd)),
                null)
            .view());
  }

  private static Chart.Series series(
      String name, List<ScenarioTotals> all, ToDoubleFunction<ScenarioTotals> figure) {
    return Chart.Series.of(name, "point", "blue", all.stream().mapToDouble(figure).toArray());
  }
}
