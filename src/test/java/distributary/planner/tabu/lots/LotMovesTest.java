package distributary.planner.tabu.lots;

import distributary.RandomNetworks;
import distributary.generate.Generator;
import distributary.model.Network;
import distributary.planner.myopic.FirmSupply;
import distributary.planner.tabu.MoveCheck;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LotMovesTest {
  @Property(tries = 150, seed = "2")
  void lotMovesKnowTheirCost(@ForAll long seed) {
    Network network =
        FirmSupply.plan(RandomNetworks.drawAny(seed, 8, 12, Generator.Rules.LOTS).build())
            .network();
    MoveCheck.run(network, new LotMoves(FirmSupply.plan(network), 40), true);
  }
}
