package distributary.planner.unit;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.OnePlant;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.model.Resources;
import distributary.model.Routing;
import distributary.planner.EarlierPlan;
import distributary.planner.PlanOptions;
import distributary.planner.PlanResult;
import distributary.planner.Planner;
import java.util.List;
import org.junit.jupiter.api.Test;

class UnitPlanningTest {
  private static final PlanOptions TABU = PlanOptions.of(Planner.TABU);
  private static final Routing ONE = new Routing(1, 0);

  private static Network shop(double... demand) {
    NetworkBuilder network = Network.builder("jam", demand.length).capacity(100);
    network.node("dc").leadTime(0).holdingCost(1);
    network
        .node("shop")
        .parent("dc")
        .leadTime(0)
        .holdingCost(2)
        .backorderCost(50)
        .set(NodeColumn.ORDER_COST, 30)
        .demand(demand);
    return network.build();
  }

  private static UnitResult alone(Network network, EarlierResult earlier, Unit.InBase base) {
    return UnitPlanning.plan(
        new Unit(List.of(new Unit.Member(network, earlier, base)), null), TABU);
  }

  @Test
  void theBaseIsReusedUnlessTheScenarioChangesAValue() {
    PlanResult fresh = alone(shop(10, 10), null, null).members().get(0);
    Unit.InBase base = new Unit.InBase(PackedResult.of(fresh), () -> shop(10, 10), true);

    UnitResult same = alone(shop(10, 10), null, base);
    UnitResult more = alone(shop(10, 40), null, base);

    assertThat(same.reused()).isTrue();
    assertThat(same.members().get(0).plan().orders()).containsExactly(20, 0, 20, 0);
    assertThat(more.reused()).isFalse();
    assertThat(more.members().get(0).plan().orders()).containsExactly(10, 40, 10, 40);
  }

  @Test
  void earlierOrdersStayOnlyWhileTheProblemIsTheSame() {
    Network network = shop(10, 10);
    EarlierPlan poor = EarlierPlan.of(Plan.of(network, new long[] {0, 20, 0, 20}), 0);
    for (Network then : List.of(network, shop(10, 11))) {
      EarlierResult.Stored stored =
          new EarlierResult.Stored(ProblemId.of(then, TABU), 530, 60, 50, new double[] {100, 100});

      assertThat(
              alone(network, new EarlierResult(poor, stored), null)
                  .members()
                  .get(0)
                  .plan()
                  .totalCost())
          .isEqualTo(then.sameAs(network) ? 530 : 50);
    }
  }

  @Test
  void membersOfAPlantShareIt() {
    Unit.Member member = new Unit.Member(shop(0, 40).using(OnePlant.uses(ONE)), null, null);
    Unit.Shared plant = new Unit.Shared(Resources.ofPlant("line", 50, 50), null, 0, null);

    UnitResult result = UnitPlanning.plan(new Unit(List.of(member, member), plant), TABU);

    assertThat(result.group().used()).containsExactly(30, 50);
  }
}
