package distributary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command {@code simulate}, from the input to its tables. */
class SimulationJobTest {
  private static final String SALES = "network_id,node_id,period,quantity\n";

  @TempDir Path folder;
  private Workspace work;

  @BeforeEach
  void writeAShop() throws IOException {
    work =
        Workspace.empty(folder)
            .write(
                "nodes",
                """
                network_id,node_id,parent_id,lead_time,holding_cost,lost_sale_cost,initial_stock,safety_stock,safety_stock_cost,demand_cv
                jam,shop,,1,1,20,12,2,3,40%
                """)
            .write("capacity", "network_id,quantity\njam,100\n")
            .write("demand", "network_id,node_id,1,2,3,4,5,6\njam,shop,10,10,10,10,10,10\n")
            .write(
                "sales",
                SALES + "jam,shop,0,7\njam,shop,1,15\njam,shop,2,\njam,shop,4,9\ngone,shop,-3,5\n");
  }

  private String column(String name, String scenario) {
    return work.select(
            "string_agg(%s::INT, ' ' ORDER BY period)".formatted(name),
            "plans",
            "WHERE scenario_id = '%s'".formatted(scenario))
        .get(0);
  }

  @Test
  void theTablesHoldWhatHappenedAndWhatItCost() throws IOException {
    work.write("scenarios", Workspace.SCENARIO_HEADER + "double,demand,multiply,2,,,3,\n");

    String console = work.simulate("r").expect(0).console();

    // An empty quantity is the forecast, and no row is 0.
    assertThat(column("demand", "base")).isEqualTo("15 10 0 9");
    assertThat(column("planned_order", "base")).isEqualTo("10 12 10 0");
    assertThat(column("on_hand", "base")).isEqualTo("0 0 12 13");
    // Time goes on, so an idle last period is not too late.
    assertThat(work.select("DISTINCT status", "production", "")).containsExactly("open");
    assertThat(column("demand", "double")).isEqualTo("15 10 0 18");
    assertThat(
            work.select(
                "total_cost, safety_stock_cost, lost, round(fill_rate, 3), promised_fill_rate,"
                    + " mean_stock, baseline_cost, lower_bound, total_cost_sd",
                "cost_summaries",
                "WHERE scenario_id = 'base'"))
        .containsExactly("85.0|0.0|3.0|0.912|1.0|6.25|null|null|null");
    assertThat(console)
        .contains("4 periods on real sales")
        .containsPattern("base +1 +100.00% +91.18%")
        .contains("The sales of 'gone' are left out")
        .containsOnlyOnce("warning unused_rows");
  }

  @Test
  void aShortageThatNoPlanSawIsLaidToTheForecast() throws IOException {
    work.write("sales", SALES + "jam,shop,1,10\njam,shop,2,10\njam,shop,3,30\n")
        .simulate("r")
        .expect(0);
    assertThat(work.select("kind, from_period, cause", "shortages", ""))
        .containsExactly("lost|3|forecast");
  }

  @Test
  void eachPeriodHasTheIssueThatThenStoodAndNoLaterOne() throws IOException {
    String issues =
        """
        network_id,node_id,as_of,1,2,3,4,5,6
        jam,shop,1,10,10,10,,,
        jam,shop,2,,10,30,30,,
        jam,shop,3,,,30,%s,50,50
        """;
    work.write("sales", SALES + "jam,shop,1,10\njam,shop,2,10\njam,shop,3,30\njam,shop,4,40\n");

    work.write("demand", issues.formatted(40)).simulate("r").expect(0);
    assertThat(column("planned_order", "base")).isEqualTo("10 30 40 50");

    work.write("demand", issues.formatted(90)).simulate("r", "--overwrite").expect(0);
    assertThat(column("planned_order", "base")).isEqualTo("10 30 90 50");
  }

