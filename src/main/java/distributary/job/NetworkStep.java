package distributary.job;

import distributary.input.assemble.Assembly;
import distributary.input.assemble.SharedPeriods;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.Parcel;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.InvalidNetworkException;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.PlanCalendar;
import distributary.planner.PlanResult;
import distributary.planner.Planning;
import distributary.scenario.RowEffects;
import distributary.scenario.Scenario;
import java.io.IOException;
import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Takes one network through one scenario: assemble, change, check, plan. Whatever goes wrong here
 * goes wrong for that pair alone.
 *
 * @param solver null to validate only
 */
record NetworkStep(
    Settings settings,
    @Nullable PlanCalendar calendar,
    Broadcast<SharedPeriods> shared,
    @Nullable Solver solver)
    implements Serializable {

  /**
   * Hands the outcome to {@code use}, and holds the network's share of the heap until that is done.
   * {@code base} is the network's base case if that is known; {@code effects} learns what the
   * scenario's rows do.
   */
  <T> T run(
      NetworkRows rows, Scenario scenario, @Nullable BaseCase base, RowEffects effects, Use<T> use)
      throws IOException {
    Heap.Claim claim = Heap.OF_THIS_JVM.claim(rows.cells(settings.input(), calendar));
    try (claim) {
      return use.of(outcome(rows, scenario, base, effects));
    }
  }

  interface Use<T> {
    T of(Outcome outcome) throws IOException;
  }

  private Outcome outcome(
      NetworkRows rows, Scenario scenario, @Nullable BaseCase base, RowEffects effects) {
    Findings findings = new Findings();
    try {
      return attempt(rows, scenario, base, effects, findings);
    } catch (InvalidNetworkException e) {
      e.findings().forEach(findings::add);
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      LoggerFactory.getLogger(NetworkStep.class)
          .error("Network '{}' failed in scenario '{}'", rows.networkId(), scenario.id(), e);
      findings.add(
          Code.INTERNAL_ERROR,
          null,
          null,
          null,
          """
          Planning failed with %s. This is a fault in Distributary: report it with the network's \
          rows and the executor's log.\
          """
              .formatted(e));
    }
    return Outcome.unplanned(findings);
  }

  private Outcome attempt(
      NetworkRows rows,
      Scenario scenario,
      @Nullable BaseCase base,
      RowEffects effects,
      Findings findings) {
    NetworkBuilder data =
        Heap.OF_THIS_JVM.admits(rows.cells(settings.input(), calendar), findings)
            ? Assembly.of(rows, shared.value(), settings.input(), calendar, findings).orElse(null)
            : null;
    if (findings.hasError() && !rows.networkId().equals(Parcel.NO_NETWORK))
      scenario.excuse(rows.networkId(), effects);
    if (data == null) return Outcome.unplanned(findings);
    NetworkBuilder changed = scenario.applyTo(data, effects, findings);
    Network network = changed.build(findings).orElse(null);
    if (network != null) Planning.check(network, settings.planning().planner(), findings);
    if (network == null || findings.hasError() || solver == null)
      return Outcome.unplanned(findings);

    BaseCase.Solution known = base == null ? null : base.solution();
    if (known != null && (changed == data || network.sameAs(data.build()))) {
      boolean isBase = scenario.id().equals(Scenario.BASE.id());
      return new Outcome(
          findings.list(), known.on(network), !isBase, isBase ? known.solveMillis() : 0);
    }
    long started = System.nanoTime();
    PlanResult result = solver.plan(network, settings.planning());
    return new Outcome(
        findings.list(), result, false, (double) (System.nanoTime() - started) / 1e6);
  }
}
