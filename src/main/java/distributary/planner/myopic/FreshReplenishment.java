package distributary.planner.myopic;

import distributary.model.Arc;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import distributary.model.Shelf;
import distributary.model.ShelfLife;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Replenishes goods that expire. In each slice of {@link PlantTime}, wishes rise up the tree with
 * how long their goods must last, less the stock that lasts so long. Goods then go down, to the
 * costliest shortage first. The orders of a guide are the least that is wished for.
 */
public final class FreshReplenishment {
  private final Network network;
  private final ShelfLife life;
  private final int periods;
  private final Plan guide;
  private final boolean servesAll;
  private final long[] orders;

  // By node.
  private final int[][] entering;
  private final int[][] leaving;
  private final Shelf[] shelves;
  private final long[] owed;
  private final double[] urgency;

  /**
   * By node and k: the units of its wish that must last k more periods. The first is the whole
   * wish.
   */
  private final long[][] wishes;

  /**
   * The baseline: all that is due and the safety stock, on top of a plan that supplies the firm
   * orders.
   */
  static Plan onTopOf(Plan firm) {
    return new FreshReplenishment(firm.network(), firm, true).run();
  }

  /**
   * The orders of a plan that knows no shelf life, and as many more as it takes to serve and hold
   * what that plan does.
   */
  public static Plan following(Plan guide, Network network) {
    return new FreshReplenishment(network, guide, false).run();
  }

  private FreshReplenishment(Network network, Plan guide, boolean servesAll) {
    this.network = network;
    this.guide = guide;
    this.servesAll = servesAll;
    life = network.shelfLife();
    periods = network.periods();
    orders = Arrays.copyOf(guide.orders(), network.orderCells());
    entering = network.arcsByNode(Arc::to);
    leaving = network.arcsByNode(Arc::from);
    shelves = new Shelf[network.nodeCount()];
    Arrays.setAll(shelves, i -> new Shelf());
    owed = new long[shelves.length];
    urgency = new double[shelves.length];
    wishes = new long[shelves.length][];
    for (int i = shelves.length - 1; i >= 0; i--) {
      int longest = Math.max(life.minLife(i), 2);
      for (int arc : leaving[i])
        longest =
            Math.max(
                longest,
                arc < shelves.length
                    ? network.arc(arc).leadTime() + wishes[arc].length - 1
                    : life.fit(arc, 0) + 1);
      wishes[i] = new long[longest + 1];
    }
  }

  private Plan run() {
    PlantTime time = PlantTime.of(network);
    for (int slice = 0; slice < time.slices(); slice++) {
      int plantPeriod = time.plantPeriod(slice);
      for (int at = time.start(slice + 1) - 1; at >= time.start(slice); at--)
        gatherWish(time.node(at), plantPeriod + network.plantLead(time.node(at)));
      if (plantPeriod >= 0 && plantPeriod + network.node(0).leadTime() < periods) {
        orders[plantPeriod] = wishes[0][0];
        shelves[0].add(life.freshest(0, plantPeriod), wishes[0][0]);
      }
      for (int at = time.start(slice); at < time.start(slice + 1); at++)
        share(time.node(at), plantPeriod + network.plantLead(time.node(at)));
    }
    return Plan.asFarAsGoodsLast(network, orders);
  }

