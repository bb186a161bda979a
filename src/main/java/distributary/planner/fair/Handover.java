package distributary.planner.fair;

import distributary.model.Network;
import distributary.model.Node;
import java.util.Arrays;

/**
 * Passes goods from one node to another for a while, if that costs nothing and evens out their
 * shortages.
 *
 * <p>Every node on the way from their common supplier down to the giver orders less at some time,
 * and makes up for it later. Those on the way to the taker do the opposite. The two highest change
 * at the same times, so nothing changes above them. Goods that change whose sales are lost are sold
 * at once, and never made up for.
 */
final class Handover {
  private static final int NEVER = Integer.MAX_VALUE / 2;

  private final Ledger ledger;
  private final Network network;
  private final Claims claims;

  // The nodes on both ways, each from the bottom up, and when their totals differ.
  private final int[] node;
  private final int[] from;
  private final int[] to;
  private int givers;
  private int count;

  /** Where sales change hands, the two nodes and the plant's period. Otherwise no nodes. */
  private int givingShop;

  private int takingShop;
  private int soldIn;

  private long most;
  private long step;
  private double price;
  private double priceSize;
  private double pull;
  private double stiffness;

  Handover(Ledger ledger, Claims claims) {
    this.ledger = ledger;
    this.claims = claims;
    network = ledger.network;
    node = new int[network.nodeCount()];
    from = new int[node.length];
    to = new int[node.length];
  }

  /** The first and the end of the periods that the last handover changed. */
  int firstChanged;

  int endChanged;

  /** Passes what evens things out best, but no more than wished, and returns how much that was. */
  long pass(int giver, int taker, int s, long wish, boolean sales) {
    givingShop = sales ? giver : -1;
    takingShop = sales ? taker : -1;
    soldIn = s;
    int top = ledger.commonSupplier(giver, taker);
    if (!trace(giver, taker, top, s)) return 0;
    most = Network.UNLIMITED;
    step = 1;
    price = 0;
    priceSize = 0;
    pull = 0;
    stiffness = 0;
    for (int k = 0; k < count && most > 0; k++) {
      weighOrder(node[k], from[k], sign(k));
      weighOrder(node[k], to[k], -sign(k));
    }
    if (most < step) return 0;
    visitStocks(top, 0);
    if (most < step || price > 1e-12 * priceSize || pull <= 0) return 0;
    // The nearest multiple; in a tie the smaller, so that two nodes never pass a unit to and fro.
    double best = Math.ceil(pull / stiffness / (double) step - 0.5 - 1e-9);
    long amount = Math.min((long) best, Math.min(most, Math.max(wish, step)) / step) * step;
    if (amount <= 0) return 0;
    for (int k = 0; k < count; k++) {
      reorder(node[k], from[k], sign(k) * amount);
      reorder(node[k], to[k], -sign(k) * amount);
    }
    visitStocks(top, amount);
    return amount;
  }

  private int sign(int k) {
    return k < givers ? -1 : 1;
  }

  /**
   * Finds the times: a node can give only from an order that it has, and take back only from a
   * later one.
   */
  private boolean trace(int giver, int taker, int top, int s) {
    count = 0;
    int start = s;
    for (int i = giver; i != top; i = network.node(i).parent()) {
      while (ledger.orderPeriod(i, start) >= 0 && ledger.order(i, start) == 0) start--;
      if (ledger.orderPeriod(i, start) < 0) return false;
      node[count] = i;
      from[count++] = start;
    }
    givers = count;
    int end = givingShop < 0 ? s + 1 : NEVER;
    for (int i = taker; i != top; i = network.node(i).parent()) {
      if (ledger.orderPeriod(i, s) < 0) return false;
      while (end < ledger.end(i) && ledger.order(i, end) == 0) end++;
      if (end >= ledger.end(i)) end = NEVER;
      node[count] = i;
      from[count] = s;
      to[count++] = end;
    }
    Arrays.fill(to, 0, givers, end);
    if (count > givers) {
      if (ledger.orderPeriod(node[count - 1], start) < 0) return false;
      from[count - 1] = start;
    }
    firstChanged = start;
    endChanged = Math.min(end, ledger.end(0));
    return true;
  }

