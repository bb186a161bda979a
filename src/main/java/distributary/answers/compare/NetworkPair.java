package distributary.answers.compare;

import distributary.output.read.Cells;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One network on both sides, in the periods that both plan. Periods are as AFTER counts them. */
final class NetworkPair {
  /** Sums of quantities with six decimals can be this far apart for nothing. */
  private static final double STOCK_NOISE = 1e-4;

  private static final double TRANSIT_NOISE = 1e-3;

  private final String id;
  private final NetworkSide before = new NetworkSide(false);
  private final NetworkSide after = new NetworkSide(true);
  private final Set<String> nodeIds = new TreeSet<>();
  private final int lag;
  private final int first;
  private final int shared;

  private record Departure(String laneId, String to, int t) {}

  NetworkPair(String id, List<NetworkSide> parts, int lag, int first) {
    this.id = id;
    this.lag = lag;
    this.first = first;
    parts.forEach(part -> (part.isAfter ? after : before).add(part));
    nodeIds.addAll(before.nodes.keySet());
    nodeIds.addAll(after.nodes.keySet());
    int last = Math.min(before.horizon() - lag, after.horizon());
    // Sides that cannot be compared period by period are read without their plans.
    shared = nodeIds.isEmpty() ? 0 : Math.max(last - first + 1, 0);
  }

  /** 0 if they share none. */
  int lastShared() {
    return shared == 0 ? 0 : first + shared - 1;
  }

  Changes.Rates rates(boolean ofAfter) {
    return (ofAfter ? after : before).rates();
  }

  NetworkChange change() {
    return new NetworkChange(
        id,
        after.name() == null ? before.name() : after.name(),
        before.figure("total_cost"),
        after.figure("total_cost"),
        before.figure("fill_rate"),
        after.figure("fill_rate"),
        before.horizon(),
        after.horizon(),
        shared == 0 ? null : changedInputs());
  }

  /** Opening stock and goods in transit are set beside what the earlier side expected by then. */
  private List<String> changedInputs() {
    boolean demand = false;
    boolean underway = false;
    Map<String, Double> moreStock = new HashMap<>();
    for (String nodeId : nodeIds) {
      NodeInputs old = before.node(nodeId);
      NodeInputs now = after.node(nodeId);
      demand |= now.demandDiffers(old, shared);
      underway |= now.underwayApart(old, shared) > TRANSIT_NOISE;
      moreStock.merge(nodeId, now.opening() - old.opening(), Double::sum);
      // What a node orders in the first period was part of its supplier's opening stock.
      if (now.parentId() != null) moreStock.merge(now.parentId(), now.firstOrder(), Double::sum);
      if (old.parentId() != null) moreStock.merge(old.parentId(), -old.firstOrder(), Double::sum);
    }
    List<String> changed = new ArrayList<>();
    // Sales differ from a forecast without any change to the input.
    if (demand && before.isSimulated() == after.isSimulated()) changed.add("demand");
    if (moreStock.values().stream().anyMatch(more -> Math.abs(more) > STOCK_NOISE))
      changed.add("opening stock");
    if (underway) changed.add("in transit");
    if (IntStream.range(first, first + shared)
        .anyMatch(period -> after.capacityDiffers(period, before, period + lag)))
      changed.add("capacity");
    return changed;
  }

  /** Those of the first so many {@code periods}. */
  List<OrderChange> changedOrders(int periods) {
    int compared = Math.min(periods, shared);
    List<OrderChange> changes = new ArrayList<>();
    for (String nodeId : nodeIds) {
      NodeInputs old = before.node(nodeId);
      NodeInputs now = after.node(nodeId);
      for (int t = 0; t < compared; t++) {
        if (orZero(old.order(t)) != orZero(now.order(t)))
          changes.add(change(nodeId, null, t, old.order(t), now.order(t)));
      }
    }
    Map<Departure, Double> old = departures(before, compared);
    Map<Departure, Double> now = departures(after, compared);
    Stream.concat(old.keySet().stream(), now.keySet().stream())
        .distinct()
        .filter(at -> orZero(old.get(at)) != orZero(now.get(at)))
        .forEach(
            at ->
                changes.add(
                    change(at.to, at.laneId, at.t, orZero(old.get(at)), orZero(now.get(at)))));
    return changes;
  }

  private static Map<Departure, Double> departures(NetworkSide side, int periods) {
    return side.shipments.stream()
        .filter(shipment -> shipment.leaves() >= 0 && shipment.leaves() < periods)
        .collect(
            Collectors.toMap(
                shipment -> new Departure(shipment.laneId(), shipment.to(), shipment.leaves()),
                NetworkSide.Shipment::quantity));
  }

  private OrderChange change(
      String nodeId, @Nullable String laneId, int t, @Nullable Double old, @Nullable Double now) {
    Cells names = after.names.getOrDefault(nodeId, column -> null);
    return new OrderChange(
        id,
        names.textOrNull("network_name"),
        nodeId,
        names.textOrNull("node_name"),
        laneId,
        first + t,
        old,
        now,
        BigDecimal.valueOf(orZero(now) - orZero(old))
            .setScale(6, RoundingMode.HALF_UP)
            .doubleValue());
  }

  private static double orZero(@Nullable Double order) {
    return Objects.requireNonNullElse(order, 0.0);
  }
}
