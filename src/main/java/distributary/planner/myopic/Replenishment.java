package distributary.planner.myopic;

import distributary.model.Network;
import distributary.model.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The myopic plan under rules that shape orders. In each slice of {@link PlantTime}, wishes rise up
 * the tree: what is due, plus safety stock, rounded up. Goods then go down to the costliest
 * shortage first, rounded down. Orders that are given stay, and so does the stock that they need.
 */
final class Replenishment {
  private final Network network;
  private final int periods;
  private final long[] orders;

  /** By cell: the stock that must stay for the given orders of later periods. */
  private final long[] promised;

  private final long[] stock;
  private final long[] owed;

  /** What a node wants beyond its given order. */
  private final long[] wish;

  private final double[] urgency;

  /** What a node may still ship without touching its surplus. */
  private final long[] allowance;

  private final PlantTime time;
  private int slice = -1;
  private long due;

  /** Adds to the {@code orders}, which must make a plan. */
  Replenishment(Network whole, long[] orders) {
    network = whole.withShipmentsFixed(orders);
    this.orders = orders;
    periods = network.periods();
    time = PlantTime.of(network);
    int nodes = network.nodeCount();
    promised = new long[orders.length];
    stock = new long[nodes];
    owed = new long[nodes];
    wish = new long[nodes];
    urgency = new double[nodes];
    allowance = new long[nodes];
    for (int i = 0; i < nodes; i++) {
      stock[i] = network.node(i).openingStock();
      owed[i] = network.node(i).openingBacklog();
      long spare = network.node(i).initialStock() - network.excess(i);
      for (int t = periods - 1; t >= 0; t--) {
        int cell = i * periods + t;
        long inflow = givenInflow(i, t);
        spare += inflow - network.demand(cell);
        if (t > 0) promised[cell - 1] = Math.max(promised[cell] - inflow, 0);
      }
      allowance[i] = network.excess(i) > 0 ? Math.max(spare, 0) : Network.UNLIMITED;
    }
  }

  /** What arrives less what leaves; call this before the period's orders are added to. */
  private long givenInflow(int i, int t) {
    Node node = network.node(i);
    long inflow =
        network.inTransit(i * periods + t)
            + (t < node.leadTime() ? 0 : orders[i * periods + t - node.leadTime()]);
    for (int child = node.firstChild(); child < node.endChild(); child++)
      inflow -= orders[child * periods + t];
    return inflow;
  }

  long[] run() {
    while (reachNextPeriod()) make(Network.UNLIMITED);
    return orders;
  }

  /** Goes on to the plant's next period and gathers the wishes for it; false after the last. */
  boolean reachNextPeriod() {
    while (++slice < time.slices()) {
      int plantPeriod = time.plantPeriod(slice);
      for (int at = time.start(slice + 1) - 1; at >= time.start(slice); at--)
        gatherWish(time.node(at), plantPeriod + network.plantLead(time.node(at)));
      if (plantPeriod >= 0) return true;
      passDown();
    }
    return false;
  }

  /** What the root asks of the plant in this period, beyond its given order. */
  long wish() {
    return wish[0];
  }

  /** What of that is due, before it is rounded up. */
  long due() {
    return due;
  }

  /** What the dearest missing item would cost a period. */
  double urgency() {
    return urgency[0];
  }

  /** The root's order in the period. */
  long made(int t) {
    return orders[t];
  }

  /** Makes up to so much more in this period, and passes goods down. */
  void make(long most) {
    deliver(0, time.plantPeriod(slice), most);
    passDown();
  }

  private void passDown() {
    for (int at = time.start(slice); at < time.start(slice + 1); at++)
      share(time.node(at), time.plantPeriod(slice) + network.plantLead(time.node(at)));
  }

  private void gatherWish(int i, int t) {
    Node node = network.node(i);
    stock[i] += givenInflow(i, t);
    owed[i] += network.demand(i * periods + t);
    long need = owed[i] + network.safetyStock(i, t) - free(i, t);
    urgency[i] = owed[i] > free(i, t) ? node.backorderCost() : node.safetyStockCost();
    for (int child = node.firstChild(); child < node.endChild(); child++) {
      if (wish[child] == 0) continue;
      need += wish[child];
      urgency[i] = Math.max(urgency[i], urgency[child]);
    }
    wish[i] = 0;
    if (i == 0) due = need;
    if (t < node.leadTime() || need <= 0) return;
    int placed = t - node.leadTime();
    long given = orders[i * periods + placed];
    wish[i] = network.roundDown(i, placed, node.roundUp(given + need)) - given;
  }

  private long free(int i, int t) {
    return stock[i] - promised[i * periods + t];
  }

  private void share(int i, int t) {
    Node node = network.node(i);
    if (!node.isLeaf()) {
      List<Integer> children = new ArrayList<>();
      for (int child = node.firstChild(); child < node.endChild(); child++) {
        if (wish[child] > 0) children.add(child);
      }
      children.sort(Comparator.comparingDouble(child -> -urgency[child]));
      for (int child : children) {
        if (urgency[child] <= node.backorderCost()) serveCustomers(i, t);
        long shipped = deliver(child, t, Math.min(free(i, t), allowance[i]));
        stock[i] -= shipped;
        allowance[i] -= shipped;
      }
    }
    serveCustomers(i, t);
    if (node.losesSales()) owed[i] = 0;
  }

  private void serveCustomers(int i, int t) {
    long served = Math.min(free(i, t), owed[i]);
    stock[i] -= served;
    owed[i] -= served;
  }

  private long deliver(int i, int t, long available) {
    int cell = i * periods + t;
    long more = network.roundDown(i, t, orders[cell] + Math.min(wish[i], available)) - orders[cell];
    orders[cell] += more;
    stock[i] += more;
    wish[i] = 0;
    return more;
  }
}
