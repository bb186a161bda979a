package distributary.output.database;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.v2.jdbc.JDBCTableCatalog;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spark's own catalog. Iceberg's and Delta's are in ConnectorsIT, and Hive's in HiveIT. */
class RunDatabaseTest {
  @TempDir Path folder;
  private SparkSession spark;

  @BeforeEach
  void makeTheDatabase() {
    spark = Workspace.spark();
    spark.sql("CREATE DATABASE kept LOCATION '" + folder + "/kept'");
  }

  @AfterEach
  void dropIt() {
    spark.sql("DROP DATABASE kept CASCADE");
  }

  private List<String> query(String sql) {
    return spark.sql(sql).collectAsList().stream().map(row -> row.mkString("|")).toList();
  }

  @Test
  void aRerunReplacesItsOwnRowsAndOnlyThose() throws IOException {
    // As an earlier release would have made it.
    spark.sql(
        "CREATE TABLE kept.production (network_id STRING, period INT, run_id STRING, scenario_id"
            + " STRING) USING parquet PARTITIONED BY (run_id, scenario_id)");
    Workspace work =
        Workspace.example(folder)
            .write("scenarios", Workspace.SCENARIO_HEADER + "007,capacity,add,5,,,,\n");
    work.plan("r", "output.database=kept").expect(0);
    spark.sql(
        "INSERT INTO kept.cost_summaries (network_id, total_cost, run_id, scenario_id) VALUES ('x',"
            + " 1, 'other', 'base')");
    String costs = "SELECT run_id, scenario_id, total_cost FROM kept.cost_summaries ORDER BY 1, 2";
    assertThat(query(costs)).containsExactly("other|base|1.0", "r|007|15.0", "r|base|85.0");

    Workspace elsewhere = new Workspace(work.input(), folder.resolve("elsewhere"));
    assertThat(elsewhere.plan("r", "output.database=kept").expect(2).console())
        .contains("already exists in the database kept");
    Files.delete(work.csv("scenarios"));
    work.plan("r", "output.database=kept", "--overwrite").expect(0);
    assertThat(query(costs)).containsExactly("other|base|1.0", "r|base|85.0");
    assertThat(
            query(
                "SELECT run_id, scenarios, (SELECT sum(produced) FROM kept.production) FROM"
                    + " kept.runs"))
        .containsExactly("r|1|90.0");
    assertThat(query("SELECT run_id FROM kept.runs WHERE simulation IS NULL")).containsExactly("r");
  }

  @Test
  void aSimulationIsMarkedAlsoInATableOfAnEarlierRelease() throws IOException {
    spark.sql(
        "CREATE TABLE kept.runs (created_at TIMESTAMP, run_id STRING) USING parquet PARTITIONED BY"
            + " (run_id)");
    spark.sql("INSERT INTO kept.runs VALUES (TIMESTAMP '2020-01-01', 'old')");
    Workspace.example(folder)
        .write("sales", Workspace.DEMAND)
        .simulate("r", "output.database=kept")
        .expect(0);
    assertThat(query("SELECT run_id, simulation FROM kept.runs ORDER BY 1"))
        .containsExactly("old|null", "r|{\"periods\":5,\"paths\":1,\"drawn\":false}");
  }

  @Test
  void whatOtherJobsStagedIsNeitherCommittedNorCleared() throws IOException {
    // An external table, whose files outlast its partitions.
    Path plans = folder.resolve("plans");
    spark.sql(
        "CREATE TABLE kept.plans (network_id STRING, run_id STRING, scenario_id STRING) USING"
            + " parquet PARTITIONED BY (run_id, scenario_id) LOCATION '"
            + plans
            + "'");
    String odd = "a/b='c\\' ${env:HOME}%41";
    spark
        .sql("SELECT 'replaced', 'r'")
        .withColumn("scenario_id", functions.lit(odd))
        .write()
        .insertInto("kept.plans");
    Path staged = plans.resolve("_temporary/0/task_202601010000_0001_m_000000");
    spark.sql("SELECT 'dead' AS network_id").write().parquet(staged + "/run_id=r/scenario_id=base");

    Workspace.example(folder).plan("r", "output.database=kept").expect(0);
    assertThat(query("SELECT network_id, count(*) FROM kept.plans GROUP BY 1"))
        .containsExactly("café|15");
    assertThat(query("SHOW PARTITIONS kept.plans")).containsExactly("run_id=r/scenario_id=base");
    assertThat(plans.resolve("run_id=r").toFile().list()).containsExactly("scenario_id=base");
    assertThat(staged).isNotEmptyDirectory();
  }

