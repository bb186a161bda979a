package distributary.job;

import distributary.action.Action;
import distributary.action.Actions;
import distributary.input.assemble.Assembly;
import distributary.input.assemble.LeadTimes;
import distributary.input.assemble.SharedPeriods;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.Parcel;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.InvalidNetworkException;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.Plan;
import distributary.model.PlanCalendar;
import distributary.output.Solved;
import distributary.output.UnitCosts;
import distributary.planner.PlanOptions;
import distributary.planner.PlanResult;
import distributary.planner.Planner;
import distributary.planner.Planning;
import distributary.scenario.RowEffects;
import distributary.scenario.Scenario;
import distributary.shortage.PlantRoom;
import distributary.spark.Wire;
import java.io.IOException;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Takes one network through one scenario: assemble, change, check, plan. Whatever goes wrong here
 * goes wrong for that pair alone.
 *
 * @param elapsed the periods since the earlier run, if there is one
 * @param solver null to validate only
 */
record NetworkStep(
    Settings settings,
    @Nullable PlanCalendar calendar,
    Wire.Shared<SharedPeriods> shared,
    int elapsed,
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
    return guarded(
            rows.networkId(),
            scenario,
            findings,
            () ->
                check(rows, scenario, effects, findings)
                    .map(checked -> plan(checked, scenario, base, findings)))
        .orElseGet(() -> Outcome.unplanned(findings));
  }

  /** Turns a failure of the work into findings. */
  static <T> Optional<T> guarded(
      String subject, Scenario scenario, Findings findings, Supplier<Optional<T>> work) {
    try {
      return work.get();
    } catch (InvalidNetworkException e) {
      e.findings().forEach(findings::add);
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      LoggerFactory.getLogger(NetworkStep.class)
          .error("Planning '{}' failed in scenario '{}'", subject, scenario.id(), e);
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
    return Optional.empty();
  }

  /**
   * A network that can be planned.
   *
   * @param data as the tables give it
   * @param edited whether a row of the scenario is about it
   */
  record Checked(
      Network network,
      NetworkBuilder data,
      boolean edited,
      @Nullable LastRun last,
      BitSet frozen,
      UnitCosts unitCosts) {
    boolean isAsInBase() {
      return !edited || network.sameAs(data.build());
    }

    /** Adds the warnings that only the plan can show. */
    Solved solved(
        PlanResult result,
        Planner planner,
        double millis,
        @Nullable String problemId,
        @Nullable PlantRoom plant,
        Findings findings) {
      Plan plan = result.plan();
      List<Action> actions = Actions.of(plan, frozen);
      Actions.warnOf(actions, findings);
      return new Solved(
          result,
          planner,
          millis,
          last == null ? null : last.plan().changesIn(plan),
          problemId,
          plant,
          frozen,
          unitCosts,
          actions);
    }
  }

  /** Empty if the findings then hold an error. */
  Optional<Checked> check(
      NetworkRows rows, Scenario scenario, RowEffects effects, Findings findings) {
    NetworkBuilder data =
        Heap.OF_THIS_JVM.admits(rows.cells(settings.input(), calendar), findings)
            ? Assembly.of(rows, shared.value(), settings.input(), calendar, findings).orElse(null)
            : null;
    if (findings.hasError() && !rows.networkId().equals(Parcel.NO_NETWORK))
      scenario.excuse(rows.networkId(), effects);
    if (data == null) return Optional.empty();
    LastRun last = LastRun.of(rows, elapsed, data.periods());
    FrozenOrders frozen =
        last == null
            ? FrozenOrders.NONE
            : FrozenOrders.freeze(last.plan(), data, settings.frozen());
    NetworkBuilder changed = scenario.applyTo(data, rows.summary().plantId(), effects, findings);
    NetworkBuilder base = LeadTimes.inPeriods(data, settings.input());
    Network network =
        (changed == data ? base : LeadTimes.inPeriods(changed, settings.input()))
            .build(findings)
            .orElse(null);
    if (network != null) Planning.check(network, settings.planning().planner(), findings);
    return network == null || findings.hasError()
        ? Optional.empty()
        : Optional.of(
            new Checked(
                network,
                base,
                changed != data,
                last,
                frozen.cellsOf(network),
                new UnitCosts(network, changed)));
  }

  private Outcome plan(
      Checked checked, Scenario scenario, @Nullable BaseCase base, Findings findings) {
    if (solver == null) return Outcome.unplanned(findings);
    Network network = checked.network();
    LastRun last = checked.last();

    BaseCase.Solution known = base == null ? null : base.solution();
    if (known != null && checked.isAsInBase()) {
      boolean isBase = scenario.isBase();
      return planned(
          findings, known.on(network), !isBase, isBase ? known.solveMillis() : 0, checked);
    }
    long started = System.nanoTime();
    PlanOptions options = settings.planning();
    PlanResult result;
    // Without lot rules the plan is optimal from any start, and then equals that of edited tables.
    if (known != null && network.hasLotRules()) {
      result = Planning.whatIf(network, known.on(checked.data().build()).plan(), options);
    } else {
      result = last != null ? last.replan(network, options) : solver.plan(network, options);
    }
    return planned(findings, result, false, (double) (System.nanoTime() - started) / 1e6, checked);
  }

  private Outcome planned(
      Findings findings, PlanResult result, boolean reused, double millis, Checked checked) {
    Solved solved =
        checked.solved(
            result,
            settings.planning().planner(),
            millis,
            LastRun.problemId(checked.network(), settings.planning()),
            null,
            findings);
    return new Outcome(findings.list(), solved, reused);
  }
}
