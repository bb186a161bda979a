package distributary.planner.fair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import distributary.RandomNetworks;
import distributary.input.generate.Generator;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.model.PlanRow;
import distributary.planner.PlanOptions;
import distributary.planner.PlanResult;
import distributary.planner.Planner;
import distributary.planner.Planning;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class FairShareTest {
  /**
   * Four stores that are copies scaled 1 : 2 : 3 : 4, under one depot or two, and a short plant.
   */
  private static NetworkBuilder copies(long seed, boolean twoDepots, int grain) {
    SplittableRandom random = new SplittableRandom(seed);
    int periods = random.nextInt(1, 30);
    int lead = random.nextInt(2);
    NetworkBuilder network = Network.builder("n", periods);
    network.node("dc").leadTime(0).holdingCost(1);
    double depotHolding = random.nextInt(4) == 0 ? 0.5 : 2;
    for (String depot : List.of("east", "west"))
      network.node(depot).parent("dc").leadTime(lead).holdingCost(depotHolding);
    for (int size = 1; size <= 4; size++)
      network
          .node("s" + size)
          .parent(twoDepots && size % 2 == 0 ? "west" : "east")
          .leadTime(lead)
          .holdingCost(3)
          .backorderCost(10);
    for (int period = 1; period <= periods; period++) {
      int demand = grain * random.nextInt(20);
      for (int size = 1; size <= 4; size++)
        network.node("s" + size).demandIn(period, size * demand);
      network.capacityIn(period, random.nextInt(5) == 0 ? 0 : grain * random.nextInt(220));
    }
    return network;
  }

  private static void expectInRatio(Plan plan, ToDoubleFunction<PlanRow> shortage, double slack) {
    plan.rows()
        .filter(row -> row.nodeId().startsWith("s"))
        .collect(Collectors.groupingBy(PlanRow::period))
        .forEach(
            (period, rows) -> {
              double total = rows.stream().mapToDouble(shortage).sum();
              for (int size = 1; size <= 4; size++)
                assertThat(shortage.applyAsDouble(rows.get(size - 1)))
                    .as(
                        "period %s: %s",
                        period, rows.stream().map(shortage::applyAsDouble).toList())
                    .isCloseTo(total * size / 10, within(slack));
            });
  }

  @Property(tries = 500, seed = "1")
  void copiesCarryBacklogInTheirRatio(
      @ForAll long seed, @ForAll boolean twoDepots, @ForAll boolean exact) {
    Network network = copies(seed, twoDepots, 1).build();
    PlanResult result =
        Planning.plan(network, PlanOptions.of(exact ? Planner.EXACT : Planner.TABU));
    assertThat(result.gap()).hasValue(0);
    expectInRatio(result.plan(), PlanRow::backlog, 1);
  }

  @Property(tries = 100, seed = "2")
  void missingSafetyStockIsSharedToo(@ForAll long seed, @ForAll boolean twoDepots) {
    NetworkBuilder network = copies(seed, twoDepots, 1);
    for (int size = 1; size <= 4; size++)
      network
          .node("s" + size)
          .initialStock(900 * size)
          .set(NodeColumn.SAFETY_STOCK, 900 * size)
          .set(NodeColumn.SAFETY_STOCK_COST, 8);
    expectInRatio(
        Planning.plan(network.build()).plan(),
        row -> Math.max(900 * (row.nodeId().charAt(1) - '0') - row.onHand(), 0),
        1);
  }

  @Property(tries = 25, seed = "3")
  void underLotRulesItIsAsNearAsPacksAllow(@ForAll long seed, @ForAll boolean twoDepots) {
    NetworkBuilder network = copies(seed, twoDepots, 6);
    for (int size = 1; size <= 4; size++) network.node("s" + size).set(NodeColumn.PACK_SIZE, 6);
    expectInRatio(Planning.plan(network.build()).plan(), PlanRow::backlog, 6);
  }

  @Test
  void aShortageGoesByTheDemandOfItsOwnPeriods() {
    NetworkBuilder network = Network.builder("n", 2).capacityIn(1, 100).capacityIn(2, 20);
    network.node("dc").leadTime(0).holdingCost(1);
    network.node("a").parent("dc").leadTime(0).holdingCost(2).backorderCost(10).demand(90, 10);
    network.node("b").parent("dc").leadTime(0).holdingCost(2).backorderCost(10).demand(10, 30);
    assertThat(Planning.plan(network.build()).plan().rows().filter(row -> row.period() == 2))
        .extracting(PlanRow::backlog)
        .containsExactly(5.0, 15.0, 0.0);
    assertThat(
            Planning.plan(network.build(), PlanOptions.of(Planner.TABU).withFairShare(false))
                .plan()
                .rows())
        .extracting(PlanRow::backlog)
        .doesNotContain(5.0);
  }

  @Property(tries = 1500, seed = "4")
  void itKeepsEveryRuleAndNeverRaisesTheCost(@ForAll long seed, @ForAll Generator.Rules rules) {
    NetworkBuilder network = RandomNetworks.drawAny(seed, 9, 10, rules);
    network.nodes().forEach(node -> node.backorderCost(20));
    Plan plan =
        Planning.plan(
                network.build(),
                PlanOptions.of(Planner.TABU).withIterations(30).withFairShare(false))
            .plan();
    assertThat(FairShare.of(plan).totalCost()).isLessThanOrEqualTo(plan.totalCost() * (1 + 1e-12));
  }

  @Test
  void storesThatHaveNothingToGiveDoNotHideThoseThatHave() {
    NetworkBuilder network = Network.builder("n", 2).capacityIn(1, 18).capacityIn(2, 100);
    network.node("dc").leadTime(0).holdingCost(1);
    for (int k = 0; k < 9; k++)
      network
          .node((k < 6 ? "a" : "s") + k)
          .parent("dc")
          .leadTime(0)
          .holdingCost(1)
          .backorderCost(5)
          .demandIn(1, k < 6 ? 0 : 10)
          .demandIn(2, 10);
    assertThat(
            Planning.plan(network.build())
                .plan()
                .rows()
                .filter(row -> row.period() == 1 && row.nodeId().startsWith("s")))
        .extracting(PlanRow::served)
        .containsExactly(6.0, 6.0, 6.0);
  }

  @Property(tries = 300, seed = "6")
  void copiesLoseSalesInTheirRatio(@ForAll long seed, @ForAll boolean twoDepots) {
    NetworkBuilder network = copies(seed, twoDepots, 1);
    for (int size = 1; size <= 4; size++) network.node("s" + size).lostSaleCost(25);
    PlanResult result = Planning.plan(network.build());
    assertThat(result.gap()).hasValue(0);
    expectInRatio(result.plan(), PlanRow::lost, 1);
  }
}
