package distributary.planner.flow;

import distributary.model.Network;
import distributary.model.Plan;

/** What a {@link FlowGraph} leaves open of each order: the order is a fixed part and a free one. */
interface OrderArcs {
  Network network();

  default long fixed(int arc, int t) {
    return Math.max(network().firmOrder(arc, t), 0);
  }

  default long mostFree(int arc, int t) {
    return network().firmOrder(arc, t) == Network.FREE ? network().largestOrder(arc, t) : 0;
  }

  /**
   * The cost of each free item. The order cost is spread over the largest order that the period
   * allows.
   */
  default double price(int arc, int t) {
    double fee = network().orderCost(arc, t);
    long largest = fee == 0 ? 0 : network().largestOrder(arc, t);
    return network().itemCost(arc, t)
        + (largest == 0 || largest > Network.UNLIMITED / 2 ? 0 : fee / network().items(largest));
  }

  /** The free part that an earlier plan had, or {@link Network#FREE}. */
  default long earlier(int arc, int t) {
    return Network.FREE;
  }

  /** Every choice that the network has, with lot rules relaxed. */
  record Relaxed(Network network) implements OrderArcs {}

  /** Likewise, with earlier orders by cell. */
  record Near(Network network, long[] orders) implements OrderArcs {
    @Override
    public long earlier(int arc, int t) {
      return orders[arc * network.periods() + t];
    }
  }

  /** Likewise, and firm orders may fall short. */
  record FirmAsLimits(Network network) implements OrderArcs {
    @Override
    public long fixed(int arc, int t) {
      return 0;
    }

    @Override
    public long mostFree(int arc, int t) {
      return network.largestOrder(arc, t);
    }

    @Override
    public double price(int arc, int t) {
      return network.itemCost(arc, t);
    }
  }

  /** Only the sizes of a plan's orders, as if packs could be split. */
  record Sizes(Network network, Plan plan) implements OrderArcs {
    private boolean isFree(int arc, int t) {
      boolean placed =
          plan.order(arc * network.periods() + t) > 0
              || (network.orderCost(arc, t) == 0 && network.arc(arc).minOrder() <= 1);
      return placed && network.firmOrder(arc, t) == Network.FREE;
    }

    @Override
    public long fixed(int arc, int t) {
      long order = plan.order(arc * network.periods() + t);
      return isFree(arc, t) ? Math.min(network.arc(arc).minOrder(), order) : order;
    }

    @Override
    public long mostFree(int arc, int t) {
      return isFree(arc, t) ? network.largestOrder(arc, t) - fixed(arc, t) : 0;
    }

    @Override
    public double price(int arc, int t) {
      return network.itemCost(arc, t);
    }
  }
}
