package distributary.planner.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import distributary.OnePlant;
import distributary.input.generate.Generator;
import distributary.model.Line;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.model.Routing;
import distributary.model.Use;
import distributary.planner.EarlierPlan;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class JoinedLinesTest {
  private static final PlanOptions TABU = PlanOptions.of(Planner.TABU);
  private static final int LINES = 4;
  private static final int EACH = 12;

  private static Product on(
      NetworkBuilder data, Resources lines, int home, int second, double usage) {
    NodeBuilder lane =
        data.capacity(Double.POSITIVE_INFINITY).addLane("second", null, "n0").rules();
    Line.FROM_ROOT.forEach(column -> lane.set(column, data.node("n0").get(column)));
    Network network = data.build();
    return new Product(
        network.using(
            List.of(
                new Use(home, 0, false, 0, new Routing(usage, 0)),
                new Use(second, 0, false, network.nodeCount(), new Routing(1.25 * usage, 0)))),
        lines);
  }

  /** Batches of two to a line, whose capacities are these shares of its own products' mean load. */
  private static List<List<Product>> batches(
      int periods, ToDoubleBiFunction<Integer, Integer> share) {
    Resources lines =
        new Resources(
            IntStream.range(0, LINES)
                .mapToObj(
                    line ->
                        Resource.plant(
                            "line" + line,
                            IntStream.range(0, periods)
                                .mapToDouble(
                                    t -> share.applyAsDouble(line, t) * EACH * 1.5 * 10_000)
                                .toArray()))
                .toList(),
            periods);
    SplittableRandom random = new SplittableRandom(1);
    List<Product> all = new ArrayList<>();
    for (int k = 0; k < LINES * EACH; k++) {
      NetworkBuilder data = Network.builder("p" + k, periods);
      data.node("n0")
          .leadTime(0)
          .holdingCost(1)
          .backorderCost(random.nextInt(5, 20))
          .demand(random.ints(periods, 8_000, 12_001).asDoubleStream().toArray());
      all.add(on(data, lines, k / EACH, (k / EACH + 1 + k % (LINES - 1)) % LINES, 1 + k % 3 / 2.0));
    }
    return IntStream.range(0, 2 * LINES)
        .mapToObj(at -> all.subList(at * EACH / 2, (at + 1) * EACH / 2))
        .toList();
  }

  private static double provenGap(List<List<Product>> batches) {
    List<Allotment> parts = InBatches.plan(batches, TABU);
    return 1 - parts.get(0).lowerBound() / parts.stream().mapToDouble(Allotment::totalCost).sum();
  }

  @Test
  void workMovesFromLinesThatAreAlwaysShort() {
    assertThat(provenGap(batches(20, (line, t) -> 0.8 + 0.13 * line))).isBetween(0.0, 0.03);
  }

  @Test
  void workMovesFromALineThatStopsOverAHorizonThatIsOutlinedInBuckets() {
    assertThat(provenGap(batches(67, (line, t) -> line == 0 && t >= 21 && t < 40 ? 0 : 1.1)))
        .isBetween(0.0, 0.08);
  }

  @Property(tries = 12, seed = "1")
  void linesWithoutRoomOrWithoutALimitGiveATrueBound(@ForAll long seed) {
    double[] shares = {0, 0, 0.5, 1, 1e9, Double.POSITIVE_INFINITY};
    SplittableRandom random = new SplittableRandom(seed);

    List<List<Product>> batches =
        batches(3, (line, t) -> t == 0 ? 0.5 : shares[random.nextInt(shares.length)]);

    Allotment whole = GroupPlanning.plan(batches.stream().flatMap(List::stream).toList(), TABU);
    assertThat(InBatches.plan(batches, TABU).get(0).lowerBound())
        .isPositive()
        .isLessThanOrEqualTo(whole.totalCost() + 1e-6);
  }

  @Test
  void aReplanMovesWorkFromALineThatHasStoppedSince() {
    List<List<Product>> before = batches(12, (line, t) -> 1.1);
    List<Allotment> earlier = InBatches.plan(before, TABU);
    List<List<Product>> now = batches(12, (line, t) -> line == 0 && t >= 4 && t < 9 ? 0 : 1.1);
    List<List<Product>> again =
        IntStream.range(0, now.size())
            .mapToObj(
                at ->
                    IntStream.range(0, EACH / 2)
                        .mapToObj(
                            k ->
                                new Product(
                                    now.get(at).get(k).network(),
                                    now.get(at).get(k).resources(),
                                    EarlierPlan.of(earlier.get(at).plans().get(k), 0),
                                    Product.Origin.BASE_SCENARIO))
                        .toList())
            .toList();

    assertThat(provenGap(again)).isBetween(0.0, 0.05);
  }

  @Test
  void anHourIsWorthTheHoldingThatItSavesUnderLotRulesToo() {
    Resources lines =
        new Resources(
            List.of(
                Resource.plant("a", new double[] {30, 30, 30, 30, 30, 30}),
                Resource.plant("b", new double[6])),
            6);
    List<Product> products =
        Stream.of("x", "y")
            .map(
                id -> {
                  NetworkBuilder data = Network.builder(id, 6);
                  data.node("n0")
                      .leadTime(0)
                      .holdingCost(0.01)
                      .backorderCost(50)
                      .set(NodeColumn.PACK_SIZE, 5)
                      .demand(5, 5, 5, 10, 20, 25);
                  return on(data, lines, 0, 1, 1);
                })
            .toList();

    double[] values = GroupPlanning.plan(products, TABU.withIterations(0)).capacityValues();

    assertThat(Arrays.copyOf(values, 6))
        .containsExactly(new double[] {0, 0, 0.01, 0.02, 0.03, 0.04}, within(0.0101));
    assertThat(values[5] - values[3]).isCloseTo(0.02, within(1e-6));
  }

  @Test
  void aSecondLineDoesNotMakeThePlansDearerThanEachLineAlone() {
    double[] capacity = Resource.every(12, 520);
    Resources lines =
        new Resources(List.of(Resource.plant("a", capacity), Resource.plant("b", capacity)), 12);
    Generator generator = new Generator(3, 12, 30, 1, Generator.Rules.LOTS, 4);
    PlanOptions options = TABU.withIterations(400).withBound(false);
    double apart = 0;
    List<Product> joined = new ArrayList<>();
    for (int line = 0; line < 2; line++) {
      List<Product> own = new ArrayList<>();
      for (int k = 4 * line; k < 4 * line + 4; k++) {
        NetworkBuilder data = generator.network(k).capacity(Double.POSITIVE_INFINITY);
        own.add(OnePlant.product(data.build(), new Routing(1, 0)));
        joined.add(on(data, lines, line, 1 - line, 1));
      }
      apart += OnePlant.plan(own, capacity, options).totalCost();
    }

    assertThat(GroupPlanning.plan(joined, options).totalCost()).isLessThanOrEqualTo(apart);
  }
}
