package distributary.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import distributary.RandomNetworks;
import distributary.input.generate.Generator;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.model.PlanRow;
import distributary.model.ProductColumn;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Plans for goods that expire, by hand and against an independent solver. */
@PropertyDefaults(tries = 150, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class FreshPlanningTest {
  private static final PlanOptions QUICK = PlanOptions.of(Planner.TABU).withIterations(300);

  private static NetworkBuilder bakery(int life, double... demand) {
    NetworkBuilder network =
        Network.builder("buns", demand.length)
            .capacity(100)
            .set(ProductColumn.SHELF_LIFE, life)
            .set(ProductColumn.WASTE_COST, 5);
    network.node("oven").leadTime(0).holdingCost(0.1);
    NodeBuilder shop =
        network.node("shop").parent("oven").leadTime(1).holdingCost(0.2).lostSaleCost(9);
    for (int t = 0; t < demand.length; t++) shop.demandIn(t + 1, demand[t]);
    return network;
  }

  private static List<Double> column(Plan plan, String node, Function<PlanRow, Double> value) {
    return plan.rows().filter(row -> row.nodeId().equals(node)).map(value).toList();
  }

  @Test
  void goodsThatReachTheRootOnMondayAreSoldUntilWednesdayAndPayNoHoldingThatDay() {
    Plan plan = Plan.of(bakery(3, 0, 4, 3, 5).build(), new long[] {10, 0, 0, 0, 10, 0, 0, 0});

    assertThat(column(plan, "shop", PlanRow::served)).containsExactly(0.0, 4.0, 3.0, 0.0);
    assertThat(column(plan, "shop", PlanRow::expired)).containsExactly(0.0, 0.0, 3.0, 0.0);
    assertThat(plan.costs().waste()).isEqualTo(15);
    assertThat(plan.costs().holding()).isCloseTo(6 * 0.2, within(1e-9));
  }

  @Test
  void ordersThatCountOnExpiredGoodsAreNoPlan() {
    assertThatThrownBy(
            () -> Plan.of(bakery(3, 0, 0, 0, 5).build(), new long[] {5, 0, 0, 0, 0, 0, 5, 0}))
        .hasMessageContaining("5 more than there is of goods that are fresh enough");
  }

  @Test
  void theOldestBatchIsSoldFirstEvenIfBothWillExpire() {
    NetworkBuilder network = bakery(4, 10, 10, 10);
    network.node("shop").initialStock(60).batch(2, 30).batch(3, 30);

    assertThat(column(Planning.plan(network.build()).plan(), "shop", PlanRow::expired))
        .containsExactly(0.0, 10.0, 20.0);
  }

  @Test
  void aPeakIsBuiltForOnlyAsFarAheadAsTheGoodsKeep() {
    PlanResult result = Planning.plan(bakery(3, 0, 0, 0, 0, 0, 350).build());

    assertThat(column(result.plan(), "oven", PlanRow::plannedOrder))
        .containsExactly(0.0, 0.0, 0.0, 100.0, 100.0, 0.0);
    assertThat(result.lowerBound()).hasValue(result.plan().totalCost());
  }

  @Test
  void oldStockGoesToTheShopThatSellsItInTimeAndTakesIt() {
    NetworkBuilder network = bakery(5, 0, 0, 0, 20);
    network.node("oven").initialStock(20).batch(2, 20);
    network
        .node("cafe")
        .parent("oven")
        .leadTime(1)
        .holdingCost(0.2)
        .lostSaleCost(9)
        .demandIn(2, 15);
    network
        .node("hotel")
        .parent("oven")
        .leadTime(1)
        .holdingCost(0.2)
        .lostSaleCost(9)
        .demandIn(2, 15)
        .set(NodeColumn.MIN_LIFE, 2);

    Plan plan = Planning.plan(network.build()).plan();

    assertThat(plan.rows().mapToDouble(PlanRow::lost).sum()).isZero();
    assertThat(column(plan, "oven", PlanRow::expired)).containsExactly(0.0, 5.0, 0.0, 0.0);
  }

  @Test
  void aPackIsLeftOutIfItsWasteCostsMoreThanTheSales() {
    NetworkBuilder network = bakery(2, 0, 3, 9);
    network.node("shop").set(NodeColumn.PACK_SIZE, 12);

    assertThat(column(Planning.plan(network.build()).plan(), "shop", PlanRow::plannedOrder))
        .containsExactly(0.0, 12.0, 0.0);
  }

  @Test
  void aLifeBeyondTheHorizonIsNoLife() {
    assertThat(bakery(104, 0, 3, 9).build().perishes()).isFalse();
  }

  @Test
  void aLargeNetworkKeepsItsSafetyStocksAsFarAsTheyLast() {
    NetworkBuilder network =
        Network.builder("milk", 40)
            .capacity(1550)
            .set(ProductColumn.SHELF_LIFE, 5)
            .set(ProductColumn.WASTE_COST, 8);
    network.node("dairy").leadTime(1).holdingCost(0.1).inTransit(1, 1500);
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 30; i++) {
      NodeBuilder shop =
          network
              .node("s" + i)
              .parent("dairy")
              .leadTime(1)
              .holdingCost(0.3)
              .backorderCost(6)
              .initialStock(130)
              .set(NodeColumn.SAFETY_STOCK, 80)
              .set(NodeColumn.SAFETY_STOCK_COST, 2);
      for (int period = 1; period <= 40; period++) shop.demandIn(period, random.nextInt(100));
    }

    Plan plan = Planning.plan(network.build()).plan();

    assertThat(plan.totalCost()).isLessThan(1.05 * Oracle.relaxed(network));
  }

  @Property(seed = "1")
  void everyPlanCanBeSplitByAgeAndItsBoundIsBelowTheOptimum(@ForAll long seed) {
    Generator.Rules rules = Generator.Rules.values()[Math.floorMod(seed, 3)];
    NetworkBuilder drawn = RandomNetworks.drawAny(seed, 4, 7, rules);
    if (seed % 4 == 0) RandomNetworks.withLanes(drawn, seed, rules);
    NetworkBuilder network = RandomNetworks.expiring(drawn, seed);
    if (!network.ages()) return;

    PlanResult result = Planning.plan(network.build(), QUICK);

    double cost = result.plan().totalCost();
    double slack = 1e-6 * cost + 1e-4;
    assertThat(Oracle.costOf(network, result.plan()))
        .as("seed %s", seed)
        .isCloseTo(cost, within(slack));
    assertThat(result.lowerBound().orElseThrow())
        .as("seed %s", seed)
        .isLessThanOrEqualTo(Oracle.optimumBeside(network, result.plan()) + slack);
    assertThat(
            Planning.replan(network.build(), EarlierPlan.of(result.plan(), 0), QUICK)
                .plan()
                .totalCost())
        .as("seed %s", seed)
        .isLessThanOrEqualTo(cost + slack);
  }
}
