package distributary.planner.needless;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.OnePlant;
import distributary.RandomNetworks;
import distributary.input.generate.Generator.Rules;
import distributary.model.Findings;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.model.Routing;
import distributary.planner.PlanOptions;
import distributary.planner.PlanResult;
import distributary.planner.Planner;
import distributary.planner.Planning;
import distributary.planner.Spare;
import distributary.planner.shared.Product;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class NeedlessTest {
  private static NetworkBuilder phaseOut() {
    NetworkBuilder network = Network.builder("jam", 4).capacity(200);
    network.node("dc").leadTime(1).holdingCost(1).initialStock(1000);
    network
        .node("shop")
        .parent("dc")
        .leadTime(3)
        .holdingCost(1.2)
        .backorderCost(20)
        .initialStock(30)
        .demand(10, 10, 10, 10);
    return network;
  }

  /** Stock that no demand will use, at a supplier or on its way to one. */
  private static NetworkBuilder withSurplus(long seed, int mostNodes, Rules rules) {
    NetworkBuilder network = RandomNetworks.drawAny(seed, mostNodes, 9, rules);
    SplittableRandom random = new SplittableRandom(seed ^ 5);
    NodeBuilder rich = network.node("n" + random.nextInt(Math.min(network.nodes().size(), 2)));
    if (random.nextBoolean()) rich.initialStock(random.nextInt(200, 3000));
    else rich.inTransit(random.nextInt(network.periods()) + 1, random.nextInt(200, 3000));
    return network;
  }

  @ParameterizedTest
  @EnumSource(Planner.class)
  void surplusIsNotShippedAndMadeAgain(Planner planner) {
    PlanResult result = Planning.plan(phaseOut().build(), PlanOptions.of(planner));

    assertThat(result.plan().orders()).containsExactly(0, 0, 0, 0, 10, 0, 0, 0);
    assertThat(result.gap()).hasValue(0);
  }

  @Test
  void norIsItInPacks() {
    NetworkBuilder network = phaseOut();
    network.node("shop").set(NodeColumn.PACK_SIZE, 6);

    PlanResult result = Planning.plan(network.build());

    assertThat(result.plan().orders()).containsExactly(0, 0, 0, 0, 12, 0, 0, 0);
    assertThat(result.gap().orElseThrow()).isLessThan(0.01);
  }

  @Test
  void aDeliveryThatComesTooLateToBeUsedStaysWhereItArrives() {
    NetworkBuilder network = Network.builder("jam", 6).capacity(200);
    network.node("dc").leadTime(0).holdingCost(1).inTransit(3, 500);
    network
        .node("shop")
        .parent("dc")
        .leadTime(2)
        .holdingCost(1)
        .backorderCost(20)
        .demand(0, 0, 10, 10, 10, 10);

    assertThat(Planning.plan(network.build()).plan().orders())
        .containsExactly(10, 10, 0, 0, 0, 0, 10, 10, 10, 10, 0, 0);
  }

  @Property(tries = 1200, seed = "1")
  void noPlannerOrdersAnythingNeedless(@ForAll long seed, @ForAll Rules rules) {
    Network network = withSurplus(seed, 7, rules).build();
    for (Planner planner : Planner.values()) {
      Findings refusal = new Findings();
      Planning.check(network, planner, refusal);
      if (refusal.hasError()) continue;
      PlanOptions options = PlanOptions.of(planner).withIterations(100);
      Plan plan = Planning.plan(network, options).plan();
      NetworkBuilder slump = withSurplus(seed, 7, rules);
      for (NodeBuilder node : slump.nodes()) node.demandIn(network.periods(), 0).demandIn(1, 0);

      for (Plan any : List.of(plan, Planning.whatIf(slump.build(), plan, options).plan()))
        assertThat(network.hasLotRules() ? Spare.madeOrReleased(any) : Spare.anywhere(any))
            .as("%s", planner)
            .isEmpty();
    }
  }

  @Property(tries = 90, seed = "2")
  void norDoesASharedPlant(@ForAll long seed, @ForAll Rules rules, @ForAll boolean myopic) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Product> products =
        LongStream.iterate(seed, next -> next + 1)
            .mapToObj(next -> withSurplus(next, 4, rules))
            .filter(network -> network.periods() == 6)
            .limit(3)
            .map(network -> OnePlant.product(network.build(), new Routing(random.nextInt(1, 3), 0)))
            .toList();
    double[] capacity = random.ints(6, 0, 150).asDoubleStream().toArray();
    PlanOptions options =
        PlanOptions.of(myopic ? Planner.MYOPIC : Planner.TABU).withIterations(300);

    for (Plan plan : OnePlant.plan(products, capacity, options).plans())
      assertThat(Spare.madeOrReleased(plan)).isEmpty();
  }

  /** Such plans are outside the model, but a checker that looks only at releases accepts them. */
  @Property(tries = 600, seed = "3")
  void theBoundHoldsForPlansWithNeedlessShipmentsAfterTheFirstPeriod(@ForAll long seed) {
    Network network = withSurplus(seed, 5, Rules.LINEAR).build();
    PlanResult result = Planning.plan(network, PlanOptions.of(Planner.EXACT));
    Plan plan = result.plan();
    for (int cell = network.periods(); cell < network.cells(); cell++) {
      for (long more = 1L << 22; more > 0; more /= 4) {
        long[] orders = plan.orders();
        orders[cell] += more;
        try {
          Plan dumping = Plan.of(plan.network(), orders);
          if (dumping.totalCost() < plan.totalCost() && Spare.madeOrReleased(dumping).isEmpty())
            plan = dumping;
        } catch (IllegalArgumentException notAllowed) {
          // The supplier does not have so much.
        }
      }
    }
    assertThat(result.lowerBound().orElseThrow())
        .isLessThanOrEqualTo(plan.totalCost() * (1 + 1e-9));
  }
}
