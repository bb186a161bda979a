package distributary.planner.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.planner.PlanResult;
import distributary.planner.Planning;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RunLocationTest {
  private static final int PERIODS = 5;

  /** Two sites with a line each, which can send goods to each other. */
  private static NetworkBuilder twoSites(SplittableRandom random) {
    NetworkBuilder data = Network.builder("p", PERIODS).capacity(Double.POSITIVE_INFINITY);
    for (String site : List.of("a", "b"))
      data.node(site)
          .leadTime(0)
          .holdingCost(1)
          .backorderCost(random.nextInt(2, 30))
          .demand(random.ints(PERIODS, 0, 40).asDoubleStream().toArray());
    data.node("a")
        .initialStock(random.nextInt(20))
        .set(NodeColumn.ORDER_COST, random.nextInt(20, 200));
    data.node("b").parent("a").set(NodeColumn.SHIPPING_COST, 0.5);
    data.addLane("back", "b", "a").rules().leadTime(0).set(NodeColumn.SHIPPING_COST, 0.5);
    data.addLane("line", null, "b")
        .rules()
        .leadTime(random.nextInt(2))
        .set(NodeColumn.ORDER_COST, random.nextInt(20, 200));
    return data;
  }

  @Property(tries = 15, seed = "1")
  void itsRunsAreNearlyThoseOfTheProvenOptimum(@ForAll long seed) {
    Network network = twoSites(new SplittableRandom(seed)).build();
    double[] free = new double[network.orderCells()];
    PlanResult optimum = Planning.plan(network);

    long[] orders = new RunLocation(Plan.of(network, new long[free.length])).answer(free, free);

    assertThat(Plan.of(network, orders).totalCost())
        .isCloseTo(optimum.lowerBound().orElseThrow(), within(0.02 * optimum.plan().totalCost()));
  }

  @Test
  void aDearLineIsLeftAlone() {
    Network network = twoSites(new SplittableRandom(3)).build();
    double[] perRun = new double[network.orderCells()];
    Arrays.fill(perRun, 0, PERIODS, 1e9);

    long[] orders =
        new RunLocation(Plan.of(network, new long[perRun.length]))
            .answer(new double[perRun.length], perRun);

    assertThat(Arrays.copyOf(orders, PERIODS)).containsOnly(0);
    assertThat(Arrays.stream(orders, network.laneCell(1, 0), orders.length).sum()).isPositive();
  }

  @Test
  void aRunThatIsTooLargeForItsLineIsSplit() {
    NetworkBuilder data = Network.builder("p", 3).capacity(20);
    data.node("a")
        .leadTime(0)
        .holdingCost(1)
        .backorderCost(1000)
        .demand(10, 10, 10)
        .set(NodeColumn.ORDER_COST, 100);
    double[] free = new double[3];

    assertThat(
            Plan.of(
                    data.build(),
                    new RunLocation(Plan.of(data.build(), new long[3])).answer(free, free))
                .totalCost())
        .isEqualTo(210);
  }

  @Test
  void itSuitsLotRulesOnTheLinesButNotBelowThem() {
    NetworkBuilder data = twoSites(new SplittableRandom(1));
    data.node("a").set(NodeColumn.PACK_SIZE, 6).set(NodeColumn.MIN_ORDER, 30);
    Network network = data.build();
    double[] free = new double[network.orderCells()];

    assertThat(RunLocation.suits(network)).isTrue();
    long[] orders = new RunLocation(Plan.of(network, new long[free.length])).answer(free, free);
    assertThat(Plan.ifAllowed(network, orders)).isPresent();
    assertThat(Arrays.stream(orders, 0, PERIODS).filter(order -> order > 0))
        .isNotEmpty()
        .allMatch(order -> order >= 30 && order % 6 == 0);

    data.node("b").set(NodeColumn.ORDER_COST, 5);
    assertThat(RunLocation.suits(data.build())).isFalse();
  }
}