  @Test
  void drawnFuturesAreTheSameInEveryScenarioAndOnAnyCluster() throws IOException {
    work.write("scenarios", Workspace.SCENARIO_HEADER + "more,safety_stock,set,8,,,,\n");
    String figures = "scenario_id, demand, fill_rate, total_cost, total_cost_sd, fill_rate_sd";

    assertThat(work.simulate("r", "--paths", "300", "partitions=1").expect(0).console())
        .contains("3 periods on 300 drawn futures", "±");
    List<String> first = work.select(figures, "cost_summaries", "ORDER BY 1");
    work.simulate("r", "--overwrite", "--paths", "300", "partitions=5").expect(0);

    assertThat(work.select(figures, "cost_summaries", "ORDER BY 1")).isEqualTo(first);
    assertThat(column("demand", "more"))
        .isEqualTo(column("demand", "base"))
        .isNotEqualTo("10 10 10");
    assertThat(
            work.select(
                "count(DISTINCT demand), abs(min(demand) - 30) < 1, arg_max(scenario_id,"
                    + " fill_rate), min(total_cost_sd) > 0",
                "cost_summaries",
                ""))
        .containsExactly("1|true|more|true");
  }

  @Test
  void aSimulationIsNeverTakenForAPlan() {
    work.simulate("r").expect(0);
    String output = work.output().toString();

    assertThat(Workspace.run("report", "--output", output).expect(2).console())
        .contains("only simulations", "--run-id r");
    assertThat(work.plan("next", "--from", "r", "replan.elapsed=1").expect(2).console())
        .contains("is a simulation");
  }

  @Test
  void whatCannotBePlayedIsRefusedOrWarnedOf() throws IOException {
    assertThat(work.simulate("r", "--periods", "5").expect(2).console())
        .contains("the sales end with period 4");
    assertThat(work.simulate("r", "--paths", "0").expect(2).console())
        .contains("paths to draw are 0");
    work.write("sales", SALES + "jam,Shop,1,10\njam,shop,0,10\n")
        .append("nodes", "jam,kiosk,shop,0,1,20,,,,\n")
        .append("demand", "jam,kiosk,1,1,1,1,1,1\n");
    assertThat(work.simulate("r").expect(0).console())
        .contains("Did you mean 'shop'?", "Node 'kiosk' has demand but no row of sales");
    work.write("sales", SALES + "jam,shop,0,10\n");
    assertThat(work.simulate("none").expect(2).console()).contains("no sales to play", "--paths");
  }

  @Test
  void aPlanReadsNeitherSalesNorErrors() throws IOException {
    work.write("sales", SALES + "jam,shop,soon,many\n")
        .edit("nodes", text -> text.replace("40%", "high"));
    assertThat(work.plan("r").expect(0).console()).doesNotContain("warning");
  }

  @Test
  void aLargePlantIsPlayedInFixedSharesAndSaysSo() throws IOException {
    StringBuilder nodes =
        new StringBuilder(
            "network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost,demand_sd\n");
    StringBuilder demand = new StringBuilder("network_id,node_id,1,2,3,4\n");
    StringBuilder routings = new StringBuilder("network_id,plant_id\n");
    for (int k = 0; k < 450; k++) {
      nodes.append("p%s,shop,,0,1,9,3\n".formatted(k));
      demand.append("p%s,shop,10,10,10,10\n".formatted(k));
      routings.append("p%s,line\n".formatted(k));
    }
    Files.delete(work.csv("capacity"));
    work.write("nodes", nodes.toString())
        .write("demand", demand.toString())
        .write("routings", routings.toString())
        .write("plant_capacity", "plant_id,quantity\nline,4400\n");

    assertThat(work.simulate("r", "--paths", "3").expect(0).console()).contains("fixed_shares");

    assertThat(work.select("period, used BETWEEN 4380 AND 4400", "plant_load", "ORDER BY 1"))
        .containsExactly("1|true", "2|true");
  }

