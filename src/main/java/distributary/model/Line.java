package distributary.model;

import java.io.Serializable;
import java.util.List;

/**
 * The shared plant on which the root's orders, or a lane's, are made.
 *
 * @param itemCost what each item made there costs, on top of the {@code shipping_cost}
 * @param likeRoot whether it is a lane that has the root's lead time, lot rules and shipping cost
 */
public record Line(String plantId, Routing routing, double itemCost, boolean likeRoot)
    implements Serializable {
  /** The columns that such a lane has from the root. */
  public static final List<NodeColumn> FROM_ROOT =
      List.of(
          NodeColumn.LEAD_TIME,
          NodeColumn.SHIPPING_COST,
          NodeColumn.ORDER_COST,
          NodeColumn.MIN_ORDER,
          NodeColumn.PACK_SIZE);
}
