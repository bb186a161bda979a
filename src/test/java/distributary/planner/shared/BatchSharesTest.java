package distributary.planner.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import distributary.model.Resource;
import distributary.model.Resources;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BatchSharesTest {
  private static List<double[]> roomOf(double[] capacity, double[]... needs) {
    Resources line = new Resources(List.of(Resource.plant("line", capacity)), capacity.length);
    return BatchShares.of(
            Stream.of(needs)
                .map(
                    need ->
                        new BatchShares.Need(
                            new double[] {Arrays.stream(need).sum()}, need, capacity))
                .toList(),
            1)
        .stream()
        .map(shares -> shares.partOf(line).plantCapacity())
        .toList();
  }

  @Test
  void eachSeasonGetsThePlantInItsTurn() {
    List<double[]> room =
        roomOf(new double[] {100, 100}, new double[] {90, 10}, new double[] {10, 90});

    assertThat(room.get(0)).containsExactly(new double[] {90, 10}, within(1e-9));
    assertThat(room.get(1)).containsExactly(new double[] {10, 90}, within(1e-9));
  }

  @Test
  void spareCapacityGoesToThoseWhoMustBuildAhead() {
    List<double[]> room =
        roomOf(new double[] {100, 100, 0}, new double[] {60, 0, 0}, new double[] {0, 120, 20});

    assertThat(room.get(0)).containsExactly(new double[] {60, 0, 0}, within(1e-9));
    assertThat(room.get(1)).containsExactly(new double[] {40, 100, 0}, within(1e-9));
  }
}
