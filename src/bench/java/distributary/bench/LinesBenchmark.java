package distributary.bench;

import static distributary.bench.CaseTables.number;

import distributary.model.LaneBuilder;
import distributary.model.Line;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.model.Use;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.shared.GroupPlanning;
import distributary.planner.shared.Product;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Groups on several lines, beside their best known costs and what SCIP reaches in the same time.
 */
public final class LinesBenchmark {
  private LinesBenchmark() {}

  /**
   * Takes a folder of clean Parquet tables, in which every product may use all of its group's
   * lines. Its {@code expected.csv} has each group's first network, and its {@code best_cost}.
   */
  public static void main(String[] args) throws SQLException {
    Path folder = Path.of(args[0]);
    List<double[]> results = new ArrayList<>();
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:")) {
      System.out.println("| Group | Seconds | Above best | SCIP above best |");
      List<Map<String, Object>> routings =
          CaseFolder.rows(duck, folder.resolve("routings.parquet"), "", null);
      for (Map<String, Object> known :
          CaseFolder.rows(duck, folder.resolve("expected.csv"), "", null)) {
        Object id = known.values().iterator().next();
        Object plant =
            routings.stream()
                .filter(row -> row.get("network_id").equals(id))
                .findAny()
                .orElseThrow()
                .get("plant_id");
        List<Product> products = group(duck, folder, (String) plant);
        double start = LotTimer.seconds();
        double cost = GroupPlanning.plan(products, PlanOptions.of(Planner.TABU)).totalCost();
        double seconds = LotTimer.seconds() - start;
        double peer =
            Mip.timeTo(
                0, products, products.get(0).resources().plantCapacity(), (int) Math.ceil(seconds))[
                1];
        double best = number(known, "best_cost");
        results.add(new double[] {seconds, 100 * (cost / best - 1), 100 * (peer / best - 1)});
        print(id, results.get(results.size() - 1));
      }
    }
    print(
        "Mean",
        IntStream.range(0, 3)
            .mapToDouble(at -> results.stream().mapToDouble(row -> row[at]).average().orElseThrow())
            .toArray());
  }

  private static void print(Object name, double[] figures) {
    System.out.printf(
        Locale.ROOT, "| %s | %.1f | %.2f%% | %.2f%% |%n", name, figures[0], figures[1], figures[2]);
  }

  private static List<Product> group(Connection duck, Path folder, String home)
      throws SQLException {
    CaseTables tables = CaseFolder.read(duck, folder, home);
    List<NetworkBuilder> networks = tables.networks();
    SortedSet<String> plantIds = new TreeSet<>(List.of(home));
    for (NetworkBuilder network : networks) {
      for (Map<String, Object> row :
          CaseFolder.rows(duck, folder.resolve("lanes.parquet"), "network_id", network.id())) {
        NodeBuilder lane =
            network
                .addLane(
                    (String) row.get("lane_id"),
                    (String) row.get("from_node_id"),
                    (String) row.get("to_node_id"))
                .rules();
        LaneBuilder.COLUMNS.forEach(column -> lane.set(column, number(row, column.label())));
        if (row.get("plant_id") instanceof String plant) {
          plantIds.add(plant);
          lane.madeOn(new Line(plant, CaseTables.rate(row), 0, false));
        }
      }
    }
    List<Resource> plants = new ArrayList<>();
    for (String plant : plantIds)
      plants.add(
          Resource.plant(
              plant,
              new CaseTables(
                      Map.of(
                          "plant_capacity",
                          CaseFolder.rows(
                              duck, folder.resolve("plant_capacity.parquet"), "plant_id", plant)))
                  .plantCapacity()));
    Resources resources = new Resources(plants, networks.get(0).periods());
    return networks.stream()
        .map(
            data -> {
              Network network = data.build();
              List<Use> uses =
                  new ArrayList<>(
                      List.of(
                          new Use(
                              resources.indexOf(Resource.Key.ofPlant(home)),
                              0,
                              false,
                              0,
                              tables.routing(data.id()))));
              for (int lane = 0; lane < network.laneCount(); lane++) {
                Line line = data.lanes().get(lane).rules().line();
                if (line != null)
                  uses.add(
                      new Use(
                          resources.indexOf(Resource.Key.ofPlant(line.plantId())),
                          0,
                          false,
                          network.nodeCount() + lane,
                          line.routing()));
              }
              return new Product(network.using(uses), resources);
            })
        .toList();
  }
}
