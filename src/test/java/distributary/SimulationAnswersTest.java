package distributary;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.answers.report.text.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plan and two later simulations of one input, as the commands that read runs show them. */
class SimulationAnswersTest {
  private static final String[] OF_PLANS = {
    "if the forecast is right",
    "only steer",
    "Penalt",
    "simple plan",
    "Left to save",
    "to release",
    "act on",
    "One more unit",
    "elow safety stock"
  };

  @TempDir static Path folder;
  private static Workspace work;

  /** Against a forecast of 10 a period, jam loses 18 sales in period 3, and tea is 5 late. */
  @BeforeAll
  static void planAndSimulate() throws IOException {
    work =
        Workspace.empty(folder)
            .write(
                "nodes",
                """
                network_id,node_id,parent_id,lead_time,holding_cost,lost_sale_cost,backorder_cost,initial_stock,safety_stock,safety_stock_cost,demand_cv,unit_cost
                jam,shop,,1,1,20,,12,2,3,40%,2
                tea,depot,,1,1,,,10,,,,
                tea,shop,depot,1,2,,8,10,,,40%,
                """)
            .write("capacity", "network_id,quantity\njam,100\ntea,100\n")
            .write(
                "demand",
                """
                network_id,node_id,1,2,3,4,5,6
                jam,shop,10,10,10,10,10,10
                tea,shop,10,10,10,10,10,10
                """)
            .write(
                "sales",
                """
                network_id,node_id,period,quantity
                jam,shop,1,10
                jam,shop,2,10
                jam,shop,3,30
                jam,shop,4,10
                tea,shop,1,10
                tea,shop,2,10
                tea,shop,3,10
                tea,shop,4,15
                """)
            .write("scenarios", Workspace.SCENARIO_HEADER + "more,safety_stock,set,8,jam,,,\n");
    work.plan("plan", "output.report=true").expect(0);
    work.simulate("replay", "output.report=true").expect(0);
    work.simulate("r", "--paths", "20", "output.report=true").expect(0);
  }

  private static String html(String runId) throws IOException {
    return Files.readString(work.output().resolve("reports/" + runId + ".html"));
  }

  /** The words, and the grids' data. */
  private static String page(String runId) throws IOException {
    return html(runId)
        .replaceAll("(?s)<script>.*|<style>.*</style>", "")
        .replaceAll("<[^>]*>", " ")
        .replaceAll("\\s+", " ");
  }

  @Test
  void theReportLeadsWithThePromiseAndWhatCustomersGot() throws IOException {
    assertThat(page("replay"))
        .containsSubsequence(
            "Simulation replay",
            "4 periods on real sales",
            "Promised 100.00%",
            "Achieved 78.10%",
            "23 of 105 units were not",
            "Sales lost 18",
            "Mean stock 1 ",
            "Real cost 404 4 for holding",
            "400 for lost sales, waiting customers",
            "shop jam 100.00% 78.10% 105 23 18 1 2",
            "Service against stock",
            "more 2 100.00% 83.81%",
            "Sold more than forecast More could have been there",
            "Order released")
        .doesNotContain(OF_PLANS)
        .doesNotContain("±", "the first of");
    assertThat(html("replay")).doesNotContain("Penalty:");
    assertThat(page("plan"))
        .contains(OF_PLANS[0], OF_PLANS[1])
        .doesNotContain("Promised", "Expected");
  }

  @Test
  void drawnFuturesShowTheirSpreadAndWhatIsOnlyTheFirst() throws IOException {
    String[] base =
        work.select(
                "sum(total_cost), sqrt(sum(total_cost_sd ^ 2))",
                "cost_summaries",
                "WHERE scenario_id = 'base'")
            .get(0)
            .split("\\|", -1);
    String first = " This is only the first of the 20 drawn futures.";
    assertThat(page("r"))
        .contains(
            "Real cost %s ± %s"
                .formatted(
                    Figures.number(Double.parseDouble(base[0])),
                    Figures.number(Double.parseDouble(base[1]))),
            "when and why" + first,
            "each plant" + first,
            "value of the stock" + first,
            "site by site" + first)
        .doesNotContain(OF_PLANS);
  }

