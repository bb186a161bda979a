package distributary.answers.report.text;

import distributary.output.ScenarioTotals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A table for people, on the console or in the report.
 *
 * @param textColumns so many columns from the left hold text, and the rest figures
 */
public record TextTable(int textColumns, List<String> header, List<List<String>> rows) {
  public static TextTable of(int textColumns, String... header) {
    return new TextTable(textColumns, List.of(header), new ArrayList<>());
  }

  public void add(String... cells) {
    rows.add(List.of(cells));
  }

  /** The table without that column of figures, unless it is wanted. */
  public TextTable showing(String heading, boolean wanted) {
    if (wanted) return this;
    int column = header.indexOf(heading);
    return new TextTable(
        textColumns,
        without(header, column),
        rows.stream().map(row -> without(row, column)).toList());
  }

  private static List<String> without(List<String> cells, int column) {
    List<String> rest = new ArrayList<>(cells);
    rest.remove(column);
    return rest;
  }

  /**
   * The scenarios side by side: the base, and at most so many of those that differ from it most.
   */
  public static TextTable ofScenarios(List<ScenarioTotals> totals, int most) {
    TextTable table =
        of(
            1,
            "Scenario",
            "Networks",
            "Total cost",
            "vs base",
            "Myopic cost",
            "vs myopic",
            "Gap",
            "Fill rate",
            PlannersWords.EXPECTED,
            PlannersWords.SALES_LOST,
            PlannersWords.EXPIRED);
    ScenarioTotals base = totals.get(0);
    for (ScenarioTotals row : mostTelling(totals, most)) {
      boolean any = row.planned() > 0;
      table.add(
          row.scenarioId(),
          Figures.number((double) row.planned()),
          Figures.number(row.totalCost()),
          versusBase(base, row),
          Figures.number(row.baselineCost()),
          Figures.change(row.baselineCost(), row.totalCost()),
          Figures.percent(row.gap()),
          any ? Figures.percent(row.fillRate()) : Figures.NONE,
          expected(row),
          Figures.number(row.lost()),
          Figures.number(row.expired()));
    }
    return table
        .showing(PlannersWords.EXPECTED, totals.stream().anyMatch(row -> row.expected() != null))
        .showing(PlannersWords.SALES_LOST, ScenarioTotals.anyLost(totals))
        .showing(PlannersWords.EXPIRED, ScenarioTotals.anyExpired(totals));
  }

  public static String expected(ScenarioTotals row) {
    return row.expected() == null ? Figures.NONE : Figures.percent(row.expected().fillRate());
  }

  /** Totals over different networks do not compare. */
  public static String versusBase(ScenarioTotals base, ScenarioTotals row) {
    return row.equals(base) || row.planned() != base.planned()
        ? Figures.NONE
        : Figures.change(base.totalCost(), row.totalCost());
  }

  public static List<ScenarioTotals> mostTelling(List<ScenarioTotals> totals, int most) {
    ScenarioTotals base = totals.get(0);
    Stream<ScenarioTotals> others =
        totals.stream()
            .skip(1)
            .sorted(
                Comparator.comparingDouble(row -> -Math.abs(row.totalCost() - base.totalCost())))
            .limit(most)
            .sorted(Comparator.comparing(ScenarioTotals::scenarioId));
    return Stream.concat(Stream.of(base), others).toList();
  }
}
