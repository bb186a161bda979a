package distributary.output.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import distributary.UsageException;
import distributary.output.Manifest;
import distributary.output.OutputColumn;
import distributary.output.OutputTable;
import distributary.output.RunId;
import distributary.output.RunLayout;
import distributary.output.Storage;
import distributary.spark.Sessions;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The runs in an output folder that have their manifest. */
public record FinishedRuns(SparkSession spark, Path output, List<Manifest> manifests) {
  /** Earlier releases lack these columns, and had nothing to put in them. */
  private static final Set<String> ZERO_IF_ABSENT =
      Set.of("lost", "lost_sale_cost", "lane_in", "lane_out", "expired", "waste_cost");

  private static final Comparator<Manifest> BY_AGE =
      Comparator.comparing(manifest -> Instant.parse(manifest.createdAt()));

  /**
   * Reads every manifest.
   *
   * @throws UsageException if there is none
   */
  public static FinishedRuns in(SparkSession spark, Path output) throws IOException {
    Configuration hadoop = Sessions.hadoop(spark);
    List<Manifest> manifests = new ArrayList<>();
    for (String id : RunLayout.idsIn(output, Storage.of(output, hadoop)))
      manifests.add(Manifest.read(new RunLayout(output, new RunId(id)), hadoop));
    if (manifests.isEmpty())
      throw new UsageException(
          "%s has no finished run. Give the --output of an earlier plan.".formatted(output));
    return new FinishedRuns(spark, output, manifests);
  }

  /** The latest plan, if there is one; a simulation is never taken for one. */
  public Optional<RunId> latestPlan() {
    return manifests.stream()
        .filter(manifest -> manifest.simulation() == null)
        .max(BY_AGE)
        .map(manifest -> new RunId(manifest.runId()));
  }

  /**
   * Likewise, for a command that needs one.
   *
   * @throws UsageException if there are only simulations
   */
  public RunId latest() {
    return latestPlan()
        .orElseThrow(
            () ->
                new UsageException(
                    "%s holds only simulations. Name one, as in --run-id %s."
                        .formatted(output, Collections.max(manifests, BY_AGE).runId())));
  }

  /** The manifests, a row for each. */
  public Dataset<Row> runs() throws IOException {
    List<String> lines = new ArrayList<>();
    for (Manifest manifest : manifests) lines.add(new String(manifest.toJson(), UTF_8));
    return spark.read().json(spark.createDataset(lines, Encoders.STRING()));
  }

  /** The table's rows of every run, with {@code run_id} and {@code scenario_id} as text. */
  public Dataset<Row> read(OutputTable table) {
    String schema =
        table.ddl(manifests.stream().anyMatch(manifest -> manifest.calendar() != null))
            + ", run_id STRING, scenario_id STRING";
    List<Path> folders =
        manifests.stream()
            .map(
                manifest ->
                    new PublishedRun(
                        spark, new RunLayout(output, new RunId(manifest.runId())), manifest))
            .filter(run -> run.has(table))
            .map(run -> run.layout().table(table))
            .toList();
    if (folders.isEmpty()) return spark.createDataFrame(List.<Row>of(), StructType.fromDDL(schema));
    return spark
        .read()
        .schema(schema)
        .option("basePath", folders.get(0).getParent().toString())
        .parquet(folders.stream().map(Storage::literal).toArray(String[]::new))
        .na()
        .fill(
            0,
            table.columns(false).stream()
                .map(OutputColumn::name)
                .filter(ZERO_IF_ABSENT::contains)
                .toArray(String[]::new));
  }
}
