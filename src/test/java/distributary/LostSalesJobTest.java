package distributary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shops whose customers do not wait, from the input to every answer. */
class LostSalesJobTest {
  @TempDir static Path folder;
  private static Workspace work;
  private static String console;

  @BeforeAll
  static void plan() throws IOException {
    work =
        Workspace.empty(folder)
            .write(
                "nodes",
                """
                network_id,node_id,parent_id,lead_time,holding_cost,lost_sale_cost,initial_stock,\
                safety_stock,safety_stock_cost
                jam,shop,,2,1,20,,,
                tea,shop,,4,1,5,30,30,4
                """)
            .write(
                "demand",
                """
                network_id,node_id,1,2,3,4,5,6,7,8
                jam,shop,50,50,50,50,50,50,0,0
                tea,shop,20,20,20,20,20,20,20,20
                """)
            .write(
                "scenarios", Workspace.SCENARIO_HEADER + "dear,lost_sale_cost,multiply,2,jam,,,\n");
    console = work.plan("r", "input.capacity.default=inf").expect(0).console();
  }

  private static String ofBase(String network, String column) {
    return work.select(
            "string_agg(%s::INT, ' ' ORDER BY period)".formatted(column),
            "plans",
            "WHERE scenario_id = 'base' AND network_id = '%s'".formatted(network))
        .get(0);
  }

  @Test
  void nothingIsMadeForCustomersWhoHaveLeft() {
    assertThat(ofBase("jam", "planned_order")).isEqualTo("50 50 50 50 0 0 0 0");
    assertThat(ofBase("jam", "lost")).isEqualTo("50 50 0 0 0 0 0 0");
    assertThat(ofBase("jam", "backlog")).isEqualTo("0 0 0 0 0 0 0 0");
    for (String table : new String[] {"cost_summaries", "node_summaries"})
      assertThat(
              work.select(
                  "network_id, lost, round(fill_rate, 4)",
                  table,
                  "WHERE scenario_id = 'base' ORDER BY ALL"))
          .containsExactly("jam|100.0|0.6667", "tea|50.0|0.6875");
    assertThat(work.output().resolve("_runs/r.json")).content().contains("\"lost\":150.0");
  }

  @Test
  void aShopSellsItsSafetyStockAndOrdersItBack() {
    assertThat(ofBase("tea", "served")).isEqualTo("20 10 0 0 20 20 20 20");
    assertThat(ofBase("tea", "planned_order")).isEqualTo("50 20 20 20 0 0 0 0");
  }

  @Test
  void lostSalesArePartOfTheCostAndAScenarioCanPriceThem() {
    assertThat(
            work.select(
                "scenario_id, network_id, total_cost, lost_sale_cost, backorder_cost",
                "cost_summaries",
                "ORDER BY ALL"))
        .containsExactly(
            "base|jam|2000.0|2000.0|0.0",
            "base|tea|820.0|250.0|0.0",
            "dear|jam|4000.0|4000.0|0.0",
            "dear|tea|820.0|250.0|0.0");
  }

  @Test
  void eachSpellHasItsLossAndItsCause() {
    assertThat(
            work.select(
                "network_id, kind, from_period, to_period, peak, lost, cause",
                "shortages",
                "WHERE scenario_id = 'base' ORDER BY ALL"))
        .containsExactly(
            "jam|lost|1|2|50.0|100.0|lead_time",
            "tea|lost|2|4|20.0|50.0|lead_time",
            "tea|safety_stock|1|4|30.0|0.0|lead_time");
  }

