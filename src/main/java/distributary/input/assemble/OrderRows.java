package distributary.input.assemble;

import static java.util.Objects.requireNonNull;

import distributary.demand.CustomerOrders;
import distributary.demand.OrderBook;
import distributary.input.gather.PackedRows;
import distributary.input.table.Conventions;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.NodeBuilder;
import distributary.model.PlanCalendar;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Adds up one network's rows of {@code customer_orders}. */
final class OrderRows {
  private static final InputTable TABLE = InputTable.CUSTOMER_ORDERS;

  private OrderRows() {}

  /** {@code demand} is the forecast in force, whose totals the orders use up. */
  static CustomerOrders of(
      List<PackedRows> all,
      List<PackedRows> demand,
      NodeRows nodes,
      Timeline timeline,
      Conventions.Consumption reach,
      Findings findings) {
    if (all.isEmpty()) return new CustomerOrders(Map.of());
    Map<String, NavigableMap<Integer, Double>> totals = totalsOf(demand, nodes);
    PlanCalendar.Bucket span = totals.isEmpty() ? null : demand.get(0).covers();
    // By node, period and total. Overdue orders come first.
    Map<String, NavigableMap<Long, PeriodSums>> byNode = new HashMap<>();
    for (PackedRows rows : all) {
      int[] ids = rows.textIndexes(InputColumn.NODE_ID);
      int[] keys = rows.periods();
      double[] quantities = rows.numbers(InputColumn.QUANTITY);
      double[] delivered = rows.numbers(InputColumn.DELIVERED);
      NodeBuilder node = null;
      for (int row = 0; row < keys.length; row++) {
        if (row == 0 || ids[row] != ids[row - 1])
          node = nodes.namedBy(TABLE, rows.texts()[ids[row]]);
        if (node == null) continue;
        int place = timeline.place(TABLE, keys[row], node.id());
        if (place == Timeline.NONE) continue;
        Integer start =
            totals.getOrDefault(node.id(), Collections.emptyNavigableMap()).floorKey(keys[row]);
        int total =
            span == null
                    || start == null
                    || place == Timeline.OVERDUE
                    || PeriodKey.endOf(start, span) < keys[row]
                ? OrderBook.NO_TOTAL
                : start;
        byNode
            .computeIfAbsent(node.id(), id -> new TreeMap<>())
            .computeIfAbsent((long) Math.max(place, 0) << 32 | total, key -> new PeriodSums(1))
            .add(
                1,
                delivered[row] > 0 && quantities[row] > 0
                    ? Math.max(quantities[row] - delivered[row], 0)
                    : quantities[row]);
      }
    }
    Overlaps.check(TABLE, InputColumn.NODE_ID, all, findings);
    Map<String, OrderBook> books = new HashMap<>();
    byNode.forEach(
        (id, sums) -> {
          PeriodSums overdue = sums.remove(0L);
          List<OrderBook.Part> orders = new ArrayList<>();
          sums.forEach(
              (key, sum) -> {
                int period = (int) (key >> 32);
                orders.add(
                    new OrderBook.Part(
                        period, key.intValue(), checked(id, period, "in", sum.get(1), findings)));
              });
          List<OrderBook.Part> shares = new ArrayList<>();
          totals
              .getOrDefault(id, Collections.emptyNavigableMap())
              .forEach(
                  (start, total) ->
                      Spread.over(
                          start,
                          requireNonNull(span),
                          total,
                          timeline.calendar(),
                          (day, share) ->
                              shares.add(
                                  new OrderBook.Part(
                                      PeriodKey.period(day, timeline.calendar()), start, share))));
          books.put(
              id,
              new OrderBook(
                  overdue == null ? 0 : checked(id, 1, "before", overdue.get(1), findings),
                  orders,
                  shares,
                  reach.backward(),
                  reach.forward()));
        });
    return new CustomerOrders(books);
  }

  /** By node and first day; empty unless the job spreads the forecast. */
  private static Map<String, NavigableMap<Integer, Double>> totalsOf(
      List<PackedRows> demand, NodeRows nodes) {
    Map<String, NavigableMap<Integer, Double>> totals = new HashMap<>();
    for (PackedRows rows : demand) {
      if (rows.covers() == null) continue;
      double[] quantities = rows.numbers(InputColumn.QUANTITY);
      for (int row = 0; row < rows.size(); row++) {
        NodeBuilder node = nodes.find(requireNonNull(rows.text(InputColumn.NODE_ID, row)));
        if (node != null)
          totals
              .computeIfAbsent(node.id(), id -> new TreeMap<>())
              .merge(rows.periods()[row], quantities[row], Double::sum);
      }
    }
    return totals;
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
