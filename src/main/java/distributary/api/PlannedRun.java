package distributary.api;

import distributary.answers.report.text.Figures;
import distributary.job.tasks.HeldRun;
import distributary.output.Manifest;
import distributary.output.OutputTable;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A finished run. Its rows stay on the executors' disks until it is closed, so no query solves
 * anything again.
 */
public final class PlannedRun implements AutoCloseable {
  private final SparkSession spark;
  private final HeldRun run;

  PlannedRun(SparkSession spark, HeldRun run) {
    this.spark = spark;
    this.run = run;
  }

  /**
   * An output table, such as {@code plans}, with the rows of every scenario and a column {@code
   * scenario_id}.
   */
  public Dataset<Row> table(String name) {
    return run.tables()
        .read(
            spark,
            Distributary.named(name, "output", List.of(OutputTable.values()), OutputTable::label));
  }

  public String runId() {
    return run.manifest().runId();
  }

  /**
   * How many networks have an error, and so no plan, in some scenario. {@code diagnostics} says
   * why.
   */
  public long rejected() {
    return run.manifest().counts().rejected();
  }

  /** Frees the disks. A table that is read after this is planned again. */
  @Override
  public void close() {
    run.close();
  }

  @Override
  public String toString() {
    Manifest.Counts counts = run.manifest().counts();
    return "Run %s: %s under %s, %s rejected, %s."
        .formatted(
            runId(),
            Figures.count(counts.networks(), "network"),
            Figures.count(counts.scenarios(), "scenario"),
            counts.rejected(),
            Figures.count(counts.warnings(), "warning"));
  }
}
