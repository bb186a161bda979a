package distributary.answers.report;

import distributary.output.read.PublishedRun;
import distributary.output.read.RunScan;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The orders and shortages that the page's pickers choose from: all of them if they fit, and else
 * all of some products.
 */
final class WholeLists {
  /** About a megabyte. */
  private static final int MOST_ROWS = 12_000;

  private final Map<String, ScenarioFigures> byScenario;
  private final Set<String> networkIds;

  private WholeLists(Map<String, ScenarioFigures> byScenario, Set<String> networkIds) {
    this.byScenario = byScenario;
    this.networkIds = networkIds;
  }

  static WholeLists read(
      PublishedRun run, RunScan scan, Map<String, ScenarioFigures> figures, List<String> withGrids)
      throws IOException {
    long rows =
        figures.values().stream()
            .mapToLong(some -> some.spellCount() + some.productionRuns + some.shipments)
            .sum();
    Set<String> networkIds = new HashSet<>();
    if (rows > MOST_ROWS) {
      networkIds.addAll(withGrids);
      figures
          .values()
          .forEach(some -> some.orders.list().forEach(order -> networkIds.add(order.networkId())));
      figures
          .values()
          .forEach(some -> some.spells.list().forEach(spell -> networkIds.add(spell.networkId())));
      // The lists of very large networks fill the page sooner.
      long each = rows / Math.max(run.manifest().counts().networks(), 1) + 1;
      if (each * networkIds.size() > MOST_ROWS)
        networkIds.retainAll(
            withGrids.subList(0, (int) Math.min(Math.max(MOST_ROWS / each, 1), withGrids.size())));
      if (networkIds.isEmpty()) return new WholeLists(Map.of(), Set.of(""));
    }
    return new WholeLists(
        ScenarioFigures.wholeLists(run, scan, List.copyOf(figures.keySet()), networkIds, MOST_ROWS),
        networkIds);
  }

  boolean hasEveryProduct() {
    return networkIds.isEmpty();
  }

  ScenarioFigures of(String scenarioId) {
    return byScenario.getOrDefault(scenarioId, new ScenarioFigures());
  }

  void mention(NameBook.Wanted names) {
    byScenario.values().forEach(some -> some.mention(names));
  }

  /**
   * The rows of both tables for report.js, each with its product and the sites that it is about.
   */
  String view(String scenarioId, ServiceSections service, @Nullable PlanSections plan) {
    List<Spell> spells = of(scenarioId).spells.list();
    List<Listed.DueOrder> orders =
        plan == null ? List.of() : plan.unusualFirst(of(scenarioId).orders.list());
    Map<String, Integer> texts = new LinkedHashMap<>();
    Function<List<String>, List<Integer>> numbered =
        some ->
            some.stream().map(text -> texts.computeIfAbsent(text, unseen -> texts.size())).toList();
    NameBook names = service.names();
    List<List<String>> spellRows = service.spells(spells).rows();
    List<List<String>> orderRows = plan == null ? List.of() : plan.orders(orders).rows();
    Map<String, Object> view = new LinkedHashMap<>();
    view.put(
        "spells",
        IntStream.range(0, spells.size())
            .mapToObj(
                k ->
                    numbered.apply(
                        row(
                            names,
                            spells.get(k).networkId(),
                            spells.get(k).shortage().nodeId(),
                            null,
                            spellRows.get(k))))
            .toList());
    view.put(
        "orders",
        IntStream.range(0, orders.size())
            .mapToObj(
                k ->
                    numbered.apply(
                        row(
                            names,
                            orders.get(k).networkId(),
                            orders.get(k).nodeId(),
                            orders.get(k).from(),
                            orderRows.get(k))))
            .toList());
    view.put("texts", texts.keySet());
    return Views.json(view).replace("<", "\\u003c");
  }

  private static List<String> row(
      NameBook names, String networkId, String nodeId, @Nullable String from, List<String> cells) {
    return Stream.concat(
            Stream.of(networkId, nodeId, names.site(networkId, nodeId), Objects.toString(from, "")),
            cells.stream())
        .toList();
  }
}
