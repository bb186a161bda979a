package distributary.job;

import distributary.input.InputTables;
import distributary.input.Portfolio;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.TaskCounts;
import distributary.input.table.InputTable;
import distributary.model.PlanCalendar;
import distributary.output.Destination;
import distributary.output.Manifest;
import distributary.output.Publication;
import distributary.output.PublishedRun;
import distributary.output.RunDatabase;
import distributary.output.RunId;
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
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** The main job: read, gather, plan, stage, publish. */
public final class PlanJob {
  private final SparkSession spark;
  private final Settings settings;
  private final Consumer<String> progress;
  private final Solver solver;

  /** A published run, its findings in brief, and some lines on the input that it did not use. */
  public record Published(Manifest manifest, FindingSummary findings, List<String> unused) {}

  /** What validation found. */
  public record Validated(Manifest.Counts counts, FindingSummary findings, List<String> unused) {}

  private record Planned(Manifest manifest, RunSummary summary, List<String> unused) {}

  public PlanJob(SparkSession spark, Settings settings, Consumer<String> progress) {
    this(spark, settings, progress, Planning::plan);
  }

  PlanJob(SparkSession spark, Settings settings, Consumer<String> progress, Solver solver) {
    this.spark = spark;
    this.settings = settings;
    this.progress = progress;
    this.solver = solver;
  }

  /** Checks every network under every scenario, and neither solves nor writes. */
  public Validated validate() {
    try (Portfolio portfolio =
        read(InputTables.find(spark, settings.input(), Map.of()), Sessions.shareHadoop(spark))) {
      progress.accept("Checking " + scope(portfolio));
      RunSummary summary =
          runTasks(portfolio, new PartitionTask(step(portfolio, 0, null), null), Wire::collect);
      return new Validated(summary.counts(), summary.findings(), portfolio.unused());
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
    InputTables tables = InputTables.find(spark, settings.input(), Map.of());
    run.checkApartFrom(tables.locations());
    if (from != null) tables.addEarlierRun(from.folders());
    RunDatabase database = database(run.id(), overwrite);
    Planned planned;
    try (Publication publication =
        Publication.begin(run, overwrite, Storage.of(run.output(), Sessions.hadoop(spark)))) {
      Destination staging = new Destination(publication.attempts(), Sessions.shareHadoop(spark));
      planned = publication.whileMine(() -> solve(run.id(), tables, from, staging, Wire::collect));
      progress.accept("Publishing run " + run.id().text());
      publication.publish(planned.summary.files(), planned.manifest);
    }
    if (database != null) copy(run, planned.manifest, database);
    return new Published(planned.manifest, planned.summary.findings(), planned.unused);
  }

  /**
   * Plans the portfolio without writing a file. {@code given} tables take the place of any in the
   * settings.
   */
  public HeldRun hold(RunId id, Map<InputTable, Dataset<Row>> given, boolean overwrite)
      throws IOException {
    InputTables tables = InputTables.find(spark, settings.input(), given);
    RunDatabase database = database(id, overwrite);
    Destination memory = new Destination(null, Sessions.shareHadoop(spark));
    HeldRun.Stages stages = new HeldRun.Stages();
    try {
      Planned planned = solve(id, tables, null, memory, stages::run);
      HeldRun run = new HeldRun(spark, stages, planned.summary.files(), planned.manifest, memory);
      if (database != null) database.keep(planned.manifest, run.tables());
      return run;
    } catch (Exception e) {
      stages.close();
      throw e;
    }
  }

  private Planned solve(
      RunId id,
      InputTables tables,
      @Nullable EarlierRun from,
      Destination destination,
      Function<JavaRDD<TaskReport>, List<TaskReport>> finish)
      throws IOException {
    Instant started = Instant.now();
    try (Portfolio portfolio = read(tables, destination.hadoop())) {
      Instant read = Instant.now();
      Manifest.Earlier earlier = from == null ? null : from.lineUp(settings, portfolio.calendar());
      progress.accept("Planning " + scope(portfolio));
      PartitionTask task =
          new PartitionTask(
              step(portfolio, earlier == null ? 0 : earlier.elapsed(), solver), destination);
      RunSummary summary = runTasks(portfolio, task, finish);
      summary.writeLateRows(task);
      return new Planned(
          manifest(id, tables, portfolio.calendar(), earlier, summary, started, read),
          summary,
          portfolio.unused());
    }
  }

  /** {@code finish} runs the stages that write. */
  private RunSummary runTasks(
      Portfolio portfolio,
      PartitionTask task,
      Function<JavaRDD<TaskReport>, List<TaskReport>> finish) {
    TaskCounts counts =
        portfolio.taskCounts(spark.sparkContext().defaultParallelism(), settings.partitions());
    JavaRDD<NetworkRows> networks = portfolio.gather(counts.first());
    List<TaskReport> reports =
        new ArrayList<>(
            finish.apply(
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
              TaskReport.nextPartition(reports),
              task,
              finish));
    RunSummary summary =
        new RunSummary(
            portfolio.networks(), portfolio.scenarios(), task.step().shared().value(), reports);
    summary.rowsSeen().forEach(portfolio::checkSame);
    return summary;
  }

  private NetworkStep step(Portfolio portfolio, int elapsed, @Nullable Solver solving) {
    return new NetworkStep(
        settings,
        portfolio.calendar(),
        Wire.share(Sessions.context(spark), portfolio.sharedPeriods()),
        elapsed,
        solving);
  }

  private @Nullable RunDatabase database(RunId id, boolean overwrite) {
    return settings.database() == null
        ? null
        : RunDatabase.open(spark, settings.database(), id, overwrite);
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
          The run is published in %s, but is not whole in the database, where runs has no new row \
          for it: %s. Plan it again with --overwrite.\
          """
              .formatted(run.output(), e.toString().lines().findFirst().orElse("")),
          e);
    }
  }

  private Manifest manifest(
      RunId id,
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
        id.text(),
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
