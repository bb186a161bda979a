package distributary.demand.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import distributary.RandomNetworks;
import distributary.demand.uncertainty.ForecastErrors;
import distributary.demand.uncertainty.Futures;
import distributary.demand.uncertainty.History;
import distributary.input.generate.Generator.Rules;
import distributary.job.simulation.Cycle;
import distributary.job.simulation.Simulation;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.Planning;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SafetyStockTest {
  private static NodeBuilder store(NetworkBuilder network, String id, int leadTime, double demand) {
    NodeBuilder store = network.node(id).leadTime(leadTime).holdingCost(1);
    for (int period = 1; period <= network.periods(); period++)
      store.demandIn(period, demand).inTransit(period, period <= leadTime ? demand : 0);
    return store;
  }

  private static NetworkBuilder shop(int periods) {
    NetworkBuilder network = Network.builder("n", periods).capacity(Double.POSITIVE_INFINITY);
    store(network, "shop", 3, 1000).backorderCost(19).set(NodeColumn.DEMAND_SD, 100);
    return network;
  }

  private static SafetyStock adviceFor(NetworkBuilder network, Map<String, History> histories) {
    return SafetyStock.of(
            SafetyStock.withoutPenalties(network), new ForecastErrors(network, histories))
        .orElseThrow();
  }

  private static Network advised(NetworkBuilder network, Map<String, History> histories) {
    return adviceFor(network, histories).applyTo(SafetyStock.withoutPenalties(network)).build();
  }

  private static Network advised(NetworkBuilder network) {
    return advised(network, Map.of());
  }

  @Test
  void aLoneShopHoldsWhatTheNewsvendorWould() {
    // The 95th percentile of four periods' errors.
    assertThat((double) advised(shop(8)).safetyStock(0, 5)).isCloseTo(1.645 * 200, within(6.0));
  }

  @Test
  void aGivenSafetyStockIsAMinimumAndNeedsNoCost() {
    NetworkBuilder network = shop(8);
    network.node("shop").set(NodeColumn.SAFETY_STOCK, 100).setIn(6, NodeColumn.SAFETY_STOCK, 900);
    Network advised = advised(network);
    assertThat(advised.safetyStock(0, 4)).isBetween(320L, 335L);
    assertThat(Planning.plan(advised).plan().onHand(5)).isEqualTo(900);
  }

  @Test
  void targetsFollowTheForecastAndTheDeliveryDays() {
    NetworkBuilder network = shop(30);
    network
        .node("shop")
        .set(NodeColumn.DEMAND_SD, Double.NaN)
        .set(NodeColumn.DEMAND_CV, 0.1)
        .demandIn(10, 5000)
        .demandIn(30, 0)
        .setIn(20, NodeColumn.MAX_ORDER, 0);
    Network advised = advised(network);
    double usual = (double) advised.safetyStock(0, 5);

    assertThat((double) advised.safetyStock(0, 9))
        .isCloseTo(usual * Math.sqrt(28 / 4.0), within(3.0));
    assertThat((double) advised.safetyStock(0, 22))
        .isCloseTo(usual * Math.sqrt(5 / 4.0), within(3.0));
    assertThat(advised.safetyStock(0, 29)).isZero();
  }

  @Test
  void whatADepotHoldsItsStoresNeedNot() {
    long[] atStore = new long[2];
    long[] atDepot = new long[2];
    for (int k = 0; k < 2; k++) {
      NetworkBuilder network = Network.builder("n", 12).capacity(Double.POSITIVE_INFINITY);
      network.node("dc").leadTime(6).holdingCost(k == 0 ? 0.02 : 0.9);
      for (String id : List.of("a", "b", "c"))
        store(network, id, 1, 100).parent("dc").backorderCost(19).set(NodeColumn.DEMAND_SD, 30);
      atDepot[k] = advised(network).safetyStock(0, 8);
      atStore[k] = advised(network).safetyStock(1, 8);
    }
    assertThat(atDepot[0]).isGreaterThan(atDepot[1] + 100);
    assertThat(atStore[0]).isLessThan(atStore[1] - 10);
  }

  @Test
  void aLongHistoryOverridesTheoryAndAShortOneDoesNot() {
    // Sales never exceed the forecast, so any safety stock is waste.
    long[] targets = new long[2];
    for (int k = 0; k < 2; k++) {
      NetworkBuilder network = Network.builder("n", 8).capacity(Double.POSITIVE_INFINITY);
      network.node("dc").leadTime(0).holdingCost(0);
      Map<String, History> histories = new HashMap<>();
      for (int s = 0; s < (k == 0 ? 1 : 100); s++) {
        store(network, "s" + s, 1, 100).parent("dc").backorderCost(9);
        histories.put(
            "s" + s,
            new History(
                IntStream.range(0, k == 0 ? 8 : 200)
                    .mapToDouble(week -> week % 2 == 0 ? 100 : 60)
                    .toArray(),
                (planned, period) -> 100));
      }
      targets[k] = advised(network, histories).safetyStock(1, 5);
    }
    assertThat(targets[0]).isBetween(40L, 60L);
    assertThat(targets[1]).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0.90, 0, 0", "0.95, 0, 0", "0.99, 0, 0", "0.95, 6, 0", "0.95, 0, 12"})
  void aServiceLevelIsMetAsExpectedOnDrawnPaths(double level, double pack, double lostSaleCost) {
    int periods = pack > 0 ? 1000 : 3000;
    NetworkBuilder given = Network.builder("n", periods + 8).capacity(Double.POSITIVE_INFINITY);
    given.node("dc").leadTime(2).holdingCost(0.3).inTransit(1, 120).inTransit(2, 120);
    for (int s = 1; s <= 3; s++)
      store(given, "s" + s, 1, 20 * s)
          .parent("dc")
          .lostSaleCost(lostSaleCost)
          .set(NodeColumn.DEMAND_CV, 0.4)
          .set(NodeColumn.SERVICE_LEVEL, level)
          .set(NodeColumn.PACK_SIZE, pack);
    NetworkBuilder network = SafetyStock.withoutPenalties(given);
    SafetyStock advice = adviceFor(network, Map.of());

    Plan played =
        new Simulation(
                List.of(new Simulation.Member(period -> network, List.of(), advice::applyTo)),
                null,
                new Cycle(PlanOptions.of(Planner.TABU).withMinSaving(0.05), 8, 0))
            .play(
                List.of(
                    new Futures(network, new ForecastErrors(network, Map.of()), 1)
                        .draw(0, periods)))
            .get(0)
            .played();

    assertThat(played.fillRate()).isCloseTo(level, within(0.01));
    assertThat(advice.advice().get(3).expectedFillRate())
        .isCloseTo(played.fillRate(), within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0, 19", "1, 1e12", "0, 0", "1e9, 1"})
  void extremeCostsGiveATargetWithinReason(double holding, double backorder) {
    NetworkBuilder network = shop(8);
    network.node("shop").holdingCost(holding).backorderCost(backorder);
    assertThat(advised(network).safetyStock(0, 5)).isBetween(0L, 5 * 200L);
  }

  @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void anyNetworkGetsTargetsThatCanBePlannedAndNoneBelowItsOwn(
      @ForAll long seed, @ForAll Rules rules) {
    NetworkBuilder network = RandomNetworks.drawAny(seed, 7, 9, rules);
    SplittableRandom random = new SplittableRandom(seed);
    for (NodeBuilder node : network.nodes()) {
      if (random.nextBoolean()) node.set(NodeColumn.DEMAND_CV, random.nextInt(5) / 2.0);
      if (random.nextInt(4) == 0)
        node.set(NodeColumn.SERVICE_LEVEL, 0.97).backorderCost(Double.NaN);
    }
    Network given = SafetyStock.withoutPenalties(network).build();

    Network advised = advised(network);

    for (int cell = 0; cell < given.cells(); cell++) {
      int node = cell / given.periods();
      assertThat(advised.items(advised.safetyStock(node, cell % given.periods())))
          .isGreaterThanOrEqualTo(given.items(given.safetyStock(node, cell % given.periods())));
    }
    assertThat(advised.unitsPerItem()).isEqualTo(given.unitsPerItem());
    assertThat(
            Planning.plan(advised, PlanOptions.of(Planner.TABU).withIterations(50))
                .plan()
                .totalCost())
        .isFinite();
    assertThat(adviceFor(network, Map.of()).advice())
        .noneMatch(advice -> advice.expectedFillRate() < 0 || advice.expectedFillRate() > 1);
  }

  @ParameterizedTest
  @CsvSource({
    "5.5, 3, 1, 0",
    "5.5, 1.5, 1, 2",
    "2, 2, 1, 1",
    "400, 0.3, 4, 3",
    "400, 0.5, 3, 6",
    "60, 1, 2, 1"
  })
  void aServiceLevelHoldsForVeryVariableAndForLumpyDemand(
      double size, double cv, int every, int leadTime) {
    int periods = 9000;
    NetworkBuilder given = Network.builder("n", periods + 12).capacity(Double.POSITIVE_INFINITY);
    NodeBuilder shop =
        given
            .node("shop")
            .leadTime(leadTime)
            .holdingCost(1)
            .set(NodeColumn.DEMAND_CV, cv)
            .set(NodeColumn.SERVICE_LEVEL, 0.95);
    for (int period = every; period <= given.periods(); period += every)
      shop.demandIn(period, size);
    NetworkBuilder network = SafetyStock.withoutPenalties(given);
    SafetyStock advice = adviceFor(network, Map.of());
    Simulation simulation =
        new Simulation(
            List.of(new Simulation.Member(period -> network, List.of(), advice::applyTo)),
            null,
            new Cycle(PlanOptions.of(Planner.EXACT), leadTime + 2, 0));
    Futures futures = new Futures(network, new ForecastErrors(network, Map.of()), 1);
    assertThat(
            IntStream.range(0, cv > 1 ? 8 : 2)
                .mapToDouble(
                    path ->
                        simulation
                            .play(List.of(futures.draw(path, periods)))
                            .get(0)
                            .played()
                            .fillRate())
                .average()
                .orElseThrow())
        .isCloseTo(0.95, within(0.01));
    assertThat(advice.advice().get(0).expectedFillRate()).isCloseTo(0.95, within(0.01));
  }
}
