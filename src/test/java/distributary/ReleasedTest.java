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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each release stored, and the words that its users typed, go on working. */
class ReleasedTest {
  private static final Path RELEASED = Path.of("src/test/released");
  private static final String FIRST = "bd6ae2c";
  private static final String SECOND = "60ab876";
  private static final String THIRD = "53405a3";
  private static final List<String> TABLES =
      List.of("plans", "cost_summaries", "production", "diagnostics");

  @TempDir Path folder;
  private Workspace work;

  private void copyTheRunOf(String release) throws IOException {
    FileUtils.copyDirectory(RELEASED.resolve(release).toFile(), folder.toFile());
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
  void theFirstReleasesRunOpensAlone() throws IOException {
    copyTheRunOf(FIRST);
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
  void theSecondReleasesRunOpensWithItsNamesShortagesAndPlants() throws IOException {
    copyTheRunOf(SECOND);
    run("report", "--run-id stored");
    assertThat(work.output().resolve("reports/stored.html"))
        .content(UTF_8)
        .contains("Pale ale", "The pub", "Shared plants", "brewhouse", "630", "negative_demand");
    assertThat(run("export", "--to " + folder + "/csv")).doesNotContain("kept no list");
    assertThat(folder.resolve("csv/releases.csv")).content(UTF_8).contains("Cider", "2026-03-02");
    assertThat(folder.resolve("csv/shortages.csv")).content(UTF_8).contains("The pub");
    assertThat(run("sql", "select(sum(used*1001))from(plant_load)")).contains("47047");
    assertThat(run("sql", "select(sum(total_cost+lost+lost_sale_cost)*1001)from(cost_summaries)"))
        .contains("733733");
    assertThat(run("compare", "--run-id stored base repair"))
        .contains("103", "630", "2 changed in cost");
    assertThat(Docs.recipeAnswers(work.output()).get(0))
        .containsExactly("stored|base|103.0|213.0|0.965", "stored|repair|630.0|393.0|0.716");
  }

  @Test
  void theSecondReleasesRunIsReplannedFromAndComparedWith() throws IOException {
    copyTheRunOf(SECOND);
    work.plan("same", "--from", "stored", "--config", work.input() + "/plan.conf").expect(0);
    assertThat(select("scenario_id, network_id, changed_orders", "cost_summaries", "same"))
        .contains("base|ale|0", "base|cider|0", "base|stout|0");
    assertThat(run("compare", "stored same")).contains("0 changed in cost");
  }

  @Test
  void theThirdReleasesPlanAndSimulationOpenWithTheirLanesAndAdvice() throws IOException {
    copyTheRunOf(THIRD);
    run("report", "--run-id stored");
    assertThat(work.output().resolve("reports/stored.html"))
        .content(UTF_8)
        .contains("2,401", "12,834", "depot-van", "Oven");
    run("report", "--run-id played");
    assertThat(work.output().resolve("reports/played.html"))
        .content(UTF_8)
        .contains("98.55%", "3,659", "City supermarkets");
    run("export", "--scenario north-road-closed --periods 3 --to " + folder + "/csv");
    assertThat(folder.resolve("csv/releases.csv"))
        .content(UTF_8)
        .contains("depot-van", "Oat biscuits");
    assertThat(run("export", "--run-id played --to " + folder + "/played"))
        .contains("Service by site", "Advised safety stock");
    assertThat(run("compare", "stored played")).contains("2,401", "3,659", "simulation");
    assertThat(Docs.recipeAnswers(work.output()).get(0).toString())
        .contains("stored|north-road-closed|12834.0");
  }

  /** A search may find better plans than it did, so under lot rules the costs are no promise. */
  @Test
  void theThirdReleasesRunIsReplannedFromInItsColumns() throws IOException {
    copyTheRunOf(THIRD);
    Files.delete(work.csv("scenarios"));
    work.plan("again", "--from", "stored", "--config", work.input() + "/plan.conf").expect(0);
    assertThat(select("DISTINCT changed_orders", "cost_summaries", "again")).containsExactly("0");
    assertThat(select("total_cost, lower_bound <= total_cost", "plant_summaries", "again"))
        .hasSize(2)
        .allMatch(row -> row.endsWith("|true"));
    assertKeepsTheColumnsOf(THIRD, 10);
  }

  @ParameterizedTest
  @CsvSource({FIRST + ", 4, 4", SECOND + ", 6, 8"})
  void theStoredInputAndSettingsGiveTheStoredCostsInTheStoredColumns(
      String release, int plans, int tableCount) throws IOException {
    copyTheRunOf(release);
    List<String> settings = new ArrayList<>();
    new ObjectMapper()
        .readTree(work.output().resolve("_runs/stored.json").toFile())
        .get("settings")
        .fields()
        .forEachRemaining(entry -> settings.add(entry.getKey() + "=" + entry.getValue().asText()));
    settings.remove("output.report=false");
    work.plan("again", settings.toArray(String[]::new)).expect(0);
    // Products on a shared plant have no bound of their own, and their baseline is no promise.
    String costs =
        "scenario_id, network_id, total_cost, lower_bound, demand,"
            + " CASE WHEN lower_bound IS NOT NULL THEN baseline_cost END";
    assertThat(select(costs, "cost_summaries", "again"))
        .hasSize(plans)
        .isEqualTo(select(costs, "cost_summaries", "stored"));
    assertKeepsTheColumnsOf(release, tableCount);
  }

  private void assertKeepsTheColumnsOf(String release, int tableCount) {
    String[] tables =
        RELEASED.resolve(release + "/out").toFile().list((out, name) -> !name.startsWith("_"));
    assertThat(tables).hasSize(tableCount);
    for (String table : tables) {
      String columns = "SELECT column_name, column_type FROM (DESCRIBE FROM %s)";
      assertThat(Duck.sql(columns.formatted(Duck.table(work.output(), table, "again"))))
          .containsSubsequence(
              Duck.sql(columns.formatted(Duck.table(work.output(), table, "stored"))));
    }
  }

  @Test
  void theStoredRunOpensBesideOneWithMoreTablesAndColumns() throws IOException {
    copyTheRunOf(FIRST);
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
    "plan, input output run-id planner overwrite from",
    "validate, input planner",
    "simulate, input output run-id planner overwrite paths periods",
    "compare, output run-id periods top detail format",
    "report, output run-id scenario network",
    "export, output run-id scenario network to periods overwrite",
    "sql, output top csv",
    "generate, output networks nodes periods seed spread load rules calendars plants example"
        + " overwrite"
  })
  void everyReleasedFlagIsStillThere(String command, String flags) {
    String help = Workspace.run(command, "--help").expect(0).console();
    assertThat((flags + " config set").split(" "))
        .allSatisfy(flag -> assertThat(help).containsPattern("--" + flag + "[= ]"));
  }

  @Test
  void theStoredRunIsReplannedFromByDate() throws IOException {
    copyTheRunOf(FIRST);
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
