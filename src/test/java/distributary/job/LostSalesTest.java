package distributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shops whose customers do not wait, from the input to every answer. */
class LostSalesTest {
  @TempDir static Path folder;
  private static Workspace work;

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
            .write("scenarios", Workspace.SCENARIO_HEADER + "dear,lost_sale_cost,scale,2,jam,,,\n");
    work.plan("r", "input.capacity.default=inf").expect(0);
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
}
