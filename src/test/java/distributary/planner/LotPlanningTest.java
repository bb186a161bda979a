package distributary.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import distributary.RandomNetworks;
import distributary.input.generate.Generator;
import distributary.input.generate.Generator.Rules;
import distributary.model.Costs;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.planner.bound.EchelonBound;
import distributary.planner.lots.Needs;
import distributary.planner.needless.Needless;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class LotPlanningTest {
  private static final PlanOptions QUICK =
      PlanOptions.of(Planner.TABU).withIterations(3000).withGap(0);

  @Property(tries = 200, seed = "1")
  void theBoundIsNeverAboveTheOptimum(@ForAll long seed, @ForAll boolean prohibitive) {
    NetworkBuilder network = RandomNetworks.drawAny(seed, 4, 6, Rules.LOTS);
    if (prohibitive) network.nodes().forEach(node -> node.backorderCost(1e4));
    PlanResult myopic = Planning.plan(network.build(), PlanOptions.of(Planner.MYOPIC));
    Plan plan = Planning.plan(network.build(), QUICK).plan();
    EchelonBound bound = EchelonBound.from(plan, new Needs(plan.network()));
    for (int step = 0; step < 100; step++) bound.step(step / 100.0);
    Plan best = Oracle.bestBeside(network, plan);

    assertThat(bound.value()).isLessThanOrEqualTo(best.totalCost() * (1 + 1e-7) + 1e-5);
    assertThat(myopic.lowerBound().orElseThrow())
        .isLessThanOrEqualTo(Needless.trimmed(best).totalCost() * (1 + 1e-7) + 1e-5);
  }

  @Property(tries = 3, seed = "7")
  void roughStepsGiveALargeTreeAboutTheBoundOfExactOnes(@ForAll long seed) {
    PlanResult result =
        Planning.plan(new Generator(30, 52, 20, 0.7, Rules.LOTS, seed).network(1).build());
    EchelonBound exact = EchelonBound.from(result.plan(), new Needs(result.plan().network()));
    for (int step = 0; step < 12; step++) exact.step(step / 12.0);

    assertThat(result.lowerBound().orElseThrow())
        .isGreaterThan(0.95 * exact.value())
        .isLessThan(result.plan().totalCost());
  }

  /** Stores that can be served on time, under suppliers with order costs. */
  private static NetworkBuilder servable(long seed) {
    NetworkBuilder network = new Generator(7, 14, 20, 0.3, Rules.LOTS, seed).network(1);
    for (NodeBuilder node : network.nodes()) {
      node.leadTime(0)
          .backorderCost(5000)
          .set(NodeColumn.MAX_ORDER, Double.NaN)
          .set(NodeColumn.SAFETY_STOCK_COST, 1)
          .set(NodeColumn.UNMET_COST, 500);
      node.set(NodeColumn.STORAGE_LIMIT, 5000)
          .set(NodeColumn.OVERFLOW_COST, 50)
          .setIn(5, NodeColumn.ORDER_COST, 1e5)
          .setIn(9, NodeColumn.SHIPPING_COST, 1e3);
    }
    return network;
  }

  @Property(tries = 8, seed = "2")
  void aCostThatThePlanDoesNotPayMayBeAThousandTimesAsHigh(@ForAll long seed) {
    PlanResult before = Planning.plan(servable(seed).build());
    assertThat(before.plan().costs().backorder() + before.plan().costs().overflow()).isZero();
    NetworkBuilder dearer = servable(seed);
    for (NodeBuilder node : dearer.nodes()) {
      Stream.of(NodeColumn.BACKORDER_COST, NodeColumn.UNMET_COST, NodeColumn.OVERFLOW_COST)
          .forEach(cost -> node.set(cost, 1000 * node.get(cost)));
      node.setIn(5, NodeColumn.ORDER_COST, 1e8).setIn(9, NodeColumn.SHIPPING_COST, 1e6);
    }
    PlanResult after = Planning.plan(dearer.build());
    assertThat(after.plan().totalCost()).isCloseTo(before.plan().totalCost(), withinPercentage(1));
    assertThat(after.gap().orElseThrow()).isCloseTo(before.gap().orElseThrow(), within(0.02));
  }

  @Test
  void aBacklogThatNoPlanCanAvoidDoesNotEndTheSearch() {
    double[] rest = new double[2];
    for (int k = 0; k < 2; k++) {
      NetworkBuilder network = servable(1);
      network
          .node("late")
          .parent("n0")
          .leadTime(1)
          .holdingCost(1)
          .backorderCost(k == 0 ? 500 : 1e11)
          .demand(40);
      Costs costs = Planning.plan(network.build()).plan().costs();
      rest[k] = costs.holding() + costs.order() + costs.shipping() + costs.safetyStock();
    }
    assertThat(rest[1]).isCloseTo(rest[0], withinPercentage(1));
  }

  @Test
  void theSearchStopsWithinTheGap() {
    Network network = servable(2).build();
    PlanResult loose = Planning.plan(network, PlanOptions.of(Planner.TABU).withGap(0.5));
    assertThat(loose.iterations()).isZero();
    assertThat(loose.gap().orElseThrow()).isBetween(1e-6, 0.5);
    assertThat(Planning.plan(network).iterations()).isPositive();
  }

  @Test
  void aLoneNodeIsProvenOptimal() {
    NetworkBuilder network = Network.builder("n", 4).capacity(Double.POSITIVE_INFINITY);
    network
        .node("s")
        .leadTime(0)
        .holdingCost(2)
        .backorderCost(1e9)
        .set(NodeColumn.ORDER_COST, 500)
        .demand(90, 120, 80, 70);
    PlanResult result = Planning.plan(network.build());
    assertThat(result.plan().orders()).containsExactly(210, 0, 150, 0);
    assertThat(result.gap()).hasValue(0);
  }

  @Test
  void capacityHasAValueWhereTheLineIsFullAndOnlyThere() {
    NetworkBuilder network = Network.builder("n", 3).capacity(48).capacityIn(3, 500);
    network
        .node("s")
        .leadTime(0)
        .holdingCost(1)
        .backorderCost(7)
        .set(NodeColumn.PACK_SIZE, 12)
        .demand(60, 60, 60);
    assertThat(Planning.plan(network.build()).capacityValues()).containsExactly(14.0, 7.0, 0.0);
  }

  @Test
  void roundingDoesNotLiftTheBoundWhereCostsAreProhibitive() {
    NetworkBuilder network =
        Network.builder("n", 3).capacity(Double.POSITIVE_INFINITY).capacityIn(3, 3);
    network
        .node("n0")
        .leadTime(0)
        .holdingCost(0.01)
        .backorderCost(5)
        .demand(7, 5, 0)
        .set(NodeColumn.SAFETY_STOCK, 2)
        .set(NodeColumn.SAFETY_STOCK_COST, 5)
        .set(NodeColumn.ORDER_COST, 1);
    network
        .node("n2")
        .parent("n0")
        .leadTime(9)
        .holdingCost(1e12)
        .backorderCost(5)
        .demand(4, 6, 0)
        .inTransit(2, 2)
        .set(NodeColumn.ORDER_COST, 1e12)
        .set(NodeColumn.MIN_ORDER, 6)
        .set(NodeColumn.STORAGE_LIMIT, 3)
        .set(NodeColumn.OVERFLOW_COST, 3);
    network
        .node("n3")
        .parent("n2")
        .leadTime(1)
        .holdingCost(1)
        .backorderCost(5)
        .demand(2, 7, 1)
        .inTransit(1, 4)
        .set(NodeColumn.SAFETY_STOCK, 5)
        .set(NodeColumn.SAFETY_STOCK_COST, 2)
        .set(NodeColumn.ORDER_COST, 1)
        .set(NodeColumn.PACK_SIZE, 3);
    network
        .node("n4")
        .parent("n3")
        .leadTime(0)
        .holdingCost(1e12)
        .backorderCost(5)
        .demand(3, 3, 3)
        .set(NodeColumn.MAX_ORDER, 4)
        .set(NodeColumn.MIN_ORDER, 2);
    Plan plan = Planning.plan(network.build(), QUICK.withIterations(200)).plan();
    EchelonBound bound = EchelonBound.from(plan, new Needs(plan.network()));
    for (int step = 0; step < 100; step++) bound.step(step / 100.0);
    assertThat(bound.value()).isLessThanOrEqualTo(plan.totalCost() * (1 + 1e-9));
  }
}
