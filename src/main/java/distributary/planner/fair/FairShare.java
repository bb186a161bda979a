package distributary.planner.fair;

import distributary.model.Costs;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import distributary.planner.needless.Needless;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Shares each shortage in proportion to demand, among the nodes that could bear it at the same
 * cost.
 *
 * <p>Nodes whose backlog, lost sales or missing safety stock, costs the same are a group. In each
 * period of the plant, those that are shorter than their group take goods from those that are less
 * so, by {@link Handover}s. Each lowers the sum of shortage squared over demand, so the sweeps end;
 * at its least, shortages are in proportion to demand as nearly as whole units or packs allow.
 */
public final class FairShare {
  private static final int MOST_SWEEPS = 200;

  /** How many givers a node asks in vain before it gives up for the sweep. */
  private static final int MOST_REFUSALS = 4;

  private final Ledger ledger;
  private final Network network;
  private final Claims claims;
  private final Handover handover;
  private final int firstPeriod;
  private final BitSet unsettled = new BitSet();
  private boolean changed;

  /** What a node can be short of. */
  private enum Lack {
    BACKLOG,
    LOST_SALES,
    SAFETY_STOCK;

    double costIn(Costs costs) {
      return switch (this) {
        case BACKLOG -> costs.backorder();
        case LOST_SALES -> costs.lostSale();
        case SAFETY_STOCK -> costs.safetyStock();
      };
    }

    boolean canBeAt(Node node) {
      return this == SAFETY_STOCK
          ? node.safetyStockCost() > 0
          : node.customers() && node.losesSales() == (this == LOST_SALES);
    }
  }

  /** Nodes that a missing unit costs the same. */
  private record Group(Lack lack, int[] nodes) {}

  private record Share(int node, long shortage, double claim) {
    double depth() {
      return (double) shortage / claim;
    }
  }

  private FairShare(Plan plan) {
    ledger = new Ledger(plan);
    network = plan.network();
    claims = new Claims(network);
    handover = new Handover(ledger, claims);
    firstPeriod = -IntStream.range(0, network.nodeCount()).map(network::plantLead).max().orElse(0);
  }

  /** A plan that costs no more, with its shortages shared out. */
  public static Plan of(Plan plan) {
    List<Group> groups = groupsWithShortage(plan);
    if (groups.isEmpty()) return plan;
    FairShare fair = new FairShare(plan);
    groups.forEach(fair::share);
    if (!fair.changed) return plan;
    // A supplier that keeps its own customers waiting for a child's sake is beyond the handovers.
    return Plan.ifAllowed(plan.network(), fair.ledger.orders)
        .filter(
            shared ->
                shared.totalCost() <= plan.totalCost() * (1 + 1e-12)
                    && !Needless.in(shared).breaksTheRule())
        .orElse(plan);
  }

  private static List<Group> groupsWithShortage(Plan plan) {
    Network network = plan.network();
    List<Group> groups = new ArrayList<>();
    for (Lack lack : Lack.values()) {
      if (lack.costIn(plan.costs()) == 0) continue;
      boolean customers = lack != Lack.SAFETY_STOCK;
      Map<Double, List<Integer>> byRate = new TreeMap<>();
      for (int i = 0; i < network.nodeCount(); i++) {
        Node node = network.node(i);
        // A float drops what subtracting adds, so that 0.3 - 0.1 and 0.4 - 0.2 are one rate.
        if (lack.canBeAt(node))
          byRate
              .computeIfAbsent(
                  customers
                      ? node.backorderCost()
                      : (double) (float) (node.safetyStockCost() - node.holdingCost()),
                  rate -> new ArrayList<>())
              .add(i);
      }
      for (List<Integer> nodes : byRate.values()) {
        if (nodes.size() > 1 && nodes.stream().anyMatch(i -> canBeHelped(plan, i, customers)))
          groups.add(new Group(lack, nodes.stream().mapToInt(i -> i).toArray()));
      }
    }
    return groups;
  }

  /** Whether the node is short in a period that an order could reach. */
  private static boolean canBeHelped(Plan plan, int i, boolean customers) {
    Network network = plan.network();
    for (int u = network.node(i).isLeaf() ? network.node(i).leadTime() : 0;
        u < network.periods();
        u++) {
      int cell = i * network.periods() + u;
      if (customers ? plan.lacking(cell) > 0 : plan.onHand(cell) < network.safetyStock(i, u))
        return true;
    }
    return false;
  }

