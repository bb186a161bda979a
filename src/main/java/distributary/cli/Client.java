package distributary.cli;

import distributary.UsageException;
import distributary.input.table.InputTable;
import distributary.job.Release;
import distributary.job.tasks.HeldRun;
import distributary.output.Manifest;
import distributary.output.OutputTable;
import distributary.output.RunId;
import distributary.output.RunLayout;
import distributary.output.Storage;
import distributary.output.database.RunDatabase;
import distributary.output.read.FinishedRuns;
import distributary.output.read.PublishedRun;
import distributary.spark.HeldBlocks;
import distributary.spark.Sessions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The program for which {@link SessionSource} runs a command. It may give tables as views, and gets
 * a run's tables as views.
 */
final class Client {
  /**
   * What is asked.
   *
   * @param name starts the names of the run's views
   * @param args a command line; or {@code open OUTPUT [RUN]}, or {@code close}
   * @param inputs by table, its view
   * @param holds whether the run stays on the executors' disks, and is not published
   * @param connectId the Connect session with whose end such a run is freed
   */
  record Request(
      String version,
      String name,
      String replyView,
      List<String> args,
      Map<String, String> inputs,
      boolean holds,
      @Nullable String connectId) {}

  /** The exit code and both streams; and if there is a run, its manifest and tables. */
  record Reply(int code, String out, String err, @Nullable String manifest, List<String> tables) {}

  private final SparkSession spark;
  private final Request request;
  private final List<String> tables = new ArrayList<>();
  private @Nullable String manifest;

  Client(SparkSession spark, Request request) {
    this.spark = spark;
    this.request = request;
  }

  Reply serve() throws IOException {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console = new Console(new PrintWriter(out), new PrintWriter(err));
    int code = Main.DONE;
    try {
      if (!request.version.equals(Release.version()))
        throw new UsageException(
            "The Python package is version %s, but Spark has the jar of %s. Install the same version on both sides."
                .formatted(request.version, Release.version()));
      switch (request.args.get(0)) {
        case "open" -> open(console);
        case "close" -> HeldBlocks.free(spark.sparkContext(), request.name);
        default -> code = Main.run(console, new Cluster(this), request.args.toArray(String[]::new));
      }
    } catch (UsageException e) {
      console.problem("Error: " + e.getMessage());
      code = Main.WRONG_USAGE;
    }
    return new Reply(code, out.toString(), err.toString(), manifest, tables);
  }

  private void open(Console console) throws IOException {
    Path output = Storage.qualify(request.args.get(1), Sessions.hadoop(spark));
    RunId id =
        request.args.size() > 2
            ? new RunId(request.args.get(2))
            : FinishedRuns.in(spark, output).latest();
    PublishedRun run = PublishedRun.open(spark, new RunLayout(output, id));
    RunWords.show(run.manifest(), null, console);
    offer(run);
  }

  SparkSession spark() {
    return spark;
  }

  boolean holds() {
    return request.holds;
  }

  Map<InputTable, Dataset<Row>> inputs() {
    Map<InputTable, Dataset<Row>> frames = new EnumMap<>(InputTable.class);
    request.inputs.forEach(
        (table, view) ->
            frames.put(InputTable.valueOf(table.toUpperCase(Locale.ROOT)), spark.table(view)));
    return frames;
  }

  void offer(PublishedRun run) throws IOException {
    offer(run.manifest(), (session, table) -> run.read(table));
  }

  void offer(HeldRun run) throws IOException {
    HeldBlocks.name(run.blocks(), request.name, request.connectId);
    offer(run.manifest(), run.tables());
  }

  private void offer(Manifest finished, RunDatabase.Tables rows) throws IOException {
    manifest = new String(finished.toJson(), StandardCharsets.UTF_8);
    for (OutputTable table : OutputTable.values()) {
      rows.read(spark, table).createOrReplaceTempView(request.name + "_" + table.label());
      tables.add(table.label());
    }
  }
}
