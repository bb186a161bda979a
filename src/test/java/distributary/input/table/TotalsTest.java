package distributary.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TotalsTest {
  @TempDir Path folder;

  @Test
  void sumsInEveryTableAreLeftOutWithAWarning() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .append(
                "demand",
                "café,2,Total,95\n"
                    + "café,3 Total,,65\n"
                    + "café Total,,,160\n"
                    + ",Summe,,160\n"
                    + "Grand Total,,1,30\n")
            .append("nodes", "Total,,,,5,15\n")
            .append("capacity", "TOTAL,,30\n");
    assertThat(work.plan("r").expect(0).console()).contains("1 of 1 network planned");
    assertThat(work.select("total_cost, demand", "cost_summaries", ""))
        .containsExactly("85.0|160.0");
    assertThat(work.select("code, count(*)", "diagnostics", "GROUP BY 1"))
        .containsExactly("totals_row|7");
  }

  @Test
  void aWideTablesSumsAreToo() throws IOException {
    Workspace.example(folder)
        .write(
            "demand",
            "network_id,node_id,1,2,3,4,5\n"
                + "café,2,15,15,10,20,35\n"
                + "café,3,15,15,10,20,5\n"
                + "café Total,,30,30,20,40,40\n")
        .expectTheExample();
  }

  @Test
  void aProductCalledTotalIsAProductAndItsMistakesAreErrors() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .copyAs("Total", "Mint Total")
            .append("demand", "Mint Total,2,,5\n,,,160\n");
    assertThat(work.plan("r").expect(3).console())
        .contains("missing_value", "missing_id")
        .doesNotContain("totals_row");
    assertThat(work.select("network_id, total_cost", "cost_summaries", "ORDER BY 1"))
        .containsExactly("Total|85.0", "café|85.0");
  }
}
