package distributary.demand.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeColumn;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FuturesTest {
  private static final int PERIODS = 8;

  private static NetworkBuilder stores(double demand, String... ids) {
    NetworkBuilder network = Network.builder("n", PERIODS);
    for (String id : ids)
      IntStream.rangeClosed(1, PERIODS)
          .forEach(period -> network.node(id).demandIn(period, demand));
    return network;
  }

  private static double mean(IntToDoubleFunction ofPath) {
    return IntStream.range(0, 20_000).mapToDouble(ofPath).average().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "0.2, 0.45, 1",
    "0.2, 1.5, 1",
    "5, 2.2361, 1",
    "5, 1, 1",
    "100, 20, 1",
    "100, 200, 1",
    "1000000, 500000, 1",
    "2.5, 2, 0"
  })
  void statedErrorsKeepTheirMeanAndSpreadAndNoDemandIsNegative(
      double demand, double sd, double pack) {
    NetworkBuilder forecast = stores(demand, "s");
    forecast.node("s").set(NodeColumn.DEMAND_SD, sd).set(NodeColumn.PACK_SIZE, pack);
    Futures futures = new Futures(forecast, new ForecastErrors(forecast, Map.of()), 1);
    double[] drawn =
        IntStream.range(0, 10_000)
            .mapToObj(path -> futures.draw(path, PERIODS).node("s"))
            .flatMapToDouble(node -> IntStream.rangeClosed(1, PERIODS).mapToDouble(node::demandIn))
            .toArray();

    assertThat(Arrays.stream(drawn).min().orElseThrow()).isNotNegative();
    assertThat(Arrays.stream(drawn).allMatch(items -> items == Math.rint(items)))
        .isEqualTo(pack == 1);
    assertThat(Arrays.stream(drawn).average().orElseThrow()).isCloseTo(demand, within(0.015 * sd));
    assertThat(
            Math.sqrt(
                Arrays.stream(drawn)
                    .map(items -> Math.pow(items - demand, 2))
                    .average()
                    .orElseThrow()))
        .isCloseTo(sd, withinPercentage(6));
  }

  @Test
  void measuredErrorsLastAndHitTheStoresTogether() {
    // Both stores sell 30 too many for six weeks, and then 30 too few.
    double[] sales =
        IntStream.range(0, 120).mapToDouble(week -> week / 6 % 2 == 0 ? 130 : 70).toArray();
    NetworkBuilder forecast = stores(100, "a", "b");
    ForecastErrors errors =
        new ForecastErrors(
            forecast,
            Map.of(
                "a",
                new History(sales, (planned, period) -> 100),
                "b",
                new History(sales, (planned, period) -> 100)));
    Futures futures = new Futures(forecast, errors, 1);

    assertThat(errors.of("a").sd(100)).isCloseTo(30, within(1e-9));
    assertThat(mean(path -> correlation(futures.draw(path, 2), "b", 1))).isGreaterThan(0.8);
    assertThat(mean(path -> correlation(futures.draw(path, 2), "a", 2))).isGreaterThan(0.5);
  }

  private static double correlation(NetworkBuilder drawn, String other, int period) {
    return (drawn.node("a").demandIn(1) - 100) * (drawn.node(other).demandIn(period) - 100) / 900;
  }

  @Test
  void aNodeTakesTheFirstErrorThatItHas() {
    double[] swinging =
        IntStream.range(0, 40).mapToDouble(week -> week % 2 == 0 ? 110 : 90).toArray();
    NetworkBuilder forecast = stores(100, "stated", "alone");
    forecast.node("stated").set(NodeColumn.DEMAND_SD, 5).set(NodeColumn.DEMAND_CV, 0.4);
    ForecastErrors stated =
        new ForecastErrors(
            forecast, Map.of("stated", new History(swinging, (planned, period) -> 100)));
    assertThat(stated.of("stated").sd(100)).isEqualTo(40);
    assertThat(stated.of("stated").sd(10)).isEqualTo(5);
    assertThat(stated.of("alone").sd(100)).isCloseTo(40, within(1e-9));

    NetworkBuilder lone = stores(100, "s");
    assertThat(
            new ForecastErrors(lone, Map.of("s", new History(swinging, (planned, period) -> 120)))
                .of("s")
                .sd(120))
        .isCloseTo(Math.sqrt(500), within(1e-9));
    assertThat(
            new ForecastErrors(
                    lone, Map.of("s", new History(swinging, (planned, period) -> Double.NaN)))
                .of("s")
                .sd(100))
        .isCloseTo(10, within(0.5));
    assertThat(new ForecastErrors(lone, Map.of()).unknown()).containsExactly("s");
  }

  @Test
  void weeksOutOfStockAreLeftOut() {
    double[] sales = {110, Double.NaN, 90, Double.NaN, 110, 90};
    assertThat(
            new ForecastErrors(
                    stores(100, "s"), Map.of("s", new History(sales, (planned, period) -> 100)))
                .of("s")
                .sd(100))
        .isCloseTo(10, within(1e-9));
  }

  @Test
  void theSeedAndThePathFixTheDrawsWhateverElseIsPlayed() {
    NetworkBuilder one = stores(100, "s");
    NetworkBuilder two = stores(100, "r", "s");
    Stream.of(one, two).forEach(network -> network.node("s").set(NodeColumn.DEMAND_CV, 0.5));

    assertThat(second(one, 1, 3, 2))
        .isEqualTo(second(two, 1, 3, 8))
        .isNotEqualTo(second(one, 2, 3, 2))
        .isNotEqualTo(second(one, 1, 4, 2));
  }

  private static double second(NetworkBuilder forecast, long seed, int path, int periods) {
    return new Futures(forecast, new ForecastErrors(forecast, Map.of()), seed)
        .draw(path, periods)
        .node("s")
        .demandIn(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"intermittent", "noisy", "growing", "biased"})
  void theForecastIsTheMeanWhateverTheHistory(String kind) {
    SplittableRandom random = new SplittableRandom(3);
    double[] sales =
        IntStream.range(0, 104)
            .mapToDouble(
                week ->
                    switch (kind) {
                      case "intermittent" -> random.nextInt(10) == 0 ? 10 : 0;
                      case "noisy" -> Chance.draw(20, 30, true, random);
                      case "growing" -> Math.rint(20 * Math.pow(1.02, week));
                      default -> 150 + random.nextInt(9);
                    })
            .toArray();
    double level = kind.equals("intermittent") ? 1 : 100;
    NetworkBuilder forecast = stores(level, "s");
    History history =
        new History(sales, (planned, period) -> kind.equals("biased") ? 100 : Double.NaN);
    Futures futures = new Futures(forecast, new ForecastErrors(forecast, Map.of("s", history)), 1);
    for (int period : new int[] {1, PERIODS})
      assertThat(mean(path -> futures.draw(path, PERIODS).node("s").demandIn(period)))
          .isCloseTo(level, withinPercentage(5));
  }

  @Test
  void theErrorsOfPromotionsAndOfOneErraticStoreStayTheirOwn() {
    IntToDoubleFunction forecast = week -> week % 6 == 0 ? 250 : 100;
    double[] steady =
        IntStream.range(0, 60)
            .mapToDouble(week -> week % 6 == 0 ? 150 + week % 12 * 35 : week % 2 == 0 ? 110 : 90)
            .toArray();
    Map<String, History> histories = new HashMap<>();
    for (String id : List.of("a", "b"))
      histories.put(
          id, new History(steady, (planned, period) -> forecast.applyAsDouble(period + 59)));
    histories.put(
        "wild",
        new History(
            IntStream.range(0, 60).mapToDouble(week -> week % 2 * 200).toArray(),
            (planned, period) -> 100));
    NodeError error = new ForecastErrors(stores(100, "a", "b", "wild"), histories).of("a");
    assertThat(error.sd(100)).isCloseTo(10, within(0.7));
    assertThat(error.sd(250)).isCloseTo(105, within(5.0));
  }
}
