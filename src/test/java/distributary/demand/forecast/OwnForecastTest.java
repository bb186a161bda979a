package distributary.demand.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import distributary.demand.PastSales;
import distributary.demand.Sold;
import distributary.demand.uncertainty.Chance;
import distributary.demand.uncertainty.History;
import distributary.model.PlanCalendar;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Drawn sales whose true mean is known. A forecast is judged by how far it is from that mean. */
class OwnForecastTest {
  private static final int AHEAD = 13;
  private static final History.Forecasts NONE = (planned, period) -> Double.NaN;

  private final SplittableRandom random = new SplittableRandom(7);
  private final Map<String, Sold> sales = new TreeMap<>();
  private final Map<String, History.Forecasts> given = new TreeMap<>();
  private PlanCalendar.Bucket bucket = PlanCalendar.Bucket.WEEK;

  private void sell(String product, int periods, double cv, IntToDoubleFunction mean) {
    double[] sold =
        IntStream.rangeClosed(1 - periods, 0)
            .mapToDouble(mean)
            .map(
                level ->
                    Chance.draw(level, Math.sqrt(level + cv * cv * level * level), true, random))
            .toArray();
    sales.put(product, new Sold(1 - periods, sold, new double[0], new BitSet(), 0, 1));
  }

  private double[] forecast(String product) {
    PooledSales pool = new PooledSales(-1000, 0);
    sales.forEach((id, sold) -> pool.add(id, "shop", sold, given.getOrDefault(id, NONE)));
    History.Forecasts told = given.getOrDefault(product, NONE);
    Map<String, PastSales> past =
        sales.containsKey(product)
            ? Map.of(
                "shop", new PastSales(sales.get(product), 1, period -> told.of(period, period)))
            : Map.of();
    History.Forecasts own =
        new OwnForecast(
                past,
                Map.of("shop", told),
                new CommonPatterns(pool, new PlanCalendar(bucket, LocalDate.of(2026, 3, 2))),
                1,
                AHEAD)
            .at("shop");
    return IntStream.rangeClosed(1, AHEAD).mapToDouble(period -> own.of(1, period)).toArray();
  }

  private double miss(String product, IntToDoubleFunction mean) {
    double[] forecast = forecast(product);
    return IntStream.range(0, AHEAD)
            .mapToDouble(t -> Math.abs(forecast[t] - mean.applyAsDouble(t + 1)))
            .sum()
        / IntStream.rangeClosed(1, AHEAD).mapToDouble(mean).sum();
  }

  /** Over twenty lone products. */
  private double meanMiss(int periods, double cv, IntToDoubleFunction mean) {
    return IntStream.range(0, 20)
        .mapToDouble(
            k -> {
              sell("p", periods, cv, mean);
              return miss("p", mean);
            })
        .average()
        .orElseThrow();
  }

  private static double wave(int period, double year) {
    return 1 + 0.6 * Math.sin(2 * Math.PI * period / year);
  }

  @Test
  void itFindsALevelATrendAndAStep() {
    assertThat(meanMiss(104, 0.2, period -> 100)).isLessThan(0.06);
    assertThat(meanMiss(52, 0.05, period -> 200 + 3 * period)).isLessThan(0.07);
    assertThat(meanMiss(104, 0.05, period -> 300 + 2.5 * period)).isLessThan(0.07);
    assertThat(meanMiss(52, 0.1, period -> period > -10 ? 200 : 100)).isLessThan(0.12);
    assertThat(meanMiss(2, 0.1, period -> 100)).isLessThan(0.12);
  }

  @Test
  void itFindsAProductsOwnYearItsChristmasAndItsWinter() {
    assertThat(meanMiss(104, 0.1, period -> 100 * wave(period, 52.18))).isLessThan(0.11);
    assertThat(meanMiss(104, 0.1, period -> Math.floorMod(period, 52) / 3 == 2 ? 400 : 100))
        .isLessThan(0.16);
    assertThat(meanMiss(104, 0.1, period -> Math.floorMod(period - 4, 52) < 30 ? 100 : 0))
        .isLessThan(0.2);
    bucket = PlanCalendar.Bucket.MONTH;
    assertThat(meanMiss(36, 0.1, period -> 400 * wave(period, 12))).isLessThan(0.1);
  }

