package distributary.job.tasks;

import distributary.demand.Forecast;
import distributary.demand.PastSales;
import distributary.demand.Sold;
import distributary.input.assemble.Assembly;
import distributary.input.assemble.LeadTimes;
import distributary.input.table.PeriodKey;
import distributary.input.table.Purpose;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.output.Manifest;
import distributary.safety.SafetyStock;
import distributary.simulation.Outlook;
import distributary.uncertainty.ForecastErrors;
import distributary.uncertainty.Futures;
import distributary.uncertainty.History;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One network under one scenario, through time: its past, its forecasts, and its real demand. */
final class Story {
  /** As a share of a node's whole forecast. */
  private static final double SMALL_CHANGE = 0.25;

  private final Assembly assembly;
  private final UnaryOperator<NetworkBuilder> scenario;
  private final NetworkCheck step;
  private final Map<String, Sold> sales;

  /** Empty unless the forecast has several issues. */
  private final Map<String, Forecast> issues;

  private final ForecastErrors errors;
  private final Futures futures;
  private final @Nullable SafetyStock safetyStock;

  /** {@code changed} is the assembly's network as the {@code scenario} changes it. */
  Story(
      Assembly assembly,
      NetworkBuilder changed,
      UnaryOperator<NetworkBuilder> scenario,
      NetworkCheck step) {
    this.assembly = assembly;
    this.scenario = scenario;
    this.step = step;
    sales = assembly.sales();
    issues = assembly.hasIssues() ? assembly.forecasts() : Map.of();
    Map<String, History> histories = new HashMap<>();
    sales.forEach(
        (id, sold) -> {
          PastSales past = new PastSales(sold, 1, period -> expected(id, sold, period, period));
          past.remarkOn(
              changed.id(),
              id,
              period -> PeriodKey.name(period, step.calendar()),
              assembly.remarks());
          if (past.length() > 0)
            histories.put(
                id,
                History.of(
                    past.forErrors(),
                    sold.coarse(),
                    sold.periodsInTotal(),
                    (planned, period) -> expected(id, sold, planned, period)));
        });
    // A scenario may change how wrong the forecast is, but not what it was.
    NetworkBuilder data = assembly.network();
    errors =
        new ForecastErrors(
            withDemand(changed.window(1, reach(1)), (id, period) -> data.node(id).demandIn(period)),
            histories);
    futures = new Futures(data, errors, step.settings().simulation().seed());
    // Where the network has errors, building it for the plan reports them.
    safetyStock =
        step.settings().advisesSafetyStock()
            ? SafetyStock.of(
                    step.resolved(
                        withSmallChangesUndone(changed.window(1, reach(1)), data), assembly),
                    errors)
                .orElse(null)
            : null;
  }

  private double expected(String nodeId, Sold sold, int planned, int period) {
    Forecast forecast = issues.get(nodeId);
    if (forecast != null && forecast.isIssuedBy(planned) && period <= forecast.lastPeriod(planned))
      return forecast.quantity(planned, period);
    return period == planned ? sold.forecastOf(period) : Double.NaN;
  }

  /**
   * Targets follow the forecast in any case. How many deviations they are is found by a search,
   * which a small what-if must not set off on another course.
   */
  private static NetworkBuilder withSmallChangesUndone(
      NetworkBuilder changed, NetworkBuilder base) {
    for (NodeBuilder node : changed.nodes()) {
      double[] before =
          IntStream.rangeClosed(1, changed.periods())
              .mapToDouble(base.node(node.id())::demandIn)
              .toArray();
      double change =
          IntStream.range(0, before.length)
              .mapToDouble(t -> Math.abs(node.demandIn(t + 1) - before[t]))
              .sum();
      if (change > 0 && change <= SMALL_CHANGE * Arrays.stream(before).sum()) node.demand(before);
    }
    return changed;
  }

  private interface Demand {
    double of(String nodeId, int period);
  }

  private static NetworkBuilder withDemand(NetworkBuilder network, Demand demand) {
    for (NodeBuilder node : network.nodes()) {
      for (int period = 1; period <= network.periods(); period++) {
        double quantity = demand.of(node.id(), period);
        if (quantity != node.demandIn(period)) node.demandIn(period, quantity);
      }
    }
    return network;
  }

