package distributary.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Follows a plan's goods by their expiry: which go with each order, which are sold, and which
 * expire.
 *
 * <p>The oldest goods that are fit for their purpose go first. So a first pass, from the leaves up,
 * finds how long each order's goods must last, as if all arrived as fresh as they can. A second
 * goes forward in time, and gives each order the oldest goods that last so long, or else the
 * freshest.
 */
public final class Ages {
  /** A wish is twice a period, and this more if its goods will only stand in a safety stock. */
  private static final int IDLE = 1;

  private final Network network;
  private final ShelfLife life;
  private final int periods;
  private final long[] orders;

  private static final int SPARING_ROUNDS = 3;

  /**
   * The cells that send goods which are allowed on their whole way, but may not last until they are
   * sold.
   */
  private final BitSet spares;

  // By node, the arcs that end and start there. The fussiest receiver is first.
  private final int[][] entering;
  private final int[][] leaving;

  private final ByExpiry wishes;

  /** What is left of the wishes where a cell spares its fresh goods; null if none does. */
  private final @Nullable ByExpiry needs;

  private final ByExpiry shipped;
  private final ByExpiry sold;
  private final ByExpiry held;

  // By cell.
  final long[] served;
  final long[] expired;
  private final long[] reserve;

  /** By order, its units that found no fit goods. */
  final long[] missing;

  /** The cell of the first such order, or -1. */
  int firstMissing = -1;

  // By node.
  private final Shelf[] shelves;
  private final long[] owed;
  private final int[] reached;

  /**
   * Where an order finds no fit goods, because others have had fresher ones than they must, its
   * sender is made to spare them. If that is not enough, so are the nodes above it, and at last
   * all.
   */
  static Ages of(Network network, long[] orders, boolean maySpare) {
    ShelfLife life = network.shelfLife();
    BitSet spares = new BitSet();
    Ages ages = new Ages(network, life, orders, spares, null);
    Ages best = ages;
    for (int round = 0; maySpare && round <= SPARING_ROUNDS && best.firstMissing >= 0; round++) {
      if (round == SPARING_ROUNDS) spares.set(0, network.cells());
      else ages.markSenders(spares, round);
      ages = new Ages(network, life, orders, spares, ages);
      if (Arrays.stream(ages.missing).sum() < Arrays.stream(best.missing).sum()) best = ages;
    }
    return best;
  }

  /**
   * Marks the cells that may have sent the missing goods elsewhere, up to so many levels above
   * their sender.
   */
  private void markSenders(BitSet cells, int levels) {
    for (int cell = 0; cell < missing.length; cell++) {
      if (missing[cell] == 0) continue;
      int arc = cell / periods;
      int t = cell % periods;
      int made = Math.max(Math.min(life.fit(arc, t) - life.life() + 1, t), 0);
      for (int i = network.arc(arc).from(), up = 0;
          i >= 0 && up <= levels;
          i = network.node(i).parent(), up++) cells.set(i * periods + made, i * periods + t + 1);
    }
  }

  private Ages(
      Network network, ShelfLife life, long[] orders, BitSet spares, @Nullable Ages before) {
    this.network = network;
    this.life = life;
    this.orders = orders;
    this.spares = spares;
    periods = network.periods();
    entering = network.arcsByNode(Arc::to);
    leaving = network.arcsByNode(Arc::from);
    for (int[] own : life.lasting() > periods ? leaving : new int[0][]) {
      int[] sorted =
          Arrays.stream(own)
              .boxed()
              .sorted(Comparator.comparingInt(arc -> -life.fit(arc, 0)))
              .mapToInt(arc -> arc)
              .toArray();
      System.arraycopy(sorted, 0, own, 0, own.length);
    }

    shipped = new ByExpiry(orders.length);
    sold = new ByExpiry(network.cells());
    held = new ByExpiry(network.cells());
    served = new long[network.cells()];
    expired = new long[served.length];
    reserve = new long[served.length];
    missing = new long[orders.length];
    shelves = new Shelf[network.nodeCount()];
    owed = new long[shelves.length];
    reached = new int[shelves.length];
    for (int i = 0; i < shelves.length; i++) {
      reserve(i);
      shelves[i] = new Shelf();
    }
    wishes = before != null ? before.wishes : wishes(false);
    needs = before == null ? null : before.needs != null ? before.needs : wishes(true);
    for (int t = 0; t < periods; t++) {
      for (int i = 0; i < shelves.length; i++) visit(i, t);
      for (int i = 0; i < shelves.length; i++) close(i, t);
    }
  }

