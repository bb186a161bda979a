package distributary.planner.needless;

import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Sales;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * What the data alone says of each node's free orders, in a plan with nothing needless.
 *
 * <p>After a node's last order has arrived, its stock must come down to its safety stock at the end
 * of some period, its <em>low point</em>. So its orders add up to no more than it and its children
 * can lack by then.
 */
public final class UsefulOrders {
  /** In place of a low point: the node orders nothing. */
  public static final int NO_ORDERS = -1;

  /** What a lane may take: more than any network has. */
  private static final long ANY = Network.UNLIMITED / 2;

  private final Network network;
  private final long[] most;
  private final long[] mostLeft;
  private final int[][] lowPoints;

  public UsefulOrders(Network network) {
    this.network = network;
    most = new long[network.nodeCount()];
    mostLeft = new long[most.length];
    lowPoints = new int[most.length][];
    long[] taken = new long[most.length];
    BitSet reachedByLane = new BitSet();
    for (int k = 0; k < network.laneCount(); k++) {
      reachedByLane.set(network.lane(k).to());
      if (network.lane(k).from() != Lane.OUTSIDE) taken[network.lane(k).from()] = ANY;
    }
    for (int i = most.length - 1; i >= 0; i--) {
      survey(i, taken[i], reachedByLane.get(i));
      if (i == 0) continue;
      int parent = network.node(i).parent();
      taken[parent] = Math.min(taken[parent] + most[i], ANY);
      for (int t = 0; t < network.periods(); t++)
        taken[parent] += Math.max(network.firmOrder(i, t), 0);
    }
  }

  private void survey(int i, long taken, boolean reachedByLane) {
    Node node = network.node(i);
    int last = network.periods() - 1;
    long[] lacking = ownLack(i);
    IntStream.Builder points = IntStream.builder();
    long peak = -taken;
    // What a supplier has kept from its customers stays with it, and so does what a lane brings, so
    // then its demand says little.
    boolean holdsBack =
        reachedByLane || (node.losesSales() && node.customers() && network.ships(i));
    // A later period that allows as much is the wider choice.
    for (int u = last; u >= node.leadTime(); u--) {
      if (lacking[u] <= peak && !holdsBack) continue;
      peak = Math.max(peak, lacking[u]);
      points.add(u);
    }
    if (peak < 0 || peak == -taken || holdsBack) points.add(NO_ORDERS);
    lowPoints[i] = points.build().toArray();
    mostLeft[i] = Math.max(peak, 0) - lacking[last] + network.safetyStock(i, last);
    if (holdsBack) mostLeft[i] = Network.UNLIMITED;
    long lane = 0;
    for (int t = 0; t <= last; t++) {
      if (network.firmOrder(i, t) == Network.FREE)
        lane = Math.min(lane + network.largestOrder(i, t), Network.UNLIMITED);
    }
    most[i] = peak == -taken ? 0 : Math.min(peak + taken + node.roundUp(1) - 1, lane);
  }

  /** By period: what free orders must have brought for the node's customers and safety stock. */
  private long[] ownLack(int i) {
    Node node = network.node(i);
    long[] lacking = new long[network.periods()];
    long net = node.initialStock();
    for (int u = 0, cell = i * lacking.length; u < lacking.length; u++, cell++) {
      net += network.inTransit(cell) - network.demand(cell);
      if (u >= node.leadTime()) net += Math.max(network.firmOrder(i, u - node.leadTime()), 0);
      if (u < node.leadTime() && Sales.isOnItsOwn(network, i)) net = Math.max(net, 0);
      lacking[u] = network.safetyStock(i, u) - net;
    }
    return lacking;
  }

  /** The most that the node's free orders can add up to. */
  public long most(int node) {
    return most[node];
  }

  /** Without lot rules, the most that the node can end with, unless its surplus is more. */
  public long mostLeft(int node) {
    return mostLeft[node];
  }

  /** Without lot rules, the low points of which every plan has one, the latest first. */
  public int[] lowPoints(int node) {
    return lowPoints[node];
  }
}
