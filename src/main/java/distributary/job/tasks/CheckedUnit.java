package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.input.assemble.Plant;
import distributary.input.assemble.RoutingRow;
import distributary.input.gather.NetworkRows;
import distributary.model.Findings;
import distributary.model.Reach;
import distributary.model.Routing;
import distributary.planner.plant.PlantPlanning;
import distributary.planner.plant.PlantQuotas;
import distributary.planner.unit.PackedResult;
import distributary.planner.unit.Unit;
import distributary.scenario.RowEffects;
import distributary.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A unit's rows under one scenario, changed and checked.
 *
 * @param findings one for each network of the rows
 * @param accepted the networks without an error, which are the unit's members
 */
record CheckedUnit(List<Findings> findings, List<Accepted> accepted, Unit unit) {
  /** A network, and its place among the rows. */
  record Accepted(int position, NetworkCheck.Checked checked) {}

  /** {@code effects} learns what the scenario's rows do. */
  static CheckedUnit of(
      NetworkCheck step,
      UnitRows rows,
      Scenario scenario,
      @Nullable PlantQuotas quotas,
      RowEffects effects) {
    Plant plant = rows.plant();
    Findings ofPlant = new Findings();
    double[] capacity =
        plant == null
            ? new double[0]
            : scenario.applyToPlant(plant.id(), plant.capacity(), effects, ofPlant);
    if (plant != null) plant.check(capacity, ofPlant);
    UnitRows.Base base = rows.base();
    boolean samePlant = plant != null && Arrays.equals(capacity, plant.capacity());
    List<Findings> all = new ArrayList<>();
    List<Accepted> accepted = new ArrayList<>();
    List<Unit.Member> members = new ArrayList<>();
    for (NetworkRows network : rows.networks()) {
      int position = all.size();
      Findings findings = new Findings();
      findings.addAll(ofPlant);
      all.add(findings);
      Routing routing = plant == null ? new Routing(1, 0) : RoutingRow.of(network, findings);
      if (plant != null)
        PlantPlanning.check(routing, step.settings().planning().planner(), findings);
      NetworkCheck.Checked checked =
          NetworkCheck.guarded(
                  network.networkId(),
                  scenario,
                  findings,
                  () -> step.check(network, scenario, effects, findings))
              .orElse(null);
      PackedResult known = base == null ? null : base.results().get(position);
      if (checked == null) {
        samePlant &= known == null;
        continue;
      }
      if (plant != null)
        Reach.checkOnSharedPlant(checked.network(), plant.id(), routing, capacity, findings);
      accepted.add(new Accepted(position, checked));
      members.add(
          new Unit.Member(
              checked.network(),
              routing,
              checked.earlier(),
              known == null ? null : new Unit.InBase(known, checked.base(), checked.edited())));
    }
    Unit.SharedPlant shared =
        plant == null
            ? null
            : new Unit.SharedPlant(
                capacity, quotas, rows.group(), base != null && samePlant ? base.plant() : null);
    return new CheckedUnit(all, accepted, new Unit(members, shared));
  }

  /** Whether no row of the scenario is about the unit or its plant. */
  boolean isUntouched(UnitRows rows) {
    Plant plant = rows.plant();
    return accepted.stream().noneMatch(member -> member.checked.edited())
        && (plant == null
            || Arrays.equals(requireNonNull(unit.plant()).capacity(), plant.capacity()));
  }
}
