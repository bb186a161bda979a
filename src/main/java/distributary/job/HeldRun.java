package distributary.job;

import distributary.output.Destination;
import distributary.output.HeldTables;
import distributary.output.Manifest;
import distributary.output.StagedFile;
import distributary.spark.Sessions;
import distributary.spark.Wire;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** A run whose rows stay on the executors' disks, in place of files. */
public final class HeldRun implements AutoCloseable {
  private final Stages stages;
  private final HeldTables tables;
  private final Manifest manifest;

  /** Runs the job's last stages, and keeps all that their tasks give. */
  static final class Stages implements AutoCloseable {
    private final List<Wire.Kept<TaskReport>> kept = new ArrayList<>();
    private final Set<Long> rowsSeen = new HashSet<>();

    /** The reports come to the driver without their rows. */
    List<TaskReport> run(JavaRDD<TaskReport> stage) {
      Wire.Kept<TaskReport> whole = Wire.keep(stage);
      kept.add(whole);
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
      reports.forEach(report -> rowsSeen.add(report.rowsSeen.sum()));
      return reports;
    }

    /** What a lost executor held is planned again, from an input that may have moved on. */
    private JavaRDD<StagedFile> parts(JavaSparkContext spark, List<StagedFile> ofDriver) {
      Wire.Shared<Set<Long>> expected = Wire.share(spark, rowsSeen);
      JavaRDD<StagedFile> parts = Wire.deal(spark, List.of(ofDriver)).flatMap(List::iterator);
      for (Wire.Kept<TaskReport> stage : kept) {
        parts =
            parts.union(
                stage
                    .values()
                    .flatMap(
                        report -> {
                          if (!expected.value().contains(report.rowsSeen.sum()))
                            throw new IllegalStateException(
                                """
                                Spark no longer holds this run's rows, and its input has changed \
                                since. Plan it again.\
                                """);
                          return report.parts.iterator();
                        }));
      }
      return parts;
    }

    @Override
    public void close() {
      kept.forEach(Wire.Kept::close);
    }
  }

  HeldRun(
      SparkSession spark,
      Stages stages,
      List<StagedFile> ofDriver,
      Manifest manifest,
      Destination destination) {
    this.stages = stages;
    this.manifest = manifest;
    tables =
        new HeldTables(
            stages.parts(Sessions.context(spark), ofDriver),
            manifest.calendar() != null,
            destination.hadoop());
  }

  public HeldTables tables() {
    return tables;
  }

  public Manifest manifest() {
    return manifest;
  }

  @Override
  public void close() {
    stages.close();
  }
}
