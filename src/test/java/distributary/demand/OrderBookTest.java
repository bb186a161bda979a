package distributary.demand;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderBookTest {
  private static OrderBook.Part due(int period, double quantity) {
    return new OrderBook.Part(period, OrderBook.NO_TOTAL, quantity);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 100 100 350 100 100",
    "1, 0, 100 0 350 100 100",
    "1, 1, 100 0 350 0 100",
    "9, 9, 0 0 350 50 100",
    "0, 2, 100 100 350 0 0"
  })
  void theExcessUsesUpForecastBackwardAndThenForward(int backward, int forward, String demand) {
    assertThat(
            new OrderBook(0, List.of(due(3, 350)), List.of(), backward, forward)
                .demand(new double[] {100, 100, 100, 100, 100}))
        .containsExactly(Stream.of(demand.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }

  @Test
  void eachPeriodsOwnOrdersComeFirst() {
    assertThat(
            new OrderBook(5, List.of(due(1, 100), due(2, 90), due(3, 150)), List.of(), 2, 0)
                .demand(new double[] {100, 100, 100}))
        .containsExactly(105, 90, 150);
  }

  @Test
  void anOrderUsesUpItsOwnMonthAndNotTheNext() {
    List<OrderBook.Part> shares =
        List.of(
            new OrderBook.Part(1, 3, 70),
            new OrderBook.Part(2, 3, 20),
            new OrderBook.Part(2, 4, 50),
            new OrderBook.Part(3, 4, 70));
    assertThat(
            new OrderBook(0, List.of(new OrderBook.Part(1, 3, 200)), shares, 0, 0)
                .demand(new double[] {70, 70, 70}))
        .containsExactly(200, 50, 70);
  }
}
