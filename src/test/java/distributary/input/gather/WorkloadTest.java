package distributary.input.gather;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import distributary.input.table.InputSettings;
import distributary.job.settings.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkloadTest {
  private static IdRanges ranges(int networks, IntUnaryOperator nodes, int shares) {
    InputSettings settings = Settings.of(ConfigFactory.empty(), null).input();
    Workload workload = new Workload();
    for (int k = 0; k < networks; k++)
      workload.add(
          id(k),
          new RowSummary(
              true,
              false,
              false,
              nodes.applyAsInt(k),
              false,
              52,
              Integer.MAX_VALUE,
              0,
              Fingerprint.NONE,
              null,
              List.of(),
              null),
          settings);
    return workload.ranges(shares);
  }

  private static String id(int number) {
    return String.format(Locale.ROOT, "sku-%06d", number);
  }

  @Test
  void largeNetworksStandAloneAndStartFirst() {
    IdRanges ranges = ranges(1000, k -> k >= 500 && k < 503 ? 20_000 : 5, 6);
    assertThat(IntStream.range(500, 503).map(k -> ranges.getPartition(id(k))))
        .containsExactlyInAnyOrder(0, 1, 2);
    assertThat(IntStream.range(0, 1000).filter(k -> ranges.getPartition(id(k)) < 3)).hasSize(3);
  }

  @Test
  void aSampleIsEnoughToShareALargePortfolioEvenly() {
    IdRanges ranges = ranges(100_000, k -> 40, 10);
    Map<Integer, Long> sizes =
        IntStream.range(0, 100_000)
            .boxed()
            .collect(Collectors.groupingBy(k -> ranges.getPartition(id(k)), Collectors.counting()));
    assertThat(sizes.values())
        .hasSize(10)
        .allSatisfy(size -> assertThat(size).isBetween(9_000L, 11_000L));
  }
}