  private static Workspace.Result run(Workspace on, String command, String... options) {
    return Workspace.run(
        Stream.concat(Stream.of(command, "--output", on.output().toString()), Stream.of(options))
            .toArray(String[]::new));
  }

  private static String compare(String before, String after) {
    return run(work, "compare", before, after).expect(0).console().replaceAll(" +", " ");
  }

  @Test
  void theWorkbookHasServiceInPlaceOfReleases(@TempDir Path to) throws IOException {
    run(work, "export", "--to", to.toString()).expect(0);
    assertThat(to.toFile().list())
        .contains("releases.csv")
        .doesNotContain("service_by_site.csv", "advised_safety_stock.csv");
    assertThat(to.resolve("about.csv")).content().doesNotContain("Sold more", "Expected");

    run(work, "export", "--to", to.toString(), "--run-id", "replay", "--overwrite").expect(0);
    assertThat(to.toFile().list()).doesNotContain("releases.csv", "actions.csv");
    assertThat(Files.readAllLines(to.resolve("service_by_site.csv")))
        .hasSize(7)
        .containsSequence(
            "base,jam,,shop,,60,100,70,18,18,1,2",
            "base,tea,,depot,,0,,,0,0,0,0",
            "base,tea,,shop,,45,100,88.89,5,0,0,0",
            "more,jam,,shop,,60,100,80,12,12,2.5,8");
    assertThat(to.resolve("about.csv"))
        .content()
        .contains("78.10% of demand", "Sold more than forecast")
        .doesNotContain(OF_PLANS);
    assertThat(to.resolve("plant_load.csv")).content().doesNotContain(OF_PLANS);
    assertThat(
            run(work, "export", "--to", to + "/x.xlsx", "--run-id", "r", "--periods", "2")
                .expect(2)
                .console())
        .contains("is a simulation");
  }

  @Test
  void aComparisonSaysWhichSideIsWhatAndBlamesNoInput() {
    assertThat(compare("plan", "replay"))
        .contains(
            "periods 1 to 6 before, and periods 1 to 4 after",
            "Cost a period 2 101",
            "Mean stock 2 1 -1",
            "Fill rate 100.00% 78.10%",
            "promised 100.00% 100.00%",
            "Before is a plan",
            "After is a simulation of 4 periods on real sales")
        .doesNotContain("Inputs that changed", "Penalties");
    assertThat(compare("replay", "replay/more"))
        .contains("Total cost 404 290", "Mean stock 1 2.5", "Fill rate 78.10% 83.81%")
        .doesNotContain("Inputs that changed")
        .doesNotContain(OF_PLANS);
    assertThat(compare("replay", "r"))
        .contains("Over the futures", "those of the first", "Inputs that changed: demand for 2")
        .doesNotContain("in transit");
  }

  @Test
  void queriesTakeNoSimulationForTheLatestPlan() throws IOException {
    assertThat(run(work, "sql", "--csv", "SELECT * FROM latest").expect(0).console())
        .isEqualTo("run_id\nplan\n");
    List<List<String>> answers = Docs.recipeAnswers(work.output());
    assertThat(answers.get(0)).hasSize(2).allMatch(row -> row.startsWith("plan|"));
    // Both simulations have shortages, and the plan has none.
    assertThat(answers.get(1)).isNotEmpty();
    assertThat(answers.get(2)).isEmpty();
  }

  @Test
  void aFolderOfSimulationsCanBeQueried(@TempDir Path other) throws IOException {
    Workspace only = new Workspace(work.input(), other);
    only.simulate("replay").expect(0);
    Matcher documented =
        Pattern.compile("\"(SELECT network_id, promised[^\"]*)\"")
            .matcher(Files.readString(Path.of("docs/recipes.md")));
    assertThat(documented.find()).isTrue();
    assertThat(run(only, "sql", "--csv", documented.group(1)).expect(0).console())
        .contains("\njam,1,0.7,1\ntea,1,0.88");
    assertThat(run(only, "sql", "SELECT * FROM latest").expect(0).console()).contains("No rows.");
  }
}
