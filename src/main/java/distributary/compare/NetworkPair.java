package distributary.compare;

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
import java.util.stream.IntStream;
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
    List<OrderChange> changes = new ArrayList<>();
    for (String nodeId : nodeIds) {
      Cells names = after.names.getOrDefault(nodeId, column -> null);
      for (int t = 0; t < Math.min(periods, shared); t++) {
        Double old = before.node(nodeId).order(t);
        Double now = after.node(nodeId).order(t);
        double more = orZero(now) - orZero(old);
        if (more != 0)
          changes.add(
              new OrderChange(
                  id,
                  names.textOrNull("network_name"),
                  nodeId,
                  names.textOrNull("node_name"),
                  first + t,
                  old,
                  now,
                  BigDecimal.valueOf(more).setScale(6, RoundingMode.HALF_UP).doubleValue()));
      }
    }
    return changes;
  }

  private static double orZero(@Nullable Double order) {
    return Objects.requireNonNullElse(order, 0.0);
  }
}
