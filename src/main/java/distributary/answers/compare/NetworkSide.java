package distributary.answers.compare;

import distributary.output.OutputTable;
import distributary.output.read.Cells;
import distributary.output.read.NetworkPart;
import distributary.output.read.PublishedRun;
import distributary.output.read.RunScan;
import distributary.output.read.RunScan.Selection;
import distributary.output.read.StoredRows;
import distributary.spark.Sessions;
import distributary.spark.Wire;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** What one side of a comparison holds of a network. Each table fills a part of it. */
final class NetworkSide implements Serializable {
  private static final double[] NO_PLANT = {};

  final boolean isAfter;

  /** Null if this side has no plan for the network. */
  @Nullable Cells summary;

  final Map<String, NodeInputs> nodes = new HashMap<>();
  final Map<String, Cells> names = new HashMap<>();

  /** The shipments on further lanes that arrive in the first period compared, or later. */
  final List<Shipment> shipments = new ArrayList<>();

  private double[] capacity = {};
  private double[] plantCapacity = NO_PLANT;

  /** Its times count from the first period that both sides plan. */
  record Shipment(String laneId, String to, int leaves, int arrives, double quantity)
      implements Serializable {}

  NetworkSide(boolean isAfter) {
    this.isAfter = isAfter;
  }

  /** The parts by network id, with the orders of so many {@code periods}. */
  static JavaPairRDD<String, NetworkSide> read(Alignment sides, boolean isAfter, int periods)
      throws IOException {
    PublishedRun run = isAfter ? sides.now() : sides.old();
    List<String> scenario = List.of(isAfter ? sides.scenario() : sides.oldScenario());
    int first = sides.first() + (isAfter ? 0 : sides.lag());
    List<Selection> tables =
        new ArrayList<>(
            List.of(
                Selection.of(
                    OutputTable.COST_SUMMARIES,
                    "network_id network_name plant_id total_cost fill_rate promised_fill_rate"
                        + " mean_stock"),
                Selection.of(OutputTable.PRODUCTION, "network_id period capacity")));
    if (sides.obstacle() == null) {
      tables.add(Selection.of(OutputTable.PLANS, NodeInputs.COLUMNS));
      tables.add(
          Selection.of(
              OutputTable.LANE_ORDERS,
              "network_id lane_id to_node_id period arrival_period quantity"));
      if (isAfter)
        tables.add(
            Selection.of(OutputTable.NODE_SUMMARIES, "network_id network_name node_id node_name"));
    }
    RunScan scan = new RunScan(run);
    Wire.Shared<Map<String, double[]>> plants =
        Wire.share(
            Sessions.context(run.spark()),
            scan.read(
                    scenario,
                    List.of(Selection.of(OutputTable.PLANT_LOAD, "plant_id period capacity")),
                    (table, rows) -> plantCapacities(rows),
                    (one, other) -> {
                      one.putAll(other);
                      return one;
                    })
                .getOrDefault(scenario.get(0), Map.of()));
    return scan.byNetwork(scenario, tables)
        .mapToPair(
            part ->
                new Tuple2<>(
                    part.networkId(),
                    new NetworkSide(isAfter).fill(part, plants.value(), first, periods)));
  }

  private static Map<String, double[]> plantCapacities(StoredRows rows) throws IOException {
    Map<String, List<Cells>> byPlant = new HashMap<>();
    while (rows.next())
      byPlant.computeIfAbsent(rows.text("plant_id"), id -> new ArrayList<>()).add(rows.copy());
    Map<String, double[]> capacities = new HashMap<>();
    byPlant.forEach((id, own) -> capacities.put(id, byPeriod(own)));
    return capacities;
  }

  private static double[] byPeriod(List<Cells> rows) {
    double[] capacity = new double[rows.size()];
    for (Cells row : rows) capacity[row.whole("period") - 1] = row.number("capacity");
    return capacity;
  }

  private NetworkSide fill(NetworkPart part, Map<String, double[]> plants, int first, int periods) {
    switch (part.table()) {
      case COST_SUMMARIES -> {
        summary = part.rows().get(0);
        String plantId = summary.textOrNull("plant_id");
        if (plantId != null) plantCapacity = plants.getOrDefault(plantId, NO_PLANT);
      }
      case PRODUCTION -> capacity = byPeriod(part.rows());
      case LANE_ORDERS ->
          part.rows().stream()
              .map(
                  row ->
                      new Shipment(
                          row.text("lane_id"),
                          row.text("to_node_id"),
                          row.whole("period") - first,
                          row.whole("arrival_period") - first,
                          row.number("quantity")))
              .filter(shipment -> shipment.arrives >= 0 && shipment.leaves < periods)
              .forEach(shipments::add);
      case NODE_SUMMARIES -> part.rows().forEach(row -> names.put(row.text("node_id"), row));
      default ->
          part.rows().stream()
              .collect(Collectors.groupingBy(row -> row.text("node_id")))
              .forEach((id, rows) -> nodes.put(id, NodeInputs.of(rows, first, periods)));
    }
    return this;
  }

  void add(NetworkSide part) {
    if (part.summary != null) {
      summary = part.summary;
      plantCapacity = part.plantCapacity;
    }
    if (part.capacity.length > 0) capacity = part.capacity;
    nodes.putAll(part.nodes);
    names.putAll(part.names);
    shipments.addAll(part.shipments);
  }

  boolean isSimulated() {
    return summary != null && summary.value("promised_fill_rate") != null;
  }

  /** Nothing if this side lacks the network. */
  Changes.Rates rates() {
    return summary == null
        ? Changes.Rates.NONE
        : new Changes.Rates(summary.number("total_cost") / horizon(), summary.number("mean_stock"));
  }

  int horizon() {
    return capacity.length;
  }

  NodeInputs node(String id) {
    NodeInputs node = nodes.getOrDefault(id, NodeInputs.NONE);
    for (Shipment shipment : shipments) {
      if (shipment.leaves < 0 && shipment.to.equals(id))
        node = node.expecting(shipment.quantity, shipment.arrives);
    }
    return node;
  }

  /** Its own, or that of the plant that it shares. Each side counts periods its own way. */
  boolean capacityDiffers(int period, NetworkSide other, int otherPeriod) {
    return capacity[period - 1] != other.capacity[otherPeriod - 1]
        || ofPlant(period) != other.ofPlant(otherPeriod);
  }

  private double ofPlant(int period) {
    return period <= plantCapacity.length ? plantCapacity[period - 1] : -1;
  }

  @Nullable Double figure(String column) {
    return summary == null ? null : summary.number(column);
  }

  @Nullable String name() {
    return summary == null ? null : summary.textOrNull("network_name");
  }
}
