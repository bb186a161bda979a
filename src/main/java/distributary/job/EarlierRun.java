package distributary.job;

import distributary.UsageException;
import distributary.input.scenario.Scenario;
import distributary.input.table.InputTable;
import distributary.job.settings.Settings;
import distributary.model.PlanCalendar;
import distributary.output.Manifest;
import distributary.output.OutputTable;
import distributary.output.RunId;
import distributary.output.RunLayout;
import distributary.output.read.PublishedRun;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The run, and the scenario of it, that a job re-plans from. */
public record EarlierRun(PublishedRun run, String scenarioId) {
  /**
   * Opens the run, and checks all that can be checked before the input is read.
   *
   * @param name {@code RUN} or {@code RUN/SCENARIO}
   * @throws UsageException if the job cannot start from it
   */
  public static EarlierRun open(SparkSession spark, Path output, String name, Settings settings)
      throws IOException {
    String[] parts = name.split("/", 2);
    PublishedRun run = PublishedRun.open(spark, new RunLayout(output, new RunId(parts[0])));
    EarlierRun earlier =
        new EarlierRun(
            run, run.totals(parts.length == 2 ? parts[1] : Scenario.BASE.id()).scenarioId());
    if (run.manifest().simulation() != null)
      throw new UsageException(
          "The run '%s' is a simulation, whose orders nobody has placed. Name a plan in --from."
              .formatted(parts[0]));
    if (!run.manifest().hasPlans())
      throw new UsageException(
          """
          The run '%s' was planned with output.plans = false, so it has no orders to start from. \
          Name another in --from.\
          """
              .formatted(parts[0]));
    PlanCalendar.Bucket bucket = settings.input().bucket();
    String before =
        run.manifest().settings().getOrDefault("calendar.bucket", "none").toLowerCase(Locale.ROOT);
    String now = bucket == null ? "none" : bucket.label();
    if (!before.equals(now))
      throw new UsageException(
          """
          The run '%s' has calendar.bucket %s, and this one %s, so their periods do not match. \
          Use the same bucket, or plan without --from.\
          """
              .formatted(parts[0], before, now));
    PlanCalendar calendar = run.manifest().calendar();
    if (calendar == null) earlier.elapsedAsSet(settings);
    else if (!calendar.workdays().equals(settings.input().conventions().workdays()))
      throw new UsageException(
          """
          The run '%s' has calendar.workdays %s, and this one %s, so their periods do not match. \
          Use the same days, or plan without --from.\
          """
              .formatted(
                  parts[0],
                  run.manifest().settings().getOrDefault("calendar.workdays", "all"),
                  settings.asGiven().get("calendar.workdays")));
    return earlier;
  }

  Map<InputTable, Path> folders() throws IOException {
    Map<InputTable, Path> folders = new EnumMap<>(InputTable.class);
    folders.put(InputTable.EARLIER_PLANS, run.folder(OutputTable.PLANS, scenarioId));
    folders.put(InputTable.EARLIER_PRODUCTION, run.folder(OutputTable.PRODUCTION, scenarioId));
    folders.put(InputTable.EARLIER_SUMMARIES, run.folder(OutputTable.COST_SUMMARIES, scenarioId));
    if (run.has(OutputTable.LANE_ORDERS))
      folders.put(InputTable.EARLIER_LANE_ORDERS, run.folder(OutputTable.LANE_ORDERS, scenarioId));
    return folders;
  }

  /** Lines the two runs up, by date if both have dates. */
  Manifest.StartedFrom lineUp(Settings settings, @Nullable PlanCalendar calendar) {
    PlanCalendar before = run.manifest().calendar();
    int elapsed =
        calendar == null || before == null ? elapsedAsSet(settings) : calendar.periodsAfter(before);
    Integer set = settings.elapsed();
    if (set != null && set != elapsed)
      throw new UsageException(
          """
          replan.elapsed is %s, but by their dates this run starts %s periods after the run '%s'. \
          Leave it out, or correct calendar.start.\
          """
              .formatted(set, elapsed, run.manifest().runId()));
    return new Manifest.StartedFrom(run.manifest().runId(), scenarioId, elapsed);
  }

  private int elapsedAsSet(Settings settings) {
    Integer elapsed = settings.elapsed();
    if (elapsed == null)
      throw new UsageException(
          """
          Without dates, the job cannot tell how many periods have passed since the run '%s'. Set \
          replan.elapsed: 1 if its period 2 is now period 1, or 0 to plan the same periods again.\
          """
              .formatted(run.manifest().runId()));
    return elapsed;
  }
}
