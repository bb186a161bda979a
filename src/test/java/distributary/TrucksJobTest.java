package distributary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trucks, minimums and warehouses, from the input to the output. */
class TrucksJobTest {
  private static final String ROUTES =
      "from_node_id,to_node_id,period,max_pallets,max_weight,truck_cost,max_trucks,min_value\n";

  @TempDir Path folder;
  private Workspace work;

  /** Each week the shop sells a pallet of jam and two of tea. */
  @BeforeEach
  void writeTwoProducts() throws IOException {
    work =
        Workspace.empty(folder)
            .write(
                "nodes",
"""
network_id,node_id,parent_id,lead_time,holding_cost,lost_sale_cost
jam,dc,,0,0.1,
jam,shop,dc,0,0.2,20
tea,dc,,0,0.1,
tea,shop,dc,0,0.3,20
""")
            .write(
                "demand",
"""
network_id,node_id,1,2,3,4
jam,shop,10,10,10,10
tea,shop,40,40,40,40
""")
            .write(
                "products",
"""
network_id,items_per_pallet,weight,unit_cost,supplier_id
jam,10,5,2,farm
tea,20,1,1,farm
delisted,heavy,,,
""")
            .write("capacity", "network_id,quantity\njam,inf\ntea,inf\n")
            .write("transport", ROUTES + "dc,,,6,,50,,\n");
  }

  private List<String> loads(String scenario) {
    return work.select(
        "period, trucks, round(pallets, 2), round(fill, 2)",
        "loads",
        "WHERE scenario_id = '%s' ORDER BY period".formatted(scenario));
  }

  @Test
  void trucksGoFullAndTheirCostIsSharedBySize(@TempDir Path to) throws IOException {
    work.write(
            "scenarios",
"""
scenario_id,parameter,operation,value,to_node_id,network_id,from_period,to_period
small,max_pallets,set,3,shop,,,
snow,max_trucks,set,0,,,1,1
bulky,items_per_pallet,multiply,0.25,,jam,,
""")
        .plan("r", "output.report=true")
        .expect(0);
    Workspace.run("export", "--output", work.output().toString(), "--to", to.toString()).expect(0);

    assertThat(loads("base")).containsExactly("1|1.0|6.0|1.0", "3|1.0|6.0|1.0");
    assertThat(loads("small")).hasSize(4);
    assertThat(loads("bulky"))
        .containsExactly("1|1.0|6.0|1.0", "2|1.0|6.0|1.0", "3|1.0|6.0|1.0", "4|1.0|6.0|1.0");
    assertThat(
            work.select(
                "network_id, round(truck_cost, 2), round(total_cost, 2), round(baseline_cost, 2)",
                "cost_summaries",
                "WHERE scenario_id = 'base' ORDER BY 1"))
        .containsExactly("jam|33.33|37.33|66.67", "tea|66.67|90.67|133.33");
    assertThat(work.select("DISTINCT scenario_id, cause, limited_at", "shortages", ""))
        .containsExactly("snow|route|shop");
    assertThat(Files.readAllLines(to.resolve("loads.csv")))
        .contains("1,dc,shop,1,100,6,180,120,2,50");
    assertThat(Files.readAllLines(to.resolve("releases.csv")))
        .contains("tea,,Ship,dc,,shop,,1,1,80,,,40,40,80,Filling a truck,,0,80,0,2,40,0");
    assertThat(work.output().resolve("reports/r.html"))
        .content()
        .contains("The plan needs 2 trucks, which cost 100 and are 100.00% full.");
  }

  @Test
  void theRowThatNamesMoreWinsCellByCellAndTheTightestMeasureCounts() throws IOException {
    work.write("transport", ROUTES + ",,,1,45,7,,\ndc,shop,,18,,,,\n,,2,,,9,,\n")
        .plan("r", "--planner", "myopic")
        .expect(0);
    assertThat(
            work.select(
                "to_node_id, trucks, truck_cost", "loads", "WHERE period <= 2 ORDER BY period"))
        .containsExactly("shop|2.0|14.0", "shop|2.0|18.0");
  }

  @Test
  void aMinimumIsReachedWithWhatIsNeededSoonestAndBeyondTheHorizonByDemand() throws IOException {
    work.write("transport", ROUTES + "farm,,,,,,,120\n").plan("r", "--planner", "myopic").expect(0);
    assertThat(work.select("period, value", "loads", "ORDER BY 1"))
        .containsExactly("1|120.0", "3|120.0");

    work.write("transport", ROUTES + "farm,,,,,,,720\n").plan("r", "--overwrite").expect(0);
    assertThat(
            work.select(
                "network_id, round(planned_order, -1)",
                "plans",
                "WHERE node_id = 'dc' AND planned_order > 0 ORDER BY 1"))
        .containsExactly("jam|120.0", "tea|480.0");

    work.write("transport", ROUTES + "farm,,,,,,,1e6\n").plan("r", "--overwrite").expect(0);
    assertThat(work.select("DISTINCT cause, limited_at", "shortages", ""))
        .containsExactly("minimum|dc");
  }

