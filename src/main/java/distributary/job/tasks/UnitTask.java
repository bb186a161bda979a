package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.action.Action;
import distributary.action.Actions;
import distributary.input.assemble.Plant;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.output.Manifest;
import distributary.output.Tally;
import distributary.output.write.NetworkOutput;
import distributary.output.write.PlantTotals;
import distributary.planner.PlanOptions;
import distributary.planner.PlanResult;
import distributary.planner.plant.PlantQuotas;
import distributary.planner.plant.Product;
import distributary.planner.unit.EarlierResult;
import distributary.planner.unit.PackedResult;
import distributary.planner.unit.ProblemId;
import distributary.planner.unit.Unit;
import distributary.planner.unit.UnitResult;
import distributary.scenario.RowEffects;
import distributary.scenario.Scenario;
import distributary.shortage.PlantRoom;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Takes units through a scenario: check, plan, hand on. Whatever goes wrong here goes wrong for
 * that unit and scenario alone.
 *
 * @param solver null to validate only
 */
public record UnitTask(NetworkCheck step, @Nullable Solver solver) implements Serializable {
  /**
   * A unit once it is planned, or has failed. The lists are by network.
   *
   * @param outputs null where a network has no plan
   * @param play null unless it was simulated
   */
  private record Done(
      CheckedUnit checked,
      List<@Nullable NetworkOutput> outputs,
      @Nullable UnitResult result,
      double millis,
      UnitPlay.@Nullable Result play) {}

  /** Plans the base scenario, and keeps the result beside the rows. */
  UnitRows withBase(UnitRows rows, Map<String, PlantQuotas> quotas) {
    Heap.Claim claim = step.claim(rows);
    try (claim) {
      Done done = plan(rows, Scenario.BASE, quotas, new RowEffects());
      List<@Nullable PackedResult> results = new ArrayList<>();
      for (NetworkOutput output : done.outputs)
        results.add(output == null ? null : PackedResult.of(output.result()));
      return rows.with(
          new UnitRows.Base(
              done.checked.findings().stream().map(Findings::list).toList(),
              results,
              done.result == null ? null : done.result.plant(),
              done.millis,
              done.play));
    }
  }

  /** {@code quotas} are by plant id, for the large plants that the scenario changes. */
  void run(UnitRows rows, Map<String, PlantQuotas> quotas, TaskOutput output) throws IOException {
    Heap.Claim claim = step.claim(rows);
    try (claim) {
      Done done = plan(rows, output.scenario(), quotas, output.report().effects);
      Plant plant = rows.plant();
      if (plant != null) output.report().plants.add(totals(plant.id(), done));
      if (done.play != null) output.report().addSpread(done.play.tally());
      if (output.scenario().isBase())
        done.checked
            .accepted()
            .forEach(member -> output.report().remarks.addAll(member.checked().remarks()));
      UnitRows.Base base = rows.base();
      boolean reused = done.result != null && done.result.reused() && !output.scenario().isBase();
      for (int k = 0; k < done.outputs.size(); k++)
        output.add(
            rows.networks().get(k),
            done.checked.findings().get(k).list(),
            base == null ? List.of() : base.findings().get(k),
            done.outputs.get(k),
            reused);
    }
  }

  private Done plan(
      UnitRows rows, Scenario scenario, Map<String, PlantQuotas> quotas, RowEffects effects) {
    Plant plant = rows.plant();
    CheckedUnit checked =
        CheckedUnit.of(
            step, rows, scenario, plant == null ? null : quotas.get(plant.id()), effects);
    Done unplanned =
        new Done(checked, Collections.nCopies(rows.networks().size(), null), null, 0, null);
    if (solver == null || checked.accepted().isEmpty()) return unplanned;
    Findings failure = new Findings();
    String subject = plant == null ? rows.networks().get(0).networkId() : plant.id();
    Optional<Done> done =
        NetworkCheck.guarded(
            subject, scenario, failure, () -> Optional.of(solve(rows, checked, scenario)));
    checked.findings().forEach(findings -> findings.addAll(failure));
    return done.orElse(unplanned);
  }

