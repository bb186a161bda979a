package distributary.input.assemble;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Demand as planners state it, from the tables to the plan. */
class DemandFormsTest {
  private static final String NODES =
      "network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost\n";
  private static final String ROWS = "network_id,node_id,period,quantity\n";
  private static final String ISSUED = "network_id,node_id,as_of,period,quantity\n";
  private static final String SNAPSHOTS =
      """
      jam,shop,2026-02-27,2026-03-02,90
      jam,shop,2026-02-27,2026-03-09,90
      jam,shop,2026-02-27,2026-03-16,90
      jam,shop,2026-03-06,2026-03-09,100
      jam,shop,2026-03-06,2026-03-16,120
      """;
  @TempDir Path folder;

  private Workspace shops(String demand, String... networks) throws IOException {
    Workspace work = Workspace.empty(folder).write("nodes", NODES).write("demand", demand);
    for (String id : networks) work.append("nodes", id + ",shop,,0,1,20\n");
    return work;
  }

  private static Workspace.Result plan(Workspace work, String... more) {
    return work.plan(
        "r",
        Stream.concat(Stream.of("--overwrite", "input.capacity.default=inf"), Stream.of(more))
            .toArray(String[]::new));
  }

  private static List<String> demand(Workspace work, String scenario) {
    return work.select(
        "network_id, node_id, list(demand::INT ORDER BY period)",
        "plans",
        "WHERE scenario_id = '" + scenario + "' GROUP BY ALL ORDER BY ALL");
  }

  private static List<String> findings(Workspace work) {
    return work.select("DISTINCT network_id, code", "diagnostics", "ORDER BY ALL");
  }

  @Test
  void ordersUseUpTheForecastAndAScenarioChangesOnlyTheForecast() throws IOException {
    Workspace work =
        shops("network_id,node_id,1,2,3,4\njam,shop,100,100,100,100\n", "jam", "tea", "bad")
            .write(
                "customer_orders",
                ROWS
                    + """
                    jam,shop,1,60
                    jam,shop,2,130
                    jam,shop,3,20
                    tea,shop,-3,5
                    tea,shop,0,2
                    tea,shop,1,10
                    tea,shop,2,-4
                    tea,shop,3,8
                    tea,shop,3,1
                    bad,shed,1,1
                    """)
            .write("scenarios", Workspace.SCENARIO_HEADER + "half,demand,multiply,0.5,,,,\n");
    assertThat(plan(work).expect(3).console()).contains("customer_orders of -4 in period 2");
    assertThat(demand(work, "base"))
        .containsExactly("jam|shop|[100, 130, 100, 100]", "tea|shop|[17, 0, 9]");
    assertThat(demand(work, "half"))
        .containsExactly("jam|shop|[60, 130, 50, 50]", "tea|shop|[17, 0, 9]");
    assertThat(findings(work)).containsExactly("bad|unknown_node", "tea|negative_demand");
  }

  @Test
  void overdueOrdersAreOwedOnTopAndPastForecastIsNotCarried() throws IOException {
    Workspace work =
        shops(
                ROWS
                    + """
                    jam,shop,2026-03-02,70
                    jam,shop,2026-03-09,100
                    tea,shop,2026-03-02,70
                    tea,shop,2026-03-09,100
                    """,
                "jam",
                "tea")
            .write("customer_orders", ROWS + "jam,shop,2026-02-20,30\njam,shop,2026-03-11,60\n");
    plan(work, "calendar.bucket=week", "calendar.start=2026-03-09", "calendar.overdue-demand=carry")
        .expect(0);
    assertThat(demand(work, "base")).containsExactly("jam|shop|[130]", "tea|shop|[100]");
    assertThat(plan(work, "calendar.bucket=week").expect(0).console()).contains("from 2026-03-02");
    assertThat(demand(work, "base")).containsExactly("jam|shop|[100, 100]", "tea|shop|[70, 100]");
  }

  @Test
  void aFileOfTheOrdersNameMayBeSomethingElse() throws IOException {
    Workspace work = Workspace.example(folder).write("customer_orders", "customer,total\nAda,5\n");
    work.expectTheExample();
    assertThat(findings(work)).containsExactly("null|ignored_file");
    work.validate("input.customer_orders.columns.quantity=total").expect(2);

    work.write(
        "customer_orders", Workspace.DEMAND.replace("café,2,1,15", "café,2,1,15\ncafé,2,0,9"));
    assertThat(work.validate("input.demand.path=customer_orders.csv").expect(3).console())
        .contains("give it an as_of")
        .doesNotContain("customer_orders,");
  }

