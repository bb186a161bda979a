package distributary.planner.tabu.paper;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.RandomNetworks;
import distributary.input.generate.Generator;
import distributary.model.Network;
import distributary.planner.tabu.MoveCheck;
import distributary.planner.tabu.SearchLimits;
import java.util.OptionalInt;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PaperSearchTest {
  /** The evaluator may serve customers from stock that the job model holds for another job. */
  @Property(tries = 100, seed = "3")
  void insertMovesNeverUnderstateTheirCost(@ForAll long seed) {
    Network network = RandomNetworks.draw(seed, 6, 10, Generator.Rules.NONE).build();
    MoveCheck.run(network, new InsertMoves(network), false);
  }

  @Test
  void theTabuListLeadsThePapersSearchOutOfLocalOptima() {
    double[] total = new double[2];
    for (int number = 0; number < 20; number++) {
      Network network =
          new Generator(6, 20, 50, 1, Generator.Rules.NONE, 1).network(number).build();
      for (int k = 0; k < 2; k++)
        total[k] +=
            PaperSearch.run(
                    network, new SearchLimits(OptionalInt.empty(), 7 * k, Double.NEGATIVE_INFINITY))
                .plan()
                .totalCost();
    }
    assertThat(total[1]).isLessThan(total[0]);
  }
}
