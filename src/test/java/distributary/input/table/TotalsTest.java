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
                """
                café,2,Total,95
                café,3 Total,,65
                café Total,,,160
                ,Summe,,160
                Grand Total,,1,30
                """)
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
            """
            network_id,node_id,1,2,3,4,5
            café,2,15,15,10,20,35
            café,3,15,15,10,20,5
            café Total,,30,30,20,40,40
            """)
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

  @Test
  void aPivotsSubtotalIsLeftOutIfItStandsForANodeAndPointedOutIfItHasAllItsIds()
      throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write(
                "demand",
                """
                network_id,node_id,Customer,Channel,1
                café,2,Inn,Total,10
                café,2,Result,Total,10
                café,Total,,Total,10
                """);
    assertThat(work.validate().expect(0).console())
        .contains("line 3 is labelled 'Result'", "node_id 'Total', which is no node")
        .doesNotContain("labelled 'Total'");
  }

  @Test
  void aStarIsATotalOnlyWhereItCannotMeanAll() throws IOException {
    Workspace work = Workspace.example(folder).append("demand", "*,,,160\n");
    assertThat(work.validate().expect(0).console()).contains("totals_row");
    assertThat(work.append("demand", "*,2,1,5\n").validate().expect(3).console())
        .contains("no_nodes");
  }
}
