package distributary.planner.bound;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.model.Resources;
import distributary.output.write.GroupTotals;
import java.util.BitSet;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BoundsTest {
  @Test
  void onlyRoundingIsForgiven() {
    assertThat(Bounds.beside(85, 85 + 1e-12)).isEqualTo(85);
    assertThat(Bounds.beside(85, 85 - 1e-12)).isEqualTo(85);
    assertThat(Bounds.beside(85, 85.001)).isEqualTo(85.001);
    assertThat(Bounds.beside(0, 3)).isEqualTo(3);
  }

  @Test
  void aPlantsFalseBoundIsPublishedAsItIs() {
    double[] none = {};
    assertThat(
            new GroupTotals(
                    "jam",
                    Resources.ofPlant("line"),
                    new GroupTotals.Sum(1, 85, 175),
                    Map.of(),
                    0,
                    none,
                    new BitSet(),
                    90,
                    none)
                .bound())
        .isEqualTo(90);
  }
}