  /** Finds the stock that customers may not have, because later shipments need it. */
  private void reserve(int i) {
    Node node = network.node(i);
    if (!node.customers() || leaving[i].length == 0 || (node.losesSales() && node.isLeaf())) return;
    for (int t = periods - 1; t > 0; t--) {
      long needed = reserve[i * periods + t] - network.inTransit(i * periods + t);
      for (int arc : leaving[i]) needed += orders[arc * periods + t];
      for (int arc : entering[i]) needed -= arriving(arc, t) < 0 ? 0 : orders[arriving(arc, t)];
      reserve[i * periods + t - 1] = Math.max(needed, 0);
    }
  }

  /** The cell of the arc's order that arrives in {@code t}, or -1. */
  private int arriving(int arc, int t) {
    int placed = t - network.arc(arc).leadTime();
    return placed < 0 || orders[arc * periods + placed] == 0 ? -1 : arc * periods + placed;
  }

  private ByExpiry wishes(boolean sparing) {
    ByExpiry all = new ByExpiry(orders.length);
    for (int i = shelves.length - 1; i >= 0; i--) {
      if (entering[i].length > 1 || i > 0) wish(i, all, sparing);
      owed[i] = 0;
    }
    return all;
  }

  boolean spares() {
    return needs != null;
  }

  private ByExpiry askedOf(int sender, int t) {
    return needs != null && spares.get(sender * periods + t) ? needs : wishes;
  }

  private void wish(int i, ByExpiry wishes, boolean sparing) {
    Shelf shelf = new Shelf();
    // What the goods that leave the shelf are wanted for.
    int[] purpose = new int[1];
    Shelf.Taker noting =
        (expiry, source, units) -> {
          if (source >= 0)
            wishes.add(source, Math.min(purpose[0], 2 * expiry + (purpose[0] & IDLE)), units);
        };
    for (int t = 0; t < periods; t++) {
      life.given().putOn(shelf, i * periods + t);
      for (int arc : entering[i]) {
        int cell = arriving(arc, t);
        if (cell >= 0)
          shelf.add(
              Math.max(life.freshest(arc, cell % periods), life.fit(arc, cell % periods)),
              cell,
              orders[cell]);
      }
      for (int arc : leaving[i]) {
        int fit = life.fit(arc, t);
        long left = orders[arc * periods + t];
        for (int at = wishes.first(arc * periods + t); at > 0; at = wishes.next(at)) {
          purpose[0] = Math.max(wishes.expiry(at), 2 * fit);
          left -= shelf.take(wishes.units(at), purpose[0] / 2, fit, noting);
        }
        purpose[0] = 2 * fit;
        shelf.take(left, fit, fit, noting);
      }
      purpose[0] = sparing ? 0 : 2 * t;
      sell(i, t, shelf, noting);
      purpose[0] = sparing || t == 0 || network.safetyStock(i, t - 1) == 0 ? IDLE : 2 * t + IDLE;
      shelf.expire(t, noting);
    }
    purpose[0] = sparing ? IDLE : 2 * periods + IDLE;
    shelf.show(noting);
  }

