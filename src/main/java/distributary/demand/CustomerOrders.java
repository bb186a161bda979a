package distributary.demand;

import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import java.util.Map;
import java.util.stream.IntStream;

/** What a network's customers have ordered and not yet received, by node id. */
public record CustomerOrders(Map<String, OrderBook> byNode) {
  /** The last period with an order, or 0. */
  public int lastPeriod() {
    return byNode.values().stream().mapToInt(OrderBook::lastPeriod).max().orElse(0);
  }

  /** Adds what is overdue to a network whose demand is real sales, which hold all other orders. */
  public NetworkBuilder addOverdue(NetworkBuilder sales) {
    byNode.forEach(
        (id, book) -> sales.node(id).demandIn(1, sales.node(id).demandIn(1) + book.overdue()));
    return sales;
  }

  /** A copy of a network whose demand is a forecast, with the orders in it; itself without any. */
  public NetworkBuilder netted(NetworkBuilder forecast) {
    if (byNode.isEmpty()) return forecast;
    NetworkBuilder netted = forecast.copy();
    byNode.forEach(
        (id, book) -> {
          NodeBuilder node = netted.node(id);
          node.demand(
              book.demand(
                  IntStream.rangeClosed(1, netted.periods())
                      .mapToDouble(node::demandIn)
                      .toArray()));
        });
    return netted;
  }
}
