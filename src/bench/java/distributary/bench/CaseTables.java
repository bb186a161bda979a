package distributary.bench;

import distributary.OnePlant;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Routing;
import distributary.planner.shared.Product;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** The clean rows of one network, or of those that share a plant, by table. */
record CaseTables(Map<String, List<Map<String, Object>>> rows) {
  /** By period; empty without a shared plant. */
  double[] plantCapacity() {
    double[] capacity = new double[rows.get("plant_capacity").size()];
    rows.get("plant_capacity").forEach(row -> capacity[period(row) - 1] = number(row, "quantity"));
    return capacity;
  }

  Routing routing(String networkId) {
    return rows.get("routings").stream()
        .filter(row -> row.get("network_id").equals(networkId))
        .map(CaseTables::rate)
        .findAny()
        .orElse(new Routing(1, 0));
  }

  static Routing rate(Map<String, Object> row) {
    return new Routing(
        row.get("usage") == null ? 1 : number(row, "usage"),
        row.get("setup_time") == null ? 0 : number(row, "setup_time"));
  }

  List<Product> products() {
    return networks().stream()
        .map(network -> OnePlant.product(network.build(), routing(network.id())))
        .toList();
  }

  CaseTables where(Predicate<Map<String, Object>> keeps) {
    Map<String, List<Map<String, Object>>> kept = new HashMap<>();
    rows.forEach((table, all) -> kept.put(table, all.stream().filter(keeps).toList()));
    return new CaseTables(kept);
  }

  /** The only network, with these rows as its demand, from period 1 to their last. */
  NetworkBuilder withDemand(List<Map<String, Object>> demand) {
    Map<String, List<Map<String, Object>>> tables = new HashMap<>(rows);
    tables.put("demand", demand.stream().filter(row -> period(row) >= 1).toList());
    return new CaseTables(tables)
        .networks(demand.stream().mapToInt(CaseTables::period).max().orElseThrow())
        .get(0);
  }

  List<NetworkBuilder> networks() {
    return networks(
        plantCapacity().length > 0 ? plantCapacity().length : rows.get("capacity").size());
  }

  private List<NetworkBuilder> networks(int periods) {
    Map<String, NetworkBuilder> byId = new TreeMap<>();
    Function<Map<String, Object>, NetworkBuilder> network =
        row ->
            byId.computeIfAbsent(
                (String) row.get("network_id"),
                id -> Network.builder(id, periods).capacity(Double.POSITIVE_INFINITY));
    Function<Map<String, Object>, NodeBuilder> node =
        row -> network.apply(row).node((String) row.get("node_id"));
    rows.get("capacity")
        .forEach(row -> network.apply(row).capacityIn(period(row), number(row, "quantity")));
    for (Map<String, Object> row : rows.get("nodes")) {
      node.apply(row).parent((String) row.get("parent_id"));
      NodeColumn.ALL.forEach(column -> node.apply(row).set(column, number(row, column.label())));
    }
    rows.get("demand")
        .forEach(row -> node.apply(row).demandIn(period(row), number(row, "quantity")));
    rows.get("in_transit")
        .forEach(row -> node.apply(row).inTransit(period(row), number(row, "quantity")));
    for (Map<String, Object> row : rows.get("node_periods"))
      NodeColumn.BY_PERIOD.forEach(
          column -> node.apply(row).setIn(period(row), column, number(row, column.label())));
    return List.copyOf(byId.values());
  }

  static int period(Map<String, Object> row) {
    return (int) number(row, "period");
  }

  static double number(Map<String, Object> row, String column) {
    return row.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
