package distributary.demand;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.demand.uncertainty.Chance;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PastSalesTest {
  private static double[] draw(long seed, double mean, double sd) {
    SplittableRandom random = new SplittableRandom(seed);
    return DoubleStream.generate(() -> Chance.draw(mean, sd, true, random)).limit(52).toArray();
  }

  private static List<Integer> marked(double[] sales, double forecast, PastSales.Kind kind) {
    PastSales past =
        new PastSales(
            new Sold(1 - sales.length, sales, new double[0], new BitSet(), 0, 1),
            1,
            period -> forecast);
    return IntStream.range(0, sales.length).filter(at -> past.kind(at) == kind).boxed().toList();
  }

  @ParameterizedTest
  @CsvSource({
    "0.2, 0.45",
    "1, 3",
    "3, 1.7",
    "5, 15",
    "20, 20",
    "100, 11",
    "100, 60",
    "5000, 10000"
  })
  void ordinaryDemandOfAnyKindKeepsItsZerosAndItsPeaks(double mean, double sd) {
    int left = 0;
    for (int seed = 0; seed < 400; seed++) {
      double[] sales = draw(seed, mean, sd);
      left +=
          marked(sales, Double.NaN, PastSales.Kind.GAP).size()
              + marked(sales, Double.NaN, PastSales.Kind.OUTLIER).size();
    }
    assertThat(left / 400.0 / 52).isLessThan(0.006);
  }

  @ParameterizedTest
  @CsvSource({"0.4, 0.7, 200", "8, 3, 150", "100, 11, 300", "100, 60, 3000"})
  void aHugeOrderIsAnOutlierUnlessItWasForecast(double mean, double sd, double order) {
    double[] sales = draw(1, mean, sd);
    sales[30] = order;
    assertThat(marked(sales, Double.NaN, PastSales.Kind.OUTLIER)).containsExactly(30);
    assertThat(marked(sales, order, PastSales.Kind.OUTLIER)).isEmpty();
  }

  @Test
  void gapsAreFoundThoughThereAreSeveral() {
    double[] sales = draw(1, 100, 11);
    Arrays.fill(sales, 10, 13, 0);
    sales[20] = 0;
    Arrays.fill(sales, 50, 52, 0);
    assertThat(marked(sales, Double.NaN, PastSales.Kind.GAP))
        .containsExactly(10, 11, 12, 20, 50, 51);
    assertThat(marked(sales, 0, PastSales.Kind.GAP)).isEmpty();
  }

  @Test
  void aShopKeepsItsSundaysItsSaturdaysAndANewLevel() {
    double[] days = draw(1, 100, 11);
    Arrays.setAll(days, day -> day % 7 == 6 ? 0 : day % 7 == 5 ? 4 * days[day] : days[day]);
    assertThat(marked(days, Double.NaN, PastSales.Kind.ORDINARY)).hasSize(52);
    double[] weeks = draw(1, 100, 11);
    Arrays.setAll(weeks, week -> week >= 47 ? 4 * weeks[week] : weeks[week]);
    assertThat(marked(weeks, Double.NaN, PastSales.Kind.ORDINARY)).hasSize(52);
  }
}
