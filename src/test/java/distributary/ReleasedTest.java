package distributary;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the first release stored, and the words that its users typed, go on working. */
class ReleasedTest {
  private static final Path RELEASED = Path.of("src/test/released/format-1");
  private static final List<String> TABLES =
      List.of("plans", "cost_summaries", "production", "diagnostics");

  @TempDir Path folder;
  private Workspace work;

  @BeforeEach
  void copyTheStoredRun() throws IOException {
    FileUtils.copyDirectory(RELEASED.toFile(), folder.toFile());
    work = new Workspace(folder.resolve("in"), folder.resolve("out"));
  }

  private String run(String command, String rest) {
    return Workspace.run((command + " --output " + work.output() + " " + rest).split(" "))
        .expect(0)
        .console();
  }

  private List<String> select(String columns, String table, String runId) {
    return Duck.sql(
        "SELECT " + columns + " FROM " + Duck.table(work.output(), table, runId) + " ORDER BY ALL");
  }

  @Test
  void theStoredRunOpensAlone() throws IOException {
    run("report", "--run-id stored");
    assertThat(work.output().resolve("reports/stored.html"))
        .content(UTF_8)
        .contains("Cola 500", "7,282", "15,289", "negative_demand", "2026-03-02");
    assertThat(run("export", "--to " + folder + "/csv --periods 2"))
        .contains("kept no list of shortages");
    assertThat(folder.resolve("csv/releases.csv"))
        .content(UTF_8)
        .contains("Cola 500", "2026-03-02");
    assertThat(
            run(
                "sql",
                "select(round(sum(total_cost)))from(cost_summaries)where(scenario_id='stop')"))
        .contains("16800");
    assertThat(run("compare", "--run-id stored base stop"))
        .contains("7,282", "16,800", "1 changed in cost", "2026-03-09");
    assertThat(Docs.recipeAnswers(work.output()).get(0))
        .containsExactly(
            "stored|base|7282.0|0.0|0.841",
            "stored|slow|13844.0|0.0|0.686",
            "stored|promo|15289.0|0.0|0.673",
            "stored|stop|16800.0|0.0|0.64");
  }

  @Test
  void theStoredInputAndSettingsGiveTheStoredCostsInTheStoredColumns() throws IOException {
    List<String> settings = new ArrayList<>();
    new ObjectMapper()
        .readTree(work.output().resolve("_runs/stored.json").toFile())
        .get("settings")
        .fields()
        .forEachRemaining(entry -> settings.add(entry.getKey() + "=" + entry.getValue().asText()));
    settings.remove("output.report=false");
    work.plan("again", settings.toArray(String[]::new)).expect(0);
    String costs = "scenario_id, total_cost, baseline_cost, lower_bound, demand";
    assertThat(select(costs, "cost_summaries", "again"))
        .hasSize(4)
        .isEqualTo(select(costs, "cost_summaries", "stored"));
    for (String table : TABLES) {
      String columns = "SELECT column_name, column_type FROM (DESCRIBE FROM %s)";
      assertThat(Duck.sql(columns.formatted(Duck.table(work.output(), table, "again"))))
          .containsSubsequence(
              Duck.sql(columns.formatted(Duck.table(work.output(), table, "stored"))));
    }
  }

  @Test
  void theStoredRunOpensBesideOneWithMoreTablesAndColumns() throws IOException {
    // The name sorts first, so Spark takes its schema for the whole table.
    work.plan("later", "calendar.bucket=week").expect(0);
    for (String table : TABLES) {
      try (Stream<Path> files = Files.walk(work.output().resolve(table + "/run_id=later"))) {
        for (Path file : files.filter(Files::isRegularFile).toList())
          Duck.sql(
              "CREATE TABLE t AS SELECT *, 'x' AS added FROM read_parquet('%s', hive_partitioning = false)"
                  .formatted(file),
              "COPY t TO '%s'".formatted(file));
      }
    }
    FileUtils.copyDirectory(
        work.output().resolve("production/run_id=later").toFile(),
        work.output().resolve("added_table/run_id=later").toFile());
    Path manifest = work.output().resolve("_runs/later.json");
    Files.writeString(
        manifest,
        Files.readString(manifest)
            .replace("\"counts\":{", "\"added\":[1],\"counts\":{\"added\":2,"));

    run("report", "--run-id stored");
    assertThat(run("compare", "stored later/stop")).contains("7,282", "16,800", "Cola 500");
    assertThat(run("compare", "later stored")).contains("0 changed in cost");
    assertThat(Docs.recipeAnswers(work.output()).get(0))
        .hasSize(8)
        .contains("stored|base|7282.0|0.0|0.841", "later|base|7282.0|0.0|0.841");
  }

  @ParameterizedTest
  @CsvSource({
    "plan, input output run-id planner overwrite",
    "validate, input planner",
    "compare, output run-id periods top detail format",
    "report, output run-id",
    "generate, output networks nodes periods seed spread load rules example overwrite"
  })
  void everyReleasedFlagIsStillThere(String command, String flags) {
    String help = Workspace.run(command, "--help").expect(0).console();
    assertThat((flags + " config set").split(" "))
        .allSatisfy(flag -> assertThat(help).containsPattern("--" + flag + "[= ]"));
  }

  @Test
  void theStoredRunIsReplannedFromByDate() throws IOException {
    work.plan("same", "--from", "stored", "calendar.bucket=week").expect(0);
    assertThat(select("scenario_id, total_cost, changed_orders", "cost_summaries", "same"))
        .contains("base|7281.9375|0");
    work.plan(
            "next",
            "--from",
            "stored/stop",
            "calendar.bucket=week",
            "calendar.start=2026-03-09",
            "replan.frozen=2")
        .expect(0);
    assertThat(select("date, planned_order", "plans", "next").toString())
        .contains("2026-03-09|1000.5", "2026-03-16|1000.5");
    assertThat(work.output().resolve("_runs/next.json")).content().contains("\"elapsed\":1");
  }
}
