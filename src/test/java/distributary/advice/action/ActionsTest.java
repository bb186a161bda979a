package distributary.advice.action;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.Planning;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ActionsTest {
  private final NetworkBuilder network = Network.builder("a", 6).capacity(1000);
  private final NodeBuilder depot = network.node("depot").leadTime(0).holdingCost(1);
  private final NodeBuilder shop =
      network
          .node("shop")
          .parent("depot")
          .leadTime(1)
          .holdingCost(2)
          .backorderCost(20)
          .demand(0, 0, 100, 0, 0, 0);

  private static Plan plan(NetworkBuilder network) {
    return Planning.plan(network.build(), PlanOptions.of(Planner.TABU)).plan();
  }

  private List<Action> actions() {
    return Actions.of(plan(network), new BitSet());
  }

  @Test
  void aFirmOrderThatIsUsedInTimeNeedsNothing() {
    shop.firmOrder(1, 100);
    assertThat(actions()).isEmpty();
  }

  @Test
  void aFirmOrderAfterTheLastDemandIsPulledInOrCancelled() {
    shop.firmOrder(4, 100);
    assertThat(actions())
        .containsExactly(new Action("shop", Action.Kind.PULL_IN_OR_CANCEL, 100, 4, 2));
  }

  @Test
  void aFirmOrderThatCustomersWaitForIsPulledInAndItsRestCancelled() {
    shop.firmOrder(1, 0).firmOrder(2, 0).firmOrder(3, 0).firmOrder(4, 130);
    assertThat(actions())
        .containsExactly(
            new Action("shop", Action.Kind.PULL_IN, 100, 4, 2),
            new Action("shop", Action.Kind.CANCEL, 30, 4, null));
  }

  @Test
  void anOrderThatComesAfterCustomersHaveLeftIsPulledInAndOnlyItsRestCancelled() {
    shop.lostSaleCost(20).firmOrder(1, 0).firmOrder(2, 0).firmOrder(4, 60).firmOrder(5, 70);
    assertThat(actions())
        .containsExactly(
            new Action("shop", Action.Kind.PULL_IN, 60, 4, 2),
            new Action("shop", Action.Kind.PULL_IN, 40, 5, 2),
            new Action("shop", Action.Kind.CANCEL, 30, 5, null));
  }

  @Test
  void anOrderInUseIsPulledInOnlyIfThatDoesNotJustMoveTheLoss() {
    shop.lostSaleCost(20).demand(0, 0, 100, 50, 30, 0).firmOrder(1, 0).firmOrder(2, 0);
    shop.firmOrder(3, 80);
    assertThat(actions()).containsExactly(new Action("shop", Action.Kind.PULL_IN, 30, 3, 2));
    shop.firmOrder(4, 0);
    assertThat(actions()).isEmpty();
  }

  @Test
  void stockThatComesAfterCustomersHaveLeftIsUnused() {
    shop.lostSaleCost(20).set(NodeColumn.MAX_ORDER, 0).initialStock(10).inTransit(5, 20);
    assertThat(actions())
        .containsExactly(new Action("shop", Action.Kind.UNUSED_STOCK, 20, null, null));
  }

  @Test
  void theFirstPeriodsOrderCannotBePulledIn() {
    shop.demandIn(1, 10).firmOrder(1, 110);
    assertThat(actions()).isEmpty();
  }

  @Test
  void aFrozenOrderIsLeftAlone() {
    depot.firmOrder(1, 150);
    assertThat(actions()).containsExactly(new Action("depot", Action.Kind.CANCEL, 50, 1, null));
    assertThat(Actions.of(plan(network), BitSet.valueOf(new long[] {1}))).isEmpty();
  }

  @Test
  void aSurplusThatIsPassedOnIsFoundAtItsSource() {
    depot.firmOrder(1, 150);
    Plan pushed = Plan.of(network.build(), new long[] {150, 0, 0, 0, 0, 0, 150, 0, 0, 0, 0, 0});
    assertThat(Actions.of(pushed, new BitSet()))
        .containsExactly(new Action("depot", Action.Kind.CANCEL, 50, 1, null));
  }

  @Test
  void safetyStockIsInUse() {
    shop.initialStock(150)
        .inTransit(5, 20)
        .set(NodeColumn.SAFETY_STOCK, 30)
        .set(NodeColumn.SAFETY_STOCK_COST, 5);
    assertThat(actions())
        .containsExactly(new Action("shop", Action.Kind.UNUSED_STOCK, 40, null, null));
  }

  @Test
  void theRestOfAPackIsNoUnusedStock() {
    shop.initialStock(10).set(NodeColumn.PACK_SIZE, 48);
    assertThat(plan(network).onHand(11)).isEqualTo(6);
    assertThat(actions()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cancellingWhatIsCalledUnusedLeavesNobodyShorter(boolean losesSales) {
    if (losesSales) shop.lostSaleCost(20);
    SplittableRandom random = new SplittableRandom(23);
    int cancelled = 0;
    for (int round = 0; round < 200; round++) {
      for (int period = 1; period <= 6; period++) {
        shop.demandIn(period, random.nextInt(30));
        for (NodeBuilder node : List.of(depot, shop))
          node.firmOrder(period, random.nextInt(4) == 0 ? random.nextInt(80) : Double.NaN);
      }
      Plan before = plan(network);
      for (Action action : Actions.of(before, new BitSet())) {
        if (action.period() == null || action.kind() == Action.Kind.PULL_IN) continue;
        NodeBuilder node = network.node(action.nodeId());
        node.firmOrder(action.period(), node.firmOrder(action.period()) - action.quantity());
        cancelled++;
      }
      assertThat(owed(plan(network))).isLessThanOrEqualTo(owed(before));
    }
    assertThat(cancelled).isGreaterThan(50);
  }

  private static long owed(Plan plan) {
    return IntStream.range(0, plan.network().cells()).mapToLong(plan::lacking).sum();
  }
}