  private void weighOrder(int i, int s, int sign) {
    if (s == NEVER) return;
    if (s >= ledger.end(i) || network.firmOrder(i, ledger.orderPeriod(i, s)) != Network.FREE) {
      most = 0;
      return;
    }
    Node rules = network.node(i);
    int t = ledger.orderPeriod(i, s);
    long order = ledger.order(i, s);
    boolean opens =
        order == 0 && (network.orderCost(i, t) > 0 || rules.minOrder() > rules.packSize());
    long room =
        sign < 0
            ? order - (rules.minOrder() > rules.packSize() ? rules.minOrder() : 0)
            : opens ? 0 : network.orderLimit(i, t) - order;
    most = Math.min(most, room);
    charge(sign * network.shippingCost(i, t));
    if (rules.packSize() > 1) step = commonMultiple(step, rules.packSize());
  }

  private static long commonMultiple(long one, long other) {
    long factor = one / commonDivisor(one, other);
    return factor > Network.UNLIMITED / other ? Network.UNLIMITED : factor * other;
  }

  private static long commonDivisor(long one, long other) {
    return other == 0 ? one : commonDivisor(other, one % other);
  }

  private void charge(double rate) {
    price += rate;
    priceSize += Math.abs(rate);
  }

  private void reorder(int i, int s, long change) {
    if (s != NEVER) ledger.orders[i * ledger.periods + ledger.orderPeriod(i, s)] += change;
  }

  /** Weighs every stock that would change, or with an amount, changes it. */
  private void visitStocks(int top, long amount) {
    for (int k = 0; k < count; k++) {
      if (k == 0 || k == givers) {
        visit(node[k], from[k], to[k], sign(k), amount);
      } else {
        // Where the child changes too, the goods only pass through.
        visit(node[k], from[k], from[k - 1], sign(k), amount);
        visit(node[k], to[k - 1], to[k], sign(k), amount);
      }
    }
    if (givers == 0 || givers == count)
      visit(top, from[count - 1], to[count - 1], -sign(count - 1), amount);
  }

  private void visit(int i, int first, int end, int sign, long amount) {
    boolean sells = i == givingShop || i == takingShop;
    int last = ledger.period(i, sells ? soldIn + 1 : Math.min(end, ledger.end(i)));
    for (int u = ledger.period(i, first); u < last && most > 0; u++) {
      if (amount > 0) {
        ledger.restock(i, u, sign * amount);
        if (sells && u == last - 1) ledger.sell(i, u, sign * amount);
        continue;
      }
      weighStock(i, u, sign);
      if (network.node(i).losesSales()) weighSales(i, u, sign, sells && u == last - 1);
    }
  }

  /** Sales must change in the one period that is meant, and in no other. */
  private void weighSales(int i, int u, int sign, boolean meant) {
    long net = ledger.net(i, u);
    if (meant != (sign > 0 ? net < 0 : net <= 0)) most = 0;
    else if (meant && sign < 0) most = Math.min(most, network.due(i, u) + net);
  }

  /** The handover ends where the rate that the stock costs would change. */
  private void weighStock(int i, int u, int sign) {
    Node rules = network.node(i);
    long net = ledger.net(i, u);
    long target = network.safetyStock(i, u);
    long room = network.storageLimit(i, u);
    // The unit that comes or goes lies just above this level.
    long level = sign > 0 ? net : net - 1;
    if (sign < 0) most = Math.min(most, ledger.supply(i, u));
    most =
        Math.min(
            most,
            Math.min(
                distance(net, 0, sign),
                Math.min(distance(net, target, sign), distance(net, room, sign))));
    if (level < 0) {
      charge(
          -sign * (rules.backorderCost() + (u == ledger.periods - 1 ? network.unmetCost(i) : 0)));
    } else {
      charge(
          sign
              * (rules.holdingCost()
                  - (level < target ? rules.safetyStockCost() : 0)
                  + (level >= room ? rules.overflowCost() : 0)));
    }
    if (level >= target) return;
    double claim = claims.of(i, u);
    pull += sign * (double) ((level < 0 ? 0 : target) - net) / claim;
    stiffness += 1 / claim;
  }

  private static long distance(long net, long kink, int sign) {
    long distance = sign * (kink - net);
    return distance > 0 ? distance : Network.UNLIMITED;
  }
}
