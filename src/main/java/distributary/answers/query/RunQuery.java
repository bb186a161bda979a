package distributary.answers.query;

import distributary.Failures;
import distributary.UsageException;
import distributary.output.OutputTable;
import distributary.output.RunId;
import distributary.output.read.FinishedRuns;
import distributary.spark.Sessions;
import java.io.IOException;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A user's own query over the finished runs in a folder. */
public final class RunQuery {
  private static final Pattern ONLY_LOOKS = Pattern.compile("(?i)\\s*(desc|describe|show)\\s");

  private RunQuery() {}

  /**
   * The answer, with each output table, {@code runs} and {@code latest} as views.
   *
   * @throws UsageException if it is no query, or Spark cannot make sense of it
   */
  public static Dataset<Row> answer(SparkSession host, Path output, String query)
      throws IOException {
    SparkSession spark = Queries.session(host);
    FinishedRuns runs = FinishedRuns.in(spark, output);
    boolean looks = ONLY_LOOKS.matcher(query).lookingAt();
    // A view lists all of its table's files, so it is made only if it may be wanted.
    Predicate<String> wanted = view -> looks || StringUtils.containsIgnoreCase(query, view);
    for (OutputTable table : OutputTable.values()) {
      if (wanted.test(table.label())) runs.read(table).createOrReplaceTempView(table.label());
    }
    if (wanted.test("runs")) runs.runs().createOrReplaceTempView("runs");
    spark
        .createDataset(runs.latestPlan().map(RunId::text).stream().toList(), Encoders.STRING())
        .toDF("run_id")
        .createOrReplaceTempView("latest");
    try {
      return looks ? spark.sql(query) : Sessions.query(spark, query);
    } catch (Exception e) {
      if (!(e instanceof AnalysisException)) throw e;
      throw new UsageException(
          """
          The query cannot be run: %s\nGive one SELECT over these views: %s, runs, latest.\
          """
              .formatted(
                  Failures.firstLine(String.valueOf(e.getMessage()).strip()),
                  Stream.of(OutputTable.values())
                      .map(OutputTable::label)
                      .collect(Collectors.joining(", "))),
          e);
    }
  }
}
