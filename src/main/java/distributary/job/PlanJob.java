package distributary.job;

import distributary.input.InputTables;
import distributary.input.Portfolio;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.TaskCounts;
import distributary.input.table.InputTable;
import distributary.model.PlanCalendar;
import distributary.output.Manifest;
import distributary.output.Publication;
import distributary.output.PublishedRun;
import distributary.output.RunDatabase;
import distributary.output.RunLayout;
import distributary.output.Storage;
import distributary.output.UnsettledRunException;
import distributary.planner.Planning;
import distributary.report.Figures;
import distributary.spark.Sessions;
import distributary.spark.Wire;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** The main job: read, gather, plan, stage, publish. */
public final class PlanJob {
  private final SparkSession session;
  private final JavaSparkContext spark;
  private final Settings settings;
  private final Consumer<String> progress;
  private final Solver solver;

  /** A published run, and its findings in brief. */
  public record Published(Manifest manifest, FindingSummary findings) {}

  /** What validation found. */
  public record Validated(Manifest.Counts counts, FindingSummary findings) {}

  public PlanJob(SparkSession spark, Settings settings, Consumer<String> progress) {
    this(spark, settings, progress, Planning::plan);
  }

  PlanJob(SparkSession spark, Settings settings, Consumer<String> progress, Solver solver) {
    session = spark;
    this.spark = Sessions.context(spark);
    this.settings = settings;
    this.progress = progress;
    this.solver = solver;
  }

  /** Checks every network under every scenario, and neither solves nor writes. */
  public Validated validate() {
    InputTables tables = InputTables.find(session, settings.input(), Map.of());
    Broadcast<SerializableConfiguration> hadoop = Sessions.shareHadoop(session);
    try (Portfolio portfolio = read(tables, hadoop)) {
      progress.accept("Checking " + scope(portfolio));
      PartitionTask task = new PartitionTask(step(portfolio, 0, null), null, hadoop);
      RunSummary summary = summarise(portfolio, task, runTasks(portfolio, task));
      return new Validated(summary.counts(), summary.findings());
    }
  }

  public Published plan(RunLayout run, boolean overwrite) throws IOException {
    return plan(run, null, overwrite);
  }

  /**
   * Plans the portfolio, afresh or from an earlier run, and publishes. If this returns, the run is
   * published.
   */
  public Published plan(RunLayout run, @Nullable EarlierRun from, boolean overwrite)
      throws IOException {
    Instant started = Instant.now();
    InputTables tables = InputTables.find(session, settings.input(), Map.of());
    run.checkApartFrom(tables.locations());
    RunDatabase database =
        settings.database() == null
            ? null
            : RunDatabase.open(session, settings.database(), run.id(), overwrite);
    if (from != null) tables.addEarlierRun(from.folders());
    Broadcast<SerializableConfiguration> hadoop = Sessions.shareHadoop(session);
    try (Publication publication =
            Publication.begin(run, overwrite, Storage.of(run.output(), Sessions.hadoop(session)));
        Portfolio portfolio = read(tables, hadoop)) {
      Instant read = Instant.now();
      Manifest.Earlier earlier = from == null ? null : from.lineUp(settings, portfolio.calendar());

      progress.accept("Planning " + scope(portfolio));

      PartitionTask task =
          new PartitionTask(
              step(portfolio, earlier == null ? 0 : earlier.elapsed(), solver),
              publication.attempts(),
              hadoop);
      List<TaskReport> reports = publication.whileMine(() -> runTasks(portfolio, task));
      RunSummary summary = summarise(portfolio, task, reports);
      summary.writeLateRows(task, nextPartition(reports));

      progress.accept("Publishing run " + run.id().text());
      Manifest manifest =
          manifest(run, tables, portfolio.calendar(), earlier, summary, started, read);
      publication.publish(summary.files(), manifest);
      if (database != null) copy(run, manifest, database);
      return new Published(manifest, summary.findings());
    }
  }

