package distributary.job;

import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.input.scenario.Change;
import distributary.input.scenario.Scenario;
import distributary.model.Finding;
import distributary.model.Limits;
import distributary.model.PlanCalendar;
import distributary.output.Manifest;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says in a planner's words what a scenario changes, and when. */
final class WhatIfWords {
  private static final int MOST_CHANGES = 4;

  private WhatIfWords() {}

  /** By scenario id, without the base. */
  static Map<String, Manifest.WhatIf> of(
      List<Scenario> scenarios, @Nullable PlanCalendar calendar) {
    Map<String, Manifest.WhatIf> all = new TreeMap<>();
    for (Scenario scenario : scenarios) {
      if (scenario.isBase()) continue;
      List<Change> changes = scenario.changes();
      String words =
          changes.stream()
              .map(change -> sentence(change, calendar))
              .sorted()
              .limit(MOST_CHANGES)
              .collect(Collectors.joining(" "));
      all.put(
          scenario.id(),
          new Manifest.WhatIf(
              changes.size() <= MOST_CHANGES
                  ? words
                  : "%s It makes %s more."
                      .formatted(words, Figures.count(changes.size() - MOST_CHANGES, "change")),
              changes.stream().anyMatch(WhatIfWords::mayAddCapacity)));
    }
    return all;
  }

  private static boolean mayAddCapacity(Change change) {
    return change.parameter().matches("(plant_)?capacity|storage_limit|(\\w+\\.)?max_\\w+")
        && change.value() > (change.operation() == Change.Operation.MULTIPLY ? 1 : 0);
  }

  private static String sentence(Change change, @Nullable PlanCalendar calendar) {
    double value = change.value();
    if (change.parameter().equals("max_order")
        && value == 0
        && change.operation() != Change.Operation.ADD)
      return "No orders%s are allowed%s.".formatted(where(change), when(change, calendar));
    String how =
        switch (change.operation()) {
          case SET -> Double.isInfinite(value) ? "has no limit" : "is " + Finding.show(value);
          case ADD ->
              "is %s %s".formatted(Finding.show(Math.abs(value)), value < 0 ? "lower" : "higher");
          case MULTIPLY ->
              value <= 0
                  ? "is multiplied by " + Finding.show(value)
                  : "is %s%% %s"
                      .formatted(
                          Figures.number(Figures.withoutNoise(Math.abs(value - 1) * 100)),
                          value < 1 ? "lower" : "higher");
        };
    return "The %s%s %s%s."
        .formatted(subject(change.parameter()), where(change), how, when(change, calendar));
  }

  private static String subject(String parameter) {
    return switch (parameter) {
      case Change.PLANT_CAPACITY -> "capacity";
      case Change.CAPACITY -> "own capacity";
      case "max_order" -> "largest order";
      case "min_order" -> "minimum order";
      case "transport.max_trucks" -> "number of trucks allowed";
      default ->
          parameter
              .replace("transport.max_", "truck size in ")
              .replace("warehouses.max_", "warehouse space in ")
              .replace("min_", "minimum ")
              .replaceFirst("^\\w+\\.", "")
              .replace("_days", " in days")
              .replace('_', ' ');
    };
  }

  private static String where(Change change) {
    return part(" of product %s", change.networkId())
        + part(
            change.parameter().equals(Change.PLANT_CAPACITY)
                ? " of %s"
                : " of the products made on %s",
            change.plantId())
        + part(" from %s", change.fromNodeId())
        + part(change.parameter().startsWith("transport.") ? " to %s" : " at %s", change.nodeId())
        + part(" at %s and the sites below it", change.underNodeId())
        + part(" on the lane %s", change.laneId());
  }

  private static String part(String words, @Nullable String id) {
    return id == null ? "" : words.replace("%s", Figures.clip(id, 60));
  }

  private static String when(Change change, @Nullable PlanCalendar calendar) {
    String unit = calendar == null ? "period " : "";
    String from =
        change.fromPeriod() <= 1
            ? ""
            : " from "
                + unit
                + PlannersWords.start(calendar, Math.min(change.fromPeriod(), Limits.PERIODS));
    if (change.toPeriod() > Limits.PERIODS)
      return from.isEmpty() ? ", in all periods" : from + " on";
    if (calendar == null && change.fromPeriod() == change.toPeriod())
      return " in period " + change.toPeriod();
    return from
        + (from.isEmpty() ? " until " : " to ")
        + unit
        + PlannersWords.end(calendar, change.toPeriod());
  }
}
