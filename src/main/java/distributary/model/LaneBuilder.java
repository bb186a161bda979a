package distributary.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One further lane of a {@link NetworkBuilder}: a way to a node beside the one from its parent. */
public final class LaneBuilder implements Serializable {
  /** The columns of a node that a lane has too. */
  public static final List<NodeColumn> COLUMNS =
      List.of(
          NodeColumn.LEAD_TIME,
          NodeColumn.SHIPPING_COST,
          NodeColumn.MAX_ORDER,
          NodeColumn.PACK_SIZE,
          NodeColumn.ORDER_COST,
          NodeColumn.MIN_ORDER);

  private final @Nullable String fromId;
  private final String toId;
  private final NodeBuilder rules;

  LaneBuilder(String id, @Nullable String fromId, String toId, int periods) {
    this.fromId = fromId;
    this.toId = toId;
    rules = new NodeBuilder(id, toId, periods);
  }

  public String id() {
    return rules.id();
  }

  /** Null for goods from outside. */
  public @Nullable String fromId() {
    return fromId;
  }

  public String toId() {
    return toId;
  }

  /**
   * Its numbers and firm orders, set as a node's are, by period too. Only the {@link #COLUMNS}
   * count.
   */
  public NodeBuilder rules() {
    return rules;
  }
}
