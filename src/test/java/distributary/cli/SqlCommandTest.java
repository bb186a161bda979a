package distributary.cli;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqlCommandTest {
  @TempDir Path folder;

  @Test
  void queriesSeeFinishedRunsOnlyAndChangeNothing() throws IOException {
    Workspace work = new Workspace(Workspace.example(folder).input(), folder.resolve("out [1]"));
    String output = work.output().toString();
    assertThat(Workspace.run("sql", "--output", output, "SELECT 1").expect(2).console())
        .contains("no finished run");
    for (String runId : List.of("z", "007", "partial")) work.plan(runId).expect(0);
    Files.delete(work.output().resolve("_runs/partial.json"));

    assertThat(
            Workspace.run(
                    "sql",
                    "--output",
                    output,
                    "--csv",
                    """
                    SELECT run_id, scenario_id, total_cost, counts.networks, run_id = (SELECT * FROM latest) AS newest, (SELECT count(*) FROM plant_load) AS loads
                    FROM cost_summaries JOIN runs USING (run_id) ORDER BY run_id;\
                    """)
                .expect(0)
                .console())
        .isEqualTo(
            """
            run_id,scenario_id,total_cost,networks,newest,loads
            007,base,85,1,true,0
            z,base,85,1,false,0
            """);
    assertThat(
            Workspace.run(
                    "sql",
                    "--output",
                    output,
                    "--top",
                    "2",
                    "SELECT DISTINCT period FROM plans ORDER BY period DESC")
                .expect(0)
                .console())
        .containsSubsequence("period", "5", "4", "the first 2 rows");
    assertThat(Workspace.run("sql", "--output", output, "DESCRIBE shortages").expect(0).console())
        .contains("limited_at");
    assertThat(
            Workspace.run("sql", "--output", output, "SELECT to_number(network_id, '9') FROM plans")
                .expect(2)
                .console())
        .contains("The query failed");
    for (String wrong :
        List.of("SELECT * FROM plan", "INSERT OVERWRITE plans SELECT * FROM plans LIMIT 0"))
      assertThat(Workspace.run("sql", "--output", output, wrong).expect(2).console())
          .contains("Give one SELECT", "shortages");
  }
}
