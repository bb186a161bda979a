package distributary.planner.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import distributary.OnePlant;
import distributary.input.generate.Generator;
import distributary.model.Plan;
import distributary.model.Resource;
import distributary.model.Routing;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpareCoresTest {
  @Test
  void aPlantGetsTheSamePlansAndBoundOnTwoCores() {
    Generator generator = new Generator(4, 10, 20, 1, Generator.Rules.LOTS, 5);
    List<Product> products =
        IntStream.range(0, 6)
            .mapToObj(
                k ->
                    OnePlant.product(
                        generator.network(k).capacity(Double.POSITIVE_INFINITY).build(),
                        new Routing(1, 20)))
            .toList();
    Supplier<Allotment> plan =
        () ->
            OnePlant.plan(
                products,
                Resource.every(10, 1100),
                PlanOptions.of(Planner.TABU).withIterations(500));

    Allotment alone = plan.get();
    Allotment helped = SpareCores.among(99, plan);

    assertThat(helped.plans().stream().map(Plan::orders))
        .containsExactlyElementsOf(alone.plans().stream().map(Plan::orders).toList());
    assertThat(helped.lowerBound()).isEqualTo(alone.lowerBound()).isPositive();
  }

  @Test
  void aSecondThreadHelpsOnlyWhereACoreIsSpare() {
    Phaser both = new Phaser(2);
    assertThat(
            SpareCores.among(
                99,
                () ->
                    SpareCores.map(
                        2,
                        at -> {
                          both.arriveAndAwaitAdvance();
                          return Thread.currentThread();
                        })))
        .doesNotHaveDuplicates();
    assertThat(
            SpareCores.among(
                2,
                () -> SpareCores.among(2, () -> SpareCores.map(50, at -> Thread.currentThread()))))
        .containsOnly(Thread.currentThread());
  }

  @Test
  void aFailureReachesTheCallerAsItIs() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> SpareCores.among(99, () -> SpareCores.map(4, at -> new Routing(2 - at, 0))));
  }
}
