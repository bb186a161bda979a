package distributary.planner.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import distributary.OnePlant;
import distributary.input.generate.Generator;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeColumn;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.model.Routing;
import distributary.model.Use;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class LinearPlantTest {
  private static final PlanOptions TABU = PlanOptions.of(Planner.TABU);
  private static final int PERIODS = 16;

  private static NetworkBuilder item(String id, double backorder, double... demand) {
    NetworkBuilder network = Network.builder(id, demand.length).capacity(Double.POSITIVE_INFINITY);
    network.node("dc").leadTime(0).holdingCost(1).backorderCost(backorder).demand(demand);
    return network;
  }

  private static Product on(NetworkBuilder network, double usage) {
    return OnePlant.product(
        network.capacity(Double.POSITIVE_INFINITY).build(), new Routing(usage, 0));
  }

  private static List<Product> draw(long seed, int count, boolean rules) {
    SplittableRandom random = new SplittableRandom(seed);
    Generator generator =
        new Generator(
            5, PERIODS, 30, 1, rules ? Generator.Rules.LINEAR : Generator.Rules.NONE, seed, rules);
    return IntStream.range(0, count)
        .mapToObj(k -> on(generator.network(k), random.nextInt(1, 30) / 7.0))
        .toList();
  }

  /** Short in the third quarter, and without a limit at the end. */
  private static double[] capacityFor(List<Product> products) {
    double mean = products.stream().mapToDouble(Product::weight).sum() / PERIODS;
    double[] capacity = new double[PERIODS];
    Arrays.setAll(capacity, t -> mean * (t / 4 == 2 ? 0.6 : 1.15));
    capacity[PERIODS - 2] = Double.POSITIVE_INFINITY;
    return capacity;
  }

  @Test
  void theProductThatLosesLeastForAnHourWaits() {
    List<Product> products = List.of(on(item("a", 9, 4), 3), on(item("b", 4, 5), 0.5));

    Relaxation relaxed =
        Relaxation.of(Relaxation.flowOf(products, new double[] {10}, false).orElseThrow(), 2);

    // b takes 2.5 hours, and the other 7.5 make 2.5 of a's 4 items.
    assertThat(relaxed.loads().get(0)).containsExactly(new double[] {7.5}, within(1e-9));
    assertThat(relaxed.cost()).isBetween(1.5 * 9 - 1e-6, 1.5 * 9 + 1e-12);
    assertThat(relaxed.prices()).containsExactly(new double[] {9 / 3.0}, within(1e-6));
  }

  @Test
  void aDearCustomerIsNotLeftAnItemShortByRoundingDown() {
    List<Product> products = List.of(on(item("a", 1, 20, 20), 1), on(item("b", 1e6, 0, 3), 10));
    Relaxation split =
        new Relaxation(0, new double[2], List.of(new double[] {20, 0}, new double[] {5, 25}));

    assertThat(split.loadsRoundedUp(products, new double[] {25, 25}))
        .containsExactly(new double[] {15, 5}, new double[] {10, 20});
  }

  /** By duality that proves both optimal, with a solver that knows nothing of the joint flow. */
  @Property(tries = 20, seed = "1")
  void theRelaxationCostsWhatItsPricesProve(@ForAll long seed) {
    List<Product> products = draw(seed, 6, false);
    double[] capacity = capacityFor(products);
    Relaxation relaxed =
        Relaxation.of(Relaxation.flowOf(products, capacity, false).orElseThrow(), 6);

    double proven =
        new Batch(products).bound(relaxed.prices()) - Loads.value(capacity, relaxed.prices());

    Resources.ofPlant("line", capacity).check(Loads.sum(relaxed.loads(), PERIODS));
    assertThat(relaxed.cost()).isCloseTo(proven, within(1e-5 * proven));
  }

  @Property(tries = 8, seed = "2")
  void groupsThatExchangeRoomComeNearTheWholePlantsOptimum(
      @ForAll long seed, @ForAll boolean rules) {
    List<Product> products = draw(seed, 60, rules);
    double[] capacity = capacityFor(products);
    List<Product> all = OnePlant.on(products, capacity);

    List<Allotment> parts =
        InBatches.plan(List.of(all.subList(0, 10), all.subList(10, 30), all.subList(30, 60)), TABU);

    double cost = parts.stream().mapToDouble(Allotment::totalCost).sum();
    double whole = GroupPlanning.plan(all, TABU).totalCost();
    // Batches this small round coarsely; the rooms that they start from cost up to 7% more.
    assertThat(parts)
        .allSatisfy(part -> assertThat(part.lowerBound()).isBetween(0.98 * cost, whole));
  }

  @Test
  void firmOrdersThatDoNotFitAreCutAlikeInEveryBatch() {
    NetworkBuilder firm = item("a", 5, 60);
    firm.node("dc").firmOrder(1, 60);
    List<Product> batch = OnePlant.on(List.of(on(firm, 1)), new double[] {100});

    assertThat(InBatches.plan(List.of(batch, batch), TABU))
        .extracting(part -> part.plans().get(0).order(0))
        .containsExactly(50L, 50L);
  }

  @Test
  void batchesMoveWorkFromALineThatStopsToOneThatHasRoom() {
    Resources lines =
        new Resources(
            List.of(
                Resource.plant("a", new double[] {0, 0, 90, 90}),
                Resource.plant("b", Resource.every(4, 300))),
            4);
    List<Product> all =
        IntStream.range(0, 12)
            .mapToObj(
                k -> {
                  NetworkBuilder data =
                      Network.builder("p" + k, 4).capacity(Double.POSITIVE_INFINITY);
                  data.node("root")
                      .leadTime(0)
                      .holdingCost(1)
                      .backorderCost(20 + k)
                      .demand(10, 12, 10 + k, 9);
                  data.addLane("second", null, "root")
                      .rules()
                      .leadTime(0)
                      .set(NodeColumn.SHIPPING_COST, 0.5);
                  return new Product(
                      data.build()
                          .using(
                              List.of(
                                  new Use(k / 6, 0, false, 0, new Routing(1, 0)),
                                  new Use(1 - k / 6, 0, false, 1, new Routing(1.25, 0)))),
                      lines);
                })
            .toList();

    List<Allotment> parts =
        InBatches.plan(
            List.of(all.subList(0, 3), all.subList(3, 6), all.subList(6, 9), all.subList(9, 12)),
            TABU);

    double whole = GroupPlanning.plan(all, TABU).totalCost();
    assertThat(parts.stream().mapToDouble(Allotment::totalCost).sum())
        .isBetween(whole, 1.05 * whole);
    assertThat(parts.get(0).lowerBound()).isBetween(0.9 * whole, whole + 1e-6);
    assertThat(parts.get(0).plans()).allSatisfy(plan -> assertThat(plan.sent(0, 0)).isEqualTo(10));
  }
}
