package distributary.answers.report;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import distributary.answers.report.text.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plans whose figures could mislead, as the tables, the page and the workbook show them. */
class HonestFiguresTest {
  @TempDir static Path folder;
  private static Workspace work;
  private static String console;
  private static String page;

  @BeforeAll
  static void planOnce() throws IOException {
    work =
        Workspace.empty(folder)
            .write(
                "nodes",
                """
                network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost,initial_stock,safety_stock,safety_stock_cost,pack_size,unit_cost
                own,cdc,,1,0.01,,,,,30,2
                own,depot,cdc,1,0.01,,,,,,
                own,store,depot,1,0.01,1,,,,,3
                routed,cdc,,1,0.01,,,,,30,
                routed,depot,cdc,1,0.01,,,,,,
                routed,store,depot,1,0.01,1,,,,,
                under,store,,0,0.02,1,24,25,0.2,12,
                jam,shop,,1,1,20,,,,,on request
                old,shop,,1,1,20,70,,,,5
                """)
            .write(
                "demand",
                """
                network_id,node_id,1,2,3,4,5,6
                own,store,0,0,0,120,120,120
                routed,store,0,0,0,120,120,120
                under,store,24,18,18,18,18,24
                jam,shop,0,0,100,0,0,0
                old,shop,10,0,0,0,0,0
                """)
            .write("capacity", "network_id,quantity\nown,100\nunder,inf\njam,inf\nold,inf\n")
            .write("routings", "network_id,plant_id\nrouted,line\n")
            .write("plant_capacity", "plant_id,quantity\nline,100\n")
            .write("firm_orders", "network_id,node_id,period,quantity\njam,shop,4,100\n")
            .write("scenarios", Workspace.SCENARIO_HEADER + "dear,unit_cost,multiply,2,old,,,\n");
    console = work.plan("r", "output.report=true").expect(0).console();
    page =
        Files.readString(work.output().resolve("reports/r.html"))
            .replaceAll("(?s)<script>.*", "")
            .replaceAll("<[^>]*>", " ")
            .replaceAll("\\s+", " ");
    Workspace.run(
            "export",
            "--output",
            work.output().toString(),
            "--to",
            folder + "/csv",
            "--network",
            "under")
        .expect(0);
  }

  private static List<String> sheet(String name) throws IOException {
    return Files.readAllLines(folder.resolve("csv/" + name + ".csv")).stream()
        .skip(1)
        .map(line -> line.replace("\"", ""))
        .toList();
  }

  @Test
  void aPlantIsFullInEveryPeriodWhoseOutputCanArrive() throws IOException {
    assertThat(page)
        .contains(
            "is full in 3 of 3 periods",
            "line 1 to 3 90% 3 of 3 90%",
            "Own plant: own 1 to 3 90% 3 of 3 90%");
    assertThat(sheet("plant_load"))
        .hasSize(9)
        .allMatch(row -> row.matches(".*,[123],100,90,90,.*,yes"));
  }

  @Test
  void aUnitUnderSafetyStockIsKeptInTheTableAndOnlyCountedElsewhere() throws IOException {
    List<String> dips =
        work.select(
            "peak, target, severity",
            "shortages",
            "WHERE network_id = 'under' AND scenario_id = 'base'");
    assertThat(dips).isNotEmpty().containsOnly("1.0|25.0|minor");
    assertThat(page)
        .contains("%s small dips below safety stock are not listed.".formatted(dips.size()))
        .doesNotContain("under store Below");
    assertThat(sheet("shortages")).isNotEmpty().allMatch(row -> row.contains("Out of stock"));
    assertThat(sheet("about")).anyMatch(row -> row.contains(2 * dips.size() + " small dips"));
    assertThat(sheet("grid")).anyMatch(row -> row.endsWith("Safety stock,25,25,25,25,25,25"));
  }

  @Test
  void aLateFirmOrderAndUnusedStockAreListed() throws IOException {
    assertThat(console)
        .containsOnlyOnce("warning firm_order_late in network 'jam'")
        .contains("Pull it in to period 2, or cancel");
    assertThat(page).contains("jam shop Pull in, or cancel 4 2 100", "old shop 60 300");
    assertThat(sheet("actions"))
        .containsExactly(
            "jam,,shop,,Pull in, or cancel,4,2,100,,", "old,,shop,,Stock never used,,,60,300,");
  }

  @Test
  void stockIsValuedAtItsNodesCostOrItsSuppliersAndFollowsScenarios() throws IOException {
    // Each run of 90 spends a period on the way to the depot, at 2, and one to the store, at 3.
    assertThat(sheet("stock_value"))
        .containsExactly(
            "1,300,0,2", "2,300,180,2", "3,300,450,2", "4,300,450,2", "5,300,270,2", "6,300,0,2");
    assertThat(page)
        .contains("peaks at 750 in period 3. This leaves out 3 products", "peaks at 1,050");
    assertThat(console).contains("warning bad_unit_cost in network 'jam'", "'on request'");
  }

  @Test
  void moneyStandsApartFromPenaltiesAndAFillRateBesideItsCondition() throws IOException {
    String[] sums =
        work.select(
                "sum(holding_cost), sum(backorder_cost + safety_stock_cost)",
                "cost_summaries",
                "WHERE scenario_id = 'base'")
            .get(0)
            .split("\\|", -1);
    String paid = Figures.number(Double.parseDouble(sums[0]));
    String penalties = Figures.number(Double.parseDouble(sums[1]));
    assertThat(console).contains(paid + " is money paid, and " + penalties + " is penalties");
    assertThat(page).contains("Money paid " + paid, "Penalties " + penalties);
    assertThat(List.of(console, page, sheet("about").toString()))
        .allMatch(text -> text.contains("if the forecast is right"));
  }

  @Test
  void aShortageInFrozenPeriodsSaysSoAndOneBehindAFirmOrderDoesNot(@TempDir Path other)
      throws IOException {
    Workspace weekly =
        Workspace.empty(other)
            .write(
                "nodes",
                """
                network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost
                firm,n,,0,1,9
                free,n,,0,1,9
                """)
            .write("demand", "network_id,node_id,1,2\nfirm,n,5,5\nfree,n,5,5\n")
            .write("capacity", "network_id,quantity\nfirm,99\nfree,99\n")
            .write("firm_orders", "network_id,node_id,period,quantity\nfirm,n,1,5\n");
    weekly.plan("last").expect(0);
    weekly
        .edit("demand", text -> text.replace("5,5", "8,5"))
        .plan("r", "--from", "last", "replan.elapsed=0", "replan.frozen=1", "output.report=true")
        .expect(0);
    assertThat(weekly.select("network_id, cause", "shortages", "ORDER BY 1"))
        .containsExactly("firm|lane", "free|frozen");
    assertThat(weekly.output().resolve("reports/r.html"))
        .content()
        .contains("Orders frozen: for n");
  }
}