  private void gatherWish(int i, int t) {
    Node node = network.node(i);
    Shelf shelf = shelves[i];
    int cell = i * periods + t;
    life.given().putOn(shelf, cell);
    for (int arc : entering[i]) {
      int placed = t - network.arc(arc).leadTime();
      if (arc != i && placed >= 0)
        shelf.add(life.freshest(arc, placed), orders[arc * periods + placed]);
    }
    owed[i] = network.due(i, t) + (node.losesSales() ? 0 : owed[i]);
    long[] wish = wishes[i];
    Arrays.fill(wish, 0);
    wish[1] =
        life.lifeAt(i) < 2
            ? 0
            : Math.min(
                network.safetyStock(i, t), servesAll ? Network.UNLIMITED : guide.onHand(cell));
    wish[0] = wish[1] + Math.max(owed[i] - (servesAll ? 0 : guide.lacking(cell)), 0);
    urgency[i] = owed[i] > shelf.lastingTo(t) ? node.backorderCost() : node.safetyStockCost();
    for (int arc : leaving[i]) addWishOf(arc, t);
    for (int k = wish.length - 2; k >= 0; k--)
      wish[k] = Math.max(wish[k] == 0 ? 0 : wish[k] - shelf.lastingTo(t + k), wish[k + 1]);
    int placed = t - node.leadTime();
    long order =
        placed < 0
            ? 0
            : network.firmOrder(i, placed) != Network.FREE
                ? network.largestOrder(i, placed)
                : network.roundDown(
                    i,
                    placed,
                    node.roundUp(
                        Math.max(life.lifeAt(i) == 0 ? 0 : wish[0], orders[i * periods + placed])));
    for (int k = 0; k < wish.length; k++)
      wish[k] = k < life.minLife(i) ? order : Math.min(wish[k], order);
  }

  private void addWishOf(int arc, int t) {
    Arc way = network.arc(arc);
    long[] wish = wishes[way.from()];
    if (arc >= shelves.length) {
      for (int k = life.fit(arc, 0); k >= 0; k--) wish[k] += orders[arc * periods + t];
    } else if (t + way.leadTime() < periods && wishes[arc][0] > 0) {
      for (int k = way.leadTime() + wishes[arc].length - 2; k >= 0; k--)
        wish[k] += wishes[arc][Math.max(k - way.leadTime(), 0)];
      urgency[way.from()] = Math.max(urgency[way.from()], urgency[arc]);
    }
  }

  private void share(int i, int t) {
    Node node = network.node(i);
    long wanted = owed[i];
    int fit = t;
    for (int arc : leaving[i]) {
      if (arc >= shelves.length) {
        shelves[i].take(orders[arc * periods + t], t, life.fit(arc, t), Shelf.Taker.NOBODY);
      } else if (t + network.arc(arc).leadTime() < periods) {
        wanted += wishes[arc][0];
        fit = Math.max(fit, life.fit(arc, t));
      }
    }
    if (node.isLeaf() || wanted <= shelves[i].lastingTo(fit)) {
      for (int child = node.firstChild(); child < node.endChild(); child++) deliver(child, t);
    } else {
      ToDoubleFunction<Integer> rank =
          child -> network.firmOrder(child, t) > 0 ? Double.POSITIVE_INFINITY : urgency[child];
      for (int child :
          IntStream.range(node.firstChild(), node.endChild())
              .boxed()
              .sorted(Comparator.comparingDouble(rank).reversed())
              .toList()) {
        if (rank.applyAsDouble(child) <= node.backorderCost()) serveCustomers(i, t);
        deliver(child, t);
      }
    }
    serveCustomers(i, t);
    shelves[i].expire(t, Shelf.Taker.NOBODY);
  }

  private void serveCustomers(int i, int t) {
    if (owed[i] > 0) owed[i] -= shelves[i].take(owed[i], t, t, Shelf.Taker.NOBODY);
  }

  private void deliver(int child, int t) {
    int arrives = t + network.node(child).leadTime();
    if (arrives >= periods) return;
    Shelf from = shelves[network.node(child).parent()];
    long[] wish = wishes[child];
    int fit = life.fit(child, t);
    long left = network.roundDown(child, t, Math.min(wish[0], from.lastingTo(fit)));
    orders[child * periods + t] = left;
    for (int k = wish.length - 2; k >= 0 && left > 0; k--) {
      if (wish[k] > wish[k + 1])
        left -=
            from.take(
                Math.min(wish[k] - wish[k + 1], left),
                arrives + k,
                fit,
                (expiry, source, units) -> shelves[child].add(expiry, units));
    }
  }
}
