package distributary.planner.flow;

import distributary.model.Network;
import distributary.model.Plan;

/**
 * What a {@link FlowGraph} leaves open of each order: the order is a fixed part and a free one.
 * Lanes count on from the nodes, so a {@code node} may be one.
 */
interface OrderArcs {
  long fixed(int node, int t);

  long mostFree(int node, int t);

  /** The cost of each free item. */
  double price(int node, int t);

  /** The free part that an earlier plan had, or {@link Network#FREE}. */
  default long earlier(int node, int t) {
    return Network.FREE;
  }

  private static long largest(Network network, int node, int t) {
    return node < network.nodeCount()
        ? network.largestOrder(node, t)
        : network.largestShipment(node - network.nodeCount(), t);
  }

  private static double rate(Network network, int node, int t) {
    int lane = node - network.nodeCount();
    return lane < 0
        ? network.shippingCost(node, t)
        : network.laneShippingCost(lane, t) + network.laneHoldingCost(lane);
  }

  /** Every choice that the network has, with lot rules relaxed. */
  record Relaxed(Network network) implements OrderArcs {
    @Override
    public long fixed(int node, int t) {
      return node >= network.nodeCount() ? 0 : Math.max(network.firmOrder(node, t), 0);
    }

    @Override
    public long mostFree(int node, int t) {
      return node >= network.nodeCount() || network.firmOrder(node, t) == Network.FREE
          ? largest(network, node, t)
          : 0;
    }

    /** The order cost is spread over the largest order that the period allows. */
    @Override
    public double price(int node, int t) {
      double fixed = node >= network.nodeCount() ? 0 : network.orderCost(node, t);
      long largest = fixed == 0 ? 0 : network.largestOrder(node, t);
      return rate(network, node, t)
          + (largest == 0 || largest > Network.UNLIMITED / 2 ? 0 : fixed / network.items(largest));
    }
  }

  /** Likewise, with earlier orders by cell. Unless {@code spread}, order costs do not count. */
  record Near(Relaxed all, long[] orders, boolean spread) implements OrderArcs {
    @Override
    public long fixed(int node, int t) {
      return all.fixed(node, t);
    }

    @Override
    public long mostFree(int node, int t) {
      return all.mostFree(node, t);
    }

    @Override
    public double price(int node, int t) {
      return spread ? all.price(node, t) : rate(all.network, node, t);
    }

    @Override
    public long earlier(int node, int t) {
      return orders[node * all.network().periods() + t];
    }
  }

  /** Likewise, and firm orders may fall short. */
  record FirmAsLimits(Network network) implements OrderArcs {
    @Override
    public long fixed(int node, int t) {
      return 0;
    }

    @Override
    public long mostFree(int node, int t) {
      return largest(network, node, t);
    }

    @Override
    public double price(int node, int t) {
      return rate(network, node, t);
    }
  }

  /** Only the sizes of a plan's orders, as if packs could be split. */
  record Sizes(Plan plan) implements OrderArcs {
    private boolean isFree(int node, int t) {
      Network network = plan.network();
      if (node >= network.nodeCount()) return true;
      boolean placed =
          plan.order(node * network.periods() + t) > 0
              || (network.orderCost(node, t) == 0 && network.node(node).minOrder() <= 1);
      return placed && network.firmOrder(node, t) == Network.FREE;
    }

    @Override
    public long fixed(int node, int t) {
      if (node >= plan.network().nodeCount()) return 0;
      long order = plan.order(node * plan.network().periods() + t);
      return isFree(node, t) ? Math.min(plan.network().node(node).minOrder(), order) : order;
    }

    @Override
    public long mostFree(int node, int t) {
      return isFree(node, t) ? largest(plan.network(), node, t) - fixed(node, t) : 0;
    }

    @Override
    public double price(int node, int t) {
      return rate(plan.network(), node, t);
    }
  }
}
