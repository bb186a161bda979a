package distributary.planner.myopic;

import distributary.model.Arc;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The least and latest orders that supply a network's firm orders, and nothing else.
 *
 * <p>From the leaves up, each node orders what its children and lanes will take, as late as its own
 * arc allows. Without minimum orders no other schedule asks less of its supplier by any period, so
 * if this one cannot be supplied, none can. From the root down, each node then gets what there is.
 */
public final class FirmSupply {
  /**
   * Goods that go round in a circle are cut a little in each pass, and after so many altogether.
   */
  private static final int MOST_PASSES = 20;

  private final Network network;
  private final int periods;
  private final long[] orders;

  /** By node, the arcs that leave it: those with firm orders are served first. */
  private final List<List<Integer>> leaving = new ArrayList<>();

  private FirmSupply(Network network, long[] orders) {
    this.network = network;
    this.orders = orders;
    periods = network.periods();
    for (int i = 0; i < network.nodeCount(); i++) leaving.add(new ArrayList<>());
    for (int arc = 0; arc < network.arcCount(); arc++) {
      if (network.arc(arc).from() != Lane.OUTSIDE) leaving.get(network.arc(arc).from()).add(arc);
    }
  }

  /** A plan for the network, with any firm order cut to what reaches it. */
  public static Plan plan(Network network) {
    return plan(network, new long[network.orderCells()]);
  }

  /** Likewise, where the lanes are to carry at least as much as in these orders. */
  public static Plan plan(Network network, long[] guide) {
    long[] orders = new long[guide.length];
    for (int cell = network.cells(); cell < orders.length; cell++) {
      int arc = cell / network.periods();
      int t = cell % network.periods();
      orders[cell] =
          network.roundDown(
              arc, t, Math.max(network.arc(arc).roundUp(guide[cell]), network.firmOrder(arc, t)));
    }
    new FirmSupply(network, orders).fill();
    return Plan.of(network.withFirmOrdersCutTo(orders), orders);
  }

  private void fill() {
    long[] byLane = byLane();
    for (int i = network.nodeCount() - 1; i >= 0; i--) ask(i, byLane);
    for (int pass = 1; ; pass++) {
      for (int i = 0; i < network.nodeCount(); i++) share(i, byLane);
      if (Arrays.equals(byLane, byLane())) return;
      if (pass == MOST_PASSES) Arrays.fill(orders, network.cells(), orders.length, 0);
      byLane = byLane();
    }
  }

  /** By cell, what the lanes bring. */
  private long[] byLane() {
    long[] arriving = new long[network.cells()];
    for (int cell = network.cells(); cell < orders.length; cell++) {
      Arc lane = network.arc(cell / periods);
      if (orders[cell] > 0)
        arriving[lane.to() * periods + cell % periods + lane.leadTime()] += orders[cell];
    }
    return arriving;
  }

  /** A store that loses sales cannot keep goods from its customers for a later shipment. */
  private long soldFirst(int i, int t) {
    return network.node(i).losesSales() && network.node(i).isLeaf() && t >= 0
        ? network.due(i, t)
        : 0;
  }

  private void ask(int i, long[] byLane) {
    Node node = network.node(i);
    int row = i * periods;
    // By the period of ordering: how much must have been ordered in all.
    long[] due = new long[Math.max(periods - node.leadTime(), 0)];
    long lacking = -node.openingStock();
    long sold = 0;
    for (int t = 0; t < periods; t++) {
      long shipped = 0;
      for (int arc : leaving.get(i)) shipped += orders[arc * periods + t];
      sold += soldFirst(i, t - 1);
      lacking +=
          (t == periods - 1 ? network.excess(i) : 0)
              - network.inTransit(row + t)
              - byLane[row + t]
              + shipped;
      if (t >= node.leadTime()) due[t - node.leadTime()] = lacking + (shipped > 0 ? sold : 0);
    }
    for (int t = due.length - 1; t > 0; t--)
      due[t - 1] = Math.max(due[t - 1], due[t] - network.largestOrder(i, t));
    long ordered = 0;
    for (int t = 0; t < due.length; t++) {
      long firm = network.firmOrder(i, t);
      orders[row + t] =
          network.roundDown(i, t, firm != Network.FREE ? firm : node.roundUp(due[t] - ordered));
      ordered += orders[row + t];
    }
  }

  private void share(int i, long[] byLane) {
    Node node = network.node(i);
    int row = i * periods;
    long stock = node.openingStock();
    long allowance = stock - network.excess(i);
    for (int cell = row; cell < row + periods; cell++)
      allowance += network.inTransit(cell) + byLane[cell] + orders[cell];
    for (int t = 0; t < periods && network.ships(i); t++) {
      stock =
          Math.max(stock - soldFirst(i, t - 1), 0)
              + network.inTransit(row + t)
              + byLane[row + t]
              + (t < node.leadTime() ? 0 : orders[row + t - node.leadTime()]);
      for (boolean firm : new boolean[] {true, false}) {
        for (int arc : leaving.get(i)) {
          if (firm == (network.firmOrder(arc, t) == Network.FREE)) continue;
          int cell = arc * periods + t;
          orders[cell] =
              network.roundDown(arc, t, Math.min(orders[cell], Math.min(stock, allowance)));
          stock -= orders[cell];
          allowance -= orders[cell];
        }
      }
    }
  }
}
