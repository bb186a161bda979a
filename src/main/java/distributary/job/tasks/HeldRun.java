package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.output.Manifest;
import distributary.output.StagedFile;
import distributary.output.read.HeldTables;
import distributary.output.write.Destination;
import distributary.spark.Sessions;
import distributary.spark.Wire;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** A run whose rows stay on the executors' disks, in place of files. */
public final class HeldRun implements AutoCloseable {
  private final LastStage last;
  private final HeldTables tables;
  private final Manifest manifest;

  private record Task(int partition, String scenarioId) implements Serializable {
    static Task of(TaskReport report) {
      return new Task(report.partition, report.totals.scenarioId());
    }
  }

  /** Runs the job's last stage, and keeps all that its tasks give. */
  public static final class LastStage implements AutoCloseable {
    private Wire.@Nullable Kept<TaskReport> kept;

    /** For each task, the checksums of its reports' input, in order. */
    private final Map<Task, List<Long>> rowsSeen = new HashMap<>();

    /** The reports come to the driver without their rows. */
    public List<TaskReport> run(JavaRDD<TaskReport> stage) {
      Wire.Kept<TaskReport> whole = Wire.keep(stage);
      kept = whole;
      whole.fill();
      List<TaskReport> reports =
          Wire.collect(
              whole
                  .values()
                  .map(
                      report -> {
                        report.parts.clear();
                        return report;
                      }));
      for (TaskReport report : reports)
        rowsSeen
            .computeIfAbsent(Task.of(report), task -> new ArrayList<>())
            .add(report.rowsSeen.sum());
      return reports;
    }

    /** What a lost executor held is planned again, from an input that may have moved on. */
    private JavaRDD<StagedFile> parts(JavaSparkContext spark, List<StagedFile> ofDriver) {
      Wire.Shared<Map<Task, List<Long>>> expected = Wire.share(spark, rowsSeen);
      return Wire.deal(spark, List.of(ofDriver))
          .flatMap(List::iterator)
          .union(
              requireNonNull(kept)
                  .values()
                  .mapPartitions(reports -> checked(reports, expected.value()))
                  .flatMap(report -> report.parts.iterator()));
    }

    /** A task gives at least one report, and must give as many as it did, of the same input. */
    private static Iterator<TaskReport> checked(
        Iterator<TaskReport> reports, Map<Task, List<Long>> expected) {
      return new Iterator<>() {
        private int seen;

        @Override
        public boolean hasNext() {
          return reports.hasNext();
        }

        @Override
        public TaskReport next() {
          TaskReport report = reports.next();
          List<Long> sums = requireNonNull(expected.get(Task.of(report)));
          if (sums.get(seen++) != report.rowsSeen.sum()
              || reports.hasNext() != (seen < sums.size()))
            throw new IllegalStateException(
                "Spark no longer holds this run's rows, and its input has changed since. Plan it"
                    + " again.");
          return report;
        }
      };
    }

    @Override
    public void close() {
      if (kept != null) kept.close();
    }
  }

  public HeldRun(
      SparkSession spark,
      LastStage last,
      List<StagedFile> ofDriver,
      Manifest manifest,
      Destination destination) {
    this.last = last;
    this.manifest = manifest;
    tables =
        new HeldTables(
            last.parts(Sessions.context(spark), ofDriver),
            manifest.calendar() != null,
            destination.hadoop());
  }

  public HeldTables tables() {
    return tables;
  }

  public RDD<?> blocks() {
    return requireNonNull(last.kept).blocks();
  }

  public Manifest manifest() {
    return manifest;
  }

  @Override
  public void close() {
    last.close();
  }
}
