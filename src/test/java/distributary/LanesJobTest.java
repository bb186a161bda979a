package distributary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The table {@code lanes}, from the input to the output. */
class LanesJobTest {
  private static final String LANES =
      "network_id,from_node_id,to_node_id,lead_time,shipping_cost,max_order,lane_id\n";
  private static final String UNLIMITED = "input.capacity.default=inf";

  @TempDir Path folder;
  private Workspace work;

  @BeforeEach
  void writeTwoNetworks() throws IOException {
    work =
        Workspace.empty(folder)
            .write(
                "nodes",
                """
                network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost,initial_stock,shipping_cost
                jam,hub,,0,1,,500,
                jam,east,hub,3,1,,0,
                jam,shop,east,1,2,20,0,1
                tea,dc,,3,1,,0,
                tea,north,dc,1,1,20,400,
                tea,south,dc,1,1,20,20,
                """)
            .write(
                "demand",
                """
                network_id,node_id,1,2,3,4,5,6
                jam,shop,0,50,50,50,50,50
                tea,north,20,20,20,20,20,20
                tea,south,20,20,20,20,20,20
                """)
            .write(
                "lanes",
                LANES + "jam,hub,shop,1,4,,direct\n,north,south,1,1,,\n,south,north,1,1,,\n");
  }

  private List<String> carried(String scenario) {
    return work.select(
        "network_id, lane_id, sum(quantity), sum(cost)",
        "lane_orders",
        "WHERE scenario_id = '%s' GROUP BY ALL ORDER BY ALL".formatted(scenario));
  }

  @Test
  void lanesAreUsedWhereTheyPayAndThePlanAddsUp() throws IOException {
    work.write(
            "scenarios",
            """
            scenario_id,parameter,operation,value,lane_id,from_period,to_period
            shut,max_order,set,0,direct,2,2
            """)
        .plan("r", UNLIMITED)
        .expect(0);

    assertThat(carried("base"))
        .containsExactly("jam|direct|150.0|750.0", "tea|north>south|100.0|200.0");
    assertThat(
            work.select(
                "node_id, sum(planned_order)",
                "plans",
                "WHERE scenario_id = 'base' AND planned_order > 0 GROUP BY ALL ORDER BY ALL"))
        .containsExactly("east|100.0", "shop|100.0");
    assertThat(
            work.select(
                "node_id, sum(planned_receipt + lane_in - lane_out - served), arg_max(on_hand,"
                    + " period)",
                "plans",
                "WHERE scenario_id = 'base' AND network_id = 'tea' GROUP BY ALL ORDER BY ALL"))
        .containsExactly("dc|0.0|0.0", "north|-220.0|180.0", "south|-20.0|0.0");
    assertThat(
            work.select(
                "period, quantity",
                "lane_orders",
                "WHERE scenario_id = 'shut' AND network_id = 'jam' ORDER BY 1"))
        .containsExactly("1|100.0", "3|50.0");
  }

  @Test
  void aFullLaneIsNamedAsTheCauseAndADearOneIsAMatterOfCost() throws IOException {
    work.write("lanes", LANES + "jam,hub,shop,1,4,30,\ntea,,south,0,1000,,\n")
        .plan("r", UNLIMITED)
        .expect(0);
    assertThat(work.select("network_id, cause, limited_at", "shortages", "ORDER BY ALL"))
        .containsExactly("jam|lane|shop", "tea|cost|null");
  }

  @Test
  void lastWeeksShipmentsAreKnownToThisWeeksPlan() throws IOException {
    work.plan("before", UNLIMITED).expect(0);
    work.plan("r", UNLIMITED, "--from", "before", "replan.elapsed=0", "replan.frozen=2").expect(0);
    assertThat(work.select("DISTINCT changed_orders", "cost_summaries", "")).containsExactly("0");
    assertThat(carried("base"))
        .containsExactly("jam|direct|150.0|750.0", "tea|north>south|100.0|200.0");
  }

  @Test
  void aBadLaneIsNamed() throws IOException {
    work.write(
        "lanes",
        LANES
            + "jam,hub,Shop,1,,,\n"
            + "jam,east,east,1,,,\n"
            + "tea,north,south,1,,,\n"
            + "tea,north,south,2,,,\n"
            + ",west,shop,1,,,\n"
            + ",hub,shop,1,,lots,\n");
    assertThat(work.validate(UNLIMITED).expect(3).console())
        .contains(
            "Lane 'hub>Shop' names node 'Shop'",
            "Lane 'east>east' goes from node 'east' to itself",
            "Lane 'north>south' is given twice",
            "none has both 'west' and 'shop'",
            "max_order 'lots'");
  }

