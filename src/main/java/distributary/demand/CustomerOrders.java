package distributary.demand;

import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import java.util.Map;
import java.util.stream.IntStream;

/** What a network's customers have ordered and not yet received, by node id. */
public record CustomerOrders(Map<String, Book> byNode) {
  /** One node's orders. */
  public static final class Book {
    private final double overdue;
    private final double[] due;

    /** {@code due} is by period, from the first. */
    public Book(double overdue, double[] due) {
      this.overdue = overdue;
      this.due = due.clone();
    }

    /** Orders use up their own period's forecast. Overdue ones used up one that is past. */
    public double demand(int period, double forecast) {
      double ordered = period <= due.length ? due[period - 1] : 0;
      double larger = ordered > 0 ? Math.max(forecast, ordered) : forecast;
      return period == 1 && overdue > 0 ? Math.max(larger, 0) + overdue : larger;
    }
  }

  /** The last period with an order, or 0. */
  public int lastPeriod() {
    return byNode.values().stream()
        .flatMapToInt(
            book ->
                IntStream.rangeClosed(1, book.due.length)
                    .filter(period -> book.due[period - 1] > 0))
        .max()
        .orElse(0);
  }

  /** Adds what is overdue to a network whose demand is real sales, which hold all other orders. */
  public NetworkBuilder addOverdue(NetworkBuilder sales) {
    byNode.forEach(
        (id, book) -> sales.node(id).demandIn(1, sales.node(id).demandIn(1) + book.overdue));
    return sales;
  }

  /** A copy of a network whose demand is a forecast, with the orders in it; itself without any. */
  public NetworkBuilder netted(NetworkBuilder forecast) {
    if (byNode.isEmpty()) return forecast;
    NetworkBuilder netted = forecast.copy();
    byNode.forEach(
        (id, book) -> {
          NodeBuilder node = netted.node(id);
          for (int period = 1; period <= netted.periods(); period++)
            node.demandIn(period, book.demand(period, node.demandIn(period)));
        });
    return netted;
  }
}
