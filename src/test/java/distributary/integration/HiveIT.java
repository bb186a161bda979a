package distributary.integration;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command on a Hive metastore's Thrift server, each step in a JVM of its own. */
class HiveIT {
  private static final Path SOURCES = Path.of("src/test/hive").toAbsolutePath();
  private static final String JARS = Processes.CACHE + "/hive-" + Processes.SPARK_3;

  /** Spark's own jars go first, since Maven picks older libraries for Hive's. */
  private static final String WITH_HIVE =
      "--driver-class-path %s/%s/jars/*:%s/*".formatted(Processes.CACHE, Processes.SPARK_3, JARS);

  private static final String PLAN =
      " plan --input in --output out --set output.report=false --run-id r";

  @TempDir Path folder;

  @Test
  void tablesAreReadFromTheMetastoreAndRunsOutlastTheJob()
      throws IOException, InterruptedException {
    Workspace work =
        Workspace.example(folder)
            .write("scenarios", Workspace.SCENARIO_HEADER + "a/b 'C',capacity,add,5,,,,\n");
    Files.move(work.csv("demand"), folder.resolve("sales.csv"));
    try (Processes processes = new Processes(folder, Processes.SPARK_3)) {
      String metastore = "thrift://127.0.0.1:" + startMetastore(processes);
      statements(
          processes,
          metastore,
          "CREATE DATABASE erp",
          "CREATE TEMPORARY VIEW sales USING csv OPTIONS (path 'sales.csv', header true)",
          "CREATE TABLE erp.demand STORED AS PARQUET TBLPROPERTIES ('transactional'='false') AS"
              + " SELECT * FROM sales",
          "CREATE TABLE erp.acid (network_id STRING, node_id INT, period INT, quantity INT)"
              + " CLUSTERED BY (node_id) INTO 2 BUCKETS STORED AS ORC TBLPROPERTIES"
              + " ('transactional'='true')");
      String hive = WITH_HIVE + " --conf spark.hadoop.hive.metastore.uris=" + metastore;
      assertThat(processes.submit(hive + PLAN + " --set input.demand.table=erp.acid").expect(2))
          .contains("erp.acid is a transactional Hive table");

      String keep = hive + PLAN + " --set input.demand.table=erp.demand --set output.database=kept";
      processes.submit(keep).expect(0);
      Files.delete(work.csv("scenarios"));
      processes.submit(keep + " --overwrite").expect(0);
      assertThat(
              statements(
                  processes,
                  metastore,
                  "SELECT run_id, scenarios FROM kept.runs",
                  "SELECT scenario_id, total_cost FROM kept.cost_summaries",
                  "SELECT count(*) FROM kept.plans",
                  "SHOW PARTITIONS kept.plans"))
          .containsExactly("> r|1", "> base|85.0", "> 15", "> run_id=r/scenario_id=base");
    }
  }

  @Test
  void withoutHiveADatabaseThatWouldBeForgottenIsRefused()
      throws IOException, InterruptedException {
    Workspace work = Workspace.example(folder);
    try (Processes processes = new Processes(folder, Processes.SPARK_3)) {
      assertThat(processes.submit(PLAN.strip() + " --set output.database=kept").expect(2))
          .contains("kept would be forgotten when this job ends");
    }
    assertThat(work.output()).doesNotExist();
  }

  @Test
  void hiveDoesNotStartForThoseWhoUseOnlyFiles() throws IOException, InterruptedException {
    Workspace unused = Workspace.example(folder);
    try (Processes processes = new Processes(folder, Processes.SPARK_3)) {
      fetchHive(processes);
      processes.submit(WITH_HIVE + " plan --input in --output out").expect(0);
      assertThat(processes.submit(WITH_HIVE + " sql --output out SHOW\tTABLES").expect(0))
          .contains("cost_summaries");
    }
    assertThat(folder.resolve("metastore_db")).doesNotExist();
  }

  private static void fetchHive(Processes processes) throws IOException, InterruptedException {
    processes.fetch("hive", Path.of(JARS), "-Dspark.version=" + Processes.SPARK_3);
  }

  /** Returns its port. */
  private static int startMetastore(Processes processes) throws IOException, InterruptedException {
    fetchHive(processes);
    int port = Processes.freePort();
    Processes.Running server =
        processes.start(
            Map.of(),
            List.of("java", "-cp", JARS + "/*", SOURCES + "/MetastoreServer.java", "" + port));
    server.await("the metastore listens", () -> server.console().contains("Listening"));
    return port;
  }

  private static List<String> statements(Processes processes, String metastore, String... sql)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("java", "-cp", JARS + "/*"));
    for (String opened : List.of("sun.nio.ch", "java.nio", "java.net", "java.lang.invoke"))
      command.add("--add-opens=java.base/" + opened + "=ALL-UNNAMED");
    command.addAll(
        List.of(
            "-Dspark.master=local",
            "-Dspark.ui.enabled=false",
            "-Dspark.hadoop.hive.metastore.uris=" + metastore,
            SOURCES + "/Statements.java"));
    command.addAll(List.of(sql));
    return processes
        .start(Map.of(), command)
        .expect(0)
        .lines()
        .filter(line -> line.startsWith("> "))
        .toList();
  }
}