  private void copy(RunLayout run, Manifest manifest, RunDatabase database)
      throws UnsettledRunException {
    progress.accept("Keeping the run in the database");
    try {
      database.keep(
          manifest, (beside, table) -> new PublishedRun(beside, run, manifest).read(table));
    } catch (Exception e) {
      throw new UnsettledRunException(
          """
          The run is published in %s, but is not whole in the database, where runs has no new row for \
          it: %s. Plan it again with --overwrite.\
          """
              .formatted(run.output(), e.toString().lines().findFirst().orElse("")),
          e);
    }
  }

  private List<TaskReport> runTasks(Portfolio portfolio, PartitionTask task) {
    TaskCounts counts = portfolio.taskCounts(spark.defaultParallelism(), settings.partitions());
    JavaRDD<NetworkRows> networks = portfolio.gather(counts.first());
    List<TaskReport> reports =
        new ArrayList<>(
            Wire.collect(
                ScenarioTasks.of(
                    networks.filter(rows -> rows.summary().plantId() == null),
                    portfolio.scenarios(),
                    portfolio.ranges(counts.perScenario()),
                    task)));
    if (!portfolio.plants().isEmpty())
      reports.addAll(
          PlantTasks.run(
              networks.filter(rows -> rows.summary().plantId() != null),
              portfolio,
              counts,
              nextPartition(reports),
              task,
              Wire::collect));
    return reports;
  }

  private static int nextPartition(List<TaskReport> reports) {
    return 1 + reports.stream().mapToInt(report -> report.partition).max().orElse(0);
  }

  private NetworkStep step(Portfolio portfolio, int elapsed, @Nullable Solver solving) {
    return new NetworkStep(
        settings,
        portfolio.calendar(),
        Wire.share(spark, portfolio.sharedPeriods()),
        elapsed,
        solving);
  }

  private static RunSummary summarise(
      Portfolio portfolio, PartitionTask task, List<TaskReport> reports) {
    RunSummary summary =
        new RunSummary(
            portfolio.networks(), portfolio.scenarios(), task.step().shared().value(), reports);
    summary.rowsSeen().forEach(portfolio::checkSame);
    return summary;
  }

  private Manifest manifest(
      RunLayout run,
      InputTables tables,
      @Nullable PlanCalendar calendar,
      Manifest.@Nullable Earlier earlier,
      RunSummary summary,
      Instant started,
      Instant read) {
    Instant planned = Instant.now();
    Map<String, String> inputs = new TreeMap<>();
    tables.origins().forEach((table, origin) -> inputs.put(table.label(), origin));
    Map<String, Long> timings = new TreeMap<>();
    timings.put("read_millis", Duration.between(started, read).toMillis());
    timings.put("plan_and_write_millis", Duration.between(read, planned).toMillis());
    return new Manifest(
        Manifest.FORMAT_VERSION,
        run.id().text(),
        planned.toString(),
        Release.version(),
        spark.version(),
        settings.asGiven(),
        inputs,
        calendar == null ? null : calendar.bucket().label(),
        calendar == null ? null : calendar.start().toString(),
        summary.counts(),
        summary.totals(),
        timings,
        earlier);
  }

  private static String scope(Portfolio portfolio) {
    PlanCalendar calendar = portfolio.calendar();
    String scope =
        "%s under %s"
            .formatted(
                Figures.count(portfolio.networks(), "network"),
                Figures.count(portfolio.scenarios().size(), "scenario"));
    return calendar == null
        ? scope
        : "%s, by %s from %s".formatted(scope, calendar.bucket().label(), calendar.dateOf(1));
  }

  private Portfolio read(InputTables tables, Broadcast<SerializableConfiguration> hadoop) {
    progress.accept(
        "Reading %s"
            .formatted(
                tables.origins().keySet().stream()
                    .map(InputTable::label)
                    .collect(Collectors.joining(", "))));
    return tables.read(hadoop);
  }
}
