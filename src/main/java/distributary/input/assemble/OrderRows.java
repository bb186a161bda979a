package distributary.input.assemble;

import distributary.demand.CustomerOrders;
import distributary.input.gather.PackedRows;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.NodeBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Adds up one network's rows of {@code customer_orders}. */
final class OrderRows {
  private static final InputTable TABLE = InputTable.CUSTOMER_ORDERS;

  private OrderRows() {}

  static CustomerOrders of(
      List<PackedRows> all, NodeRows nodes, Timeline timeline, int periods, Findings findings) {
    int overdue = periods + 1;
    Map<String, PeriodSums> byNode = new HashMap<>();
    for (PackedRows rows : all) {
      int[] ids = rows.textIndexes(InputColumn.NODE_ID);
      int[] keys = rows.periods();
      double[] quantities = rows.numbers(InputColumn.QUANTITY);
      NodeBuilder node = null;
      for (int row = 0; row < keys.length; row++) {
        if (row == 0 || ids[row] != ids[row - 1])
          node = nodes.namedBy(TABLE, rows.texts()[ids[row]]);
        if (node == null) continue;
        int place = timeline.place(TABLE, keys[row], node.id());
        if (place != Timeline.NONE)
          byNode
              .computeIfAbsent(node.id(), id -> new PeriodSums(overdue))
              .add(place == Timeline.OVERDUE ? overdue : place, quantities[row]);
      }
    }
    Overlaps.check(TABLE, all, findings);
    Map<String, CustomerOrders.Book> books = new HashMap<>();
    byNode.forEach(
        (id, sums) -> {
          double[] due = new double[periods];
          for (int period = 1; period <= periods; period++)
            due[period - 1] = checked(id, period, "in", sums.get(period), findings);
          books.put(
              id,
              new CustomerOrders.Book(checked(id, 1, "before", sums.get(overdue), findings), due));
        });
    return new CustomerOrders(books);
  }

  private static double checked(
      String nodeId, int period, String when, double total, Findings findings) {
    if (total >= 0 && total <= Limits.QUANTITY) return total;
    String what =
        "Node '%s' has customer_orders of %s %s period %s"
            .formatted(nodeId, Finding.show(total), when, period);
    boolean returns = total < 0 && total >= -Limits.QUANTITY;
    findings.add(
        returns ? Code.NEGATIVE_DEMAND : Code.VALUE_TOO_LARGE,
        TABLE.label(),
        nodeId,
        period,
        returns
            ? what + ", which count as 0. To plan with returned goods, add them to in_transit."
            : "%s, and the limit is %s. Correct them, or use a larger unit."
                .formatted(what, Finding.show(Limits.QUANTITY)));
    return 0;
  }
}
