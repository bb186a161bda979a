package distributary.demand.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GammaTest {
  @ParameterizedTest
  @CsvSource({"0.01, 0.5", "0.11, 0.02", "0.11, 3", "1, 0.5", "1, 9", "1.7, 2.8"})
  void theLossIsThatOfAnIndependentLibrary(double shape, double x) {
    double expected =
        shape * org.apache.commons.math3.special.Gamma.regularizedGammaQ(shape + 1, x)
            - x * org.apache.commons.math3.special.Gamma.regularizedGammaQ(shape, x);
    assertThat(Gamma.loss(shape, x)).isCloseTo(expected, withinPercentage(0.01));
  }
}