  private void share(Group group) {
    for (int s = firstPeriod, spell = 0; s < ledger.end(0); s++) {
      boolean anyShort = false;
      for (int i : group.nodes()) anyShort |= shortage(group, i, s) > 0;
      if (anyShort) {
        unsettled.set(s - firstPeriod);
        for (int i : group.nodes()) {
          if (ledger.period(i, s) >= 0 && s < ledger.end(i))
            claims.note(i, ledger.period(i, s), spell);
        }
      }
      // A lost sale leaves no claim behind.
      spell = anyShort && group.lack() != Lack.LOST_SALES ? spell + 1 : 0;
    }
    for (int sweep = 0; sweep < MOST_SWEEPS && !unsettled.isEmpty(); sweep++) {
      boolean forward = sweep % 2 == 0;
      for (int at = forward ? unsettled.nextSetBit(0) : unsettled.length() - 1;
          at >= 0;
          at = forward ? unsettled.nextSetBit(at + 1) : unsettled.previousSetBit(at - 1)) {
        unsettled.clear(at);
        settle(group, at + firstPeriod);
      }
    }
    unsettled.clear();
  }

  /**
   * The node's part in the group's shortage; negative if it could bear none at the group's cost.
   */
  private long shortage(Group group, int i, int s) {
    int u = ledger.period(i, s);
    if (u < 0 || u >= ledger.periods) return -1;
    long net = ledger.net(i, u);
    return group.lack() != Lack.SAFETY_STOCK
        ? -net
        : net < 0 ? -1 : network.safetyStock(i, u) - net;
  }

  private void settle(Group group, int s) {
    List<Share> shares = new ArrayList<>();
    for (int i : group.nodes()) {
      long shortage = shortage(group, i, s);
      if (shortage >= 0) shares.add(new Share(i, shortage, claims.of(i, ledger.period(i, s))));
    }
    if (shares.size() < 2 || level(group, shares, s) || shares.size() <= MOST_REFUSALS) return;
    // Where a depot's lane keeps it from the others' goods, its own stores can still be evened out.
    shares.stream()
        .collect(
            Collectors.groupingBy(
                share -> network.node(share.node()).parent(), TreeMap::new, Collectors.toList()))
        .values()
        .forEach(siblings -> level(group, siblings, s));
  }

  /**
   * Brings the shortest nodes toward the mean with goods of the least short. Tells whether any
   * moved.
   */
  private boolean level(Group group, List<Share> shares, int s) {
    shares.sort(Comparator.comparingDouble(Share::depth));
    double shortage = 0;
    double claim = 0;
    for (Share share : shares) {
      shortage += (double) share.shortage();
      claim += share.claim();
    }
    long[] above = new long[shares.size()];
    for (int k = 0; k < above.length; k++)
      above[k] =
          Math.round((double) shares.get(k).shortage() - shares.get(k).claim() * shortage / claim);
    boolean moved = false;
    // Nodes with no demand or a firm order come first, and must not hide those that can give.
    int freeRefusals = 2 * above.length;
    for (int taker = above.length - 1, firstGiver = 0; taker > firstGiver; taker--) {
      Share needy = shares.get(taker);
      for (int giver = firstGiver, refusals = 0;
          giver < taker && refusals < MOST_REFUSALS;
          giver++) {
        Share other = shares.get(giver);
        if (((double) needy.shortage() - 0.5) / needy.claim()
            <= ((double) other.shortage() + 0.5) / other.claim()) {
          if (--freeRefusals < 0) refusals++;
          continue;
        }
        long amount =
            handover.pass(
                other.node(),
                needy.node(),
                s,
                Math.min(above[taker], -above[giver]),
                group.lack() == Lack.LOST_SALES);
        if (amount == 0) {
          if (--freeRefusals < 0) refusals++;
          continue;
        }
        moved = true;
        unsettled.set(
            Math.max(handover.firstChanged - 1 - firstPeriod, 0),
            Math.min(handover.endChanged + 1, ledger.end(0)) - firstPeriod);
        above[taker] -= amount;
        above[giver] += amount;
        if (above[giver] >= 0 && giver == firstGiver) firstGiver++;
        if (above[taker] <= 0) break;
      }
    }
    changed |= moved;
    return moved;
  }
}
