package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.demand.forecast.WholeItems;
import distributary.demand.safety.SafetyStock;
import distributary.demand.uncertainty.ForecastErrors;
import distributary.demand.uncertainty.Futures;
import distributary.input.assemble.Assembly;
import distributary.input.assemble.Sharing;
import distributary.job.simulation.Outlook;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.Resource;
import distributary.output.Manifest;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One network under one scenario, through time: its forecasts, their errors, and its real demand.
 */
final class NetworkOverTime {
  /** As a share of a node's whole forecast. */
  private static final double SMALL_CHANGE = 0.25;

  private final Assembly assembly;
  private final NetworkForecast forecast;
  private final UnaryOperator<NetworkBuilder> scenario;
  private final NetworkCheck step;
  private final boolean whole;

  /** Null in a plan that takes the forecast as true. */
  private final @Nullable ForecastErrors errors;

  private final @Nullable SafetyStock safetyStock;
  private @Nullable Futures futures;

  NetworkOverTime(
      Assembly assembly,
      NetworkForecast forecast,
      UnaryOperator<NetworkBuilder> scenario,
      Map<Resource.Key, Integer> gaps,
      NetworkCheck step) {
    this.assembly = assembly;
    this.forecast = forecast;
    this.scenario = scenario;
    this.step = step;
    whole = forecast.isOfWholeItems();
    boolean draws = step.played() != null && step.played().drawn();
    if (!draws && !step.settings().advisesSafetyStock()) {
      errors = null;
      safetyStock = null;
      return;
    }
    NetworkBuilder base = forecast.asKnownIn(1, reach(1));
    NetworkBuilder changed = scenario.apply(base);
    // A scenario may change how wrong the forecast is, but not what it was. Drawn futures have no
    // bias.
    errors =
        new ForecastErrors(
            withDemandOf(base, changed, Double.POSITIVE_INFINITY), forecast.histories(), !draws);
    // Targets follow the forecast in any case. How many deviations they are is found by a search,
    // which a small what-if must not set off on another course.
    safetyStock =
        step.settings().advisesSafetyStock()
            ? SafetyStock.of(
                    step.resolved(withDemandOf(base, changed, SMALL_CHANGE), assembly),
                    errors,
                    node -> gaps.getOrDefault(Sharing.routeTo(node, base), 1))
                .orElse(null)
            : null;
  }

  /**
   * The changed network, with the base's demand at each node where they differ by at most this
   * share.
   */
  private static NetworkBuilder withDemandOf(
      NetworkBuilder base, NetworkBuilder changed, double share) {
    if (changed == base) return base;
    NetworkBuilder copy = changed.copy();
    for (NodeBuilder node : copy.nodes()) {
      double[] before =
          IntStream.rangeClosed(1, copy.periods())
              .mapToDouble(base.node(node.id())::demandIn)
              .toArray();
      double change =
          IntStream.range(0, before.length)
              .mapToDouble(t -> Math.abs(node.demandIn(t + 1) - before[t]))
              .sum();
      if (change > 0 && !(change > share * Arrays.stream(before).sum())) node.demand(before);
    }
    return copy;
  }

  NetworkForecast forecast() {
    return forecast;
  }

  /** Null if it stays as given, or if the network has an error, which building it reports. */
  @Nullable SafetyStock safetyStock() {
    return safetyStock;
  }

  /**
   * Gives a plan's data its advised targets, and whole items where the job's forecast is of such.
   */
  NetworkBuilder finished(NetworkBuilder window) {
    NetworkBuilder advised = safetyStock == null ? window : safetyStock.applyTo(window);
    return whole ? WholeItems.in(advised.copy()) : advised;
  }

  /** The periods that are laid out. */
  int periods() {
    return assembly.network().periods();
  }

  int reach(int planned) {
    return forecast.reach(planned);
  }

  /** {@code lastPeriod} gives, for each period, where its plan ends. */
  Outlook outlook(IntUnaryOperator lastPeriod) {
    if (forecast.isRevised())
      return planned ->
          step.resolved(
              scenario.apply(forecast.asKnownIn(planned, lastPeriod.applyAsInt(planned))),
              assembly);
    NetworkBuilder only = step.resolved(scenario.apply(forecast.asKnownIn(1, periods())), assembly);
    return planned -> only;
  }

  NetworkBuilder realDemand(int periods) {
    return assembly.orders().addOverdue(step.inPeriods(scenario.apply(forecast.asSold(periods))));
  }

  NetworkBuilder drawnDemand(int path, int periods) {
    if (futures == null)
      futures =
          new Futures(
              forecast.asKnownIn(1, periods()),
              requireNonNull(errors),
              step.settings().simulation().seed());
    return assembly.orders().netted(step.inPeriods(scenario.apply(futures.draw(path, periods))));
  }

  /** Warns where a safety stock or a simulation rests on less than it seems to. */
  void check(Findings findings) {
    Manifest.Played played = step.played();
    if (safetyStock != null)
      warnOfUnknownErrors("so it keeps the safety stock that it was given", findings);
    if (safetyStock != null) safetyStock.warnOfWaste(findings);
    if (played == null) return;
    if (played.drawn()
        ? played.periods() > periods()
        : forecast.sales().values().stream()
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
      if (node.hasDemand() && !forecast.sales().containsKey(node.id()))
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
    for (String id : requireNonNull(errors).unknown())
      findings.add(
          Code.NO_FORECAST_ERROR,
          "nodes",
          id,
          null,
          "Nothing tells how wrong the forecast of node '%s' may be, %s. Give it a demand_sd or a demand_cv, or some periods of sales before the start."
              .formatted(id, outcome));
  }
}
