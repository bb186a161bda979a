package distributary;

import distributary.input.generate.Generator;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.model.Routing;
import distributary.model.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A few small networks that mix everything the model allows, and share whatever can be shared. */
public record RandomGroups(
    List<NetworkBuilder> networks, List<List<Use>> uses, Resources resources) {
  public static final int PERIODS = 5;

  public static RandomGroups draw(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Generator.Rules rules = random.nextBoolean() ? Generator.Rules.LOTS : Generator.Rules.LINEAR;
    List<NetworkBuilder> networks =
        random
            .longs()
            .mapToObj(next -> RandomNetworks.drawAny(next, 3, PERIODS, rules))
            .filter(
                network ->
                    network.periods() == PERIODS && network.arcs().allMatch(RandomGroups::isSmall))
            .limit(random.nextInt(2, 4))
            .toList();
    List<Resource> all = new ArrayList<>();
    for (int plants = random.nextInt(1, 3); all.size() < plants; )
      all.add(
          Resource.plant(
              "line" + all.size(),
              random.ints(PERIODS, 0, 6).mapToDouble(step -> 20.0 * step).toArray()));
    int plants = all.size();
    List<List<Use>> uses = new ArrayList<>();
    for (NetworkBuilder network : networks) {
      if (random.nextBoolean()) RandomNetworks.withLanes(network, random.nextLong(), rules);
      int home = random.nextInt(plants);
      List<Use> own = new ArrayList<>(List.of(new Use(home, 0, false, 0, routing(random, rules))));
      if (plants > 1 && random.nextBoolean()) {
        network
            .addLane("a line", null, "n0")
            .rules()
            .leadTime(random.nextInt(2))
            .set(NodeColumn.SHIPPING_COST, random.nextInt(2));
        own.add(new Use(1 - home, 0, false, network.nodes().size(), routing(random, rules)));
      }
      uses.add(own);
    }
    return new RandomGroups(networks, uses, new Resources(all, PERIODS));
  }

  /** The oracle's orders go only so high. */
  private static boolean isSmall(NodeBuilder node) {
    return Math.abs(node.get(NodeColumn.INITIAL_STOCK)) < 999
        && !(node.get(NodeColumn.SAFETY_STOCK) > 999)
        && IntStream.rangeClosed(1, PERIODS)
            .allMatch(period -> node.demandIn(period) + node.inTransit(period) < 999);
  }

  private static Routing routing(SplittableRandom random, Generator.Rules rules) {
    return new Routing(
        0.5 * random.nextInt(1, 5), rules == Generator.Rules.LOTS ? 4 * random.nextInt(3) : 0);
  }

  public List<Network> built() {
    return IntStream.range(0, networks.size())
        .mapToObj(k -> networks.get(k).build().using(uses.get(k)))
        .toList();
  }
}
