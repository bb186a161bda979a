package distributary.demand.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LossTableTest {
  @Test
  void followsTheFormulaToAFifthOfAPercentOfTheDeviation() {
    for (double skew : new double[] {0, 0.6, 2}) {
      LossFunction lack = new LossFunction(0, 100, 1000 * skew);
      LossTable table = new LossTable(lack);
      for (double level = 0; level < 300; level += 0.37)
        assertThat(table.beyond(level)).isCloseTo(lack.beyond(level), within(0.02));
    }
  }

  @Test
  void certainDemandExceedsNoLevel() {
    assertThat(new LossTable(LossFunction.NONE).beyond(0)).isZero();
  }
}
