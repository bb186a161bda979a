package distributary.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import distributary.RandomNetworks;
import distributary.input.generate.Generator;
import distributary.input.generate.PaperExample;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.Plan;
import distributary.model.PlanRow;
import java.util.Arrays;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class ReplanningTest {
  private static final PlanOptions TABU = PlanOptions.of(Planner.TABU);

  /** So short a search leaves plenty for a second one to find. */
  private static final PlanOptions HASTY = TABU.withIterations(300);

  private static NetworkBuilder lots(long seed) {
    return new Generator(10, 26, 20, 0.8, Generator.Rules.LOTS, seed).network(1);
  }

  private static NetworkBuilder withOneMoreUnit(NetworkBuilder network) {
    network.node("n9").demandIn(22, network.node("n9").demandIn(22) + 1);
    return network;
  }

  @Property(tries = 12, seed = "1")
  void aSmallWhatIfIsNeitherDearerThanTheBaseOrdersNorCheaperForItsSearch(@ForAll long seed) {
    Plan base = Planning.plan(lots(seed).build(), HASTY).plan();
    Network changed = withOneMoreUnit(lots(seed)).build();
    Plan plan = Planning.whatIf(changed, base, TABU.withFairShare(false)).plan();
    assertThat(plan.totalCost()).isLessThanOrEqualTo(Plan.of(changed, base.orders()).totalCost());
    assertThat(Plan.of(base.network(), plan.orders()).totalCost())
        .isGreaterThanOrEqualTo(base.totalCost() * (1 - 1e-9));
  }

  @Property(tries = 4, seed = "2")
  void oneLateUnitLeavesTheFirstPeriodsAlone(@ForAll long seed) {
    Plan before = Planning.plan(lots(seed).build()).plan();
    Plan after =
        Planning.replan(withOneMoreUnit(lots(seed)).build(), EarlierPlan.of(before, 0), TABU)
            .plan();
    assertThat(after.rows().filter(row -> row.period() <= 4).map(PlanRow::plannedOrder).toList())
        .isEqualTo(
            before.rows().filter(row -> row.period() <= 4).map(PlanRow::plannedOrder).toList());
  }

  @Test
  void theLeastSavingDecidesWhichChangesPay() {
    Network network = lots(1).build();
    Plan poor = Planning.plan(network, PlanOptions.of(Planner.MYOPIC)).plan();
    EarlierPlan earlier = EarlierPlan.of(poor, 0);
    assertThat(Planning.replan(network, earlier, TABU.withMinSaving(1e6)).plan().orders())
        .isEqualTo(poor.orders());
    assertThat(Planning.replan(network, earlier, TABU.withMinSaving(0)).plan().totalCost())
        .isCloseTo(Planning.plan(network).plan().totalCost(), withinPercentage(2));
  }

  @Test
  void aLargeWhatIfCostsWhatAFreshPlanWould() {
    Network stopped = lots(2).capacityIn(8, 0).capacityIn(9, 0).capacityIn(10, 0).build();
    Plan mended = Planning.whatIf(stopped, Planning.plan(lots(2).build()).plan(), TABU).plan();
    assertThat(mended.totalCost())
        .isCloseTo(Planning.plan(stopped).plan().totalCost(), withinPercentage(1.5));
  }

  /** The earlier plan is of another network altogether, with other nodes, periods and rules. */
  @Property(tries = 400, seed = "3")
  void anyEarlierPlanGivesAFeasiblePlanThatIsOptimalWithoutLotRules(
      @ForAll long seed, @ForAll Generator.Rules rules, @ForAll boolean whatIf) {
    Plan other = Planning.plan(RandomNetworks.drawAny(~seed, 6, 8, rules).build(), HASTY).plan();
    Network network = RandomNetworks.drawAny(seed, 6, 8, rules).build();
    PlanResult result =
        whatIf
            ? Planning.whatIf(network, other, HASTY)
            : Planning.replan(network, EarlierPlan.of(other, 1), HASTY);
    assertThat(result.plan().totalCost()).isLessThanOrEqualTo(result.baselineCost() * (1 + 1e-9));
    if (!network.hasLotRules())
      assertThat(result.plan().totalCost())
          .isCloseTo(Planning.plan(network).plan().totalCost(), withinPercentage(1e-7));
  }

  @Test
  void amongOptimalPlansTheNearestToTheEarlierOneIsTaken() {
    // Stock costs the same at both nodes, so the store may order at any time.
    NetworkBuilder network = Network.builder("n", 4).capacity(0);
    network.node("dc").leadTime(0).holdingCost(1).initialStock(30);
    network.node("s").parent("dc").leadTime(0).holdingCost(1).backorderCost(9).demand(0, 0, 10, 15);
    EarlierPlan earlier = new EarlierPlan(4).order("s", 1, 20).order("s", 2, 0).order("s", 3, 0);
    assertThat(Planning.replan(network.build(), earlier, TABU).plan().orders())
        .endsWith(20, 0, 0, 5);
    assertThat(Planning.plan(network.build()).plan().orders()).endsWith(0, 0, 10, 15);
  }

  @Test
  void frozenOrdersAreFirmZerosTooAndFirmOrdersWinOverThem() {
    EarlierPlan earlier =
        new EarlierPlan(5)
            .order("2", 1, 7)
            .order("2", 2, 0)
            .order("2", 3, 1)
            .order("3", 1, 5)
            .order("gone", 1, 5);
    NetworkBuilder network = PaperExample.network();
    network.node("3").firmOrder(1, 6);
    Plan plan = Planning.replan(earlier.freeze(network, 2).build(), earlier, TABU).plan();
    assertThat(Arrays.copyOfRange(plan.orders(), 5, 7)).containsExactly(7, 0);
    assertThat(plan.order(10)).isEqualTo(6);
    assertThat(earlier.changesIn(plan)).isEqualTo(2);
  }

  @Test
  void aNewLastPeriodDoesNotShareAnOldShortageAgain() {
    NetworkBuilder next = Network.builder("n", 3).capacity(15).capacityIn(3, 100);
    next.node("dc").leadTime(0).holdingCost(1);
    next.node("s0")
        .parent("dc")
        .leadTime(0)
        .holdingCost(1)
        .backorderCost(5)
        .initialStock(-6)
        .demand(10, 5, 0);
    next.node("s1")
        .parent("dc")
        .leadTime(0)
        .holdingCost(1)
        .backorderCost(5)
        .initialStock(-4)
        .demand(15, 5, 0);
    EarlierPlan earlier =
        new EarlierPlan(3).order("s0", 1, 6).order("s0", 2, 8).order("s1", 1, 9).order("s1", 2, 7);
    assertThat(earlier.changesIn(Planning.replan(next.build(), earlier, TABU).plan())).isZero();
  }
}
