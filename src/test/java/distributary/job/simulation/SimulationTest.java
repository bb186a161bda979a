package distributary.job.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import distributary.OnePlant;
import distributary.RandomNetworks;
import distributary.demand.uncertainty.ForecastErrors;
import distributary.demand.uncertainty.Futures;
import distributary.input.generate.Generator;
import distributary.input.generate.Generator.Rules;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.model.PlanRow;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.model.Routing;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.Planning;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class SimulationTest {
  private static NetworkBuilder shop(int periods, int leadTime, double demand) {
    NetworkBuilder network = Network.builder("n", periods).capacity(Double.POSITIVE_INFINITY);
    NodeBuilder shop = network.node("shop").leadTime(leadTime).holdingCost(1).backorderCost(20);
    for (int period = 1; period <= periods; period++)
      shop.demandIn(period, demand).inTransit(period, period <= leadTime ? demand : 0);
    return network;
  }

  private static Outcome play(NetworkBuilder forecast, NetworkBuilder sales) {
    return Simulation.play(period -> forecast, sales, new Cycle());
  }

  @Test
  void anOrderIsPlacedBeforeItsPeriodsDemandIsSeen() {
    NetworkBuilder forecast = shop(6, 1, 10);
    NetworkBuilder sales = forecast.window(1, 4);
    sales.node("shop").demand(14, 10, 3, 10);

    Outcome outcome = play(forecast, sales);

    assertThat(outcome.played().orders()).containsExactly(10, 14, 10, 3);
    assertThat(outcome.played().rows().map(PlanRow::backlog)).containsExactly(4.0, 4.0, 0.0, 0.0);
    assertThat(outcome.played().totalCost()).isEqualTo(8 * 20 + 14);
    assertThat(outcome.played().fillRate()).isEqualTo(29 / 37.0);
    assertThat(outcome.promisedFillRate()).isEqualTo(1);
  }

  @Test
  void lostCustomersAreNotOrderedFor() {
    NetworkBuilder forecast = shop(6, 1, 10);
    forecast.node("shop").lostSaleCost(20);
    NetworkBuilder sales = forecast.window(1, 3);
    sales.node("shop").demandIn(1, 14.5);

    Plan played = play(forecast, sales).played();

    assertThat(played.rows().map(PlanRow::plannedOrder)).containsOnly(10.0);
    assertThat(played.totalLost()).isEqualTo(4.5);
  }

  @Test
  void frozenOrdersAnswerASurpriseLater() {
    NetworkBuilder forecast = shop(8, 0, 10);
    NetworkBuilder sales = forecast.window(1, 4);
    sales.node("shop").demandIn(1, 15);

    Outcome outcome =
        Simulation.play(period -> forecast, sales, new Cycle(PlanOptions.of(Planner.TABU), 8, 2));

    assertThat(outcome.played().orders()).containsExactly(10, 10, 10, 15);
  }

  @Property(tries = 40, seed = "1")
  void withSalesAsForecastALinearNetworkCostsWhatItsPlanDoes(
      @ForAll long seed, @ForAll boolean rules, @ForAll boolean lost) {
    NetworkBuilder network =
        new Generator(7, 12, 20, 0.95, rules ? Rules.LINEAR : Rules.NONE, seed).network(1);
    // A simulation leaves that cost out, and plans of equal cost differ in it.
    network.nodes().forEach(node -> node.set(NodeColumn.SAFETY_STOCK, 0));
    if (lost) RandomNetworks.losingSales(network, seed);
    Plan plan = Planning.plan(network.build()).plan();

    Outcome outcome = play(network, network);

    assertThat(outcome.played().totalCost())
        .isCloseTo(plan.totalCost(), within(1e-7 * plan.totalCost()));
    assertThat(outcome.promisedFillRate()).isCloseTo(outcome.played().fillRate(), within(0.02));
  }

  @Property(tries = 150, seed = "2")
  void laterSalesAndLaterForecastsChangeNoOrderUpToTheirPeriod(
      @ForAll long seed, @ForAll Rules rules) {
    NetworkBuilder forecast = RandomNetworks.drawAny(seed, 5, 10, rules);
    if (forecast.periods() < 6) return;
    if (seed % 3 == 0) RandomNetworks.withLanes(forecast, seed, rules);
    NetworkBuilder other = forecast.copy();
    for (NodeBuilder node : other.nodes()) {
      for (int period = 5; period <= other.periods(); period++)
        node.demandIn(period, 2 * node.demandIn(period) + 3);
    }

    Outcome changed = Simulation.play(period -> period <= 5 ? forecast : other, other, new Cycle());

    assertThat(ordersUpTo(5, changed)).isEqualTo(ordersUpTo(5, play(forecast, forecast)));
  }

  private static List<Double> ordersUpTo(int period, Outcome outcome) {
    return outcome
        .played()
        .rows()
        .filter(row -> row.period() <= period)
        .map(PlanRow::plannedOrder)
        .toList();
  }

  @Test
  void aLoneShopReachesTheNewsvendorsFillRate() {
    NetworkBuilder forecast = shop(1010, 1, 100);
    forecast
        .node("shop")
        .set(NodeColumn.DEMAND_SD, 20)
        .set(NodeColumn.SAFETY_STOCK, 20)
        .set(NodeColumn.SAFETY_STOCK_COST, 5);
    Futures futures = new Futures(forecast, new ForecastErrors(forecast, Map.of()), 1);

    double reached =
        IntStream.range(0, 20)
            .mapToDouble(
                path ->
                    Simulation.play(
                            period -> forecast,
                            futures.draw(path, 1000),
                            new Cycle(PlanOptions.of(Planner.TABU), 4, 0))
                        .played()
                        .fillRate())
            .average()
            .orElseThrow();

    // Two periods have a deviation of 28.28. The normal loss at 0.7071 of those is 0.1412.
    assertThat(reached).isCloseTo(1 - 28.28 * 0.1412 / 100, within(0.003));
  }

  @Test
  void productsOnOnePlantNeverOverloadIt() {
    NetworkBuilder forecast = shop(8, 0, 10);
    NetworkBuilder sales = forecast.window(1, 4);
    sales.node("shop").demandIn(1, 16);
    Simulation.Member member =
        new Simulation.Member(period -> forecast, OnePlant.uses(new Routing(1, 0)));

    List<Outcome> outcomes =
        new Simulation(
                List.of(member, member),
                Resources.ofPlant("line", Resource.every(8, 25)),
                new Cycle())
            .play(List.of(sales, sales));

    assertThat(
            IntStream.range(0, 4)
                .mapToLong(t -> outcomes.get(0).orders()[t] + outcomes.get(1).orders()[t]))
        .containsExactly(20L, 25L, 25L, 22L);
  }

  @Test
  void anExpressLaneMakesUpForASurpriseAndIsPaidFor() {
    NetworkBuilder forecast = shop(8, 3, 10);
    forecast.addLane("express", null, "shop").rules().leadTime(1).set(NodeColumn.SHIPPING_COST, 2);
    NetworkBuilder sales = forecast.window(1, 4);
    sales.node("shop").demandIn(1, 15);

    Plan played = play(forecast, sales).played();

    assertThat(IntStream.range(0, 4).mapToLong(t -> played.sent(0, t)))
        .containsExactly(0L, 5L, 0L, 0L);
    assertThat(played.totalCost()).isEqualTo(2 * 5 * 20 + 5 * 2);
  }
}
