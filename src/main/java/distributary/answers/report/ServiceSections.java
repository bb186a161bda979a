package distributary.answers.report;

import distributary.advice.shortage.Shortage;
import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.answers.report.text.TextTable;
import distributary.model.PlanCalendar;
import distributary.output.ScenarioTotals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One scenario's shortages, plants and stock value, whether planned or simulated. */
record ServiceSections(
    ScenarioTotals totals,
    ScenarioFigures figures,
    NameBook names,
    @Nullable PlanCalendar calendar,
    boolean hasShortages,
    boolean simulated) {
  private static final String TIMES_BELOW = "Times below safety stock";
  private static final String TARGET = "Safety stock";
  private static final String HELPS_MOST = "More helps most in";
  private static final String SAVES = "One more unit saves";
  private static final int MOST_LOAD_CHARTS = 4;

  Map<String, Object> view() {
    Map<String, Object> view = new HashMap<>();
    view.put("planned", totals.planned() > 0);
    view.put("unrecorded", !hasShortages);
    view.put("short", figures.spellCount() > 0);
    view.put("stockValue", figures.stockValue.view(calendar, totals.planned()));
    view.put("loadsEstimated", figures.loads().stream().anyMatch(PlantLoad::estimated));
    view.put("causes", Views.table(causes()));
    view.put("spells", Views.table(spells(figures.spells.list())));
    view.put("spellsNote", Views.part(figures.spells.list().size(), figures.spellCount(), "worst"));
    view.put(
        "loadCharts", figures.loads().stream().limit(MOST_LOAD_CHARTS).map(this::chart).toList());
    view.put("loads", Views.table(loads()));
    view.put("loadsNote", Views.part(figures.loads().size(), figures.limitedPlants, "tightest"));
    return view;
  }

  private TextTable causes() {
    TextTable table = TextTable.of(2, "Cause", "What it means", "Times out of stock", TIMES_BELOW);
    for (Shortage.Cause cause : Shortage.Cause.values()) {
      Map<List<String>, long[]> byWords = new LinkedHashMap<>();
      for (Shortage.Kind kind : Shortage.Kind.values()) {
        long count = figures.spells(cause, kind);
        if (count > 0)
          byWords
                  .computeIfAbsent(PlannersWords.explained(cause, kind), words -> new long[2])[
                  kind.isOutOfStock() ? 0 : 1] +=
              count;
      }
      byWords.forEach(
          (words, counts) ->
              table.add(
                  words.get(0),
                  words.get(1),
                  Figures.number((double) counts[0]),
                  Figures.number((double) counts[1])));
    }
    return table.showing(TIMES_BELOW, !simulated);
  }

  TextTable spells(List<Spell> spells) {
    TextTable table =
        TextTable.of(
            4,
            "Product",
            "Site",
            "What",
            "Why",
            "From",
            "Through",
            "Short by up to",
            PlannersWords.SALES_LOST,
            TARGET);
    for (Spell spell : spells) {
      Shortage shortage = spell.shortage();
      table.add(
          names.product(spell.networkId()),
          names.site(spell.networkId(), shortage.nodeId()),
          PlannersWords.of(shortage.kind()),
          names.why(spell.networkId(), shortage),
          PlannersWords.start(calendar, shortage.fromPeriod()),
          PlannersWords.end(calendar, shortage.toPeriod()),
          Figures.number(shortage.peak()),
          shortage.lost() > 0 ? Figures.number(shortage.lost()) : Figures.NONE,
          Figures.numberOrNone(shortage.target()));
    }
    return table.showing(PlannersWords.SALES_LOST, totals.lost() > 0).showing(TARGET, !simulated);
  }

  private Map<String, Object> chart(PlantLoad load) {
    // A capacity that stands for "no limit" would flatten the load.
    double visible = 20 * load.mostUsed();
    double[] capacity =
        Arrays.stream(load.capacity(), 0, load.counted().length())
            .map(room -> visible > 0 && room > visible ? Double.NaN : room)
            .toArray();
    double[] used = Chart.means(Arrays.copyOf(load.used(), capacity.length));
    double[] full =
        Chart.means(
            IntStream.range(0, capacity.length)
                .mapToDouble(t -> load.full().get(t) ? 1 : 0)
                .toArray());
    return Chart.overTime(
            names.plant(load),
            load.shared() ? "Plant's own measure" : "Units",
            calendar,
            capacity.length,
            List.of(
                Chart.Series.overTime("Capacity", "limit", "ink", capacity),
                Chart.Series.of(
                    "Used, with room left",
                    "part",
                    "pale",
                    IntStream.range(0, used.length)
                        .mapToDouble(k -> full[k] > 0 ? Double.NaN : used[k])
                        .toArray()),
                Chart.Series.of(
                    "Used, and full",
                    "part",
                    "red",
                    IntStream.range(0, used.length)
                        .mapToDouble(k -> full[k] > 0 ? used[k] : Double.NaN)
                        .toArray())))
        .view();
  }

  private TextTable loads() {
    TextTable table =
        TextTable.of(
            2,
            "Plant",
            calendar == null ? "Full in periods" : "When it is full",
            "Peak",
            "Periods full",
            "Average",
            HELPS_MOST,
            SAVES);
    for (PlantLoad load : figures.loads()) {
      OptionalInt dearest = load.dearestPeriod();
      table.add(
          names.plant(load),
          load.fullSpells(calendar),
          Figures.wholePercent(load.peak()),
          load.fullPeriods(),
          Figures.wholePercent(load.share()),
          dearest.isEmpty() ? Figures.NONE : PlannersWords.start(calendar, dearest.getAsInt() + 1),
          dearest.isEmpty() ? Figures.NONE : Figures.number(load.value()[dearest.getAsInt()]));
    }
    return table.showing(HELPS_MOST, !simulated).showing(SAVES, !simulated);
  }
}
