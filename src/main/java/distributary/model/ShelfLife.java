package distributary.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * How a network's goods age. An <em>expiry</em> is the last period in which goods can be sold,
 * counted from 0. All expiries from {@link #lasting()} on are one, since no plan can tell them
 * apart.
 */
public final class ShelfLife {
  /** Longer than any horizon and any {@code min_life} together. */
  static final int FOR_EVER = 1_000_000;

  private final int periods;
  private final int life;
  private final int lasting;
  private final Arc[] arcs;

  // By node.
  private final int[] minLife;
  private final double[] wasteCost;
  private final int[] leastAge;

  private final ByExpiry opening;
  private final ByExpiry given;
  private final BitSet expiries = new BitSet();
  private int earliest = FOR_EVER;

  /** Null if the input gives no life and no dates. */
  static @Nullable ShelfLife of(NetworkBuilder source, Tree tree, Arc[] arcs, long unitsPerItem) {
    return source.ages() ? new ShelfLife(source, tree, arcs, unitsPerItem) : null;
  }

  private ShelfLife(NetworkBuilder source, Tree tree, Arc[] arcs, long unitsPerItem) {
    this.arcs = arcs;
    periods = source.periods();
    life = source.life();
    List<NodeBuilder> nodes = tree.nodes();
    minLife = nodes.stream().mapToInt(ShelfLife::minLifeOf).toArray();
    lasting = periods + Arrays.stream(minLife).max().orElse(1) - 1;
    wasteCost = new double[nodes.size()];

    opening = new ByExpiry(nodes.size());
    given = new ByExpiry(nodes.size() * periods);
    for (int i = 0; i < nodes.size(); i++) {
      double value = nodes.get(i).get(NodeColumn.UNIT_COST);
      wasteCost[i] =
          source.get(ProductColumn.WASTE_COST) >= 0
              ? source.get(ProductColumn.WASTE_COST)
              : value >= 0 ? value : i > 0 ? wasteCost[tree.parent()[i]] : 0;
      addGiven(nodes.get(i), i, source.lifeOfUndated(nodes.get(i)) - 1, unitsPerItem);
    }
    for (Arc arc : arcs) {
      for (int t = arc.leadTime(); arc.from() == Lane.OUTSIDE && t < periods; t++)
        note(ofNewGoods(t));
    }
    leastAge = leastAges();
  }

  private static int minLifeOf(NodeBuilder node) {
    return node.get(NodeColumn.MIN_LIFE) > 1
        ? (int) Math.min(node.get(NodeColumn.MIN_LIFE), Limits.PERIODS)
        : 1;
  }

  /** Goods without a date have so many periods left after the one in which they arrive. */
  private void addGiven(NodeBuilder node, int i, int periodsLeft, long unitsPerItem) {
    long[] undated = new long[periods + 1];
    undated[DatedStock.OPENING] =
        Math.max(
            Units.of(NodeColumn.INITIAL_STOCK, node.get(NodeColumn.INITIAL_STOCK), unitsPerItem),
            0);
    for (int period = 1; period <= periods; period++)
      undated[period] = Units.of(node.inTransit(period), unitsPerItem);
    for (DatedStock stock : node.datedStock()) {
      long units = Math.min(Units.of(stock.quantity(), unitsPerItem), undated[stock.arrives()]);
      undated[stock.arrives()] -= units;
      addGiven(i, stock.arrives(), Math.max(stock.expires(), 0) - 1, units);
    }
    for (int arrives = 0; arrives <= periods; arrives++)
      addGiven(i, arrives, Math.max(arrives - 1, 0) + periodsLeft, undated[arrives]);
  }

  private void addGiven(int i, int arrives, int expiry, long units) {
    if (units <= 0) return;
    int own = Math.min(expiry, lasting);
    if (arrives == DatedStock.OPENING) opening.add(i, own, units);
    given.add(i * periods + Math.max(arrives - 1, 0), own, units);
    note(own);
  }

  private void note(int expiry) {
    earliest = Math.min(earliest, expiry);
    if (expiry >= 0) expiries.set(expiry);
  }

  /** Shortest paths (Bellman and Ford) over the arcs by which goods arrive fit. */
  private int[] leastAges() {
    int[] ages = new int[minLife.length];
    Arrays.fill(ages, FOR_EVER);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Arc arc : arcs) {
        int age = arc.from() == Lane.OUTSIDE ? 0 : ages[arc.from()] + arc.leadTime();
        if (age >= ages[arc.to()] || life - age < minLife[arc.to()]) continue;
        ages[arc.to()] = age;
        changed = true;
      }
    }
    return ages;
  }

  /** Whether any goods could expire, or be too old for a node, within the horizon. */
  boolean binds() {
    return earliest < lasting;
  }

  /** For how many periods new goods can be sold. */
  public int life() {
    return life;
  }

  public int lasting() {
    return lasting;
  }

  public int minLife(int node) {
    return minLife[node];
  }

  /** For each item that expires at the node. */
  public double wasteCost(int node) {
    return wasteCost[node];
  }

  /**
   * For how many periods the freshest goods can be sold at the node, counting that of their
   * arrival; 0 if none can come.
   */
  public int lifeAt(int node) {
    return Math.max(life - leastAge[node], 0);
  }

  /** The expiry of goods that come from a plant or a vendor, and arrive in {@code t}. */
  public int ofNewGoods(int t) {
    return Math.min(t + life - 1, lasting);
  }

  /** The latest expiry that new goods can have if they leave by the arc in {@code t}. */
  public int freshest(int arc, int t) {
    Arc way = arcs[arc];
    return way.from() == Lane.OUTSIDE
        ? ofNewGoods(t + way.leadTime())
        : Math.min(t + lifeAt(way.from()) - 1, lasting);
  }

  /** The earliest expiry with which goods may leave by the arc in {@code t}. */
  public int fit(int arc, int t) {
    return t + arcs[arc].leadTime() + minLife[arcs[arc].to()] - 1;
  }

  /** By node, its opening stock. */
  public ByExpiry opening() {
    return opening;
  }

  /** By cell, the goods in transit that arrive, and in the first period the opening stock too. */
  public ByExpiry given() {
    return given;
  }

  /** Nothing expires before this period. It is negative if something has already. */
  public int earliest() {
    return earliest;
  }

  /** The first expiry from {@code t} on that any goods can have, or -1. */
  public int nextExpiry(int t) {
    return expiries.nextSetBit(t);
  }

  /** All that a plan depends on. */
  public LongStream digest() {
    LongStream.Builder values = LongStream.builder().add(Math.min(life, lasting + periods));
    for (int i = 0; i < minLife.length; i++) {
      values.add(minLife[i]).add(Double.doubleToLongBits(wasteCost[i]));
      for (int cell = i * periods; cell < (i + 1) * periods; cell++) {
        for (int at = given.first(cell); at > 0; at = given.next(at))
          values.add(cell).add(given.expiry(at)).add(given.units(at));
      }
    }
    return values.build();
  }
}