  private long sell(int i, int t, Shelf shelf, Shelf.Taker taker) {
    if (!network.node(i).customers()) return 0;
    owed[i] = network.due(i, t) + (network.node(i).losesSales() ? 0 : owed[i]);
    long wanted = owed[i];
    if (wanted > 0 && reserve[i * periods + t] > 0)
      wanted =
          Math.min(
              wanted,
              shelf.lastingTo(t)
                  - Math.min(reserve[i * periods + t], shelf.lastingTo(nextFit(i, t))));
    long units = wanted == 0 ? 0 : shelf.take(wanted, t, t, taker);
    owed[i] -= units;
    return units;
  }

  /** The earliest expiry that is of use to the node's next shipments after {@code t}. */
  private int nextFit(int i, int t) {
    int fit = Integer.MAX_VALUE;
    for (int u = t + 1; u < periods && fit == Integer.MAX_VALUE; u++) {
      for (int arc : leaving[i]) {
        if (orders[arc * periods + u] > 0) fit = Math.min(fit, life.fit(arc, u));
      }
    }
    return fit;
  }

  /** Receives and ships, after every node whose goods come within the period. */
  private void visit(int i, int t) {
    if (reached[i] > t) return;
    reached[i] = t + 1;
    life.given().putOn(shelves[i], i * periods + t);
    for (int arc : entering[i]) {
      int cell = arriving(arc, t);
      Arc way = network.arc(arc);
      if (cell < 0) continue;
      if (way.from() == Lane.OUTSIDE) {
        if (life.ofNewGoods(t) >= life.fit(arc, cell % periods))
          shipped.add(cell, life.ofNewGoods(t), orders[cell]);
        else noteMissing(cell, orders[cell]);
      } else if (way.leadTime() == 0) {
        visit(way.from(), t);
        continue;
      }
      shipped.putOn(shelves[i], cell);
    }
    for (int arc : leaving[i]) {
      missing[arc * periods + t] = orders[arc * periods + t];
      if (orders[arc * periods + t] > 0) ship(arc, t, 0);
    }
    for (int arc : leaving[i]) {
      int cell = arc * periods + t;
      if (missing[cell] > 0) ship(arc, t, IDLE);
      if (missing[cell] > 0) noteMissing(cell, missing[cell] - pick(arc, t, missing[cell], 0));
      if (network.arc(arc).leadTime() == 0) shipped.putOn(shelves[network.arc(arc).to()], cell);
    }
  }

  private void ship(int arc, int t, int idle) {
    int cell = arc * periods + t;
    ByExpiry asked = askedOf(network.arc(arc).from(), t);
    for (int at = asked.first(cell); at > 0; at = asked.next(at)) {
      if ((asked.expiry(at) & IDLE) == idle)
        missing[cell] -= pick(arc, t, asked.units(at), asked.expiry(at) / 2);
    }
  }

  private long pick(int arc, int t, long units, int wanted) {
    int cell = arc * periods + t;
    return shelves[network.arc(arc).from()].take(
        units,
        wanted,
        life.fit(arc, t),
        (expiry, source, taken) -> shipped.add(cell, expiry, taken));
  }

  private void noteMissing(int cell, long units) {
    missing[cell] = units;
    if (units > 0 && firstMissing < 0) firstMissing = cell;
  }

  private void close(int i, int t) {
    int cell = i * periods + t;
    served[cell] = sell(i, t, shelves[i], (expiry, source, units) -> sold.add(cell, expiry, units));
    expired[cell] = shelves[i].expire(t, Shelf.Taker.NOBODY);
    shelves[i].show((expiry, source, units) -> held.add(cell, expiry, units));
  }

  /** By order, the goods that go with it. */
  public ByExpiry shipped() {
    return shipped;
  }

  /** By cell. */
  public ByExpiry sold() {
    return sold;
  }

  /** By cell, the stock at the period's end. */
  public ByExpiry held() {
    return held;
  }

  /**
   * Calls back for the order's goods, with the period to which they are wanted to last in place of
   * their expiry.
   */
  public void showWishes(int cell, Shelf.Taker viewer) {
    for (int at = wishes.first(cell); at > 0; at = wishes.next(at))
      viewer.take(wishes.expiry(at) / 2, cell, wishes.units(at));
  }
}
