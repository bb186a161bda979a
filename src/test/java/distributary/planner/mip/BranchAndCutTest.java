package distributary.planner.mip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class BranchAndCutTest {
  private static final int VARIABLES = 6;
  private static final int MOST = 3;

  @Property(tries = 300, seed = "1")
  void theOptimumAndTheBoundAreThoseOfTryingEverything(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    LinearProgram program = new LinearProgram();
    BranchAndCut search = new BranchAndCut(program);
    Terms cost = new Terms();
    for (int j = 0; j < VARIABLES; j++) {
      double price = random.nextInt(-9, 10) * (j == 0 ? 1e6 : 1);
      cost.add(program.variable(0, MOST, price, j == 1 ? 100 : 1), price);
      search.requireWhole(j, j % 2);
    }
    Predicate<double[]> allowed = values -> true;
    for (int i = random.nextInt(1, 6); i > 0; i--) {
      Terms row = new Terms();
      for (int j = 0; j < VARIABLES; j++) row.add(j, random.nextInt(-4, 8));
      double most = random.nextInt(30);
      double least = random.nextBoolean() ? Double.NEGATIVE_INFINITY : most - random.nextInt(9);
      program.row(row, least, most);
      allowed = allowed.and(values -> row.at(values) >= least && row.at(values) <= most);
    }
    double optimum =
        IntStream.range(0, 1 << (2 * VARIABLES))
            .mapToObj(
                code ->
                    IntStream.range(0, VARIABLES)
                        .mapToDouble(j -> (code >> (2 * j)) & MOST)
                        .toArray())
            .filter(allowed)
            .mapToDouble(cost::at)
            .min()
            .orElse(1e9);
    List<double[]> offers = new ArrayList<>();

    double bound =
        search.solve(
            new BranchAndCut.Problem() {
              @Override
              public void separate(double[] values) {}

              @Override
              public double offer(double[] values) {
                offers.add(Arrays.stream(values).map(Math::rint).toArray());
                return cost.at(offers.get(offers.size() - 1)) - 0.01;
              }
            },
            1e9,
            5,
            Long.MAX_VALUE,
            true);

    assertThat(offers).allMatch(allowed);
    assertThat(offers.stream().mapToDouble(cost::at).min().orElse(1e9)).isEqualTo(optimum);
    assertThat(bound).isBetween(optimum - 10 - 1e-5 * Math.abs(optimum), optimum);
  }

  @Test
  void aRowsPriceIsWhatOneMoreWouldSave() {
    LinearProgram program = new LinearProgram();
    int cheap = program.variable(0, 1e4, 2, 1000);
    int dear = program.variable(0, 1e4, 5, 1000);
    program.row(new Terms().add(cheap, 1).add(dear, 1), 3000, 3000);
    int hours = program.row(new Terms().add(cheap, 0.5), Double.NEGATIVE_INFINITY, 1000);
    DualSimplex simplex = new DualSimplex(program);

    assertThat(simplex.solve(Double.POSITIVE_INFINITY, Long.MAX_VALUE))
        .isEqualTo(DualSimplex.Status.OPTIMAL);
    assertThat(simplex.cost()).isEqualTo(2000 * 2 + 1000 * 5);
    assertThat(simplex.prices()[hours]).isEqualTo(6);
  }
}
