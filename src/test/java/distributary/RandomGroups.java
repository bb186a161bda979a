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
    if (random.nextBoolean()) all.add(route(random));
    if (random.nextInt(3) == 0)
      all.add(
          new Resource(
              new Resource.Key(Resource.Kind.WAREHOUSE, "n0", "weight"),
              List.of(
                  new Resource.Limit(
                      Resource.every(PERIODS, random.nextInt(60)), new double[PERIODS])),
              new double[PERIODS],
              Resource.every(PERIODS, 1),
              Resource.every(PERIODS, 0.3)));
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
      Routing size = new Routing(0.5 * random.nextInt(1, 4), 0);
      int arc = random.nextInt(network.nodes().size());
      for (int r = plants; r < all.size(); r++) {
        boolean route = all.get(r).key().kind().isRoute();
        // Firm orders stand whatever a route's rules say, which the oracle does not know.
        if (route)
          network
              .arcs()
              .forEach(
                  any ->
                      IntStream.rangeClosed(1, PERIODS)
                          .forEach(period -> any.firmOrder(period, Double.NaN)));
        own.add(new Use(r, 0, !route, route ? arc : 0, route ? new Routing(0, 1) : size));
        if (route) own.add(new Use(r, 1, false, arc, size));
      }
      uses.add(own);
    }
    return new RandomGroups(
        networks.stream()
            .map(
                network ->
                    random.nextInt(4) == 0
                        ? RandomNetworks.expiring(network, random.nextLong())
                        : network)
            .toList(),
        uses,
        new Resources(all, PERIODS));
  }

  private static Resource route(SplittableRandom random) {
    double[] any = Resource.every(PERIODS, Double.POSITIVE_INFINITY);
    Resource.Limit pallets =
        new Resource.Limit(
            random.nextBoolean() ? any : Resource.every(PERIODS, 40),
            Resource.every(PERIODS, random.nextInt(3) == 0 ? 30 : 0));
    return new Resource(
        new Resource.Key(Resource.Kind.ROUTE, "n1", "n0"),
        List.of(new Resource.Limit(any, new double[PERIODS]), pallets),
        Resource.every(PERIODS, 25 * random.nextInt(3)),
        random.ints(PERIODS, 0, 5).asDoubleStream().toArray(),
        any);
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
