package distributary.model;

/**
 * What a node sells if its customers do not wait.
 *
 * <p>A node without children sells all that it can. One with children first keeps what they will
 * take, and then its safety stock too, where going without that would cost more than the sales.
 */
public final class Sales {
  private Sales() {}

  /**
   * Fills in the units sold by the end of each period.
   *
   * @param supply by cell: all that has come, less all that has been shipped on
   * @param sold by cell; only the node's own are written
   */
  public static void fill(Network network, int index, long[] supply, long[] sold) {
    int periods = network.periods();
    int row = index * periods;
    long least = supply[row + periods - 1] - network.excess(index);
    for (int t = periods - 1; t >= 0; t--) {
      least = Math.min(least, supply[row + t]);
      sold[row + t] = Math.max(least, 0);
    }
    boolean belowTarget = false;
    for (int t = 0; t < periods; t++) {
      sold[row + t] =
          Math.min(sold[row + t], (t == 0 ? 0 : sold[row + t - 1]) + network.due(index, t));
      belowTarget |=
          sold[row + t] > 0 && supply[row + t] - sold[row + t] < network.safetyStock(index, t);
    }
    Node node = network.node(index);
    if (belowTarget && !node.isLeaf() && node.safetyStockCost() > node.holdingCost())
      holdBack(network, index, supply, sold);
  }

  /** Whether the node loses sales, and has only its own orders to decide how many. */
  public static boolean isOnItsOwn(Network network, int index) {
    if (!network.node(index).losesSales() || network.ships(index) || network.perishes())
      return false;
    for (int lane = 0; lane < network.laneCount(); lane++) {
      if (network.lane(lane).to() == index) return false;
    }
    return true;
  }

  /** By period, what such a node loses before any order can reach it; for others, nothing. */
  public static long[] lostInAnyPlan(Network network, int index) {
    Node node = network.node(index);
    long[] lost =
        new long[isOnItsOwn(network, index) ? Math.min(node.leadTime(), network.periods()) : 0];
    long stock = node.openingStock();
    for (int t = 0; t < lost.length; t++) {
      stock += network.inTransit(index * network.periods() + t) - network.due(index, t);
      lost[t] = Math.max(-stock, 0);
      stock += lost[t];
    }
    return lost;
  }

  /** Lowers the most that can be sold to the cheapest, by a dynamic program. A tie sells. */
  private static void holdBack(Network network, int index, long[] supply, long[] sold) {
    Node node = network.node(index);
    int periods = network.periods();
    int row = index * periods;
    Slopes cost = new Slopes(4 * periods);
    long[] bestBefore = new long[periods];
    for (int t = 0; t < periods; t++) {
      bestBefore[t] = cost.lengthUpTo(0);
      cost.insertFlat(network.due(index, t));
      cost.cutAt(sold[row + t]);
      cost.addFrom(0, -node.holdingCost() - node.overflowCost());
      cost.addFrom(supply[row + t] - network.storageLimit(index, t), node.overflowCost());
      cost.addFrom(supply[row + t] - network.safetyStock(index, t), node.safetyStockCost());
    }
    long total = cost.lengthUpTo(node.backorderCost());
    for (int t = periods - 1; t >= 0; t--) {
      sold[row + t] = total;
      total = Math.max(total - network.due(index, t), Math.min(bestBefore[t], total));
    }
  }

  /** A convex cost of the units sold so far, as stretches of rising slope from 0 on. */
  private static final class Slopes {
    /** Sums of rates that differ by less are equal but for rounding. */
    private static final double TIE = 1e-9;

    private final long[] length;
    private final double[] slope;
    private int size;

    Slopes(int most) {
      length = new long[most];
      slope = new double[most];
    }

    long lengthUpTo(double steepest) {
      long sum = 0;
      for (int k = 0; k < size && slope[k] <= steepest + TIE; k++) sum += length[k];
      return sum;
    }

    void insertFlat(long units) {
      int at = 0;
      while (at < size && slope[at] < 0) at++;
      if (units > 0) insert(at, units, 0);
    }

    void cutAt(long units) {
      size = splitAt(units);
    }

    void addFrom(long units, double rate) {
      for (int k = splitAt(units); k < size; k++) slope[k] += rate;
    }

    /** The stretch that starts at so many units. */
    private int splitAt(long units) {
      int at = 0;
      long left = units;
      while (at < size && left >= length[at]) left -= length[at++];
      if (at == size || left <= 0) return at;
      length[at] -= left;
      insert(at, left, slope[at]);
      return at + 1;
    }

    private void insert(int at, long units, double rate) {
      System.arraycopy(length, at, length, at + 1, size - at);
      System.arraycopy(slope, at, slope, at + 1, size++ - at);
      length[at] = units;
      slope[at] = rate;
    }
  }
}
