package distributary.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import distributary.RandomNetworks;
import distributary.input.generate.Generator.Rules;
import distributary.model.Findings;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.Plan;
import distributary.model.PlanRow;
import distributary.planner.needless.Needless;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.assertj.core.data.Offset;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class PlannerPropertiesTest {
  private static Offset<Double> near(double cost) {
    return within(1e-7 * Math.abs(cost) + 1e-5);
  }

  private static PlanResult plan(NetworkBuilder network, Planner planner) {
    return Planning.plan(network.build(), PlanOptions.of(planner));
  }

  @Property(tries = 1000, seed = "1")
  void exactAgreesWithOrTools(@ForAll long seed, @ForAll boolean rules) {
    NetworkBuilder network = RandomNetworks.drawAny(seed, 9, 12, rules ? Rules.LINEAR : Rules.NONE);
    PlanResult exact = plan(network, Planner.EXACT);
    double cost = exact.plan().totalCost();
    double relaxed = Oracle.optimum(network);
    assertThat(Spare.anywhere(exact.plan())).isEmpty();
    if (cost <= relaxed + near(relaxed).value) {
      assertThat(cost).isCloseTo(relaxed, near(relaxed));
      assertThat(exact.gap()).hasValue(0);
      return;
    }
    assertThat(exact.lowerBound().orElseThrow()).isBetween(relaxed - near(relaxed).value, cost);
    // With that rule it is a mixed-integer program, which takes the peer seconds on larger
    // networks.
    if (exact.plan().network().cells() > 40) return;
    double optimum = Oracle.optimumWithNothingNeedless(network, exact.plan());
    assertThat(cost).isCloseTo(optimum, near(optimum));
  }

  @Property(tries = 1500, seed = "2")
  void tabuReachesTheOptimumWithoutTheBound(@ForAll long seed) {
    NetworkBuilder network = RandomNetworks.draw(seed, 20, 30, Rules.NONE);
    PlanResult tabu = Planning.plan(network.build(), PlanOptions.of(Planner.TABU).withBound(false));
    double optimum = plan(network, Planner.EXACT).plan().totalCost();
    assertThat(tabu.plan().totalCost()).isCloseTo(optimum, near(optimum));
    assertThat(tabu.lowerBound()).isEmpty();
  }

  @Property(tries = 600, seed = "3")
  void everyPlanIsFeasibleAndNoneCostsMoreThanMyopic(@ForAll long seed, @ForAll Rules rules) {
    NetworkBuilder network = RandomNetworks.drawAny(seed, 7, 9, rules);
    for (Planner planner : Planner.values()) {
      Findings refusal = new Findings();
      Planning.check(network.build(), planner, refusal);
      if (refusal.hasError()) continue;
      PlanResult result =
          Planning.plan(network.build(), PlanOptions.of(planner).withIterations(60));
      double cost = result.plan().totalCost();
      assertThat(cost)
          .as("%s", planner)
          .isCloseTo(Oracle.costOf(network, result.plan()), near(cost));
      assertThat(cost)
          .as("%s", planner)
          .isLessThanOrEqualTo(result.baselineCost() + near(cost).value);
    }
  }

  @Property(tries = 80, seed = "4")
  void tinyLotCasesMatchTheMipSolver(@ForAll long seed) {
    NetworkBuilder network = RandomNetworks.drawAny(seed, 3, 6, Rules.LOTS);
    PlanResult tabu = plan(network, Planner.TABU);
    Plan best = Oracle.bestBeside(network, tabu.plan());
    double optimum = best.totalCost();
    double allowed = Needless.trimmed(best).totalCost();

    assertThat(tabu.plan().totalCost())
        .isBetween(optimum - near(optimum).value, 1.01 * allowed + near(optimum).value);
    assertThat(tabu.lowerBound().orElseThrow()).isLessThanOrEqualTo(allowed + near(optimum).value);
  }

  @Property(tries = 300, seed = "5")
  void capacityValueIsWhatSolvingAgainSaves(@ForAll long seed, @ForAll boolean rules) {
    NetworkBuilder network = RandomNetworks.drawAny(seed, 6, 8, rules ? Rules.LINEAR : Rules.NONE);
    PlanResult base = plan(network, Planner.EXACT);
    // More capacity would go to a firm order that was cut, whatever that costs.
    if (!base.plan().network().sameAs(network.build())) return;
    // Finer than any quantity in the network, so the rate holds over the whole step.
    double step = 0.005;
    for (int period = 1; period <= network.periods(); period++) {
      double cost =
          plan(network.copy().capacityIn(period, network.capacityIn(period) + step), Planner.EXACT)
              .plan()
              .totalCost();
      assertThat(base.capacityValues().get(period - 1))
          .isCloseTo((base.plan().totalCost() - cost) / step, within(1e-3));
    }
  }

  @Property(tries = 300, seed = "6")
  void noUnitOfAnOrderCanWaitAPeriodAtTheSameCost(@ForAll long seed, @ForAll boolean exact) {
    NetworkBuilder source = RandomNetworks.draw(seed, 6, 8, Rules.NONE);
    Plan plan = plan(source, exact ? Planner.EXACT : Planner.TABU).plan();
    Network network = plan.network();
    for (int cell = 0; cell + 1 < network.cells(); cell++) {
      int node = cell / network.periods();
      int t = cell % network.periods();
      if (plan.order(cell) == 0
          || t + 1 == network.periods()
          || plan.order(cell + 1) >= network.orderLimit(node, t + 1)) continue;
      if (plan.onHand(cell + network.node(node).leadTime()) == 0) continue;
      long[] later = plan.orders();
      later[cell]--;
      later[cell + 1]++;
      Plan delayed = Plan.of(network, later);
      if (Spare.anywhere(delayed).isEmpty())
        assertThat(delayed.totalCost()).isGreaterThan(plan.totalCost());
    }
  }

  @Property(tries = 60, seed = "7")
  void theSameNetworkGetsTheSamePlan(@ForAll long seed, @ForAll Rules rules) {
    PlanOptions options = PlanOptions.of(Planner.TABU).withIterations(200);
    assertThat(
            Planning.plan(RandomNetworks.draw(seed, 8, 10, rules).build(), options).plan().orders())
        .isEqualTo(
            Planning.plan(RandomNetworks.draw(seed, 8, 10, rules).build(), options)
                .plan()
                .orders());
  }

  @Property(tries = 600, seed = "8")
  void asManyFirmUnitsAreKeptAsCanBe(@ForAll long seed, @ForAll Rules rules) {
    NetworkBuilder network = RandomNetworks.drawWithCalendars(seed, 6, 8, rules);
    double kept =
        plan(network, Planner.MYOPIC)
            .plan()
            .rows()
            .filter(row -> network.node(row.nodeId()).firmOrder(row.period()) > 0)
            .mapToDouble(PlanRow::plannedOrder)
            .sum();
    double most = Oracle.mostFirmUnits(network);
    assertThat(kept).isCloseTo(most, near(most));
  }
}