  @Test
  void eachNodePlansByItsLatestIssueThatIsNotAfterTheStart() throws IOException {
    Workspace work =
        shops(
                ISSUED
                    + SNAPSHOTS
                    + """
                    jam,shop,2026-03-13,2026-03-16,500
                    jam,shop,2026-03-13,2026-03-30,500
                    jam,closed,2026-01-02,2026-01-05,7
                    gone,shop,2026-01-02,2026-01-05,7
                    tea,shop,2026-03-02,2026-03-23,9
                    tea,shop,2026-03-02,2026-03-09,9
                    tea,shop,2026-03-09,2026-03-09,4
                    tea,kiosk,2026-03-02,2026-03-16,3
                    tea,new,2026-03-10,2026-03-16,8
                    late,shop,2026-03-11,2026-03-09,6
                    typo,shop,2026-02-30,2026-03-09,6
                    """,
                "jam",
                "tea",
                "late",
                "typo")
            .append("nodes", "tea,kiosk,shop,0,1,20\ntea,new,shop,0,1,20\n")
            .write("capacity", "network_id,period,quantity\njam,2026-03-30,500\n");
    assertThat(plan(work, "calendar.bucket=week", "calendar.start=2026-03-09").expect(3).console())
        .contains("line 17 has as_of '2026-02-30'");
    assertThat(demand(work, "base"))
        .containsExactly(
            "jam|shop|[100, 120]",
            "late|shop|[6]",
            "tea|kiosk|[0, 3]",
            "tea|new|[0, 0]",
            "tea|shop|[4, 0]");
    assertThat(findings(work))
        .containsExactly(
            "late|doubtful_issue", "tea|doubtful_issue", "typo|bad_issue", "null|doubtful_issue");
  }

  @Test
  void oldIssuesDoNotPullTheStartBack() throws IOException {
    Workspace work =
        shops(
            ISSUED
                + SNAPSHOTS.replace("2026-02-27", "27/02/2026").replace("2026-03-06", "06/03/2026"),
            "jam");
    assertThat(plan(work, "calendar.bucket=week").expect(0).console()).contains("from 2026-03-09");
    assertThat(demand(work, "base")).containsExactly("jam|shop|[100, 120]");
    assertThat(findings(work)).isEmpty();
  }

  @Test
  void aSharedPlantsHorizonIsThatOfTheIssueInForce() throws IOException {
    Workspace work =
        shops(
                """
                network_id,node_id,as_of,period,quantity,source
                jam,shop,-1,-1,9,old
                jam,shop,-1,0,9,old
                jam,shop,-1,1,9,old
                jam,shop,1,1,5,new
                jam,shop,1,2,6,new
                jam,shop,2,3,7,new
                """,
                "jam")
            .write("routings", "network_id,plant_id\njam,line\n")
            .write("plant_capacity", "plant_id,period,quantity\nline,1,9\nline,2,9\nline,3,9\n");
    plan(work).expect(0);
    assertThat(demand(work, "base")).containsExactly("jam|shop|[5, 6]");
    assertThat(findings(work)).isEmpty();
  }

  @Test
  void daysOfCoverFollowAScenario() throws IOException {
    Workspace work =
        shops("network_id,node_id,1,2,3,4,5,6\njam,shop,100,100,200,200,50,50\n")
            .write(
                "nodes",
                NODES.strip() + ",safety_stock_days,safety_stock_cost\njam,shop,,0,1,20,7,5\n")
            .write(
                "scenarios",
                Workspace.SCENARIO_HEADER
                    + "busy,demand,multiply,1.1,,,,\nlean,safety_stock_days,add,-3.5,,,,\n");
    plan(work, "calendar.bucket=week", "calendar.start=2026-03-02").expect(0);
    assertThat(
            work.select(
                "scenario_id, list(on_hand::INT ORDER BY period)",
                "plans",
                "GROUP BY ALL ORDER BY ALL"))
        .containsExactly(
            "base|[100, 200, 200, 50, 50, 50]",
            "busy|[110, 220, 220, 55, 55, 55]",
            "lean|[50, 100, 100, 25, 25, 25]");
    assertThat(findings(work)).isEmpty();
  }

  @Test
  void anAsOfThatNamesNoIssuesChangesNoPlan() throws IOException {
    Workspace work = shops("", "jam");
    record Stamps(String first, String second, int warnings) {}
    for (Stamps stamps :
        List.of(
            new Stamps("final", "draft", 1),
            new Stamps("2026-03-04", "2026-03-05", 1),
            new Stamps("01/02/2026", "01/02/2026", 1),
            new Stamps("2026-03-04 08:00", "2026-03-04 08:00", 0),
            new Stamps("2026", "2026", 1))) {
      work.write(
          "demand",
          ISSUED + "jam,shop,%s,1,5\njam,shop,%s,2,6\n".formatted(stamps.first, stamps.second));
      plan(work).expect(0);
      assertThat(demand(work, "base")).as("%s", stamps).containsExactly("jam|shop|[5, 6]");
      assertThat(findings(work)).as("%s", stamps).hasSize(stamps.warnings);
    }
    work.write("demand", ISSUED + "jam,shop,0,1,5\njam,shop,1,2,6\n");
    assertThat(plan(work).expect(0).console()).contains("no period is given twice");
    plan(work, "input.demand.columns.as_of=").expect(0);
    assertThat(demand(work, "base")).containsExactly("jam|shop|[5, 6]");
  }
}
