package distributary.job;

import distributary.input.assemble.Plant;
import distributary.input.assemble.RoutingRow;
import distributary.input.gather.NetworkRows;
import distributary.model.Findings;
import distributary.model.Reach;
import distributary.model.Routing;
import distributary.planner.EarlierPlan;
import distributary.planner.plant.PlantPlanning;
import distributary.planner.plant.Product;
import distributary.scenario.RowEffects;
import distributary.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A batch under one scenario, changed and checked.
 *
 * @param members one for each network of the batch
 * @param asInBase whether the base is planned, and the scenario changes nothing here
 */
record Lineup(double[] capacity, List<Member> members, boolean asInBase) {
  /** A network, with its product unless it is rejected. */
  record Member(
      Findings findings, NetworkStep.@Nullable Checked checked, @Nullable Product product) {}

  static Lineup of(NetworkStep step, BatchBase base, Scenario scenario, RowEffects effects) {
    Plant plant = base.batch().plant();
    Findings ofPlant = new Findings();
    double[] capacity = scenario.applyToPlant(plant.id(), plant.capacity(), effects, ofPlant);
    plant.check(capacity, ofPlant);
    boolean asInBase = base.totals() != null && Arrays.equals(capacity, plant.capacity());
    List<Member> members = new ArrayList<>();
    for (NetworkRows rows : base.batch().networks()) {
      Findings findings = new Findings();
      findings.addAll(ofPlant);
      Routing routing = RoutingRow.of(rows, findings);
      PlantPlanning.check(routing, step.settings().planning().planner(), findings);
      NetworkStep.Checked checked =
          NetworkStep.guarded(
                  rows.networkId(),
                  scenario,
                  findings,
                  () -> step.check(rows, scenario, effects, findings))
              .orElse(null);
      if (checked != null)
        Reach.checkOnSharedPlant(checked.network(), plant.id(), routing, capacity, findings);
      BaseCase.Solution known = base.solution(members.size());
      asInBase =
          asInBase && (checked == null ? known == null : known != null && checked.isAsInBase());
      members.add(
          new Member(findings, checked, checked == null ? null : product(checked, routing, known)));
    }
    return new Lineup(capacity, members, asInBase);
  }

  /**
   * Under lot rules a scenario starts from the base, so that its differences are not the search's.
   */
  private static Product product(
      NetworkStep.Checked checked, Routing routing, BaseCase.@Nullable Solution base) {
    LastRun last = checked.last();
    Product product = new Product(checked.network(), routing, last == null ? null : last.plan());
    return base == null || !product.hasLotRules()
        ? product
        : new Product(
            checked.network(), routing, EarlierPlan.of(base.on(checked.data().build()).plan(), 0));
  }

  List<Product> products() {
    return members.stream().flatMap(member -> Stream.ofNullable(member.product)).toList();
  }

  /** Without what only the output needs. */
  Lineup productsOnly() {
    return new Lineup(
        capacity,
        members.stream().map(member -> new Member(new Findings(), null, member.product)).toList(),
        asInBase);
  }
}
