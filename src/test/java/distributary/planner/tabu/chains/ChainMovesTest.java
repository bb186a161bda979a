package distributary.planner.tabu.chains;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.RandomNetworks;
import distributary.input.generate.Generator;
import distributary.input.generate.PaperExample;
import distributary.model.Network;
import distributary.planner.flow.FlowGraph;
import distributary.planner.myopic.MyopicPlanner;
import distributary.planner.tabu.MoveCheck;
import distributary.planner.tabu.Neighbourhood;
import distributary.planner.tabu.TabuList;
import distributary.planner.tabu.TabuSearch;
import distributary.planner.tabu.Termination;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ChainMovesTest {
  @Property(tries = 150, seed = "1")
  void chainMovesKnowTheirCost(@ForAll long seed) {
    Network network = RandomNetworks.draw(seed, 8, 12, Generator.Rules.NONE).build();
    ChainMoves moves = new ChainMoves(new FlowGraph(network), MyopicPlanner.plan(network));
    // On the way, a flow may hold stock and backlog at one node, which the evaluator sets off.
    MoveCheck.run(network, moves, false);
    TabuSearch.run(moves, new Termination(1000, 5, Double.NEGATIVE_INFINITY), 7);
    MoveCheck.run(network, moves, true);
  }

  @Test
  void aspirationAllowsABannedMoveToANewBest() {
    TabuList everything = new TabuList(100);
    Network network = PaperExample.network().build();
    FlowGraph graph = new FlowGraph(network);
    IntStream.range(0, 2 * graph.arcs()).forEach(everything::forbid);
    ChainMoves moves = new ChainMoves(graph, MyopicPlanner.plan(network));
    assertThat(moves.move(everything)).isEqualTo(Neighbourhood.Step.NEW_BEST);
  }
}
