package distributary.answers.report;

import distributary.advice.shortage.Shortage;
import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.answers.report.text.TextTable;
import distributary.model.PlanCalendar;
import distributary.output.ScenarioTotals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a planner asks of one planned scenario first: its service, and what to do now. */
record PlanSections(
    ScenarioTotals totals,
    ScenarioFigures figures,
    NameBook names,
    @Nullable PlanCalendar calendar,
    boolean hasShortages,
    boolean explained,
    ScenarioFigures whole) {

  Map<String, Object> view() {
    Map<String, Object> view = new HashMap<>();
    view.put("cards", cards());
    view.put("smallDips", figures.smallDips == 0 ? "" : PlannersWords.dips(figures.smallDips));
    List<Map<String, Object>> actions = figures.actions.view(names, calendar);
    view.put("anyAction", !actions.isEmpty());
    view.put("actions", actions);
    view.put(
        "leastServed",
        figures.leastServed().isEmpty() ? List.of() : List.of(Views.table(leastServed())));
    long due = figures.productionRuns + figures.shipments;
    boolean complete = whole.orders.list().size() == due;
    List<Listed.DueOrder> first =
        unusualFirst((complete ? whole : figures).orders.list()).stream()
            .limit(figures.orders.list().size())
            .toList();
    view.put("orders", Views.table(orders(first)));
    view.put(
        "ordersNote",
        Views.part(
            first.size(), due, complete && figures.flagged > 0 ? "unusual or largest" : "largest"));
    return view;
  }

  private List<Map<String, String>> cards() {
    PlantLoad tightest = figures.loads().stream().findFirst().orElse(null);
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
                        "counting each product at each site"
                            + (figures.sitesShort(Shortage.Kind.SAFETY_STOCK) == 0
                                ? ""
                                : ". Another %s fall %sbelow safety stock"
                                    .formatted(
                                        Figures.number(
                                            (double)
                                                figures.sitesShort(Shortage.Kind.SAFETY_STOCK)),
                                        figures.smallDips > 0 ? "well " : "")))
                    : Views.card("Out of stock", Figures.NONE, "not recorded in this run"),
                tightest == null
                    ? Views.card("Tightest plant", Figures.NONE, "no plant has a limit")
                    : Views.card(
                        "Tightest plant",
                        names.plant(tightest),
                        "is full in %s periods%s"
                            .formatted(
                                tightest.fullPeriods(),
                                tightest.worth() > 0 ? ", and its limit costs the most" : "")),
                figures.nodes == 0
                    ? Views.card("Orders due now", Figures.NONE, "not recorded in this run")
                    : Views.card(
                        "Orders due now",
                        Figures.number((double) (figures.productionRuns + figures.shipments)),
                        "%s and %s%s"
                            .formatted(
                                Figures.count(figures.productionRuns, "production run"),
                                Figures.count(figures.shipments, "shipment"),
                                figures.flagged == 0
                                    ? ""
                                    : ", with %s to check"
                                        .formatted(Figures.number((double) figures.flagged))))));
    if (totals.expired() > 0) cards.add(1, Views.wasteCard(totals));
    if (totals.lost() > 0)
      cards.add(
          1,
          Views.card(
              PlannersWords.SALES_LOST,
              Figures.number(totals.lost()),
              "units whose customers do not wait, at a penalty of "
                  + Figures.number(totals.costs().lostSale())));
    if (totals.expected() != null)
      cards.add(
          1,
          Views.card(
              PlannersWords.EXPECTED,
              Figures.percent(totals.expected().fillRate()),
              PlannersWords.EXPECTED_NOTE));
    return cards;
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

  private @Nullable Why why(Listed.DueOrder order) {
    return whole.reasons.get(Why.key(order.networkId(), order.nodeId(), order.laneId()));
  }

  List<Listed.DueOrder> unusualFirst(List<Listed.DueOrder> orders) {
    return orders.stream()
        .sorted(
            Comparator.comparing(order -> Optional.ofNullable(why(order)).map(Why::flag).isEmpty()))
        .toList();
  }

  TextTable orders(List<Listed.DueOrder> orders) {
    String cover = PlannersWords.cover(calendar) + " after";
    TextTable table =
        explained
            ? TextTable.of(4, "Product", "From", "To", "Reason", "Units", "Packs", cover)
            : TextTable.of(3, "Product", "From", "To", "Units", "Packs");
    for (Listed.DueOrder order : orders) {
      List<String> cells =
          new ArrayList<>(
              List.of(
                  names.product(order.networkId()),
                  source(order),
                  names.site(order.networkId(), order.nodeId()),
                  Figures.number(order.quantity()),
                  Figures.numberOrNone(order.quantity() / order.pack())));
      Why why = why(order);
      if (explained) {
        cells.add(
            3,
            why == null
                ? Figures.NONE
                : PlannersWords.of(why.reason())
                    + (why.flag() == null
                        ? ""
                        : ". Check: " + PlannersWords.of(why.flag(), calendar)));
        cells.add(
            why == null
                ? Figures.NONE
                : Figures.numberOrNone(PlannersWords.cover(calendar, why.coverAfter())));
      }
      table.add(cells.toArray(String[]::new));
    }
    return table;
  }

  private String source(Listed.DueOrder order) {
    if (order.isMade())
      return order.plantId() == null
          ? "Production"
          : "Production on " + Figures.clip(order.plantId(), 80);
    String from =
        order.from() == null ? LaneUse.OUTSIDE : names.site(order.networkId(), order.from());
    return order.laneId() == null ? from : from + ", by " + Figures.clip(order.laneId(), 80);
  }
}
