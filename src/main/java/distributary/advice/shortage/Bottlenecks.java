package distributary.advice.shortage;

import distributary.model.Arc;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import distributary.model.Use;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What keeps more goods from each node in each period.
 *
 * <p>This is a search of the plan's residual network. Spare goods, from the plant or from a
 * surplus, move along lanes that have room and forward in time; they also move backward, where they
 * stand in for a later or another shipment. Wherever they get, a shortage could be met without
 * making another, so it is a matter of cost. Then one limit at a time is lifted, lanes before
 * capacity, and names the places that goods newly reach. What no lifting reaches is too far from
 * the plant.
 *
 * <p>Without lot rules and lost sales this is exact, and linear in the cells. With them amounts
 * count, along one path at a time: goods move only as packs and minimums allow, and a store keeps
 * only what the customers that it now loses would leave.
 */
final class Bottlenecks {
  /** A cause, and the node or plant that it is about. */
  record Limit(Shortage.Cause cause, @Nullable String place) {}

  private final Plan plan;
  private final Network network;
  private final int periods;
  private final @Nullable SharedRoom room;
  private final BitSet frozen;

  /** Customers come before safety stock, but one safety stock is not filled from another. */
  private final boolean sparesSafetyStock;

  /** Whether spare goods may wait for a later period. */
  private final boolean waits;

  /** So much passes any pack, minimum or empty shelf, and more need not be counted. */
  private final long plenty;

  /** By cell, the most units that could be added there. */
  private final long[] extra;

  private final @Nullable Limit[] limits;

  /** By node, the further lanes that start or end there. */
  private final Map<Integer, List<Integer>> lanesAt = new HashMap<>();

  private int[] stack = new int[64];
  private int waiting;

  Bottlenecks(
      Plan plan,
      @Nullable SharedRoom room,
      BitSet frozen,
      boolean sparesSafetyStock,
      boolean waits) {
    this.waits = waits;
    this.frozen = frozen;
    this.plan = plan;
    this.room = room;
    network = plan.network();
    periods = network.periods();
    this.sparesSafetyStock = sparesSafetyStock;
    long step =
        IntStream.range(0, network.nodeCount())
            .mapToLong(node -> network.node(node).roundUp(1))
            .max()
            .orElse(1);
    for (int k = 0; k < network.laneCount(); k++) {
      Lane lane = network.lane(k);
      step = Math.max(step, network.arc(network.nodeCount() + k).roundUp(1));
      for (int end : new int[] {lane.from(), lane.to()})
        lanesAt.computeIfAbsent(end, node -> new ArrayList<>()).add(k);
    }
    long lost =
        plan.totalLost() == 0
            ? 0
            : IntStream.range(0, network.cells()).mapToLong(this::soldAtOnce).sum();
    plenty =
        Math.min(
            (step == 1 ? 1 : 4 * Math.min(step, Network.UNLIMITED / 4)) + lost, Network.UNLIMITED);
    extra = new long[network.cells()];
    limits = new Limit[extra.length];
    spreadSpareGoods();
    liftEachLane();
    liftCapacity();
    liftAll();
  }

  Limit at(int node, int t) {
    Limit limit = limits[node * periods + t];
    int full =
        room != null && limit != null && limit.cause == Shortage.Cause.COST
            ? room.fullWarehouseAbove(network, node, t)
            : -1;
    if (full >= 0) return atNode(Shortage.Cause.WAREHOUSE, full);
    return Objects.requireNonNullElseGet(
        limits[node * periods + t],
        () -> new Limit(Shortage.Cause.LEAD_TIME, network.node(node).id()));
  }

  private void spreadSpareGoods() {
    Limit none = new Limit(Shortage.Cause.COST, null);
    long[] made = new long[Math.max(orderPeriods(0), 0)];
    long kept = 0;
    for (int t = 0; t < made.length; t++) {
      long most = Math.min(lane(0, t), Math.min(network.capacity(t), plantRoom(t)));
      made[t] = Math.min(kept + gain(0, t, most), plenty);
      kept = !waits ? 0 : Math.max(made[t] - soldAtOnce(t + network.node(0).leadTime()), 0);
    }
    // The largest go first, or each would be spread over the rest of the horizon again.
    for (int t = made.length - 1; t >= 0; t--) deliver(0, t, made[t], none);
    for (int k : lanesAt.getOrDefault(Lane.OUTSIDE, List.of())) {
      for (int t = periods - 1; t >= 0; t--)
        send(
            k,
            t,
            plenty,
            Math.min(lane(network.nodeCount() + k, t), plantRoom(network.nodeCount() + k, t)),
            none);
    }
    drain(none);
    for (int node = 0; node < network.nodeCount(); node++) {
      int last = node * periods + periods - 1;
      spread(
          last,
          Math.min(spareStock(node, periods - 1), plan.onHand(last) - network.excess(node)),
          none);
    }
  }

