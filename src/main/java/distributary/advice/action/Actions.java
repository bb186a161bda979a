package distributary.advice.action;

import distributary.model.Arc;
import distributary.model.ByExpiry;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongBinaryOperator;

/**
 * Finds a plan's actions.
 *
 * <p>Goods are unused if they could be taken away with no customer and no safety stock worse off,
 * in that period or any later one. At each node, from the leaves up, firm orders are taken away
 * first, then stock and goods in transit. Planned orders go last and count as stock of the
 * supplier, so a surplus is found at its source even where the plan passes it on.
 */
public final class Actions {
  private final Plan plan;
  private final Network network;
  private final int periods;
  private final BitSet frozen;
  private final boolean firmOrders;

  /** Whether any node so far may have returned goods. */
  private boolean returns;

  /** By cell, the units that the node need not have sent on. */
  private final long[] returned;

  /** By period, the stock above the target at the node in hand, less what has been taken away. */
  private final long[] spare;

  private final List<Action> found = new ArrayList<>();

  private Actions(Plan plan, BitSet frozen) {
    this.plan = plan;
    this.frozen = frozen;
    network = plan.network();
    periods = network.periods();
    firmOrders = network.hasFirmOrders();
    returned = new long[network.cells()];
    spare = new long[periods];
  }

  /** By node id and period. Orders in {@code frozen} cells are not to be changed. */
  public static List<Action> of(Plan plan, BitSet frozen) {
    Actions search = new Actions(plan, frozen);
    for (int node = plan.network().nodeCount() - 1; node >= 0; node--) search.visit(node);
    if (plan.network().perishes()) search.addExpiringBatches();
    search.found.sort(
        Comparator.comparing(Action::nodeId)
            .thenComparing(action -> Objects.requireNonNullElse(action.period(), 0)));
    return search.found;
  }

  /** Adds a warning for each action on a firm order. */
  public static void warnOf(List<Action> actions, Findings findings) {
    for (Action action : actions) {
      if (action.period() == null || action.kind() == Action.Kind.EXPIRING) continue;
      String units = Finding.show(action.quantity());
      String advice =
          switch (action.kind()) {
            case PULL_IN ->
                "comes after customers have gone short of %s of it. Pull it in to period %s, if it can be supplied by then."
                    .formatted(units, action.toPeriod());
            case PULL_IN_OR_CANCEL ->
                "comes too late: the plan orders anew, and %s of it are left over. Pull it in to period %s, or cancel that much."
                    .formatted(units, action.toPeriod());
            default ->
                "has %s that the horizon never uses. Cancel that much, unless later demand needs it."
                    .formatted(units);
          };
      findings.add(
          action.toPeriod() == null ? Code.FIRM_ORDER_UNUSED : Code.FIRM_ORDER_LATE,
          "firm_orders",
          action.nodeId(),
          action.period(),
          "The firm order for node '%s'%s in period %s %s"
              .formatted(
                  action.nodeId(),
                  action.laneId() == null ? "" : " by lane '%s'".formatted(action.laneId()),
                  action.period(),
                  advice));
    }
  }

  /** Waste that is no part of a node's own batch may be of one that its supplier has sent on. */
  private void addExpiringBatches() {
    ByExpiry opening = network.shelfLife().opening();
    long[] waste = new long[network.cells()];
    for (int i = network.nodeCount() - 1; i >= 0; i--) {
      for (int t = 0, cell = i * periods; t < periods; t++, cell++) {
        waste[cell] += plan.expired(cell);
        long own =
            Math.min(
                waste[cell], opening.lastingTo(i, t == 0 ? -1 : t) - opening.lastingTo(i, t + 1));
        if (own > 0)
          found.add(
              new Action(
                  network.node(i).id(), Action.Kind.EXPIRING, network.items(own), t + 1, null));
        if (i > 0) waste[network.node(i).parent() * periods + t] += waste[cell] - own;
      }
    }
  }

  private void visit(int index) {
    Node node = network.node(index);
    int row = index * periods;
    // Most nodes end with nothing to spare.
    if (!firmOrders
        && !returns
        && plan.onHand(row + periods - 1) <= network.safetyStock(index, periods - 1)) return;
    long back = 0;
    for (int t = 0; t < periods; t++) {
      back += returned[row + t];
      spare[t] =
          plan.onHand(row + t) + back - plan.lacking(row + t) - network.safetyStock(index, t);
    }
    int lead = Math.min(node.leadTime(), periods);
    long[] planned = arrivals(index, false);
    long[] replaceable = planned.clone();
    long[] lost = new long[periods];
    Arrays.setAll(lost, t -> plan.lost(row + t));
    for (int arc = network.nodeCount(); firmOrders && arc < network.arcCount(); arc++) {
      if (network.arc(arc).to() == index) adviseOnFirmOrders(arc, replaceable, lost);
    }
    adviseOnFirmOrders(index, replaceable, lost);
    if (spare[periods - 1] <= 0) return;

    long[] given = new long[periods];
    Arrays.setAll(given, t -> network.inTransit(row + t) + (t == 0 ? node.openingStock() : 0));
    long unused = Arrays.stream(takeAway(given, Math::min)).sum();
    if (unused >= (Arrays.stream(planned).anyMatch(units -> units > 0) ? node.roundUp(1) : 1))
      found.add(new Action(node.id(), Action.Kind.UNUSED_STOCK, network.items(unused), null, null));
    if (index == 0) return;
    long[] needless = takeAway(planned, (units, room) -> units - node.roundUp(units - room));
    for (int t = lead; t < periods; t++)
      returned[node.parent() * periods + t - lead] += needless[t];
    returns = true;
  }