  @Test
  void everyAnswerShowsLostSalesAndNoneSpeaksOfWaiting() throws IOException {
    assertThat(console).containsPattern("Fill rate +Sales lost").containsPattern("base .* 150\\n");
    assertThat(report(work, "r"))
        .contains(
            "Sales lost", "Out of stock, sales lost", "Penalty: sales lost", "\"kind\":\"LOST\"")
        .doesNotContain("Owed", "waiting customers");
    Path sheets = export(work, "r", "jam");
    assertThat(sheets.resolve("shortages.csv"))
        .content()
        .contains("Short by up to,Sales lost", "sales lost\",1,2,50,100,");
    assertThat(sheets.resolve("grid.csv")).content().contains("Sales lost,50,50,0");
    assertThat(sheets.resolve("about.csv")).content().contains("150 units, at a penalty of 2,250");
    assertThat(run(work, "compare", "--run-id", "r", "base", "dear"))
        .containsPattern("lost sales +2,250 +4,250")
        .containsPattern("lost +150 +150");
    assertThat(Docs.recipeAnswers(work.output()).get(2))
        .containsExactly("jam|shop|1|50.0", "tea|shop|2|20.0");
  }

  @Test
  void oneNetworkMayHaveBothKindsAndARunWithoutLostSalesNeverNamesThem(@TempDir Path other)
      throws IOException {
    Workspace cafe =
        Workspace.example(other).write("capacity", "network_id,period,quantity\ncafé,,0\n");
    assertThat(cafe.plan("waiting").expect(0).console()).doesNotContainIgnoringCase("lost");
    assertThat(report(cafe, "waiting")).contains("Owed").doesNotContainIgnoringCase("sales");
    Path sheets = export(cafe, "waiting", "café");
    for (String sheet : List.of("shortages", "grid", "about"))
      assertThat(sheets.resolve(sheet + ".csv")).content().doesNotContainIgnoringCase("sales");

    cafe.edit(
        "nodes",
        text ->
            text.replace("backorder_cost", "backorder_cost,lost_sale_cost")
                .replace(",1,1,\n", ",1,1,,\n")
                .replace(",10\n", ",10,\n")
                .replace(",5\n", ",5,5\n"));
    cafe.plan("r").expect(0);
    assertThat(cafe.select("node_id, kind, lost", "shortages", "ORDER BY ALL"))
        .containsExactly("2|backlog|0.0", "3|lost|50.0");
    assertThat(report(cafe, "r"))
        .contains("Owed to customers", "Sales lost", "lost sales, waiting customers");
  }

  @Test
  void nextWeekOwesNothingForThisWeeksLosses(@TempDir Path other) throws IOException {
    String nodes =
        "network_id,node_id,parent_id,lead_time,holding_cost,lost_sale_cost\njam,shop,,2,1,20\n";
    Workspace week =
        Workspace.empty(other)
            .write("nodes", nodes)
            .write("capacity", "network_id,period,quantity\njam,,50\n");
    week.write("demand", "network_id,node_id,1,2,3,4,5,6\njam,shop,50,50,50,50,50,50\n");
    week.plan("last").expect(0);
    week.write("in_transit", "network_id,node_id,period,quantity\njam,shop,2,50\n");
    week.plan("r", "--from", "last", "replan.elapsed=1", "replan.frozen=2").expect(0);
    assertThat(week.select("lost, changed_orders", "cost_summaries", "")).containsExactly("50.0|1");
    assertThat(run(week, "compare", "last", "r"))
        .containsPattern("lost +100 +50")
        .doesNotContain("opening stock");
  }

  private static String run(Workspace place, String... words) {
    List<String> args = new ArrayList<>(List.of(words));
    args.addAll(List.of("--output", place.output().toString()));
    return Workspace.run(args.toArray(String[]::new)).expect(0).console();
  }

  private static String report(Workspace place, String runId) throws IOException {
    run(place, "report", "--run-id", runId);
    return Files.readString(place.output().resolve("reports/" + runId + ".html"));
  }

  private static Path export(Workspace place, String runId, String network) {
    Path sheets = place.input().resolveSibling("sheets");
    run(place, "export", "--run-id", runId, "--to", sheets.toString(), "--network", network);
    return sheets;
  }
}