  /** Null if it stays as given. */
  @Nullable SafetyStock safetyStock() {
    return safetyStock;
  }

  /** The periods that are laid out. */
  int periods() {
    return assembly.network().periods();
  }

  private boolean follows() {
    return !issues.isEmpty() && step.settings().input().purpose() == Purpose.BACKTEST;
  }

  /** The last period of the forecast and the orders when this one is planned, or else that one. */
  int reach(int planned) {
    if (!follows()) return periods();
    int last =
        issues.values().stream()
            .mapToInt(forecast -> forecast.lastPeriod(planned))
            .reduce(assembly.orders().lastPeriod(), Math::max);
    return Math.min(Math.max(last, planned), periods());
  }

  /**
   * The forecast of a period as it stood then, or for a later one, when {@code planned} was
   * planned.
   */
  private double forecast(String nodeId, int planned, int period) {
    Forecast forecast = issues.get(nodeId);
    int asOf = Math.min(planned, period);
    return follows() && forecast != null && forecast.isIssuedBy(asOf)
        ? forecast.quantity(asOf, period)
        : assembly.network().node(nodeId).demandIn(period);
  }

  /** {@code lastPeriod} gives, for each period, where its plan ends. */
  Outlook outlook(IntUnaryOperator lastPeriod) {
    if (!follows()) {
      NetworkBuilder only = step.resolved(scenario.apply(assembly.network()), assembly);
      return planned -> only;
    }
    return planned ->
        step.resolved(
            scenario.apply(
                withDemand(
                    assembly.network().window(1, lastPeriod.applyAsInt(planned)),
                    (id, period) -> forecast(id, planned, period))),
            assembly);
  }

  /** The network with its real sales; where those are not known, the forecast. */
  NetworkBuilder realDemand(int periods) {
    NetworkBuilder sold =
        withDemand(
            assembly.network().window(1, periods),
            (id, period) -> {
              Sold own = sales.get(id);
              return own == null || Double.isNaN(own.in(period))
                  ? Math.max(forecast(id, period, period), 0)
                  : own.in(period);
            });
    return assembly
        .orders()
        .addOverdue(LeadTimes.inPeriods(scenario.apply(sold), step.settings().input()));
  }

  NetworkBuilder drawnDemand(int path, int periods) {
    NetworkBuilder drawn = futures.draw(path, periods);
    return assembly
        .orders()
        .netted(LeadTimes.inPeriods(scenario.apply(drawn), step.settings().input()));
  }

  /** Warns where a safety stock or a simulation rests on less than it seems to. */
  void check(Findings findings) {
    Manifest.Played played = step.played();
    if (safetyStock != null)
      warnOfUnknownErrors("so it keeps the safety stock that it was given", findings);
    if (played == null) return;
    if (played.drawn()
        ? played.periods() > periods()
        : sales.values().stream()
            .anyMatch(
                sold ->
                    IntStream.rangeClosed(periods() + 1, played.periods())
                        .anyMatch(period -> sold.in(period) > 0)))
      findings.add(
          Code.NOT_PLAYED,
          "demand",
          "The forecast ends with period %s, so only those of the %s periods are played. Give rows of demand for the rest, with 0 if there is none."
              .formatted(periods(), played.periods()));
    if (played.drawn()) {
      warnOfUnknownErrors("so its demand is drawn as forecast", findings);
      return;
    }
    for (NodeBuilder node : assembly.network().nodes()) {
      if (node.hasDemand() && !sales.containsKey(node.id()))
        findings.add(
            Code.NO_SALES,
            "sales",
            node.id(),
            null,
            "Node '%s' has demand but no row of sales, so it sells just what was forecast. Add its sales, or check its ids there."
                .formatted(node.id()));
    }
  }

  private void warnOfUnknownErrors(String outcome, Findings findings) {
    for (String id : errors.unknown())
      findings.add(
          Code.NO_FORECAST_ERROR,
          "nodes",
          id,
          null,
          "Nothing tells how wrong the forecast of node '%s' may be, %s. Give it a demand_sd or a demand_cv, or some periods of sales before the start."
              .formatted(id, outcome));
  }
}
