package distributary.planner.tabu.lots;

import distributary.model.Network;
import distributary.model.Node;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws candidate moves under lot rules. A move opens, closes, merges, shifts or resizes one order,
 * and then repairs each shortage that this causes: the short node orders more in time, which
 * carries the change up the tree, or a child waits, which carries it down. The percentages only mix
 * the kinds of move; results barely depend on them.
 */
final class LotProposer {
  private final LotPlan plan;
  private final Network network;
  private final SplittableRandom random;
  private final int never;

  /** By node: how many periods it can order in. */
  private final int[] window;

  private final int[] orderingNodes;

  LotProposer(LotPlan plan, SplittableRandom random) {
    this.plan = plan;
    this.random = random;
    network = plan.network;
    never = plan.never;
    window = new int[network.nodeCount()];
    Arrays.setAll(window, node -> never - network.node(node).leadTime());
    orderingNodes = IntStream.range(0, window.length).filter(node -> window[node] > 0).toArray();
  }

  boolean canMove() {
    return orderingNodes.length > 0;
  }

  /**
   * Puts a move on trial, and tells whether it is feasible. The caller ends the trial either way.
   */
  boolean propose() {
    int node = orderingNodes[below(orderingNodes.length)];
    int t = below(window[node]);
    if (!changeOrder(node, t)) return false;
    if (chance(30)) {
      // Moving an order pays only if a neighbouring one takes up the periods that it uncovers.
      int to = plan.shiftTo(0);
      changeOrder(
          node,
          to != never && chance(50)
              ? to
              : Math.min(Math.max(t - 2 + below(5), 0), window[node] - 1));
    }
    if (chance(20)) carryDown();
    if (chance(30)) carryUp();
    for (int cell = plan.firstShortage(); cell >= 0; cell = plan.firstShortage()) {
      if (plan.shifts() == LotPlan.MOST_SHIFTS || !repair(cell / never, cell % never)) return false;
    }
    return true;
  }

  /** Lets the children's orders follow the one that was moved. */
  private void carryDown() {
    int node = plan.shiftNode(0);
    Node rules = network.node(node);
    if (plan.shiftFrom(0) == never || plan.shiftTo(0) == never) return;
    int from = plan.shiftFrom(0) + rules.leadTime();
    int to = plan.shiftTo(0) + rules.leadTime();
    for (int child = rules.firstChild();
        child < rules.endChild() && plan.shifts() < LotPlan.MOST_SHIFTS / 2;
        child++) {
      if (plan.order(child, from) > 0 && chance(80))
        shift(child, from, to < window[child] ? to : never, plan.order(child, from));
    }
  }

  /** Lets the suppliers order later what a node now takes later. */
  private void carryUp() {
    for (int k = 0;
        plan.shiftNode(k) > 0
            && plan.shiftTo(k) > plan.shiftFrom(k)
            && plan.shifts() < LotPlan.MOST_SHIFTS / 2;
        k = plan.shifts() - 1) {
      int node = network.node(plan.shiftNode(k)).parent();
      int leadTime = network.node(node).leadTime();
      int from = previousOrder(node, plan.shiftFrom(k) - leadTime);
      if (from < 0) return;
      int to =
          plan.shiftTo(k) == never
              ? never
              : chance(70) ? nextOrder(node, from) : plan.shiftTo(k) - leadTime;
      if (!shift(node, from, to, plan.shiftSize(k)) || chance(30)) return;
    }
  }

  /** Moves some quantity out of or into the node's order in {@code t}. */
  private boolean changeOrder(int node, int t) {
    int other;
    boolean later = chance(50);
    if (chance(8)) {
      other = never;
    } else if (chance(60)) {
      other = later ? nextOrder(node, t) : previousOrder(node, t - 1);
    } else {
      int distance = chance(70) ? 1 : 2 + below(3);
      other = later ? t + distance : t - distance;
    }
    if (other < 0) return false;
    if (other >= window[node]) other = never;
    boolean outward = plan.order(node, t) > 0 && (plan.order(node, other) == 0 || chance(50));
    int from = outward ? t : other;
    int to = outward ? other : t;
    if (plan.order(node, from) == 0) from = nextOrder(node, Math.max(from, to));
    return shift(node, from, to, size(node, from, to));
  }