  /** Late periods go first, so that a shortage is laid to the limit nearest to it in time. */
  private void liftEachLane() {
    long[] unlifted = extra.clone();
    for (int t = periods - 1; t >= 0; t--) {
      for (int node = 0; node < network.nodeCount(); node++) {
        if (t >= orderPeriods(node) || lane(node, t) == Network.UNLIMITED) continue;
        long most =
            node == 0
                ? Math.min(network.capacity(t), plantRoom(t))
                : withSupply(node, t, unlifted[network.node(node).parent() * periods + t]);
        liftLane(node, t, most);
      }
      liftFurtherLanes(t, unlifted, false);
    }
  }

  /**
   * A shortage is laid to such a lane's receiver, as it is for the lane from a parent. Plants may
   * be {@code lifted} too.
   */
  private void liftFurtherLanes(int t, long[] supply, boolean lifted) {
    for (int k = 0; k < network.laneCount(); k++) {
      Lane lane = network.lane(k);
      Limit limit =
          atNode(
              frozen.get(network.laneCell(k, t))
                  ? Shortage.Cause.FROZEN
                  : room != null
                          && lane(network.nodeCount() + k, t) < ownLane(network.nodeCount() + k, t)
                      ? room.causeOnRoute(network, network.nodeCount() + k, t)
                      : Shortage.Cause.LANE,
              lane.to());
      send(
          k,
          t,
          lane.from() == Lane.OUTSIDE ? plenty : supply[lane.from() * periods + t],
          lifted ? Network.UNLIMITED : plantRoom(network.nodeCount() + k, t),
          limit);
      drain(limit);
    }
  }

  /** Offers what more a further lane could bring of the supply, if it may carry so much in all. */
  private void send(int k, int t, long supply, long most, Limit limit) {
    Lane lane = network.lane(k);
    if (t + lane.leadTime() >= periods) return;
    int arc = network.nodeCount() + k;
    offer(
        lane.to() * periods + t + lane.leadTime(),
        gain(arc, t, Math.min(most, withSupply(arc, t, supply))),
        limit);
  }

  private void liftCapacity() {
    Limit own = atNode(Shortage.Cause.CAPACITY, 0);
    List<Use> lines = room == null ? List.of() : room.lines(network);
    Limit shared =
        room == null || lines.isEmpty()
            ? own
            : new Limit(Shortage.Cause.CAPACITY, room.linesOf(network));
    for (Use use : lines) {
      for (int t = periods - 1; t >= 0 && use.index() > 0; t--)
        send(use.index() - network.nodeCount(), t, plenty, lane(use.index(), t), shared);
      drain(shared);
    }
    for (int t = orderPeriods(0) - 1; t >= 0; t--) {
      deliver(0, t, gain(0, t, Math.min(lane(0, t), network.capacity(t))), shared);
      deliver(0, t, gain(0, t, Math.min(lane(0, t), plantRoom(t))), own);
    }
    for (int t = orderPeriods(0) - 1; t >= 0; t--) deliver(0, t, gain(0, t, lane(0, t)), shared);
  }

  /** Where several limits stand in a row, the one nearest to the shortage is named. */
  private void liftAll() {
    for (int node = 0; node < network.nodeCount(); node++) {
      for (int t = 0; t < orderPeriods(node); t++) {
        if (lane(node, t) == Network.UNLIMITED) continue;
        long most =
            node == 0
                ? Network.UNLIMITED
                : withSupply(node, t, extra[network.node(node).parent() * periods + t]);
        liftLane(node, t, most);
      }
    }
    for (int t = 0; t < periods; t++) liftFurtherLanes(t, extra, true);
  }

  /** A frozen order is to blame only for what the lane itself would let through. */
  private void liftLane(int node, int t, long most) {
    if (room != null && lane(node, t) < ownLane(node, t))
      deliver(
          node,
          t,
          gain(node, t, Math.min(most, ownLane(node, t))),
          atNode(room.causeOnRoute(network, node, t), node));
    if (frozen.get(node * periods + t))
      deliver(
          node,
          t,
          gain(node, t, Math.min(most, network.maxOrder(node, t))),
          atNode(Shortage.Cause.FROZEN, node));
    deliver(node, t, gain(node, t, most), atNode(Shortage.Cause.LANE, node));
  }