  @Test
  void aFullWarehouseHoldsWhatIsWorthMostAndIsNamedForTheRest() throws IOException {
    work.write("transport", ROUTES + "farm,,2,,,,0,\n")
        .write("warehouses", "node_id,max_pallets,overflow_cost\ndc,2,1000\nshop,0,1000\n")
        .plan("r")
        .expect(0);
    assertThat(
            work.select(
                "capacity, used, overflow",
                "warehouse_load",
                "WHERE node_id = 'dc' AND period = 1"))
        .containsExactly("2.0|2.0|0.0");
    assertThat(work.select("network_id, cause", "shortages", "")).containsExactly("jam|warehouse");
  }

  @Test
  void firmOrdersStandOnAClosedRouteAndNothingElseGoes() throws IOException {
    work.write("transport", ROUTES + "dc,,,6,,50,,\ndc,,2,,,,0,\n")
        .write("firm_orders", "network_id,node_id,period,quantity\njam,shop,2,10\n");
    assertThat(work.plan("r").expect(0).console())
        .contains("from 'dc' to 'shop' in period 2 are more than its trucks can carry");
    assertThat(loads("base")).contains("2|1.0|1.0|0.17");
  }

  @Test
  void badRowsAreNamedAndOtherGroupsAreStillPlanned() throws IOException {
    work.append("nodes", "oil,tank,,0,1,9\nsalt,pit,,0,1,9\nrice,silo,,0,1,9\n")
        .append("capacity", "oil,9\nsalt,9\nrice,9\n")
        .write(
            "transport",
            """
            from_node_id,to_node_id,max_pallets,max_volume,max_trucks,min_pallets
            dc,,6,,2,13
            ,tank,,4,,
            ,Pit,1,,,
            ,silo,0,,,
            """);

    assertThat(work.plan("r").expect(3).console())
        .contains(
            "line 2 has min_pallets 13, but in period 1 the max_trucks carry only 12",
            "line 3 has a max_volume for node 'tank', but the network has no volume",
            "line 4 is about the route from 'any' to 'Pit'",
            "line 5 has max_pallets 0");
    assertThat(work.select("network_id", "cost_summaries", "")).containsExactly("salt");
  }

  @Test
  void aSimulationPaysForItsTrucksAndAdviceCoversTheTimeBetweenThem() throws IOException {
    work.edit(
        "nodes",
        text ->
            text.replace("lost_sale_cost", "lost_sale_cost,demand_cv")
                .replace("20\n", "20,0.3\n")
                .replace(",\n", ",,\n"));
    work.simulate("r", "--paths", "1", "--periods", "4", "safety-stock=auto").expect(0);
    assertThat(work.select("round(sum(truck_cost))", "cost_summaries", ""))
        .isEqualTo(work.select("round(sum(truck_cost))", "loads", ""))
        .isNotEqualTo(List.of("0.0"));

    IntFunction<Double> advised =
        cost -> {
          try {
            work.write("transport", ROUTES + "dc,,,,,%s,,\n".formatted(cost));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          work.plan("r", "safety-stock=auto", "--overwrite").expect(0);
          return Double.valueOf(
              work.select(
                      "safety_stock",
                      "node_summaries",
                      "WHERE network_id = 'tea' AND node_id = 'shop'")
                  .get(0));
        };
    assertThat(advised.apply(100)).isGreaterThan(1.2 * advised.apply(1));
  }

  @Test
  void aGroupTooLargeForOneTaskSharesItsTrucksWhateverThePartitions() throws IOException {
    Function<String, String> each =
        row -> IntStream.range(0, 420).mapToObj(k -> "p" + k + row).collect(Collectors.joining());
    work.write(
            "nodes",
            "network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost\n"
                + each.apply(",dc,,0,0.1,9\n"))
        .write("demand", "network_id,node_id,1,2,3,4\n" + each.apply(",dc,2,2,2,2\n"))
        .write("capacity", "network_id,quantity\n" + each.apply(",inf\n"))
        .write("products", "network_id,items_per_pallet,supplier_id\n" + each.apply(",10,farm\n"))
        .write("transport", ROUTES + "farm,,,168,,500,,\n");

    work.plan("other", "partitions=1").expect(0);
    work.plan("r", "partitions=5").expect(0);

    assertThat(loads("base")).containsExactly("1|1.0|168.0|1.0", "3|1.0|168.0|1.0");
    assertThat(work.select("round(sum(truck_cost))", "cost_summaries", ""))
        .containsExactly("1000.0");

    assertThat(
            Duck.sql(
                "SELECT count(*) FROM (SELECT network_id, period, planned_order FROM %s EXCEPT SELECT network_id, period, planned_order FROM %s)"
                    .formatted(
                        Duck.table(work.output(), "plans", "r"),
                        Duck.table(work.output(), "plans", "other"))))
        .containsExactly("0");
  }
}
