package distributary.answers.compare;

import distributary.output.read.SortKey;
import java.io.Serializable;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * An order that differs, the largest change first. Its quantity is null on a side without the node.
 *
 * @param laneId null for an order from the parent or the plant
 * @param period as AFTER counts it
 */
record OrderChange(
    String networkId,
    @Nullable String networkName,
    String nodeId,
    @Nullable String nodeName,
    @Nullable String laneId,
    int period,
    @Nullable Double before,
    @Nullable Double after,
    double change)
    implements Comparable<OrderChange>, Serializable {
  private static final Comparator<OrderChange> ORDER =
      Comparator.comparingDouble((OrderChange order) -> -Math.abs(order.change))
          .thenComparing(
              order -> SortKey.of(order.networkId, order.nodeId, order.laneId, order.period));

  @Override
  public int compareTo(OrderChange other) {
    return ORDER.compare(this, other);
  }
}
