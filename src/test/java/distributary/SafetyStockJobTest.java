package distributary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The setting {@code safety-stock = auto}, from the input to the tables. */
class SafetyStockJobTest {
  private static final String[] AUTO = {
    "safety-stock=auto", "input.capacity.default=inf", "--overwrite"
  };

  @TempDir Path folder;
  private Workspace work;

  @BeforeEach
  void writeThreeShops() throws IOException {
    work =
        Workspace.empty(folder)
            .write(
                "nodes",
                """
                network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost,safety_stock,demand_sd,service_level
                jam,shop,,0,1,,,20,98%
                tea,shop,,0,1,19,,,
                oil,shop,,0,1,19,7,,
                """)
            .write(
                "demand",
                """
                network_id,node_id,1,2,3
                jam,shop,100,100,100
                tea,shop,100,100,100
                oil,shop,100,100,100
                """)
            .write(
                "sales",
                "network_id,node_id,period,quantity,forecast\n"
                    + IntStream.rangeClosed(-9, 0)
                        .mapToObj(
                            week ->
                                "tea,shop,%s,%s,100\n".formatted(week, week % 2 == 0 ? 110 : 90))
                        .collect(Collectors.joining()));
  }

  private List<String> advice() {
    return work.select(
        "network_id, round(forecast_error), given_safety_stock, safety_stock,"
            + " round(expected_fill_rate, 2)",
        "node_summaries",
        "WHERE scenario_id = 'base' ORDER BY 1");
  }

  @Test
  void eachSiteGetsItsTargetOrAWarningAndPlayedSalesHaveNoSay() throws IOException {
    work.write("scenarios", Workspace.SCENARIO_HEADER + "higher,service_level,set,0.995,jam,,,\n");

    assertThat(work.plan("r", AUTO).expect(0).console())
        .contains("Expected", "no_forecast_error in network 'oil'");

    List<String> advice = advice();
    assertThat(advice)
        .containsExactly(
            "jam|20.0|0.0|19.0|0.98", "oil|null|7.0|7.0|null", "tea|10.0|0.0|16.0|1.0");
    assertThat(
            work.select(
                "scenario_id, network_id, on_hand",
                "plans",
                "WHERE period = 2 AND network_id <> 'tea' ORDER BY ALL"))
        .containsExactly("base|jam|19.0", "base|oil|7.0", "higher|jam|32.0", "higher|oil|7.0");

    work.append("sales", "tea,shop,1,900,100\ntea,shop,2,0,100\n").simulate("r", AUTO).expect(0);
    assertThat(advice()).isEqualTo(advice);
  }

  @Test
  void theWorkbookAndThePageShowTheAdviceAndOnlyCountDipsBelowIt() throws IOException {
    // Nothing ordered arrives in period 1, so both start below their targets.
    work.write(
        "nodes",
        """
        network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost,safety_stock,demand_sd,initial_stock
        jam,shop,,1,1,19,,20,100
        tea,shop,,1,1,19,5,20,100
        oil,shop,,0,1,19,7,,
        """);
    work.plan("r", "safety-stock=auto", "input.capacity.default=inf", "output.report=true")
        .expect(0);
    Workspace.run("export", "--output", work.output().toString(), "--to", folder + "/csv")
        .expect(0);

    assertThat(work.select("network_id, cause, severity", "shortages", "ORDER BY 1"))
        .containsExactly("jam|lead_time|minor", "tea|lead_time|major");
    String[] jam =
        work.select(
                "round(safety_stock, 2), round(100 * expected_fill_rate, 2)",
                "node_summaries",
                "WHERE network_id = 'jam'")
            .get(0)
            .replaceAll("\\.0\\b", "")
            .split("\\|", -1);
    assertThat(Files.readAllLines(folder.resolve("csv/advised_safety_stock.csv")))
        .hasSize(4)
        .containsSequence(
            "jam,,shop,,20,0,%s,%s,0.5,".formatted(jam[0], jam[1]), "oil,,shop,,,7,7,,0.1,");
    assertThat(Files.readString(work.output().resolve("reports/r.html")).replaceAll("<[^>]*>", " "))
        .containsPattern("Served on time +100.00%[^%]*Expected fill rate +" + jam[1])
        .contains("1 small dip below safety stock is not listed.");
  }

  @Test
  void aServiceLevelThatCannotBeMetOrIsNotUsedIsNamed() throws IOException {
    assertThat(work.validate("input.capacity.default=inf").expect(3).console())
        .contains("service_level of nodes changes nothing", "a service_level will do");
    work.edit("nodes", text -> text.replace("98%", "98"));
    assertThat(work.plan("r", AUTO).expect(3).console())
        .contains("service_level 98, which no stock can promise");
  }

  @Test
  void noMoreServiceIsExpectedThanTheFullPlantAllows() throws IOException {
    work.write("capacity", "network_id,quantity\ntea,80\n").plan("r", AUTO).expect(0);
    assertThat(
            work.select(
                "expected_fill_rate = fill_rate, fill_rate <= 0.8",
                "node_summaries",
                "WHERE network_id = 'tea'"))
        .containsExactly("true|true");
  }
}
