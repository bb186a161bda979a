package distributary.planner.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import distributary.OnePlant;
import distributary.RandomNetworks;
import distributary.input.generate.Generator;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.model.Resources;
import distributary.model.Routing;
import distributary.planner.EarlierPlan;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.myopic.MyopicPlanner;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class GroupPlanningTest {
  private static final PlanOptions TABU = PlanOptions.of(Planner.TABU);

  private static NetworkBuilder item(String id, double backorder, double... demand) {
    NetworkBuilder network = Network.builder(id, demand.length).capacity(Double.POSITIVE_INFINITY);
    network.node("dc").leadTime(0).holdingCost(1).backorderCost(backorder).demand(demand);
    return network;
  }

  private static Product on(NetworkBuilder network, double usage, double setupTime) {
    return OnePlant.product(network.build(), new Routing(usage, setupTime));
  }

  /** The least cost of two lone nodes over all whole orders, period by period. */
  private static double byEnumeration(List<Product> two, double[] capacity, int t, double[] stock) {
    if (t == capacity.length) return 0;
    double least = Double.POSITIVE_INFINITY;
    for (int a = 0; two.get(0).routing().load(a) <= capacity[t]; a++) {
      for (int b = 0;
          two.get(0).routing().load(a) + two.get(1).routing().load(b) <= capacity[t];
          b++) {
        double[] next = {stock[0] + a, stock[1] + b};
        double cost = 0;
        for (int k = 0; k < 2; k++) {
          Network network = two.get(k).network();
          next[k] -= network.items(network.demand(t));
          cost += next[k] > 0 ? next[k] : -next[k] * network.node(0).backorderCost();
        }
        least = Math.min(least, cost + byEnumeration(two, capacity, t + 1, next));
      }
    }
    return least;
  }

  @Property(tries = 25, seed = "1")
  void theOptimumLiesBetweenTheBoundAndThePlanAndIsReachedWithUsageOne(
      @ForAll long seed, @ForAll boolean plain) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] capacity = random.ints(3, 0, 8).asDoubleStream().toArray();
    List<Product> two =
        Stream.of("a", "b")
            .map(
                id ->
                    on(
                        item(
                            id,
                            random.nextInt(2, 9),
                            random.ints(3, 0, 5).asDoubleStream().toArray()),
                        plain ? 1 : random.nextInt(1, 3),
                        0))
            .toList();
    double optimum = byEnumeration(two, capacity, 0, new double[2]);
    Allotment allotment = OnePlant.plan(two, capacity, TABU);
    assertThat(optimum).isBetween(allotment.lowerBound() - 1e-9, allotment.totalCost() + 1e-9);
    if (plain)
      assertThat(allotment.totalCost())
          .isEqualTo(optimum)
          .isCloseTo(allotment.lowerBound(), within(1e-9));
  }

  @Property(tries = 25, seed = "2")
  void anyProductsFitThePlant(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Generator generator =
        new Generator(
            random.nextInt(1, 5),
            6,
            30,
            0.5,
            random.nextBoolean() ? Generator.Rules.NONE : Generator.Rules.LINEAR,
            seed,
            random.nextBoolean());
    double[] usages = {0, 1e-3, 0.7, 1, 3};
    double[] capacities = {0, 100.5, 300, 300, 1e12, Double.POSITIVE_INFINITY};
    List<Product> products =
        IntStream.range(0, random.nextInt(1, 6))
            .mapToObj(k -> on(generator.network(k), usages[random.nextInt(usages.length)], 0))
            .toList();
    double[] capacity =
        random.ints(6, 0, capacities.length).mapToDouble(k -> capacities[k]).toArray();
    Allotment allotment = OnePlant.plan(products, capacity, TABU);
    for (int t = 0; t < capacity.length; t++) {
      double used = 0;
      for (int k = 0; k < products.size(); k++)
        used +=
            products.get(k).routing().usage() * allotment.plans().get(k).row(0, t).plannedOrder();
      assertThat(used).isLessThanOrEqualTo(capacity[t] + 1e-6);
    }
    assertThat(allotment.lowerBound()).isBetween(0.0, allotment.totalCost());
  }

  @Test
  void productsWhoseMinimumIsAboveTheirShareTakeTurns() {
    List<Product> products =
        Stream.of("a", "b", "c")
            .map(
                id -> {
                  NetworkBuilder network = item(id, 20, 0, 0, 10, 10, 10, 10, 10, 10);
                  network.node("dc").set(NodeColumn.MIN_ORDER, 30);
                  return on(network, 1, 5);
                })
            .toList();
    double[] capacity = new double[8];
    Arrays.fill(capacity, 35);
    Allotment allotment = OnePlant.plan(products, capacity, TABU);
    assertThat(allotment.plans()).allSatisfy(plan -> assertThat(plan.fillRate()).isEqualTo(1));
    // Two runs each, held for 30 when on time; two products run one and two periods early.
    assertThat(allotment.totalCost()).isEqualTo(6 * 30 + 2 * 30 + 2 * 60);
  }

  @Test
  void aFirmOrderComesBeforeAnotherProductsDearerDemand() {
    NetworkBuilder firm = item("a", 1, 4);
    firm.node("dc").firmOrder(1, 4);
    for (double usage : new double[] {1, 2}) {
      List<Plan> plans =
          OnePlant.plan(
                  List.of(on(item("b", 1e6, 10), 1, 0), on(firm, usage, 0)),
                  new double[] {10},
                  TABU)
              .plans();
      assertThat(plans)
          .extracting(plan -> plan.row(0, 0).plannedOrder())
          .containsExactly(10 - 4 * usage, 4.0);
    }
  }

  @Test
  void theBaselineTakesTheLineWhenDueEvenIfNoFixedShareWouldHoldARun() {
    List<Product> products =
        Stream.of(item("a", 1, 30, 30, 30, 30, 30, 30), item("b", 1, 0, 30, 30, 30, 30, 30))
            .map(
                network -> {
                  network.node("dc").holdingCost(0.01).set(NodeColumn.MIN_ORDER, 60);
                  return on(network, 1, 0);
                })
            .toList();
    double[] capacity = {100, 100, 100, 100, 100, 100};

    List<Plan> baselines = baselines(products, capacity);

    assertThat(baselines.get(0).orders()).containsExactly(60, 0, 60, 0, 60, 0);
    assertThat(baselines.get(1).orders()).containsExactly(0, 60, 0, 60, 0, 60);
    assertThat(baselines.stream().mapToDouble(Plan::totalCost).sum())
        .isCloseTo(OnePlant.plan(products, capacity, TABU).totalCost(), within(1e-9));
  }

  @Test
  void inTheBaselineTheMostUrgentGoesFirstAndEqualsTakeTurns() {
    List<Product> products =
        List.of(
            on(item("a", 2, 10, 10, 10), 1, 0),
            on(item("b", 2, 10, 10, 10), 1, 0),
            on(item("c", 9, 5, 5, 5), 1, 0));

    assertThat(baselines(products, new double[] {15, 15, 15}))
        .extracting(Plan::orders)
        .containsExactly(new long[] {10, 0, 10}, new long[] {0, 10, 0}, new long[] {5, 5, 5});
  }

  @Property(tries = 300, seed = "3")
  void aLoneProductsBaselineIsItsOwnMyopicPlan(@ForAll long seed, @ForAll Generator.Rules rules) {
    NetworkBuilder network = RandomNetworks.draw(seed, 6, 8, rules);
    double[] capacity =
        IntStream.rangeClosed(1, network.periods()).mapToDouble(network::capacityIn).toArray();
    Network own = network.build();
    Product product = OnePlant.product(own, new Routing(1, 0));

    assertThat(baselines(List.of(product), capacity).get(0).totalCost())
        .isCloseTo(MyopicPlanner.plan(own).totalCost(), withinPercentage(1e-7));
  }

  @Test
  void goodsForAFirmOrderDownstreamMakeWayForOneAtAnotherRoot() {
    NetworkBuilder movable = item("a", 5, 0, 0);
    movable
        .node("shop")
        .parent("dc")
        .leadTime(0)
        .holdingCost(1)
        .backorderCost(5)
        .demand(0, 10)
        .firmOrder(2, 10);
    NetworkBuilder fixed = item("b", 5, 0, 10);
    fixed.node("dc").firmOrder(2, 10);
    EarlierPlan earlier = new EarlierPlan(2).order("dc", 1, 0).order("dc", 2, 10);
    for (List<NetworkBuilder> order : List.of(List.of(movable, fixed), List.of(fixed, movable))) {
      List<Product> products =
          order.stream()
              .map(network -> OnePlant.product(network.build(), new Routing(1, 1), earlier))
              .toList();
      for (Planner planner : List.of(Planner.TABU, Planner.MYOPIC))
        assertThat(OnePlant.plan(products, new double[] {11, 11}, PlanOptions.of(planner)).plans())
            .allMatch(plan -> plan.fillRate() == 1);
    }
  }

  @Test
  void theCheckRefusesAnOverload() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Resources.ofPlant("line", 10, 10).check(new double[] {5, 10.001}))
        .withMessageContaining("period 2");
  }

  @Test
  void firmOrdersThatDoNotFitTogetherAreCutAndLeaveSanePrices() {
    List<Product> products =
        Stream.of("a", "b")
            .map(
                id -> {
                  NetworkBuilder network = item(id, 5, 60, 10);
                  network.node("dc").firmOrder(1, 60);
                  return on(network, 1, 0);
                })
            .toList();
    Allotment allotment = OnePlant.plan(products, new double[] {100, 100}, TABU);
    assertThat(allotment.totalCost()).isEqualTo(20 * 5);
    assertThat(allotment.capacityValues()[0]).isBetween(0.0, 5.0);
  }

  @Test
  void loadsInFractionsLeaveAFirmOrderWhole() {
    NetworkBuilder firm = item("b", 5, 0, 0);
    firm.node("shop").parent("dc").leadTime(0).holdingCost(1).firmOrder(2, 10);
    List<Product> products = List.of(on(item("a", 5, 9, 9), 1, 0), on(firm, 1, 0));
    List<Plan> plans =
        new Repair(OnePlant.on(products, new double[] {10, 10}), new double[] {10, 10})
            .inTurn(
                List.of(1, 0),
                List.of(new double[] {5.5, 4.5}, new double[] {4.5, 5.5}),
                true,
                (product, room) -> product.best(room, TABU));
    assertThat(products.get(1).cutByPlant(plans.get(1))).isZero();
  }

  private static List<Plan> baselines(List<Product> products, double[] capacity) {
    return Baseline.of(OnePlant.on(products, capacity), Resources.ofPlant("line", capacity))
        .plans();
  }
}
