package distributary.planner.tabu.lots;

import distributary.RandomNetworks;
import distributary.generate.Generator;
import distributary.model.Network;
import distributary.planner.myopic.MyopicPlanner;
import distributary.planner.tabu.MoveCheck;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LotMovesTest {
  @Property(tries = 150, seed = "2")
  void lotMovesKnowTheirCost(@ForAll long seed) {
    Network network = RandomNetworks.draw(seed, 8, 12, Generator.Rules.LOTS).build();
    MoveCheck.run(network, new LotMoves(MyopicPlanner.plan(network), 40), true);
  }
}