  @Test
  void itFindsTheDaysOfTheWeek() {
    bucket = PlanCalendar.Bucket.DAY;
    assertThat(
            meanMiss(
                70,
                0.1,
                period -> new double[] {0, 50, 50, 60, 60, 90, 200}[Math.floorMod(period, 7)]))
        .isLessThan(0.09);
  }

  @Test
  void aNewProductLearnsItsSeasonFromTheOthersOnlyYear() {
    for (int k = 0; k < 60; k++) sell("p" + k, 52, 0.2, period -> 5 * wave(period, 52));
    sell("new", 10, 0.05, period -> 200 * wave(period, 52));
    assertThat(miss("new", period -> 200 * wave(period, 52))).isLessThan(0.15);
  }

  @Test
  void aYearOfGrowthIsNotTakenForASeason() {
    for (int k = 0; k < 60; k++) sell("p" + k, 52, 0.1, period -> 200 + 2 * period);
    assertThat(miss("p1", period -> 200 + 2 * period)).isLessThan(0.12);
  }

  @Test
  void slowMoversKeepTheirRate() {
    assertThat(
            IntStream.range(0, 200)
                .mapToDouble(
                    k -> {
                      sell("p", 104, 1, period -> 0.3);
                      return Arrays.stream(forecast("p")).average().orElseThrow();
                    })
                .average()
                .orElseThrow())
        .isCloseTo(0.3, within(0.03));
  }

  @Test
  void aLaunchAStockOutAndAHugeOrderLeaveTheLevelAndAnEndedProductHasNone() {
    assertThat(meanMiss(52, 0.1, period -> period > -9 ? 100 : 0)).isLessThan(0.08);
    assertThat(meanMiss(52, 0.1, period -> period == -1 || period == 0 ? 0 : 100)).isLessThan(0.06);
    assertThat(meanMiss(104, 0.1, period -> period == -2 || period == -45 ? 3000 : 100))
        .isLessThan(0.06);
    sell("p", 52, 0.1, period -> period > -8 ? 0 : 100);
    assertThat(forecast("p")).containsOnly(0);
  }

  @Test
  void aGoodGivenForecastComesThroughWithItsPromotion() {
    IntToDoubleFunction mean = period -> period == 5 ? 400 : 100 * wave(period, 20);
    given.put("p", (planned, period) -> mean.applyAsDouble(period));
    assertThat(meanMiss(52, 0.15, mean)).isLessThan(0.025);
  }

  @Test
  void aBiasedOneIsCorrectedButKeepsItsPromotionAndItsEnd() {
    IntToDoubleFunction mean = period -> period == 5 ? 300 : period > 10 ? 0 : 100;
    given.put("p", (planned, period) -> 5 * mean.applyAsDouble(period));
    assertThat(meanMiss(52, 0.1, mean)).isLessThan(0.06);
    assertThat(forecast("p")[12]).isZero();
    given.put("launch", (planned, period) -> period > 3 ? 500 : Double.NaN);
    assertThat(forecast("launch")[5]).isCloseTo(100, within(15.0));
  }

  @Test
  void numberedPeriodsShowTheirOwnCycle() {
    assertThat(
            Cycles.in(
                    IntStream.range(0, 70)
                        .mapToDouble(t -> t % 7 == 5 ? 3 : 1 + random.nextDouble())
                        .toArray())
                .week())
        .isEqualTo(7);
    assertThat(Cycles.in(IntStream.range(0, 36).mapToDouble(t -> wave(t, 12)).toArray()).year())
        .isEqualTo(12);
    assertThat(
            Cycles.in(
                IntStream.range(0, 104)
                    .mapToDouble(t -> wave(t, 52) + random.nextDouble() / 5)
                    .toArray()))
        .isEqualTo(new Cycles(0, 52));
  }
}
