package distributary.answers.compare;

import distributary.output.read.Cells;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One node's plan, boiled down to its inputs and next orders. The arrays start at the first period
 * that both sides plan.
 *
 * @param opening its stock as that period starts, less what it ships in it
 * @param ordered what was ordered before that period, and arrives from then on
 * @param orderedDue the same with each unit weighted by its period of arrival, which shows a delay
 */
record NodeInputs(
    @Nullable String parentId,
    double[] demand,
    double[] inTransit,
    double[] orders,
    double opening,
    double ordered,
    double orderedDue)
    implements Serializable {
  static final String COLUMNS =
      "network_id node_id parent_id period demand in_transit planned_order planned_receipt on_hand"
          + " backlog lost lane_in lane_out expired";

  /** Stands for a node that one side lacks. */
  static final NodeInputs NONE =
      new NodeInputs(null, new double[0], new double[0], new double[0], 0, 0, 0);

  /** {@code first} is as the rows count, and the orders of so many {@code periods} are kept. */
  static NodeInputs of(List<Cells> rows, int first, int periods) {
    int length = Math.max(rows.size() - first + 1, 0);
    double[] demand = new double[length];
    double[] inTransit = new double[length];
    double[] orders = new double[length];
    double opening = 0;
    double[] receipts = new double[length];
    int firstOrder = Integer.MAX_VALUE;
    int firstReceipt = Integer.MAX_VALUE;
    for (Cells row : rows) {
      int t = row.whole("period") - first;
      double order = row.number("planned_order");
      double receipt = row.number("planned_receipt");
      if (order > 0) firstOrder = Math.min(firstOrder, t);
      if (receipt > 0) firstReceipt = Math.min(firstReceipt, t);
      if (t < 0) continue;
      demand[t] = row.number("demand");
      inTransit[t] = row.number("in_transit");
      orders[t] = order;
      receipts[t] = receipt;
      if (t == 0)
        opening =
            row.number("on_hand")
                - row.number("backlog")
                - row.numberOr("lost", 0)
                - inTransit[0]
                - receipt
                - row.numberOr("lane_in", 0)
                + row.numberOr("lane_out", 0)
                + row.numberOr("expired", 0)
                + demand[0];
    }
    int leadTime =
        Math.max(firstOrder, firstReceipt) == Integer.MAX_VALUE ? 0 : firstReceipt - firstOrder;
    // Later receipts were ordered since; a simulation's last orders arrive after its end.
    int underWay = Math.min(leadTime, length);
    return new NodeInputs(
        rows.get(0).textOrNull("parent_id"),
        demand,
        inTransit,
        Arrays.copyOf(orders, Math.min(length, periods)),
        opening,
        Arrays.stream(receipts, 0, underWay).sum(),
        IntStream.range(0, underWay).mapToDouble(t -> (t + 1) * receipts[t]).sum());
  }

  /** With more goods on the way, due {@code t} periods after the first. */
  NodeInputs expecting(double quantity, int t) {
    return new NodeInputs(
        parentId,
        demand,
        inTransit,
        orders,
        opening,
        ordered + quantity,
        orderedDue + (t + 1) * quantity);
  }

  /** Null where the node has no plan. */
  @Nullable Double order(int t) {
    return t < orders.length ? orders[t] : null;
  }

  double firstOrder() {
    return at(orders, 0);
  }

  boolean demandDiffers(NodeInputs other, int periods) {
    return IntStream.range(0, periods).anyMatch(t -> at(demand, t) != at(other.demand, t));
  }

  /** How far the goods on the way differ, in quantity and in time. */
  double underwayApart(NodeInputs other, int periods) {
    double quantity = ordered - other.ordered;
    double due = orderedDue - other.orderedDue;
    for (int t = 0; t < periods; t++) {
      double more = at(inTransit, t) - at(other.inTransit, t);
      quantity += more;
      due += (t + 1) * more;
    }
    return Math.abs(quantity) + Math.abs(due);
  }

  private static double at(double[] values, int t) {
    return t < values.length ? values[t] : 0;
  }
}