  @Test
  void lanesThatCarryNothingLeaveAnEmptyTableAndOtherFilesOfThatNameNone() throws IOException {
    work.write("lanes", LANES + "jam,hub,shop,1,4,0,\n").plan("r", UNLIMITED).expect(0);
    assertThat(carried("base")).isEmpty();

    work.write("lanes", "carrier,price\nfast,3\n");
    assertThat(work.plan("other", UNLIMITED).expect(0).console()).contains("ignored_file");
    assertThat(work.output().resolve("lane_orders/run_id=other")).doesNotExist();
    assertThat(work.output().resolve("_runs/r.json")).content().contains("\"format_version\":2");
    assertThat(work.output().resolve("_runs/other.json"))
        .content()
        .contains("\"format_version\":1");
  }

  private Workspace.Result run(String command, String... options) {
    return Workspace.run(
            Stream.concat(
                    Stream.of(command, "--output", work.output().toString()), Stream.of(options))
                .toArray(String[]::new))
        .expect(0);
  }

  @Test
  void theWorkbookAndTheReportHaveTheShipments(@TempDir Path to) throws IOException {
    work.write(
            "lanes",
            """
            network_id,from_node_id,to_node_id,lead_time,shipping_cost,pack_size,lane_id
            jam,hub,shop,1,4,,direct
            tea,,south,1,6,10,vendor
            """)
        .plan("r", UNLIMITED, "output.report=true")
        .expect(0);
    run("export", "--to", to.toString(), "--network", "jam");

    assertThat(Files.readAllLines(to.resolve("releases.csv")))
        .contains(
            "jam,,Ship,hub,,east,,1,4,50,,,,,Due,,0,50,0,1,50,0",
            "jam,,Ship,hub,,shop,,1,2,50,,,direct,,Due,,0,50,0,1,50,0",
            "tea,,Get,,,south,,1,2,20,2,10,vendor,,Due,,0,20,0,1,20,0");
    assertThat(Files.readAllLines(to.resolve("grid.csv")))
        .contains(
            "jam,,hub,,Sent by other lanes,50,50,50,0,0,0",
            "jam,,shop,,Arriving by other lanes,0,50,50,50,0,0");
    assertThat(work.output().resolve("reports/r.html"))
        .content()
        .contains(
            "hub, by direct",
            "Outside, by vendor",
            "They carry 210 units in 6 shipments, and cost 1,110");
  }

  @Test
  void compareListsChangedShipmentsAndExpectsThoseOnTheirWay() throws IOException {
    work.edit("nodes", text -> text.replaceAll("jam.*\n", ""))
        .edit("demand", text -> text.replaceAll("jam.*\n", ""))
        .edit("lanes", text -> text.replaceAll("jam.*\n", ""))
        .plan("before", UNLIMITED)
        .expect(0);
    work.edit("nodes", text -> text.replace(",400,", ",360,").replace("20,20,\n", "20,0,\n"))
        .write("in_transit", "network_id,node_id,period,quantity\ntea,south,1,20\n")
        .write(
            "scenarios",
            """
            scenario_id,parameter,operation,value,lane_id,to_period
            shut,max_order,set,0,north>south,1
            """)
        .plan("r", UNLIMITED, "--from", "before", "replan.elapsed=1")
        .expect(0);

    assertThat(run("compare", "before", "r").console())
        .doesNotContain("opening stock", "in transit", ", by north");
    assertThat(run("compare", "r", "r/shut").console().replaceAll(" +", " "))
        .contains("tea south, by north>south 1 20 0 -20");
  }

  @Test
  void aLaneHasOrderCostsFirmShipmentsAndRulesByPeriod() throws IOException {
    work.write(
            "lanes",
"""
network_id,from_node_id,to_node_id,lead_time,order_cost,min_order,lane_id
tea,north,south,1,7,45,van
""")
        .write("firm_orders", "network_id,lane_id,period,quantity\ntea,van,1,25\n")
        .write(
            "node_periods",
"""
node_id,lane_id,period,max_order
,van,3,0
,van,4,0
,lorry,3,0
""");

    assertThat(work.plan("r", UNLIMITED).expect(0).console()).contains("no network has that lane");

    List<String> sent = work.select("period, quantity, cost", "lane_orders", "ORDER BY 1");
    assertThat(sent.get(0)).isEqualTo("1|25.0|32.0");
    assertThat(
            work.select(
                "count(*)",
                "lane_orders",
                "WHERE period IN (3, 4) OR (period > 1 AND quantity < 45)"))
        .containsExactly("0");
  }

  @Test
  void aFirmShipmentIsCheckedAndAdvisedOn() throws IOException {
    work.write("firm_orders", "network_id,lane_id,period,quantity\ntea,north>south,1,300\n")
        .plan("r", UNLIMITED)
        .expect(0);
    assertThat(work.select("node_id, lane_id, action, quantity", "actions", "WHERE period = 1"))
        .containsExactly("south|north>south|cancel|180.0");

    work.write(
        "firm_orders",
"""
network_id,node_id,lane_id,period,quantity
jam,,Direct,1,5
tea,south,north>south,1,0
""");
    assertThat(work.validate(UNLIMITED).expect(3).console())
        .contains(
            "names lane 'Direct'",
            "Did you mean 'direct'?",
            "names both a node and the lane 'north>south'");
  }
}
