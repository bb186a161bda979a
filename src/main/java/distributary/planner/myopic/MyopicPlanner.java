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
    if (network.hasFirmOrders()
        || network.perishes()
        || (shapesOrders(network) && network.hasLotRules())) return myopic;
    long[] needed = netNeeds(network);
    long[] reserve = reserve(network, needed);
    if (Arrays.stream(reserve).allMatch(units -> units == 0)) return myopic;
    Plan ahead =
        shapesOrders(network)
            ? replenished(network, madeAhead(network, needed, reserve))
            : Needless.trimmed(Plan.of(network, new Allocation(network, reserve, null).run()));
    return ahead.totalCost() < myopic.totalCost() ? ahead : myopic;
  }

  /** By cell, what the node's children would order if nothing were ever short. */
  private static long[] netNeeds(Network network) {
    int periods = network.periods();
    long[] needed = new long[network.cells()];
    for (int i = network.nodeCount() - 1; i > 0; i--) {
      Node node = network.node(i);
      long stock = node.initialStock();
      for (int t = 0; t < periods; t++) {
        int cell = i * periods + t;
        stock += network.inTransit(cell) - network.demand(cell) - needed[cell];
        long target = network.safetyStock(i, t);
        if (stock < target && t >= node.leadTime()) {
          needed[node.parent() * periods + t - node.leadTime()] += target - stock;
          stock = target;
        }
      }
    }
    return needed;
  }

  /** The root's orders that build up the reserve, and no others. */
  private static long[] madeAhead(Network network, long[] needed, long[] reserve) {
    long[] orders = new long[network.orderCells()];
    int lead = network.plantLead(0);
    long stock = network.node(0).initialStock();
    for (int t = 0; t < network.periods(); t++) {
      stock += network.inTransit(t) - network.demand(t) - needed[t];
      if (t < lead) continue;
      orders[t - lead] =
          Math.min(
              Math.max(reserve[t - lead] + network.safetyStock(0, t) - stock, 0),
              network.orderLimit(0, t - lead));
      stock += orders[t - lead];
    }
    return orders;
  }

  /**
   * By plant period, the stock that the root must keep for later needs that capacity cannot meet.
   */
  private static long[] reserve(Network network, long[] needed) {
    int periods = network.periods();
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