  @Test
  void aTableThatLosesRowsKeepsTheRunOutOfRuns() throws IOException {
    // So declared, each file reads as its first row.
    spark.sql(
        "CREATE TABLE kept.plans (network_id STRING, run_id STRING, scenario_id STRING) USING"
            + " json OPTIONS (multiLine true) PARTITIONED BY (run_id, scenario_id)");
    Workspace.Result result = Workspace.example(folder).plan("r", "output.database=kept");
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.console()).contains("the run has 15 rows for kept.plans, which holds 1");
    assertThat(query("SELECT * FROM kept.runs")).isEmpty();
  }

  @Test
  void nobodyIsToldToRemoveTheRunsOfAForgottenTable() throws IOException {
    Files.createDirectories(folder.resolve("kept/runs/run_id=earlier"));
    assertThat(Workspace.example(folder).plan("r", "output.database=kept").expect(2).console())
        .contains("kept/runs'. Choose another output.database")
        .doesNotContain("remove");
  }

  @Test
  void aRunThatIsNotWholeHasNoRowInRuns() throws IOException {
    spark.sql(
        "CREATE TABLE kept.plans (network_id STRING, period ARRAY<INT>, run_id STRING, scenario_id"
            + " STRING) USING parquet PARTITIONED BY (run_id, scenario_id)");
    spark.sql(
        "CREATE TABLE kept.runs (created_at TIMESTAMP, run_id STRING) USING parquet PARTITIONED BY"
            + " (run_id)");
    spark.sql("INSERT INTO kept.runs VALUES (now(), 'r')");
    Workspace.Result result =
        Workspace.example(folder).plan("r", "output.database=kept", "--overwrite");
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.console()).contains("is not whole in the database", "period");
    assertThat(query("SELECT * FROM kept.runs")).isEmpty();
  }

  @Test
  void somebodyElsesTableOrAnUnknownCatalogStopsTheJobBeforeItPlans() throws IOException {
    spark.sql("CREATE TABLE kept.runs (runner STRING) USING parquet");
    Workspace work = Workspace.example(folder);
    assertThat(work.plan("r", "output.database=kept").expect(2).console())
        .contains("its columns are runner");
    assertThat(work.plan("r", "output.database=lake.plans").expect(2).console())
        .contains("lake.plans cannot take the run");
    assertThat(work.output()).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "OPTIONS (partitionOverwriteMode 'static') PARTITIONED BY (run_id, scenario_id)|erase all"
            + " earlier runs",
        "PARTITIONED BY (scenario_id, run_id)|is partitioned by scenario_id, run_id",
        "PARTITIONED BY (run_id, scenario_id, period)|is partitioned by run_id, scenario_id,"
            + " period",
        "PARTITIONED BY (run_id)|PARTITIONED BY (run_id, scenario_id)",
        "COMMENT 'flat'|is not partitioned"
      })
  void aTableInWhichARunCannotBeReplacedIsRefusedBeforeAnythingIsWritten(
      String clause, String words) throws IOException {
    spark.sql(
        "CREATE TABLE kept.plans (network_id STRING, period INT, run_id STRING, scenario_id STRING)"
            + " USING parquet "
            + clause);
    Workspace work = Workspace.example(folder);
    assertThat(work.plan("r", "output.database=kept").expect(2).console())
        .contains("kept.plans", words);
    assertThat(query("SHOW TABLES IN kept"))
        .filteredOn(table -> table.startsWith("kept"))
        .containsExactly("kept|plans|false");
    assertThat(work.output()).doesNotExist();
  }

  @Test
  void aJdbcCatalogIsRefusedAndLeftAsItWas() throws IOException {
    SparkSession session = spark.newSession();
    session.conf().set("spark.sql.catalog.erp", JDBCTableCatalog.class.getName());
    session.conf().set("spark.sql.catalog.erp.url", "jdbc:h2:" + folder + "/erp");
    SparkSession.setActiveSession(session);
    try {
      assertThat(
              Workspace.example(folder)
                  .plan("r", "output.database=erp.planning")
                  .expect(2)
                  .console())
          .contains("is in a JDBC catalog");
      assertThat(session.catalog().databaseExists("erp.planning")).isFalse();
    } finally {
      SparkSession.clearActiveSession();
    }
  }
}
