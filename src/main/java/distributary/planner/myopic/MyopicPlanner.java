package distributary.planner.myopic;

import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import distributary.planner.needless.Needless;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The baseline, which never builds ahead, and the start for better planners, which does. */
public final class MyopicPlanner {
  private MyopicPlanner() {}

  /**
   * Each period makes only what is due or overdue: highest backorder cost first, then the oldest.
   */
  public static Plan plan(Network network) {
    return shapesOrders(network)
        ? replenished(network, new long[network.cells()])
        : Plan.of(network, new Allocation(network, new long[network.periods()], null).run());
  }

  /** The myopic plan of a network with firm orders, given a plan that supplies just those. */
  public static Plan onTopOf(Plan firm) {
    return replenished(firm.network(), firm.orders());
  }

  /** A supplier can be left with goods that it ordered for a child who then could not take them. */
  private static Plan replenished(Network network, long[] given) {
    if (network.perishes())
      return Needless.trimmed(FreshReplenishment.onTopOf(Plan.of(network, given)));
    return Needless.trimmed(Plan.of(network, new Replenishment(network, given).run()));
  }

  /** The myopic plan of a network without operating rules; adds the plant's work to the list. */
  public static Plan plan(Network network, List<JobPart> parts) {
    return Plan.of(network, new Allocation(network, new long[network.periods()], parts).run());
  }

  /** The myopic plan with stock built at the root ahead of every peak, if that is cheaper. */
  public static Plan lookAhead(Plan myopic) {
    Network network = myopic.network();
    if (shapesOrders(network)) return myopic;
    long[] reserve = reserve(network);
    if (Arrays.stream(reserve).allMatch(units -> units == 0)) return myopic;
    Plan ahead = Needless.trimmed(Plan.of(network, new Allocation(network, reserve, null).run()));
    return ahead.totalCost() < myopic.totalCost() ? ahead : myopic;
  }

  /**
   * By plant period, the stock that the root must keep for later needs that capacity cannot meet.
   */
  private static long[] reserve(Network network) {
    int periods = network.periods();
    long[] needed = new long[network.cells()];
    for (int i = network.nodeCount() - 1; i > 0; i--) {
      Node node = network.node(i);
      long stock = node.initialStock();
      for (int t = 0; t < periods; t++) {
        int cell = i * periods + t;
        stock += network.inTransit(cell) - network.demand(cell) - needed[cell];
        if (stock < 0 && t >= node.leadTime()) {
          needed[node.parent() * periods + t - node.leadTime()] -= stock;
          stock = 0;
        }
      }
    }
    long[] reserve = new long[periods];
    int lead = network.plantLead(0);
    for (int t = periods - 1; t > lead; t--) {
      long lacking =
          reserve[t - lead]
              + needed[t]
              + network.demand(t)
              - network.inTransit(t)
              - network.capacity(t - lead);
      reserve[t - lead - 1] = Math.max(lacking, 0);
    }
    return reserve;
  }

  static boolean shapesOrders(Network network) {
    return IntStream.range(0, network.nodeCount()).anyMatch(network::hasQuantityRule)
        || network.hasFirmOrders()
        || network.perishes();
  }
}