  /**
   * By period, what arrives by the arc's firm orders or else by its planned ones, frozen ones
   * aside.
   */
  private long[] arrivals(int arc, boolean firm) {
    long[] arriving = new long[periods];
    for (int t = 0, due = network.arc(arc).leadTime(); due < periods; t++, due++) {
      if (!frozen.get(arc * periods + t) && firm == (network.firmOrder(arc, t) != Network.FREE))
        arriving[due] = plan.order(arc * periods + t);
    }
    return arriving;
  }

  private void adviseOnFirmOrders(int arc, long[] replaceable, long[] lost) {
    long[] firm = arrivals(arc, true);
    // Less than one order's worth is what rounding leaves, and not worth a planner's time.
    long least = network.arc(arc).roundUp(1);
    long[] unused =
        takeAway(firm, (units, room) -> room >= Math.min(units, least) ? Math.min(units, room) : 0);
    for (int t = 0; t < periods; t++) {
      if (firm[t] > 0) adviseOnFirmOrder(arc, t, unused[t], replaceable, lost);
    }
  }

  /**
   * Takes as much of the arrivals out of {@link #spare} as it bears, the latest first. {@code part}
   * says how much of an arrival may go, given the room.
   */
  private long[] takeAway(long[] arrivals, LongBinaryOperator part) {
    long[] taken = new long[periods];
    long room = Long.MAX_VALUE;
    for (int t = periods - 1; t >= 0; t--) {
      room = Math.min(room, spare[t]);
      if (room <= 0) break;
      taken[t] = part.applyAsLong(arrivals[t], room);
      room -= taken[t];
    }
    long gone = 0;
    for (int t = 0; t < periods; t++) {
      gone += taken[t];
      spare[t] -= gone;
    }
    return taken;
  }

  /** The planned arrivals that it could replace are struck from {@code planned}. */
  private void adviseOnFirmOrder(int arc, int due, long unused, long[] planned, long[] lost) {
    int lead = network.arc(arc).leadTime();
    int needed = due;
    long left = unused;
    for (int t = due - 1; t >= lead && left > 0; t--) {
      if (planned[t] == 0) continue;
      long replaced = Math.min(left, planned[t]);
      planned[t] -= replaced;
      left -= replaced;
      needed = t;
    }
    if (needed < due) {
      addFirm(arc, Action.Kind.PULL_IN_OR_CANCEL, unused, due, needed);
      return;
    }
    long idle = unused;
    if (network.node(network.arc(arc).to()).losesSales())
      idle -= pullInForLostSales(arc, due, unused, lost);
    else pullInForBacklog(arc, due, unused);
    if (idle > 0) addFirm(arc, Action.Kind.CANCEL, idle, due, due);
  }

  private void pullInForBacklog(int arc, int due, long unused) {
    int lead = network.arc(arc).leadTime();
    int needed = due;
    int row = network.arc(arc).to() * periods;
    long owed = due > lead ? plan.backlog(row + due - 1) : 0;
    long late = Math.min(owed, plan.order(arc * periods + due - lead) - unused);
    if (late > 0) {
      // Customers are served oldest first, so the backlog is the newest demand.
      while (needed > lead && owed > 0) owed -= network.demand(row + --needed);
      addFirm(arc, Action.Kind.PULL_IN, late, due, needed);
    }
  }

  /**
   * Returns the units to pull in, and strikes the sales that they save from {@code lost}. What is
   * never used may save any earlier sale, and the rest only those of the spell that the order ends.
   */
  private long pullInForLostSales(int arc, int due, long unused, long[] lost) {
    int lead = network.arc(arc).leadTime();
    long most = Math.max(unused, dispensable(arc, due));
    long late = 0;
    int needed = due;
    for (int t = due - 1; t >= lead && late < most; t--) {
      if (lost[t] == 0) {
        most = unused;
        continue;
      }
      long saved = Math.min(lost[t], most - late);
      lost[t] -= saved;
      late += saved;
      needed = t;
    }
    if (late > 0) addFirm(arc, Action.Kind.PULL_IN, late, due, needed);
    return late;
  }

  /**
   * What no customer needs of a firm order before a new one could come. More only moves the loss.
   */
  private long dispensable(int arc, int due) {
    int lead = network.arc(arc).leadTime();
    long units = plan.order(arc * periods + due - lead);
    for (int t = due; t < periods; t++) {
      if (network.firmOrder(arc, t - lead) == Network.FREE
          && network.largestOrder(arc, t - lead) > 0) break;
      units = Math.min(units, plan.onHand(network.arc(arc).to() * periods + t));
    }
    return units;
  }

  private void addFirm(int index, Action.Kind kind, long units, int due, int needed) {
    Arc arc = network.arc(index);
    found.add(
        new Action(
            network.node(arc.to()).id(),
            kind,
            network.items(units),
            due - arc.leadTime() + 1,
            needed == due ? null : needed - arc.leadTime() + 1,
            index < network.nodeCount() ? null : arc.id()));
  }
}
