package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.advice.action.Action;
import distributary.advice.action.Actions;
import distributary.advice.shortage.SharedRoom;
import distributary.input.scenario.RowEffects;
import distributary.input.scenario.Scenario;
import distributary.model.Code;
import distributary.model.Costs;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Plan;
import distributary.model.Resources;
import distributary.model.Use;
import distributary.output.Manifest;
import distributary.output.Tally;
import distributary.output.write.GroupTotals;
import distributary.output.write.NetworkOutput;
import distributary.planner.PlanOptions;
import distributary.planner.PlanResult;
import distributary.planner.shared.Booking;
import distributary.planner.shared.Product;
import distributary.planner.shared.Quotas;
import distributary.planner.shared.SpareCores;
import distributary.planner.unit.EarlierResult;
import distributary.planner.unit.PackedResult;
import distributary.planner.unit.Unit;
import distributary.planner.unit.UnitResult;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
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
  UnitRows withBase(UnitRows rows, Map<String, Quotas> quotas) {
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
              done.result == null ? null : done.result.group(),
              done.millis,
              done.play));
    }
  }

  /**
   * Plans a batch for {@link LoadRounds}, from its {@code last} plans if it has any; null if it has
   * nothing to plan.
   */
  LoadRounds.@Nullable Drafted draft(
      UnitRows rows, Scenario scenario, Quotas quotas, UnitRows.@Nullable Base last) {
    Heap.Claim claim = step.claim(rows);
    try (claim) {
      CheckedUnit checked = CheckedUnit.of(step, rows, scenario, quotas, new RowEffects());
      if (checked.accepted().isEmpty()) return null;
      Unit unit = checked.unit();
      long started = System.nanoTime();
      UnitResult result =
          requireNonNull(solver)
              .plan(
                  last == null ? unit : unit.from(resultsOf(last, checked)),
                  step.settings().planning());
      List<@Nullable PackedResult> results =
          new ArrayList<>(Collections.nCopies(rows.networks().size(), null));
      for (int k = 0; k < unit.members().size(); k++)
        results.set(checked.accepted().get(k).position(), PackedResult.of(result.members().get(k)));
      List<Plan> plans = result.members().stream().map(PlanResult::plan).toList();
      double millis =
          (double) (System.nanoTime() - started) / 1e6 / plans.size()
              + (last == null ? 0 : last.millis());
      return new LoadRounds.Drafted(
          new UnitRows.Base(List.of(), results, result.group(), millis, null),
          plans.stream().mapToDouble(Plan::totalCost).sum(),
          Booking.Needs.of(plans, resourcesOf(unit)));
    }
  }

  /** By member. */
  private static List<PlanResult> resultsOf(UnitRows.Base packed, CheckedUnit checked) {
    return checked.accepted().stream()
        .map(
            member ->
                requireNonNull(packed.results().get(member.position()))
                    .on(member.checked().network()))
        .toList();
  }

  /** {@code quotas} are by id, for the large groups that the scenario changes. */
  void run(UnitRows rows, Map<String, Quotas> quotas, TaskOutput output) throws IOException {
    Heap.Claim claim = step.claim(rows);
    try (claim) {
      Done done = plan(rows, output.scenario(), quotas, output.report().effects);
      Group group = rows.group();
      if (group != null) output.report().groups.add(totals(group.id(), done));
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
      UnitRows rows, Scenario scenario, Map<String, Quotas> quotas, RowEffects effects) {
    Group group = rows.group();
    CheckedUnit checked =
        CheckedUnit.of(
            step, rows, scenario, group == null ? null : quotas.get(group.id()), effects);
    Done unplanned =
        new Done(checked, Collections.nCopies(rows.networks().size(), null), null, 0, null);
    if (solver == null || checked.accepted().isEmpty()) return unplanned;
    Findings failure = new Findings();
    String subject = rows.key();
    Optional<Done> done =
        NetworkCheck.guarded(
            subject,
            scenario,
            failure,
            () ->
                Optional.of(
                    SpareCores.among(ExecutorCores.here(), () -> solve(rows, checked, scenario))));
    checked.findings().forEach(findings -> findings.addAll(failure));
    return done.orElse(unplanned);
  }

  private Done solve(UnitRows rows, CheckedUnit checked, Scenario scenario) {
    Unit unit = checked.unit();
    long started = System.nanoTime();
    UnitRows.Base base = rows.base();
    UnitPlay.Result play = null;
    UnitResult result;
    UnitRows.Base settled = rows.ahead().settled().get(scenario.id());
    if (settled != null) {
      result = new UnitResult(resultsOf(settled, checked), settled.group(), false);
    } else if (step.played() == null) {
      if (rows.isBatch() && requireNonNull(unit.shared()).quotas() == null && !unit.isAsInBase())
        throw new IllegalStateException("A batch of a large group has no quota.");
      result = requireNonNull(solver).plan(unit, step.settings().planning());
    } else {
      UnitPlay.Result known = base == null || !checked.isUntouched(step, rows) ? null : base.play();
      boolean reused = known != null && known.first().size() == unit.members().size();
      play =
          known != null && reused
              ? known
              : new UnitPlay(step, checked, rows.ahead().shares())
                  .all(rows.ahead().laterPaths().get(scenario.id()));
      result = play.asPlansOf(unit, rows.ahead().shares(), reused);
    }
    double millis =
        settled != null
            ? settled.millis()
            : !result.reused()
                ? (double) (System.nanoTime() - started) / 1e6 / unit.members().size()
                : scenario.isBase() ? requireNonNull(rows.base()).millis() : 0;
    List<@Nullable NetworkOutput> outputs =
        new ArrayList<>(Collections.nCopies(rows.networks().size(), null));
    String groupId = rows.group() == null ? null : rows.group().id();
    SharedRoom room =
        unit.shared() == null
            ? null
            : new SharedRoom(resourcesOf(unit), requireNonNull(result.group()).load());
    List<@Nullable String> problemIds =
        play == null ? unit.problemIds(step.settings().planning()) : List.of();
    for (int k = 0; k < unit.members().size(); k++) {
      CheckedUnit.Accepted member = checked.accepted().get(k);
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
                  groupId,
                  room,
                  new BitSet(),
                  member.checked().unitCosts(),
                  List.of(),
                  member.checked().advice(),
                  member.checked().trackRecord())
              : output(
                  member.checked(),
                  result.members().get(k),
                  groupId,
                  room,
                  problemIds.get(k),
                  millis,
                  checked.findings().get(member.position())));
    }
    return new Done(checked, outputs, result, millis, play);
  }

  /** Adds the warnings that only the plan can show. */
  private NetworkOutput output(
      NetworkCheck.Checked checked,
      PlanResult result,
      @Nullable String groupId,
      @Nullable SharedRoom room,
      @Nullable String problemId,
      double millis,
      Findings findings) {
    double cut =
        room == null
            ? 0
            : new Product(checked.network(), room.resources()).cutByPlant(result.plan());
    if (room != null && cut > 0)
      findings.add(
          Code.FIRM_ORDER_SHORT,
          "firm_orders",
          room.lines(checked.network()).isEmpty()
              ? "The network's firm orders are cut by %s in all, since the trucks cannot bring their goods in time. Lower them, or allow more trucks."
                  .formatted(Finding.show(cut))
              : "On plant '%s', the network's firm orders are cut by %s in all. Lower them, or raise the plant's capacity."
                  .formatted(room.linesOf(checked.network()), Finding.show(cut)));
    List<Action> actions = Actions.of(result.plan(), checked.frozen());
    Actions.warnOf(actions, findings);
    PlanOptions options = step.settings().planning();
    EarlierResult earlier = checked.earlier();
    return new NetworkOutput(
        result,
        Tally.of(
            result.plan(),
            room == null ? Costs.ZERO : room.resources().shareOf(result.plan(), room.load())),
        null,
        options.planner(),
        millis,
        earlier == null ? null : earlier.plan().changesIn(result.plan()),
        problemId,
        groupId,
        room,
        checked.frozen(),
        checked.unitCosts(),
        actions,
        checked.advice(),
        checked.trackRecord());
  }

  /** In a simulation, over the periods that are played. */
  private Resources resourcesOf(Unit unit) {
    Resources resources = requireNonNull(unit.shared()).resources();
    Manifest.Played played = step.played();
    return played == null
        ? resources
        : resources.window(0, Math.min(resources.periods(), played.periods()));
  }

  private GroupTotals totals(String groupId, Done done) {
    Resources resources = resourcesOf(done.checked.unit());
    double[] none = new double[resources.slots()];
    UnitResult.OfGroup group =
        done.result == null
            ? new UnitResult.OfGroup(Double.NaN, none, none, none)
            : requireNonNull(done.result.group());
    GroupTotals.Sum sum = GroupTotals.Sum.NONE;
    Map<String, GroupTotals.Sum> byPlant = new HashMap<>();
    BitSet lacking = new BitSet();
    for (NetworkOutput output : done.outputs) {
      if (output == null) continue;
      GroupTotals.Sum own =
          new GroupTotals.Sum(1, output.tally().costs().total(), output.result().baselineCost());
      sum = sum.plus(own);
      List<Use> uses = output.result().plan().network().uses();
      for (Use route : uses) {
        for (int m = 1;
            route.measure() == 0 && m < resources.get(route.resource()).limits().size();
            m++) {
          int slot = resources.slot(route.resource(), m, 0);
          if (uses.stream().noneMatch(use -> resources.slot(use, 0) == slot)) lacking.set(slot);
        }
      }
      String plantId = requireNonNull(output.room()).plantOf(output.result().plan().network());
      if (plantId != null) byPlant.merge(plantId, own, GroupTotals.Sum::plus);
    }
    return new GroupTotals(
        groupId,
        resources,
        sum,
        byPlant,
        (int) done.checked.findings().stream().filter(Findings::hasError).count(),
        group.used(),
        lacking,
        group.lowerBound(),
        group.capacityValues());
  }
}
