package distributary.bench;

import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.planner.PlanResult;
import distributary.planner.Planning;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Plans one network from its rows with the default settings, and gives the cost, the bound and the
 * processor seconds. Only the JDK's types cross this interface, so an earlier release can load the
 * class too.
 */
public final class LotTimer implements Function<Map<String, List<Map<String, Object>>>, double[]> {
  @Override
  public double[] apply(Map<String, List<Map<String, Object>>> tables) {
    Network network = build(tables).build();
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long first = clock.getCurrentThreadCpuTime();
    long least = Long.MAX_VALUE;
    PlanResult result;
    // A quick network is planned again and again, and its best time counts.
    do {
      long start = clock.getCurrentThreadCpuTime();
      result = Planning.plan(network);
      least = Math.min(least, clock.getCurrentThreadCpuTime() - start);
    } while (clock.getCurrentThreadCpuTime() - first < 50_000_000);
    return new double[] {
      result.plan().totalCost(), result.lowerBound().orElseThrow(), (double) least / 1e9
    };
  }

  private static NetworkBuilder build(Map<String, List<Map<String, Object>>> tables) {
    NetworkBuilder network = Network.builder("n", tables.get("capacity").size());
    tables.get("capacity").forEach(row -> network.capacityIn(period(row), number(row, "quantity")));
    for (Map<String, Object> row : tables.get("nodes")) {
      NodeBuilder node = node(network, row).parent((String) row.get("parent_id"));
      NodeColumn.ALL.forEach(column -> node.set(column, number(row, column.label())));
    }
    tables
        .get("demand")
        .forEach(row -> node(network, row).demandIn(period(row), number(row, "quantity")));
    tables
        .get("in_transit")
        .forEach(row -> node(network, row).inTransit(period(row), number(row, "quantity")));
    for (Map<String, Object> row : tables.get("node_periods"))
      NodeColumn.BY_PERIOD.forEach(
          column -> node(network, row).setIn(period(row), column, number(row, column.label())));
    return network;
  }

  private static NodeBuilder node(NetworkBuilder network, Map<String, Object> row) {
    return network.node((String) row.get("node_id"));
  }

  private static int period(Map<String, Object> row) {
    return (int) number(row, "period");
  }

  private static double number(Map<String, Object> row, String column) {
    return row.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