  private Limit atNode(Shortage.Cause cause, int node) {
    return new Limit(cause, network.node(node).id());
  }

  /** An order in any later period would arrive after the horizon. */
  private int orderPeriods(int node) {
    return periods - network.node(node).leadTime();
  }

  private long order(int node, int t) {
    return plan.order(node * periods + t);
  }

  private long lane(int arc, int t) {
    return Math.min(
        ownLane(arc, t),
        Math.max(
            room == null ? Network.UNLIMITED : room.mostUnits(plan, arc, t, false), order(arc, t)));
  }

  /** Without its route. */
  private long ownLane(int node, int t) {
    return network.firmOrder(node, t) == Network.FREE ? network.maxOrder(node, t) : order(node, t);
  }

  private long plantRoom(int t) {
    return plantRoom(0, t);
  }

  private long plantRoom(int arc, int t) {
    return room == null ? Network.UNLIMITED : room.mostUnits(plan, arc, t, true);
  }

  private long withSupply(int node, int t, long supply) {
    return supply == plenty ? Network.UNLIMITED : order(node, t) + supply;
  }

  private long gain(int node, int t, long most) {
    return Math.min(growth(plan, node, t, most), plenty);
  }

  /** By how much the order could grow, if it may be at most so large. */
  static long growth(Plan plan, int node, int t, long most) {
    return Math.max(
        plan.network().arc(node).roundDown(most) - plan.order(node * plan.network().periods() + t),
        0);
  }

  private long spareStock(int node, int t) {
    return plan.onHand(node * periods + t) - (sparesSafetyStock ? network.safetyStock(node, t) : 0);
  }

  /** A store keeps nothing for later while it turns customers away. */
  private long soldAtOnce(int cell) {
    return network.node(cell / periods).isLeaf() ? plan.lost(cell) : 0;
  }

  private void deliver(int node, int t, long units, Limit limit) {
    spread(node * periods + t + network.node(node).leadTime(), units, limit);
  }

  private void spread(int start, long units, Limit limit) {
    offer(start, Math.min(units, plenty), limit);
    drain(limit);
  }

  private void drain(Limit limit) {
    while (waiting > 0) {
      int cell = stack[--waiting];
      int index = cell / periods;
      int t = cell - index * periods;
      Node node = network.node(index);
      long here = extra[cell];
      for (int child = node.firstChild(); child < node.endChild(); child++) {
        if (t < orderPeriods(child))
          offer(
              child * periods + t + network.node(child).leadTime(),
              gain(child, t, Math.min(lane(child, t), withSupply(child, t, here))),
              limit);
      }
      takeBack(index, t, here, limit);
      if (network.hasLanes()) spreadByLane(index, t, here, limit);
      if (t > 0) offer(cell - 1, Math.min(here, spareStock(index, t - 1)), limit);
      if (waits && t + 1 < periods)
        offer(cell + 1, here == plenty ? here : here - soldAtOnce(cell), limit);
    }
  }

  private void spreadByLane(int node, int t, long here, Limit limit) {
    for (int k : lanesAt.getOrDefault(node, List.of())) {
      Lane lane = network.lane(k);

      if (lane.from() == node) send(k, t, here, lane(network.nodeCount() + k, t), limit);
      else takeBack(network.nodeCount() + k, t, here, limit);
    }
  }

  /** So many spare units at the arc's end in {@code t} let its sender keep what it had sent. */
  private void takeBack(int index, int t, long here, Limit limit) {
    Arc arc = network.arc(index);
    int placed = t - arc.leadTime();
    if (arc.from() == Lane.OUTSIDE
        || placed < 0
        || network.firmOrder(index, placed) != Network.FREE) return;
    long order = order(index, placed);
    offer(
        arc.from() * periods + placed, Math.min(order - arc.roundUp(order - here), plenty), limit);
  }

  private void offer(int cell, long units, Limit limit) {
    if (units <= extra[cell]) return;
    extra[cell] = units;
    if (limits[cell] == null) limits[cell] = limit;
    if (waiting == stack.length) stack = Arrays.copyOf(stack, 2 * waiting);
    stack[waiting++] = cell;
  }
}