  /** A quantity that is likely to bring some stock or backlog to a point where its cost changes. */
  private long size(int node, int from, int to) {
    Node rules = network.node(node);
    if (from != never && chance(25)) return plan.order(node, from);
    if (rules.packSize() > 1 && chance(60)) return rules.packSize();
    int first = Math.min(from, to);
    int t = first + below(Math.min(Math.max(from, to), window[node]) - first);
    long size =
        switch (below(4)) {
          case 0 -> plan.netStock(node, t + rules.leadTime());
          case 1 ->
              rules.safetyStock() > 0
                  ? plan.netStock(node, t + rules.leadTime()) - rules.safetyStock()
                  : plan.supply(node, t + rules.leadTime());
          case 2 ->
              node == 0
                  ? 0
                  : chance(50) ? plan.supply(rules.parent(), t) : plan.netStock(rules.parent(), t);
          default -> 0;
        };
    if (size != 0) return Math.abs(size);
    long scale =
        Math.max(
            from == never ? 0 : plan.order(node, from), to == never ? 0 : plan.order(node, to));
    return 1 + (long) ((double) (scale >> below(4)) * random.nextDouble());
  }

  private boolean repair(int node, int t) {
    long lacking = 0;
    int end = t;
    for (; end < never && plan.supply(node, end) < 0; end++)
      lacking = Math.max(lacking, -plan.supply(node, end));
    if (chance(30)) lacking = -plan.supply(node, t);
    return chance(50)
        ? orderSooner(node, t, lacking) || makeChildWait(node, t, end, lacking)
        : makeChildWait(node, t, end, lacking) || orderSooner(node, t, lacking);
  }

  private boolean orderSooner(int node, int t, long lacking) {
    int latest = t - network.node(node).leadTime();
    if (latest < 0) return false;
    int to = chance(30) ? latest : previousOrder(node, latest);
    if (to < 0) to = latest;
    while (to >= 0 && room(node, to) == 0) to = to == latest || chance(70) ? to - 1 : -1;
    if (to < 0) return false;
    return shift(node, chance(90) ? nextOrder(node, latest) : never, to, lacking);
  }

  private boolean makeChildWait(int node, int t, int end, long lacking) {
    Node rules = network.node(node);
    int children = rules.endChild() - rules.firstChild();
    int pick = below(children);
    for (int tries = Math.min(children, 4); tries > 0; tries--, pick = (pick + 1) % children) {
      int child = rules.firstChild() + pick;
      if (children > 1 && child == plan.shiftNode(plan.shifts() - 1)) continue;
      int from = previousOrder(child, Math.min(t, window[child] - 1));
      if (from < 0) continue;
      int to = chance(70) ? nextOrder(child, t) : end;
      if (to >= window[child]) to = never;
      while (to != never && room(child, to) == 0) to = to + 1 < window[child] ? to + 1 : never;
      return shift(child, from, to, chance(20) ? plan.order(child, from) : lacking);
    }
    return false;
  }

  /** Shifts about that much, as near as the rules at both ends allow. */
  private boolean shift(int node, int from, int to, long wish) {
    if (from == to || (from != never && network.firmOrder(node, from) != Network.FREE))
      return false;
    Node rules = network.node(node);
    long source = plan.order(node, from);
    long target = to == never ? 0 : plan.order(node, to);
    long size =
        to == never
            ? (wish + rules.packSize() - 1) / rules.packSize() * rules.packSize()
            : rules.roundUp(target + wish) - target;
    if (source - size < rules.minOrder() || size > source) size = source;
    if (to != never && size > room(node, to)) {
      size = room(node, to);
      if (source - size < rules.minOrder()) size = source - rules.roundUp(1);
    }
    if (size <= 0 || (to != never && target + size < rules.minOrder())) return false;
    plan.shift(node, from, to, size);
    return true;
  }

  private long room(int node, int t) {
    return network.largestOrder(node, t) - plan.order(node, t);
  }

  /** The node's first order after {@code t}, or never. */
  private int nextOrder(int node, int t) {
    for (int later = t + 1; later < window[node]; later++) {
      if (plan.order(node, later) > 0) return later;
    }
    return never;
  }

  /** The node's last order up to {@code t}, or a negative number. */
  private int previousOrder(int node, int t) {
    int earlier = t;
    while (earlier >= 0 && plan.order(node, earlier) == 0) earlier--;
    return earlier;
  }

  private int below(int bound) {
    return (int) (((random.nextLong() >>> 32) * bound) >>> 32);
  }

  private boolean chance(int percent) {
    return below(100) < percent;
  }
}
