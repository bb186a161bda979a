package distributary.bench;

import distributary.OnePlant;
import distributary.demand.PastSales;
import distributary.demand.Sold;
import distributary.demand.safety.SafetyStock;
import distributary.demand.uncertainty.ForecastErrors;
import distributary.demand.uncertainty.Futures;
import distributary.demand.uncertainty.History;
import distributary.job.simulation.Outlook;
import distributary.job.simulation.Simulation;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Routing;
import distributary.model.Use;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One product's forecasts as they stood, its errors, and the sales that are to be played. */
record Backtest(Outlook outlook, ForecastErrors errors, Routing routing, NetworkBuilder sales) {
  /** The products of tables that have {@code sales}, and an {@code as_of} in {@code demand}. */
  static List<Backtest> of(CaseTables tables) {
    return tables.rows().get("nodes").stream()
        .map(row -> (String) row.get("network_id"))
        .distinct()
        .sorted()
        .map(id -> of(tables.where(row -> id.equals(row.get("network_id"))), tables.routing(id)))
        .toList();
  }

  private static Backtest of(CaseTables product, Routing routing) {
    NavigableMap<Integer, List<Map<String, Object>>> issues =
        product.rows().get("demand").stream()
            .collect(
                Collectors.groupingBy(
                    row -> (int) CaseTables.number(row, "as_of"),
                    TreeMap::new,
                    Collectors.toList()));
    NavigableMap<Integer, NetworkBuilder> known = new TreeMap<>();
    issues
        .tailMap(issues.floorKey(1), true)
        .forEach((asOf, rows) -> known.put(asOf, product.withDemand(rows)));
    List<Map<String, Object>> sales = product.rows().get("sales");
    Outlook outlook = period -> known.floorEntry(period).getValue();
    return new Backtest(
        outlook,
        new ForecastErrors(outlook.asKnownIn(1), histories(sales, issues)),
        routing,
        product.withDemand(sales));
  }

  private static Map<String, History> histories(
      List<Map<String, Object>> sales, Map<Integer, List<Map<String, Object>>> issues) {
    NavigableMap<Integer, Map<String, NavigableMap<Integer, Double>>> forecasts = new TreeMap<>();
    issues.forEach((asOf, rows) -> forecasts.put(asOf, byNode(rows)));
    Map<String, History> histories = new HashMap<>();
    byNode(sales)
        .forEach(
            (node, sold) ->
                histories.put(
                    node,
                    history(
                        sold.headMap(1).values().stream().mapToDouble(sale -> sale).toArray(),
                        (planned, period) -> {
                          var issue = forecasts.floorEntry(planned);
                          return issue == null
                              ? Double.NaN
                              : issue.getValue().get(node).getOrDefault(period, Double.NaN);
                        })));
    return histories;
  }

  /** Without what is not ordinary demand, as the job takes it. */
  static History history(double[] sales, History.Forecasts forecasts) {
    Sold sold = new Sold(1 - sales.length, sales, new double[0], new BitSet(), 0, 1);
    return new History(
        new PastSales(sold, 1, period -> forecasts.of(period, period)).forErrors(), forecasts);
  }

  private static Map<String, NavigableMap<Integer, Double>> byNode(List<Map<String, Object>> rows) {
    Map<String, NavigableMap<Integer, Double>> quantities = new HashMap<>();
    for (Map<String, Object> row : rows)
      quantities
          .computeIfAbsent((String) row.get("node_id"), node -> new TreeMap<>())
          .put(CaseTables.period(row), CaseTables.number(row, "quantity"));
    return quantities;
  }

  /** A forecast that is never revised, with sales drawn from its errors. */
  static Backtest drawn(
      NetworkBuilder forecast, ForecastErrors errors, Routing routing, int path, int periods) {
    return new Backtest(
        period -> forecast, errors, routing, new Futures(forecast, errors, 1).draw(path, periods));
  }

  Backtest drawn(int path) {
    return drawn(outlook.asKnownIn(1), errors, routing, path, sales.periods());
  }

  Simulation.Member advised() {
    return new Simulation.Member(
        outlook,
        uses(),
        SafetyStock.of(SafetyStock.withoutPenalties(outlook.asKnownIn(1)), errors).orElseThrow()
            ::applyTo);
  }

  /**
   * Each store aims at so many times the next period's forecast.
   *
   * @param dipShare what a dip below that costs, as a share of a shortage
   */
  Simulation.Member covered(double periods, double dipShare) {
    return new Simulation.Member(
        planned -> {
          NetworkBuilder network = outlook.asKnownIn(planned).copy();
          for (NodeBuilder node : network.nodes()) {
            if (!node.hasDemand()) continue;
            double shortage =
                node.get(node.losesSales() ? NodeColumn.LOST_SALE_COST : NodeColumn.BACKORDER_COST);
            node.set(NodeColumn.SAFETY_STOCK_COST, dipShare * shortage);
            for (int period = 1; period <= network.periods(); period++)
              node.setIn(
                  period,
                  NodeColumn.SAFETY_STOCK,
                  Math.rint(periods * node.demandIn(Math.min(period + 1, network.periods()))));
          }
          return network;
        },
        uses());
  }

  private List<Use> uses() {
    return OnePlant.uses(routing);
  }
}
