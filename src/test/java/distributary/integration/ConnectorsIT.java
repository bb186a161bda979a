package distributary.integration;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Duck;
import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real Iceberg, Delta and JDBC sources, in a session that uses Kryo. */
class ConnectorsIT {
  @TempDir Path folder;

  /** The connectors trail Spark, so its fourth version is here the newest that both have. */
  @ParameterizedTest
  @CsvSource({Processes.SPARK_3 + ", 3.5_2.12, 2.12, 3.3.2", "4.1.4, 4.1_2.13, 4.1_2.13, 4.4.1"})
  void everySourceGivesTheSamePlanAtOneVersion(
      String spark, String iceberg, String delta, String deltaVersion)
      throws IOException, InterruptedException {
    Workspace work =
        Workspace.empty(folder)
            .write("scenarios", Workspace.SCENARIO_HEADER + "a/b 'c',demand,multiply,2,,,,\n");
    Workspace.run(
            "generate",
            "--output",
            work.input().toString(),
            "--networks",
            "4",
            "--nodes",
            "3",
            "--periods",
            "5",
            "--plants",
            "2")
        .expect(0);
    Path jars = Processes.CACHE.resolve("connectors-" + spark);
    String program = folder.resolve("program.jar").toString();
    String classes = "distributary/integration/LakehouseSession";
    assertThat(
            ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "cf",
                    program,
                    "-C",
                    "target/test-classes",
                    classes + ".class",
                    "-C",
                    "target/test-classes",
                    classes + "$1.class"))
        .isZero();
    Files.writeString(
        folder.resolve("spark.conf"),
        """
        spark.serializer org.apache.spark.serializer.KryoSerializer
        spark.sql.extensions org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions,io.delta.sql.DeltaSparkSessionExtension
        spark.sql.catalog.spark_catalog org.apache.spark.sql.delta.catalog.DeltaCatalog
        spark.sql.catalog.lake org.apache.iceberg.spark.SparkCatalog
        spark.sql.catalog.lake.type hadoop
        spark.sql.catalog.lake.warehouse %s/lake
        spark.sql.sources.partitionOverwriteMode dynamic
        spark.sql.shuffle.partitions 1
        spark.sql.codegen.wholeStage false
        spark.databricks.delta.snapshotPartitions 1
        """
            .formatted(folder));
    try (Processes processes = new Processes(folder, spark)) {
      processes.fetch(
          "connectors",
          jars,
          "-Diceberg.spark=" + iceberg,
          "-Ddelta.spark=" + delta,
          "-Ddelta.version=" + deltaVersion);
      String console =
          processes
              .submit(
                  "--properties-file spark.conf --class %s --jars %s/*,%s run"
                      .formatted(LakehouseSession.class.getName(), jars, program))
              .expect(0);
      List<String> digests =
          console
              .lines()
              .filter(line -> line.startsWith("plans of "))
              .map(line -> line.replaceFirst(".*: ", ""))
              .toList();
      assertThat(digests)
          .as(console)
          .hasSize(5)
          .containsOnly(digests.get(4))
          .allMatch(digest -> digest.startsWith("[120,"));
      assertThat(console).contains("iceberg runs: 1").doesNotContain("Warning");
    }
    for (String runId : List.of("iceberg", "version", "time", "delta", "delta-version", "jdbc"))
      assertThat(Duck.plans(work.output(), runId)).isEqualTo(Duck.plans(work.output(), "files"));
  }

  @Test
  void noConnectorIsInTheJar() throws IOException {
    try (ZipFile jar = new ZipFile("target/distributary.jar")) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("distributary/"));
    }
  }
}
