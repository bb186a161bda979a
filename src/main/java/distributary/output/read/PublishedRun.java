package distributary.output.read;

import distributary.UsageException;
import distributary.output.Manifest;
import distributary.output.OutputTable;
import distributary.output.RunLayout;
import distributary.output.ScenarioTotals;
import distributary.output.Storage;
import distributary.spark.Sessions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A finished run, opened for queries. */
public record PublishedRun(SparkSession spark, RunLayout layout, Manifest manifest) {

  /**
   * Opens the run.
   *
   * @throws UsageException if there is no such run
   */
  public static PublishedRun open(SparkSession spark, RunLayout layout) throws IOException {
    return new PublishedRun(spark, layout, Manifest.read(layout, Sessions.hadoop(spark)));
  }

  /**
   * The scenario's totals.
   *
   * @throws UsageException if the run has no such scenario
   */
  public ScenarioTotals totals(String scenarioId) {
    return manifest.totals().stream()
        .filter(totals -> totals.scenarioId().equals(scenarioId))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "The run '%s' has no scenario '%s'. It has: %s."
                        .formatted(
                            manifest.runId(),
                            scenarioId,
                            manifest.totals().stream()
                                .limit(30)
                                .map(ScenarioTotals::scenarioId)
                                .collect(Collectors.joining(", ")))));
  }

  /** Where one scenario's rows of the table are. */
  public Path folder(OutputTable table, String scenarioId) throws IOException {
    Path folder = new Path(layout.table(table), RunLayout.partition(scenarioId));
    if (!scenarioId.endsWith(".") || Storage.of(folder, Sessions.hadoop(spark)).exists(folder))
      return folder;
    // The first release did not escape a final dot.
    return new Path(folder.getParent(), folder.getName().replaceFirst("%2E$", "."));
  }

  /** Every scenario's rows of the table, with {@code scenario_id} as text. */
  public Dataset<Row> read(OutputTable table) {
    String schema = table.ddl(manifest.calendar() != null) + ", scenario_id STRING";
    if (!has(table)) return spark.createDataFrame(List.<Row>of(), StructType.fromDDL(schema));

    return spark.read().schema(schema).parquet(Storage.literal(layout.table(table)));
  }

  /** Runs of earlier releases have fewer tables. One that a run lacks reads as empty. */
  public boolean has(OutputTable table) {
    if (OutputTable.OF_FIRST_RELEASE.contains(table)) return true;
    Path folder = layout.table(table);
    try {
      return Storage.of(folder, Sessions.hadoop(spark)).exists(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
