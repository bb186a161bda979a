package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.input.gather.NetworkRows;
import distributary.input.scenario.RowEffects;
import distributary.input.scenario.Scenario;
import distributary.model.Findings;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.planner.shared.Quotas;
import distributary.planner.unit.PackedResult;
import distributary.planner.unit.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
      @Nullable Quotas quotas,
      RowEffects effects) {
    Group group = rows.group();
    Map<Resource.Key, Findings> faults = new HashMap<>();
    Resources resources = group == null ? null : step.resourcesOf(group, scenario, effects, faults);
    Map<Resource.Key, Integer> gaps =
        resources == null ? Map.of() : step.deliveryGaps(rows, resources);
    UnitRows.Base base = rows.base();
    boolean sameGroup =
        resources != null && base != null && isAsGiven(step, requireNonNull(group), resources);
    List<Findings> all = new ArrayList<>();
    List<Accepted> accepted = new ArrayList<>();
    List<Unit.Member> members = new ArrayList<>();
    for (NetworkRows network : rows.networks()) {
      int position = all.size();
      Findings findings = new Findings();
      if (!faults.isEmpty())
        step.keysOf(network).stream()
            .map(faults::get)
            .filter(Objects::nonNull)
            .forEach(findings::addAll);
      all.add(findings);
      NetworkCheck.Checked checked =
          NetworkCheck.guarded(
                  network.networkId(),
                  scenario,
                  findings,
                  () -> step.check(network, scenario, resources, gaps, effects, findings))
              .orElse(null);
      PackedResult known = base == null ? null : base.results().get(position);
      if (checked == null) {
        sameGroup &= known == null;
        continue;
      }
      accepted.add(new Accepted(position, checked));
      members.add(
          new Unit.Member(
              checked.network(),
              checked.earlier(),
              known == null ? null : new Unit.InBase(known, checked.base(), checked.edited())));
    }
    return new CheckedUnit(
        all,
        accepted,
        new Unit(
            members,
            resources == null
                ? null
                : new Unit.Shared(
                    resources,
                    quotas,
                    rows.batch(),
                    base != null && sameGroup ? base.group() : null)));
  }

  private static boolean isAsGiven(NetworkCheck step, Group group, Resources resources) {
    return resources.digest()
        == step.resourcesOf(group, Scenario.BASE, new RowEffects(), new HashMap<>()).digest();
  }

  /** Whether no row of the scenario is about the unit or what it shares. */
  boolean isUntouched(NetworkCheck step, UnitRows rows) {
    Group group = rows.group();
    return accepted.stream().noneMatch(member -> member.checked.edited())
        && (group == null || isAsGiven(step, group, requireNonNull(unit.shared()).resources()));
  }
}
