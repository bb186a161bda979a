package distributary.report;

import distributary.model.PlanCalendar;
import distributary.output.ScenarioTotals;
import distributary.report.text.Figures;
import distributary.report.text.PlannersWords;
import distributary.report.text.TextTable;
import distributary.shortage.Shortage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What a planner asks of one scenario first: service, shortages, plants and orders. */
record ServiceSections(
    ScenarioTotals totals,
    ScenarioFigures figures,
    NameBook names,
    @Nullable PlanCalendar calendar,
    boolean hasShortages) {
  private static final int MOST_LOAD_CHARTS = 4;

  Map<String, Object> view() {
    Map<String, Object> view = new HashMap<>();
    view.put("planned", totals.planned() > 0);
    view.put("cards", cards());
    view.put("unrecorded", !hasShortages);
    view.put("short", figures.spellCount() > 0);
    view.put(
        "smallDips",
        figures.smallDips == 0
            ? ""
            : "Not listed: %s below safety stock, of %s."
                .formatted(Figures.count(figures.smallDips, "small dip"), PlannersWords.SMALL_DIP));
    List<Map<String, Object>> actions = figures.actions.view(names, calendar);
    view.put("anyAction", !actions.isEmpty());
    view.put("actions", actions);
    view.put("stockValue", figures.stockValue.view(calendar, totals.planned()));
    view.put("loadsEstimated", figures.loads().stream().anyMatch(PlantLoad::estimated));
    view.put("causes", Views.table(causes()));
    view.put("spells", Views.table(spells()));
    view.put("spellsNote", Views.part(figures.spells.list().size(), figures.spellCount(), "worst"));
    view.put(
        "leastServed",
        figures.leastServed().isEmpty() ? List.of() : List.of(Views.table(leastServed())));
    view.put(
        "loadCharts",
        (figures.sharedLoads.list().isEmpty() ? figures.ownLoads : figures.sharedLoads)
            .list().stream().limit(MOST_LOAD_CHARTS).map(this::chart).toList());
    view.put("loads", Views.table(loads()));
    view.put("loadsNote", Views.part(figures.loads().size(), figures.limitedPlants, "fullest"));
    view.put("orders", Views.table(orders()));
    view.put(
        "ordersNote",
        Views.part(
            figures.orders.list().size(), figures.productionRuns + figures.shipments, "largest"));
    return view;
  }

  private List<Map<String, String>> cards() {
    PlantLoad fullest = figures.loads().stream().min(Comparator.naturalOrder()).orElse(null);
    List<Map<String, String>> cards =
        new ArrayList<>(
            List.of(
                Views.card(
                    "Served on time",
                    Figures.percent(totals.fillRate()),
                    "of demand in its own period, " + PlannersWords.IF_FORECAST_HOLDS),
                hasShortages
                    ? Views.card(
                        "Out of stock",
                        Figures.number(
                            (double)
                                (figures.sitesShort(Shortage.Kind.BACKLOG)
                                    + figures.sitesShort(Shortage.Kind.LOST))),
                        "counting each product at each site; %s %sbelow safety stock"
                            .formatted(
                                Figures.number(
                                    (double) figures.sitesShort(Shortage.Kind.SAFETY_STOCK)),
                                figures.smallDips > 0 ? "well " : ""))
                    : Views.card("Out of stock", Figures.NONE, "not recorded in this run"),
                fullest == null
                    ? Views.card("Fullest plant", Figures.NONE, "no plant has a limit")
                    : Views.card(
                        "Fullest plant",
                        Figures.wholePercent(fullest.peak()),
                        "at its peak, and full in %s periods. %s"
                            .formatted(fullest.fullPeriods(), plant(fullest))),
                figures.nodes == 0
                    ? Views.card("Orders due now", Figures.NONE, "not recorded in this run")
                    : Views.card(
                        "Orders due now",
                        Figures.number((double) (figures.productionRuns + figures.shipments)),
                        "%s and %s"
                            .formatted(
                                Figures.count(figures.productionRuns, "production run"),
                                Figures.count(figures.shipments, "shipment")))));
    if (totals.lost() > 0)
      cards.add(
          1,
          Views.card(
              PlannersWords.SALES_LOST,
              Figures.number(totals.lost()),
              "units whose customers do not wait, at a penalty of "
                  + Figures.number(totals.costs().lostSale())));
    return cards;
  }

  private TextTable causes() {
    TextTable table =
        TextTable.of(2, "Cause", "What it means", "Times out of stock", "Times below safety stock");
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
    return table;
  }

  private TextTable spells() {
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
            "Safety stock");
    for (Spell spell : figures.spells.list()) {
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
    return table.showing(PlannersWords.SALES_LOST, totals.lost() > 0);
  }

  private TextTable leastServed() {
    TextTable table =
        TextTable.of(1, "Product", "Demand", "Served on time, " + PlannersWords.IF_FORECAST_HOLDS);
    figures
        .leastServed()
        .forEach(
            product ->
                table.add(
                    names.product(product.id()),
                    Figures.number(product.demand()),
                    Figures.percent(product.fillRate())));
    return table;
  }

  private String plant(PlantLoad load) {
    return load.shared() ? Figures.clip(load.id(), 80) : "Own plant: " + names.product(load.id());
  }

  private Map<String, Object> chart(PlantLoad load) {
    // A capacity that stands for "no limit" would flatten the load.
    double visible = 20 * Arrays.stream(load.used()).max().orElse(0);
    double[] capacity =
        Arrays.stream(load.capacity(), 0, load.counted().length())
            .map(room -> visible > 0 && room > visible ? Double.NaN : room)
            .toArray();
    return Chart.overTime(
            plant(load),
            calendar,
            capacity.length,
            List.of(
                Chart.Series.overTime("Capacity", "limit", "ink", capacity),
                Chart.Series.overTime(
                    "Used", "bar", "pale", Arrays.copyOf(load.used(), capacity.length))))
        .view();
  }

  private TextTable loads() {
    TextTable table =
        TextTable.of(
            1,
            "Plant",
            "Peak",
            "Periods full",
            "Average",
            "More helps most in",
            "One more unit saves");
    for (PlantLoad load : figures.loads()) {
      OptionalInt dearest = load.dearestPeriod();
      table.add(
          plant(load),
          Figures.wholePercent(load.peak()),
          load.fullPeriods(),
          Figures.wholePercent(load.share()),
          dearest.isEmpty() ? Figures.NONE : PlannersWords.start(calendar, dearest.getAsInt() + 1),
          dearest.isEmpty() ? Figures.NONE : Figures.number(load.value()[dearest.getAsInt()]));
    }
    return table;
  }

  private TextTable orders() {
    TextTable table = TextTable.of(3, "Product", "From", "To", "Units", "Packs");
    for (Listed.DueOrder order : figures.orders.list()) {
      table.add(
          names.product(order.networkId()),
          order.parentId() == null ? "Production" : names.site(order.networkId(), order.parentId()),
          names.site(order.networkId(), order.nodeId()),
          Figures.number(order.quantity()),
          Double.isNaN(order.pack())
              ? Figures.NONE
              : Figures.number(order.quantity() / order.pack()));
    }
    return table;
  }
}