  @Test
  void aFullLineThatMendingCannotShareOutGetsTheWholeSearch() throws IOException {
    Workspace bakery = Workspace.empty(folder.resolve("bakery"));
    for (String table :
        List.of("nodes", "demand", "capacity", "in_transit", "routings", "plant_capacity", "sales"))
      bakery.write(table, Files.readString(Path.of("data", table + ".csv")));
    bakery.simulate("r", "--config", "data/plan.conf").expect(0);

    // Mending alone leaves one of the oven's products without a run for a week.
    assertThat(
            bakery.select(
                "DISTINCT round(promised_fill_rate, 2)",
                "cost_summaries",
                "WHERE plant_id = 'Oven'"))
        .containsExactly("1.0");
  }

  @Test
  void theSiteThatSuffersMostIsFoundOverAllItsProducts() throws IOException {
    work.write(
            "nodes",
            """
            network_id,node_id,parent_id,lead_time,holding_cost,lost_sale_cost
            jam,york,,0,1,9
            tea,york,,0,1,9
            ale,hull,,0,1,9
            """)
        .write("capacity", "network_id,quantity\njam,0\ntea,0\nale,0\n")
        .write("demand", SALES + "jam,york,1,30\ntea,york,1,40\nale,hull,1,50\n")
        .write("sales", Files.readString(work.csv("demand")))
        .simulate("r", "output.report=true")
        .expect(0);
    assertThat(
            Files.readString(work.output().resolve("reports/r.html"))
                .replaceAll("(<[^>]*>|\\s)+", " "))
        .contains("york tea 0.00% 0.00% 70 70 0 hull ale 0.00% 0.00% 50");
  }

  @Test
  void aProductWhoseForecastEndsIsPlayedToTheEnd() throws IOException {
    work.append("nodes", "old,shop,,1,1,20,1000,,,\nmade,shop,,1,1,20,50,,,\n")
        .write("capacity", "network_id,period,quantity\njam,,100\nold,1,5\nold,2,5\n")
        .write("routings", "network_id,plant_id\nmade,line\n")
        .write("plant_capacity", "plant_id,period,quantity\nline,1,5\nline,2,5\n")
        .write(
            "demand",
            SALES
                + "jam,shop,1,10\n"
                + "jam,shop,2,10\n"
                + "jam,shop,3,10\n"
                + "jam,shop,4,10\n"
                + "jam,shop,5,10\n"
                + "old,shop,1,10\n"
                + "old,shop,2,10\n"
                + "made,shop,1,10\n"
                + "made,shop,2,10\n")
        .write("in_transit", SALES + "old,shop,4,20\n")
        .append(
            "sales",
            "old,shop,1,10\nold,shop,2,10\nmade,shop,1,10\nmade,shop,2,10\nmade,shop,4,5\n")
        .simulate("r")
        .expect(0);
    assertThat(work.select("network_id, total_cost", "cost_summaries", "ORDER BY 1"))
        .containsExactly("jam|85.0", "made|125.0", "old|3950.0");
  }

  @Test
  void waitingIsCheaperOnlyWhereThePlanCouldHaveServed() throws IOException {
    String nodes =
        """
        network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost,initial_stock,shipping_cost
        jam,hub,,4,1,,%s,
        jam,a,hub,1,1,100,,
        jam,b,hub,1,1,100,,%s
        """;
    work.write("demand", SALES + "jam,a,2,100\njam,b,2,100\njam,a,8,0\n")
        .write("sales", SALES + "jam,a,1,0\njam,b,1,0\njam,b,2,100\njam,b,3,0\n");
    work.write("nodes", nodes.formatted(100, 0)).simulate("r").expect(0);
    assertThat(work.select("node_id, cause", "shortages", "")).containsExactly("b|forecast");
    work.write("nodes", nodes.formatted(200, 5000)).simulate("r", "--overwrite").expect(0);
    assertThat(work.select("node_id, cause", "shortages", "")).containsExactly("b|cost");
  }
}
