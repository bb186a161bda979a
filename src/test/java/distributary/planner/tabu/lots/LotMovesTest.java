package distributary.planner.tabu.lots;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.RandomNetworks;
import distributary.input.generate.Generator;
import distributary.model.Plan;
import distributary.planner.lots.Needs;
import distributary.planner.myopic.FirmSupply;
import distributary.planner.myopic.MyopicPlanner;
import distributary.planner.tabu.MoveCheck;
import distributary.planner.tabu.Neighbourhood;
import distributary.planner.tabu.TabuList;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LotMovesTest {
  @Property(tries = 300, seed = "2")
  void lotMovesKnowTheirCost(@ForAll long seed) {
    Plan start = FirmSupply.plan(RandomNetworks.drawAny(seed, 8, 12, Generator.Rules.LOTS).build());
    LotMoves moves = new LotMoves(start, new Needs(start.network()));
    moves.begin(new Effort.Round(1_000_000, 150, true));
    MoveCheck.run(start.network(), moves, true);
  }

  @Test
  void aPeriodThatIsTabuKeepsItsOrderUnlessThatGivesANewBest() {
    Plan start =
        MyopicPlanner.plan(
            new Generator(6, 12, 20, 0.7, Generator.Rules.LOTS, 1).network(1).build());
    TabuList everything = new TabuList(1_000_000);
    IntStream.range(0, start.network().cells()).forEach(everything::forbid);
    LotMoves moves = new LotMoves(start, new Needs(start.network()));
    moves.begin(new Effort.Round(Long.MAX_VALUE, 2000, true));
    Neighbourhood.Step step;
    do {
      long[] before = moves.orders();
      step = moves.move(everything);
      if (step != Neighbourhood.Step.NEW_BEST)
        assertThat(Arrays.stream(moves.orders()).map(Long::signum).toArray())
            .isEqualTo(Arrays.stream(before).map(Long::signum).toArray());
    } while (step != Neighbourhood.Step.NO_MOVE);
    assertThat(moves.bestCost()).isLessThan(start.totalCost());
  }
}