  private Done solve(UnitRows rows, CheckedUnit checked, Scenario scenario) {
    Unit unit = checked.unit();
    long started = System.nanoTime();
    UnitRows.Base base = rows.base();
    UnitPlay.Result play = null;
    UnitResult result;
    if (step.played() == null) {
      if (rows.isGroup() && requireNonNull(unit.plant()).quotas() == null && !unit.isAsInBase())
        throw new IllegalStateException("A group of a large plant has no quota.");
      result = requireNonNull(solver).plan(unit, step.settings().planning());
    } else {
      UnitPlay.Result known = base == null || !checked.isUntouched(rows) ? null : base.play();
      boolean reused = known != null && known.first().size() == unit.members().size();
      play =
          known != null && reused
              ? known
              : new UnitPlay(step, checked, rows.ahead().share())
                  .all(rows.ahead().laterPaths().get(scenario.id()));
      result = play.asPlansOf(unit, rows.ahead().share(), reused);
    }
    double millis =
        !result.reused()
            ? (double) (System.nanoTime() - started) / 1e6 / unit.members().size()
            : scenario.isBase() ? requireNonNull(rows.base()).millis() : 0;
    List<@Nullable NetworkOutput> outputs =
        new ArrayList<>(Collections.nCopies(rows.networks().size(), null));
    for (int k = 0; k < unit.members().size(); k++) {
      CheckedUnit.Accepted member = checked.accepted().get(k);
      Plant plant = rows.plant();
      PlantRoom room =
          plant == null
              ? null
              : new PlantRoom(
                  plant.id(),
                  unit.members().get(k).routing(),
                  requireNonNull(result.plant()).spare());
      outputs.set(
          member.position(),
          play != null
              ? new NetworkOutput(
                  result.members().get(k),
                  play.tally().members().get(k),
                  play.first().get(k).foreseen(),
                  step.settings().planning().planner(),
                  millis,
                  null,
                  null,
                  room,
                  new BitSet(),
                  member.checked().unitCosts(),
                  List.of(),
                  member.checked().advice(),
                  member.checked().trackRecord())
              : output(
                  member.checked(),
                  result.members().get(k),
                  room,
                  millis,
                  checked.findings().get(member.position())));
    }
    return new Done(checked, outputs, result, millis, play);
  }

  /** Adds the warnings that only the plan can show. */
  private NetworkOutput output(
      NetworkCheck.Checked checked,
      PlanResult result,
      @Nullable PlantRoom plant,
      double millis,
      Findings findings) {
    double cut =
        plant == null
            ? 0
            : new Product(checked.network(), plant.routing()).cutByPlant(result.plan());
    if (plant != null && cut > 0)
      findings.add(
          Code.FIRM_ORDER_SHORT,
          "firm_orders",
          """
          On plant '%s', the network's firm orders are cut by %s in all. Lower them, or raise the \
          plant's capacity.\
          """
              .formatted(plant.plantId(), Finding.show(cut)));
    List<Action> actions = Actions.of(result.plan(), checked.frozen());
    Actions.warnOf(actions, findings);
    PlanOptions options = step.settings().planning();
    EarlierResult earlier = checked.earlier();
    return new NetworkOutput(
        result,
        Tally.of(result.plan()),
        null,
        options.planner(),
        millis,
        earlier == null ? null : earlier.plan().changesIn(result.plan()),
        plant == null ? ProblemId.of(checked.network(), options) : null,
        plant,
        checked.frozen(),
        checked.unitCosts(),
        actions,
        checked.advice(),
        checked.trackRecord());
  }

  private PlantTotals totals(String plantId, Done done) {
    double[] capacity = requireNonNull(done.checked.unit().plant()).capacity();
    Manifest.Played played = step.played();
    if (played != null)
      capacity = Arrays.copyOf(capacity, Math.min(capacity.length, played.periods()));
    double[] none = new double[capacity.length];
    List<PlanResult> plans = done.result == null ? List.of() : done.result.members();
    UnitResult.OfPlant plant =
        done.result == null
            ? new UnitResult.OfPlant(Double.NaN, none, none, none)
            : requireNonNull(done.result.plant());
    return new PlantTotals(
        plantId,
        plans.size(),
        (int) done.checked.findings().stream().filter(Findings::hasError).count(),
        done.outputs.stream()
            .mapToDouble(output -> output == null ? 0 : output.tally().costs().total())
            .sum(),
        plans.stream().mapToDouble(PlanResult::baselineCost).sum(),
        plant.used(),
        capacity,
        plant.lowerBound(),
        plant.capacityValues());
  }
}
