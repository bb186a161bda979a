package distributary.job;

import distributary.Failures;
import distributary.answers.report.text.Figures;
import distributary.input.InputTables;
import distributary.input.Portfolio;
import distributary.input.gather.TaskCounts;
import distributary.input.table.ForecastSource;
import distributary.input.table.InputTable;
import distributary.job.settings.Settings;
import distributary.job.tasks.FindingSummary;
import distributary.job.tasks.HeldRun;
import distributary.job.tasks.NetworkCheck;
import distributary.job.tasks.PartitionTask;
import distributary.job.tasks.Progress;
import distributary.job.tasks.RunSummary;
import distributary.job.tasks.Solver;
import distributary.job.tasks.TaskReport;
import distributary.job.tasks.Tasks;
import distributary.job.tasks.UnitTask;
import distributary.model.PlanCalendar;
import distributary.output.Manifest;
import distributary.output.RunId;
import distributary.output.RunLayout;
import distributary.output.ScenarioTotals;
import distributary.output.Storage;
import distributary.output.UnsettledRunException;
import distributary.output.database.RunDatabase;
import distributary.output.publish.Publication;
import distributary.output.read.PublishedRun;
import distributary.output.write.Destination;
import distributary.planner.unit.UnitPlanning;
import distributary.spark.Sessions;
import distributary.spark.Wire;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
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
  private final boolean simulates;

  /** A published run, its findings in brief, and some lines on the input that it did not use. */
  public record Published(Manifest manifest, FindingSummary findings, List<String> unused) {}

  /**
   * A run that stays on the executors' disks, and what would be said of it if it were published.
   */
  public record Held(HeldRun run, Published outcome) {}

  /** What validation found. */
  public record Validated(Manifest.Counts counts, FindingSummary findings, List<String> unused) {}

  private record Staged(Manifest manifest, RunSummary summary, List<String> unused) {}

  public PlanJob(SparkSession spark, Settings settings, Consumer<String> progress) {
    this(spark, settings, progress, UnitPlanning::plan);
  }

  PlanJob(SparkSession spark, Settings settings, Consumer<String> progress, Solver solver) {
    this(spark, settings, progress, solver, false);
  }

  /** The same job, with each unit played period by period in place of being planned once. */
  public static PlanJob simulating(
      SparkSession spark,
      Settings settings,
      @Nullable Integer periods,
      @Nullable Integer paths,
      Consumer<String> progress) {
    return new PlanJob(
        spark, settings.simulating(periods, paths), progress, UnitPlanning::plan, true);
  }

  private PlanJob(
      SparkSession spark,
      Settings settings,
      Consumer<String> progress,
      Solver solver,
      boolean simulates) {
    this.simulates = simulates;
    this.spark = spark;
    this.settings = settings;
    this.progress = progress;
    this.solver = solver;
  }

  /** Checks every network under every scenario, and neither solves nor writes. */
  public Validated validate(Map<InputTable, Dataset<Row>> given) {
    try (Portfolio portfolio =
        read(InputTables.find(spark, settings.input(), given), Sessions.shareHadoop(spark))) {
      progress.accept("Checking " + scope(portfolio));
      RunSummary summary =
          runTasks(
              portfolio, new PartitionTask(units(portfolio, 0, null, null), null), Wire::collect);
      return new Validated(summary.counts(), summary.findings(), portfolio.unused());
    }
  }

  public Published plan(RunLayout run, boolean overwrite) throws IOException {
    return plan(run, null, Map.of(), overwrite);
  }

  /**
   * Plans the portfolio, afresh or from an earlier run, and publishes. If this returns, the run is
   * published.
   */
  public Published plan(
      RunLayout run,
      @Nullable EarlierRun from,
      Map<InputTable, Dataset<Row>> given,
      boolean overwrite)
      throws IOException {
    InputTables tables = InputTables.find(spark, settings.input(), given);
    run.checkApartFrom(tables.locations());
    if (from != null) tables.addEarlierRun(from.folders());
    RunDatabase database = database(run.id(), overwrite);
    Staged staged;
    try (Publication publication =
        Publication.begin(run, overwrite, Storage.of(run.output(), Sessions.hadoop(spark)))) {
      Destination staging = new Destination(publication.attempts(), Sessions.shareHadoop(spark));
      staged = publication.whileMine(() -> solve(run.id(), tables, from, staging, Wire::collect));
      progress.accept("Publishing run " + run.id().text());
      publication.publish(staged.summary.files(), staged.manifest);
    }
    if (database != null) copy(run, staged.manifest, database);
    return new Published(staged.manifest, staged.summary.findings(), staged.unused);
  }

  /**
   * Plans the portfolio without writing a file. {@code given} tables take the place of any in the
   * settings.
   */
  public Held hold(RunId id, Map<InputTable, Dataset<Row>> given, boolean overwrite)
      throws IOException {
    InputTables tables = InputTables.find(spark, settings.input(), given);
    RunDatabase database = database(id, overwrite);
    Destination memory = new Destination(null, Sessions.shareHadoop(spark));
    HeldRun.LastStage last = new HeldRun.LastStage();
    try {
      Staged staged = solve(id, tables, null, memory, last::run);
      HeldRun run = new HeldRun(spark, last, staged.summary.files(), staged.manifest, memory);
      if (database != null) database.keep(staged.manifest, run.tables());
      return new Held(
          run, new Published(staged.manifest, staged.summary.findings(), staged.unused));
    } catch (Exception e) {
      last.close();
      throw e;
    }
  }

  private Staged solve(
      RunId id,
      InputTables tables,
      @Nullable EarlierRun from,
      Destination destination,
      Function<JavaRDD<TaskReport>, List<TaskReport>> finish)
      throws IOException {
    Instant started = Instant.now();
    try (Portfolio portfolio = read(tables, destination.hadoop())) {
      Instant read = Instant.now();
      Manifest.StartedFrom earlier =
          from == null ? null : from.lineUp(settings, portfolio.calendar());
      Manifest.Played played =
          simulates ? PlayedPeriods.of(settingsFor(portfolio), portfolio) : null;
      if (played != null) portfolio.reach(played.periods());
      progress.accept(
          played == null
              ? "Planning " + scope(portfolio)
              : "Playing %s of %s"
                  .formatted(Figures.count(played.periods(), "period"), scope(portfolio)));
      PartitionTask task =
          new PartitionTask(
              units(portfolio, earlier == null ? 0 : earlier.elapsed(), played, solver),
              destination);
      RunSummary summary = runTasks(portfolio, task, finish);
      summary.writeLateRows(task);
      return new Staged(
          manifest(id, tables, portfolio, earlier, played, summary, started, read),
          summary,
          portfolio.unused());
    }
  }

  /** {@code finish} runs the stage that writes. */
  private RunSummary runTasks(
      Portfolio portfolio,
      PartitionTask task,
      Function<JavaRDD<TaskReport>, List<TaskReport>> finish) {
    TaskCounts counts =
        portfolio.taskCounts(spark.sparkContext().defaultParallelism(), settings.partitions());
    Tasks.Finished finished;
    try (Progress meter = new Progress(spark.sparkContext(), progress, Progress.FIRST_WAIT)) {
      finished = Tasks.run(portfolio, counts, task, meter, finish);
    }
    RunSummary summary = new RunSummary(portfolio, finished);
    summary.rowsSeen().forEach(portfolio::checkSame);
    return summary;
  }

  private UnitTask units(
      Portfolio portfolio,
      int elapsed,
      Manifest.@Nullable Played played,
      @Nullable Solver solving) {
    return new UnitTask(
        new NetworkCheck(
            settingsFor(portfolio),
            portfolio.calendar(),
            Wire.share(Sessions.context(spark), portfolio.sharedPeriods()),
            elapsed,
            played,
            null),
        solving);
  }

  private Settings settingsFor(Portfolio portfolio) {
    return settings.with(portfolio.settings(), portfolio.lookAhead());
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
              .formatted(run.output(), Failures.firstLine(e.toString())),
          e);
    }
  }

  private Manifest manifest(
      RunId id,
      InputTables tables,
      Portfolio portfolio,
      Manifest.@Nullable StartedFrom earlier,
      Manifest.@Nullable Played played,
      RunSummary summary,
      Instant started,
      Instant read) {
    Instant planned = Instant.now();
    PlanCalendar calendar = portfolio.calendar();
    Map<String, String> inputs = new TreeMap<>();
    tables.origins().forEach((table, origin) -> inputs.put(table.label(), origin));
    Map<String, Long> timings = new TreeMap<>();
    timings.put("read_millis", Duration.between(started, read).toMillis());
    timings.put("plan_and_write_millis", Duration.between(read, planned).toMillis());
    return new Manifest(
        Manifest.formatFor(
            calendar,
            played,
            summary.hasLanes()
                || !portfolio.sharedPeriods().rules().isEmpty()
                || ScenarioTotals.anyExpired(summary.totals())),
        id.text(),
        planned.toString(),
        Release.version(),
        spark.version(),
        settingsFor(portfolio).asGiven(),
        inputs,
        calendar == null ? null : calendar.bucket().label(),
        calendar == null ? null : calendar.start().toString(),
        Manifest.workdaysOf(calendar),
        summary.counts(),
        summary.totals(),
        timings,
        earlier,
        played,
        WhatIfWords.of(portfolio.scenarios(), calendar));
  }

  private static String scope(Portfolio portfolio) {
    PlanCalendar calendar = portfolio.calendar();
    String scope =
        "%s under %s"
                .formatted(
                    Figures.count(portfolio.networks(), "network"),
                    Figures.count(portfolio.scenarios().size(), "scenario"))
            + (portfolio.settings().forecast() == ForecastSource.SALES
                ? ", on a forecast from sales as there is no demand table"
                : "");
    return calendar == null
        ? scope
        : "%s, by %s from %s".formatted(scope, calendar.periodLabel(), calendar.dateOf(1));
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
