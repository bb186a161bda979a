package distributary.planner.lots;

import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Sales;

/**
 * What each node needs over time, as totals since the start, and roughly what it pays for a miss. A
 * period {@code u} is the node's own, in which goods arrive; {@code t} is one in which it orders.
 */
public final class Needs {
  private final Network network;
  private final int periods;
  private final long[] given;
  private final long[] wanted;
  private final long[] comfortable;
  private final long[] rounded;
  private final long[] bare;
  private final long[] ample;
  private final Rates rates;

  public Needs(Network network) {
    this.network = network;
    periods = network.periods();
    rates = new Rates(network);
    given = new long[network.cells()];
    wanted = new long[given.length];
    comfortable = new long[given.length];
    rounded = new long[given.length];
    bare = new long[given.length];
    ample = new long[network.nodeCount()];
    for (int i = network.nodeCount() - 1; i >= 0; i--) {
      addOwn(i);
      round(i);
      if (i > 0) passUp(i);
    }
  }

  private void addOwn(int i) {
    Node node = network.node(i);
    long stock = node.openingStock();
    long owed = node.openingBacklog();
    long peak = 0;
    long[] lost = Sales.lostInAnyPlan(network, i);
    for (int u = 0, cell = i * periods; u < periods; u++, cell++) {
      stock += network.inTransit(cell);
      owed += network.demand(cell) - (u < lost.length ? lost[u] : 0);
      given[cell] = stock;
      wanted[cell] = owed;
      comfortable[cell] += ownTarget(i, u);
      bare[cell] += owed - stock;
      peak = Math.max(peak, Math.max(comfortable[cell], bare[cell]));
      ample[i] += Math.max(network.firmOrder(i, u), 0);
    }
    ample[i] += 2 * node.roundUp(1);
    if (i > 0) ample[node.parent()] += ample[i];
    ample[i] += peak + node.packSize();
  }

  /** The last few items are worth a whole pack only if going without them costs more. */
  private void round(int i) {
    Node node = network.node(i);
    for (int cell = i * periods; cell < (i + 1) * periods; cell++) {
      long need = Math.max(comfortable[cell], 0);
      long part = need % node.packSize();
      long owed = Math.max(Math.min(bare[cell] - (need - part), part), 0);
      double without =
          (rates.cheapestShortfall(i) - node.holdingCost()) * (double) (part - owed)
              + rates.cheapestBackorder(i) * (double) owed;
      boolean up = part > 0 && without > node.holdingCost() * (double) (node.packSize() - part);
      rounded[cell] = need - part + (up ? node.packSize() : 0);
    }
  }

  private void passUp(int i) {
    int row = network.node(i).parent() * periods;
    for (int t = 0; t < periods; t++) {
      comfortable[row + t] += comfortableOrdered(i, t);
      bare[row + t] += bareOrdered(i, t);
    }
  }

  public Rates rates() {
    return rates;
  }

  /** Opening stock and all that was in transit, by the end of the period. */
  public long given(int node, int u) {
    return given[node * periods + u];
  }

  /** Opening backlog and all demand by the end of the period, less sales that every plan loses. */
  public long wanted(int node, int u) {
    return wanted[node * periods + u];
  }

  /** What the node must have received and kept, for its own customers and safety stock. */
  public long ownTarget(int node, int u) {
    return wanted(node, u) + network.safetyStock(node, u) - given(node, u);
  }

  /**
   * What it must have received for itself and all below it to meet their targets, if none orders
   * ahead.
   */
  public long comfortable(int node, int u) {
    return comfortable[node * periods + u];
  }

  /** What it must have received for none of their customers to wait. */
  public long bare(int node, int u) {
    return bare[node * periods + u];
  }

  /**
   * {@link #comfortable} as the supplier sees it: in whole packs, and no surplus counts against it.
   */
  public long comfortableOrdered(int node, int t) {
    return rounded[arrival(node, t)];
  }

  public long bareOrdered(int node, int t) {
    return Math.max(bare[arrival(node, t)], 0);
  }

  private int arrival(int node, int t) {
    return node * periods + Math.min(t + network.node(node).leadTime(), periods - 1);
  }

  /** A total past every need by more than any rounding and all firm orders. */
  public long ample(int node) {
    return Math.min(ample[node], Network.UNLIMITED / 2);
  }
}
