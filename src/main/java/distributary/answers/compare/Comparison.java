package distributary.answers.compare;

import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.answers.report.text.TextTable;
import distributary.output.RunLayout;
import distributary.output.ScenarioTotals;
import distributary.output.read.PublishedRun;
import distributary.spark.Wire;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** What changed between two runs, or two scenarios: cost, service, networks and the next orders. */
public final class Comparison {
  private static final int NETWORKS_A_TASK = 1000;

  /** One scenario of one run. */
  public record Side(RunLayout run, String scenarioId) {}

  private final Alignment sides;
  private final Totals totals;
  private final int periods;
  private final JavaRDD<NetworkPair> pairs;
  private final Changes changes;

  private Comparison(Alignment sides, int periods, int top) throws IOException {
    this.sides = sides;
    this.periods = periods;
    ScenarioTotals beforeTotals = sides.old().totals(sides.oldScenario());
    ScenarioTotals afterTotals = sides.now().totals(sides.scenario());
    int lag = sides.lag();
    int first = sides.first();
    long networks = Math.max(beforeTotals.planned(), afterTotals.planned());
    pairs =
        Wire.group(
                NetworkSide.read(sides, false, periods)
                    .union(NetworkSide.read(sides, true, periods)),
                new HashPartitioner(1 + (int) (networks / NETWORKS_A_TASK)))
            .map(network -> new NetworkPair(network._1(), network._2(), lag, first));
    changes =
        Wire.reduce(
            pairs.mapPartitions(
                some -> {
                  Changes sum = new Changes(top);
                  some.forEachRemaining(pair -> sum.add(pair, periods));
                  return List.of(sum).iterator();
                }),
            Changes::addAll);
    totals = new Totals(sides, beforeTotals, afterTotals, changes);
  }

  /**
   * Compares the orders of the first {@code periods} periods that both sides plan. Each list has at
   * most {@code top} rows.
   */
  public static Comparison of(
      SparkSession spark, Side before, Side after, int periods, int top, @Nullable Integer elapsed)
      throws IOException {
    PublishedRun old = PublishedRun.open(spark, before.run());
    PublishedRun now = PublishedRun.open(spark, after.run());
    return new Comparison(
        Alignment.of(old, before.scenarioId(), now, after.scenarioId(), elapsed), periods, top);
  }

  /** Says so if the sides' totals are for different periods; empty if not. */
  public String horizonsNote() {
    return sides.horizonsNote(changes.horizons);
  }

  public TextTable totals() {
    return totals.table();
  }

  /** Says what each side's totals are. */
  public String totalsNote() {
    return totals.note();
  }

  /** How many networks moved, came and went. */
  public String networkCounts() {
    String counts =
        "Networks: %s changed in cost, %s added, %s gone or rejected"
            .formatted(
                Figures.number((double) changes.moved.count()),
                Figures.number((double) changes.added.count()),
                Figures.number((double) changes.gone.count()));
    if (changes.added.count() + changes.gone.count() == 0) return counts;
    // The totals take a rejected network's cost for a saving.
    return "%s. Change in the cost of those on both sides: %s"
        .formatted(counts, Figures.signed(changes.costChange));
  }

  /** The networks that moved most, and then the costliest of those that came or went. */
  public TextTable networks() {
    TextTable table =
        TextTable.of(
            1,
            "Network",
            "Cost before",
            "Cost after",
            "Change",
            "Fill before",
            "Fill after",
            "Inputs changed");
    for (Changes.Tally<NetworkChange> list : List.of(changes.moved, changes.added, changes.gone)) {
      for (NetworkChange network : list.first()) {
        Double change = network.costChange();
        table.add(
            PlannersWords.named(network.name(), network.id()),
            figure(network.costBefore()),
            figure(network.costAfter()),
            change == null ? network.status() : Figures.signed(change),
            Figures.percent(network.fillBefore()),
            Figures.percent(network.fillAfter()),
            Objects.requireNonNullElse(network.inputsChanged(), ""));
      }
    }
    return table;
  }

  /** Which orders were compared and how many changed, or why none were. */
  public String orderCounts() {
    if (sides.obstacle() != null)
      return "Orders and inputs are not compared: %s.".formatted(sides.obstacle());
    return "%s: %s"
        .formatted(
            sides.ordersNote(Math.min(sides.first() + periods - 1, changes.lastShared)),
            Figures.number((double) changes.orders.count()));
  }

  /** The orders that changed most. */
  public TextTable orders() {
    TextTable table = TextTable.of(2, "Network", "Node", "Period", "Before", "After", "Change");
    for (OrderChange order : changes.orders.first()) {
      table.add(
          PlannersWords.named(order.networkName(), order.networkId()),
          PlannersWords.named(order.nodeName(), order.nodeId())
              + (order.laneId() == null ? "" : ", by " + Figures.clip(order.laneId(), 80)),
          PlannersWords.start(sides.now().manifest().calendar(), order.period()),
          figure(order.before()),
          figure(order.after()),
          Figures.signed(order.change()));
    }
    return table;
  }

  private static String figure(@Nullable Double value) {
    return value == null ? Figures.NONE : Figures.number(value);
  }

  /** Every network, and every changed order, by table name. */
  public Map<String, Dataset<Row>> detail() {
    return Detail.of(sides, pairs, periods);
  }

  /** How many networks each input changed for; empty if none did. */
  public String inputCounts() {
    return changes.inputs.entrySet().stream()
        .map(
            input ->
                "%s for %s".formatted(input.getKey(), Figures.count(input.getValue(), "network")))
        .collect(Collectors.joining("; "));
  }
}
