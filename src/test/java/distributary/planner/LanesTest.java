package distributary.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import distributary.OnePlant;
import distributary.RandomNetworks;
import distributary.input.generate.Generator.Rules;
import distributary.model.Findings;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.model.PlanRow;
import distributary.model.Routing;
import distributary.planner.needless.Needless;
import distributary.planner.shared.Allotment;
import distributary.planner.shared.Product;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class LanesTest {
  private static final PlanOptions QUICK = PlanOptions.of(Planner.TABU).withIterations(150);

  private static NetworkBuilder draw(long seed, int nodes, int periods, Rules rules) {
    return RandomNetworks.withLanes(
        RandomNetworks.drawAny(seed, nodes, periods, rules), seed, rules);
  }

  private static double slack(double cost) {
    return 1e-7 * cost + 1e-5;
  }

  /** One shop has 280 to spare, and the other too little. */
  private static NetworkBuilder neighbours() {
    NetworkBuilder network = Network.builder("jam", 6).capacity(Double.POSITIVE_INFINITY);
    network.node("dc").leadTime(3).holdingCost(1);
    for (String id : List.of("north", "south"))
      network
          .node(id)
          .parent("dc")
          .leadTime(1)
          .holdingCost(1)
          .backorderCost(20)
          .initialStock(id.equals("north") ? 400 : 20)
          .demand(20, 20, 20, 20, 20, 20);
    network.addLane("down", "north", "south").rules().leadTime(1).set(NodeColumn.SHIPPING_COST, 1);
    network.addLane("up", "south", "north").rules().leadTime(1).set(NodeColumn.SHIPPING_COST, 1);
    return network;
  }

  private static long sentBy(Plan plan, int lane) {
    return IntStream.range(0, plan.network().periods()).mapToLong(t -> plan.sent(lane, t)).sum();
  }

  @Test
  void aNeighboursSurplusIsUsedAndNothingIsMade() {
    PlanResult result = Planning.plan(neighbours().build());

    assertThat(sentBy(result.plan(), 0)).isEqualTo(100);
    assertThat(sentBy(result.plan(), 1)).isZero();
    assertThat(result.plan().rows().map(PlanRow::plannedOrder)).containsOnly(0.0);
    assertThat(result.gap()).hasValue(0);
    assertThat(result.baselineCost())
        .isEqualTo(Planning.plan(neighbours().build().withoutLanes()).baselineCost());
  }

  @Test
  void aLaneKeepsAFirmOrderThatTheTreeCannot() {
    NetworkBuilder network = neighbours();
    network.node("south").firmOrder(1, 30);
    network.addLane("vendor", null, "dc").rules().leadTime(0).set(NodeColumn.SHIPPING_COST, 50);
    Findings findings = new Findings();
    Planning.check(network.build(), Planner.TABU, findings);

    assertThat(findings.list()).isEmpty();
    assertThat(Planning.plan(network.build()).plan().sent(2, 0)).isEqualTo(30);
  }

  @Test
  void badLanesAreNamedAndThePapersMethodRefusesGoodOnes() {
    NetworkBuilder network = neighbours();
    assertThatThrownBy(() -> Planning.plan(network.build(), PlanOptions.of(Planner.PAPER_TABU)))
        .hasMessageContaining("Lane 'down'");
    network.addLane("lost", "North", "south").rules().leadTime(-1);
    network.addLane("round", "dc", "dc").rules().leadTime(0).set(NodeColumn.MAX_ORDER, -2);
    assertThatThrownBy(network::build)
        .hasMessageContainingAll(
            "Lane 'lost' names node 'North'",
            "Did you mean 'north'?",
            "Lane 'lost' has lead_time -1",
            "Lane 'round' goes from node 'dc' to itself",
            "Lane 'round' has max_order -2");
  }

  @Test
  void inFrozenPeriodsALaneCarriesNoMoreThanItDid() {
    Plan before = Planning.plan(neighbours().build()).plan();
    NetworkBuilder network = neighbours();
    network.node("south").demandIn(2, 90);
    EarlierPlan earlier = EarlierPlan.of(before, 0);

    Plan after =
        Planning.replan(earlier.freeze(network, 1).build(), earlier, PlanOptions.of(Planner.TABU))
            .plan();

    assertThat(after.sent(0, 0)).isEqualTo(before.sent(0, 0));
    assertThat(sentBy(after, 0)).isEqualTo(170);
  }

  @Property(tries = 500, seed = "1")
  void underLinearRulesThePlanIsTheIndependentSolversOptimum(@ForAll long seed) {
    NetworkBuilder network = draw(seed, 6, 8, Rules.LINEAR);
    PlanResult exact = Planning.plan(network.build(), PlanOptions.of(Planner.EXACT));
    double cost = exact.plan().totalCost();
    Plan best = Oracle.bestBeside(network, exact.plan());

    assertThat(cost).isCloseTo(Oracle.costOf(network, exact.plan()), within(slack(cost)));
    assertThat(Spare.anywhere(exact.plan())).isEmpty();
    assertThat(exact.lowerBound().orElseThrow())
        .isLessThanOrEqualTo(best.totalCost() + slack(cost));
    // Else the peer has dumped stock, or the search of the shelves may fall short.
    if (Spare.anywhere(best).isEmpty()
        && (exact.plan().totalLost() == 0 || exact.gap().orElseThrow() == 0))
      assertThat(cost).isCloseTo(best.totalCost(), within(slack(cost)));
  }

  @Property(tries = 200, seed = "2")
  void underLotRulesPlansObeyEveryRuleAndNeverCostMoreThanWithoutLanes(@ForAll long seed) {
    NetworkBuilder network = draw(seed, 5, 7, Rules.LOTS);
    if (!network.build().hasLotRules()) return;
    PlanResult result = Planning.plan(network.build(), QUICK);
    double cost = result.plan().totalCost();

    assertThat(cost).isCloseTo(Oracle.costOf(network, result.plan()), within(slack(cost)));
    if (!network.build().hasFirmOrders())
      assertThat(cost)
          .isLessThanOrEqualTo(
              Planning.plan(network.build().withoutLanes(), QUICK).plan().totalCost()
                  + slack(cost));
    assertThat(Spare.madeOrReleased(result.plan())).isEmpty();
    assertThat(
            Planning.replan(network.build(), EarlierPlan.of(result.plan(), 0), QUICK)
                .plan()
                .totalCost())
        .isLessThanOrEqualTo(cost + slack(cost));
  }

  @Property(tries = 25, seed = "3")
  void tinyLotCasesComeNearTheMipSolverAndTheBoundHolds(@ForAll long seed) {
    NetworkBuilder network = draw(seed, 3, 6, Rules.LOTS);
    PlanResult result = Planning.plan(network.build(), QUICK.withIterations(1500));
    Plan best = Oracle.bestBeside(network, result.plan());

    assertThat(result.lowerBound().orElseThrow())
        .isLessThanOrEqualTo(best.totalCost() + slack(best.totalCost()));
    assertThat(result.plan().totalCost())
        .isLessThanOrEqualTo(1.04 * Needless.trimmed(best).totalCost() + 1e-5);
  }

  @Property(tries = 40, seed = "4")
  void onASharedPlantLanesNeverCostMoreAndTheBoundHolds(@ForAll long seed, @ForAll boolean lots) {
    Rules rules = lots ? Rules.LOTS : Rules.LINEAR;
    List<Product> products =
        LongStream.iterate(seed, next -> next + 1)
            .mapToObj(next -> draw(next, 4, 5, rules))
            .filter(network -> network.periods() == 5)
            .limit(3)
            .map(network -> OnePlant.product(network.build(), new Routing(1.5, lots ? 4 : 0)))
            .toList();
    double[] capacity = {60, 20, 0, 90, 60};

    Allotment with = OnePlant.plan(products, capacity, QUICK);
    Allotment without =
        OnePlant.plan(
            products.stream()
                .map(
                    product ->
                        OnePlant.product(product.network().withoutLanes(), product.routing()))
                .toList(),
            capacity,
            QUICK);

    // Keeping more of a firm order is worth any cost.
    if (products.stream().noneMatch(product -> product.network().hasFirmOrders()))
      assertThat(with.totalCost())
          .isBetween(
              with.lowerBound() - slack(with.totalCost()),
              without.totalCost() + slack(without.totalCost()));
  }

  @Test
  void overtimeRelievesAFullLineWhereItIsWorthItsPrice() {
    List<Product> products = new ArrayList<>();
    for (double price : new double[] {3, 50}) {
      NetworkBuilder network = Network.builder("at " + price, 2).capacity(Double.POSITIVE_INFINITY);
      network
          .node("dc")
          .leadTime(0)
          .holdingCost(1)
          .lostSaleCost(20)
          .demand(30, 30)
          .set(NodeColumn.PACK_SIZE, 10);
      network
          .addLane("overtime", null, "dc")
          .rules()
          .leadTime(0)
          .set(NodeColumn.SHIPPING_COST, price);
      products.add(OnePlant.product(network.build(), new Routing(1, 0)));
    }

    Allotment shared = OnePlant.plan(products, new double[] {40, 40}, PlanOptions.of(Planner.TABU));

    assertThat(shared.plans().stream().map(plan -> sentBy(plan, 0))).containsExactly(40L, 0L);
    assertThat(shared.totalCost()).isEqualTo(120);
  }
}
