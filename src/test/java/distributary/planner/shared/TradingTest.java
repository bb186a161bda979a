package distributary.planner.shared;

import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class TradingTest {
  private static final PlanOptions QUICK = PlanOptions.of(Planner.TABU).withIterations(600);
  private static final Routing ROUTING = new Routing(1, 20);

  private static List<Product> products(long seed, int periods) {
    SplittableRandom random = new SplittableRandom(seed);
    return LongStream.iterate(seed, next -> next + 1)
        .mapToObj(next -> RandomNetworks.drawAny(next, 4, periods, Generator.Rules.LOTS))
        .filter(network -> network.periods() == periods)
        .limit(random.nextInt(1, 5))
        .map(
            network ->
                OnePlant.product(
                    network.build(), new Routing(random.nextInt(4) * 0.7, random.nextInt(3) * 5)))
        .toList();
  }

  private static List<Product> generated(int periods, long seed) {
    Generator generator = new Generator(5, periods, 20, 0.8, Generator.Rules.LOTS, seed);
    return IntStream.range(0, 4)
        .mapToObj(
            k ->
                OnePlant.product(
                    generator.network(k).capacity(Double.POSITIVE_INFINITY).build(), ROUTING))
        .toList();
  }

  private static List<Product> startingFrom(List<Plan> plans) {
    return plans.stream()
        .map(plan -> OnePlant.product(plan.network(), ROUTING, EarlierPlan.of(plan, 0)))
        .toList();
  }

  private static double cost(List<Plan> plans) {
    return plans.stream().mapToDouble(Plan::totalCost).sum();
  }

  @Property(tries = 150, seed = "1")
  void tradesKeepThePlantAndTheFirmOrdersAndNeverCostMore(@ForAll long seed) {
    List<Product> products = products(seed, 7);
    double[] capacity = new SplittableRandom(~seed).ints(7, 0, 200).asDoubleStream().toArray();
    double[] prices = new SplittableRandom(~seed).doubles(7, 0, 3).toArray();
    Resources plant = Resources.ofPlant("line", capacity);
    List<Plan> start = Baseline.of(products, plant).plans();
    List<Plan> plans = new ArrayList<>(start);

    Trading.improve(
        products,
        plans,
        plant,
        0,
        prices,
        GroupEffort.of(products, QUICK, false, true, false),
        QUICK);

    plant.check(plant.loadOf(plans));
    assertThat(cost(plans)).isLessThanOrEqualTo(cost(start) * (1 + 1e-9));
    for (int k = 0; k < plans.size(); k++)
      assertThat(products.get(k).firmShortfall(plans.get(k)))
          .isEqualTo(products.get(k).firmShortfall(start.get(k)));
  }

  @Property(tries = 60, seed = "2")
  void theBoundIsNotAboveAPlanThatALongerSearchFinds(@ForAll long seed) {
    List<Product> products =
        products(seed, 5).stream().filter(product -> !product.network().hasFirmOrders()).toList();
    double[] capacity = new SplittableRandom(~seed).ints(5, 0, 120).asDoubleStream().toArray();

    assertThat(OnePlant.plan(products, capacity, QUICK.withIterations(0)).lowerBound())
        .isLessThanOrEqualTo(OnePlant.plan(products, capacity, QUICK).totalCost() * (1 + 1e-9));
  }

  @Test
  void aLineThatStopsGetsAsGoodAPlanFromLastWeeksAsAfresh() {
    List<Product> products = generated(14, 4);
    double[] capacity = new double[14];
    Arrays.fill(capacity, 1400);
    List<Product> again = startingFrom(OnePlant.plan(products, capacity, QUICK).plans());
    Arrays.fill(capacity, 5, 8, 0);
    PlanOptions options = PlanOptions.of(Planner.TABU).withIterations(4000);

    assertThat(OnePlant.plan(again, capacity, options).totalCost())
        .isLessThan(1.02 * OnePlant.plan(products, capacity, options).totalCost());
  }

  @Test
  void mendingOpensRunsForSalesThatTheEarlierPlanWouldLose() {
    NetworkBuilder data = Network.builder("jam", 6).capacity(Double.POSITIVE_INFINITY);
    data.node("plant").leadTime(1).holdingCost(1).set(NodeColumn.ORDER_COST, 30);
    data.node("depot").parent("plant").leadTime(1).holdingCost(1).set(NodeColumn.PACK_SIZE, 10);
    data.node("shop")
        .parent("depot")
        .leadTime(1)
        .holdingCost(2)
        .lostSaleCost(50)
        .demand(0, 0, 0, 20, 20, 20);
    Network network = data.build();
    EarlierPlan idle = EarlierPlan.of(Plan.of(network, new long[network.cells()]), 0);
    double[] room = {100, 100, 100, 100, 100, 100};

    Plan mended = OnePlant.product(network, ROUTING, idle).mended(room, QUICK);

    assertThat(mended.fillRate()).isEqualTo(1);
  }

  @Test
  void aPlantThatIsPlannedAgainKeepsItsFirstOrders() {
    List<Product> products = generated(12, 3);
    double[] capacity = new double[12];
    Arrays.fill(capacity, 1100);
    PlanOptions options = PlanOptions.of(Planner.TABU);
    List<Plan> first = OnePlant.plan(products, capacity, options).plans();

    List<Plan> second = OnePlant.plan(startingFrom(first), capacity, options).plans();

    assertThat(cost(second)).isLessThanOrEqualTo(cost(first) * (1 + 1e-9));
    for (int k = 0; k < first.size(); k++) {
      for (int i = 0; i < 5; i++)
        assertThat(second.get(k).order(i * 12)).isEqualTo(first.get(k).order(i * 12));
    }
  }
}
