package distributary.answers.compare;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Duck;
import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
  @TempDir Path folder;

  private static String compare(Workspace work, String... args) {
    return Workspace.run(
            Stream.concat(
                    Stream.of("compare", "--output", work.output().toString()), Stream.of(args))
                .toArray(String[]::new))
        .expect(0)
        .console()
        .replaceAll(" +", " ");
  }

  @Test
  void twoScenarios() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write("scenarios", Workspace.SCENARIO_HEADER + "more,capacity,set,40,,,,\n");
    work.plan("r").expect(0);
    assertThat(
            compare(
                work,
                "r",
                "r/more",
                "--periods",
                "1",
                "--detail",
                folder.resolve("detail").toString()))
        .contains(
            "Total cost 85 0 -85 -100.0%",
            "Fill rate 93.75% 100.00% +6.25 points",
            "café 85 0 -85",
            "periods 1 to 1: 1",
            "café 1 1 30 20 -10")
        .doesNotContain("horizons differ");
    assertThat(compare(work, "r", "r/more", "--top", "0"))
        .contains("1 changed in cost")
        .doesNotContain("café");
    assertThat(Duck.sql("FROM '" + folder + "/detail/orders.parquet/*.parquet'"))
        .containsExactly("café|1|1|30.0|20.0|-10.0");
    assertThat(
            Workspace.run("compare", "--output", work.output().toString(), "r", "r/less")
                .expect(2)
                .console())
        .contains("It has: base, more");
    assertThat(
            Workspace.run("compare", "--output", work.output().toString(), "r", "q")
                .expect(2)
                .console())
        .contains("no finished run 'q'. It has: r.");
  }

  @Test
  void networksThatCameAndWentAndIdsThatStayText() throws IOException {
    Workspace.example(folder).copyAs("007").plan("a").expect(0);
    Workspace work = Workspace.example(folder).copyAs("=1+\"1\"");
    work.plan("b").expect(0);
    assertThat(compare(work, "a", "b", "--detail", folder.toString(), "--format", "csv"))
        .contains(
            "0 changed in cost, 1 added, 1 gone",
            "on both sides: 0",
            "007 85 - gone",
            "periods 1 to 4: 0");
    assertThat(Duck.sql("SELECT network_id, status FROM '" + folder + "/networks.csv'"))
        .containsExactly("=\"007\"|gone", "=\"=1+\"\"1\"\"\"|added", "=\"café\"|both");
  }

  @Test
  void horizonsWithoutDatesAreNamedByPeriod() throws IOException {
    Workspace work = Workspace.example(folder);
    work.plan("a").expect(0);
    work.append("demand", "café,2,20,1\n").plan("b").expect(0);
    assertThat(compare(work, "a", "b"))
        .contains("periods 1 to 5 before, and periods 1 to 20 after");
    assertThat(compare(work, "a", "b", "--set", "replan.elapsed=2"))
        .contains("periods 1 to 5 before, and periods 3 to 22 after");
  }

  @Test
  void runsThatStartOnDifferentDaysAreLinedUpByDate() throws IOException {
    Workspace work =
        Workspace.empty(folder)
            .write(
                "nodes",
                "network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost\nn,s,,0,1,9\n")
            .write("capacity", "network_id,period,quantity\nn,,99\n");
    work.write(
            "demand",
"""
network_id,node_id,period,quantity
n,s,2026-01-05,1
n,s,2026-01-12,2
n,s,2026-01-19,3
""")
        .plan("old", "calendar.bucket=week")
        .expect(0);
    work.write("demand", "network_id,node_id,period,quantity\nn,s,2026-01-12,2\nn,s,2026-01-19,7\n")
        .plan("new", "calendar.bucket=week")
        .expect(0);
    assertThat(compare(work, "old", "new", "--periods", "2"))
        .contains("2026-01-12 to 2026-01-19: 1", "n s 2026-01-19 3 7 +4")
        .containsSubsequence(
            "The horizons differ for 1 network: 2026-01-05 to 2026-01-25 before, and 2026-01-12 to"
                + " 2026-01-25 after.",
            "Total cost");
    assertThat(compare(work, "new", "old", "--periods", "2"))
        .contains("2026-01-12 to 2026-01-19: 1", "n s 2026-01-19 7 3 -4");
    work.write("demand", "network_id,node_id,period,quantity\nn,s,2026-01-19,3\nn,s,2026-01-26,8\n")
        .plan("later", "calendar.bucket=week")
        .expect(0);
    assertThat(compare(work, "old", "later")).contains("2026-01-19 to 2026-01-19: 0");
  }
}
