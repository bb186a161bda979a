package distributary.compare;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;

import distributary.model.PlanCalendar;
import distributary.output.Manifest;
import distributary.output.OutputTable;
import distributary.output.read.PublishedRun;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Two scenarios, of one run or of two, with their periods lined up.
 *
 * @param lag how many periods later the second starts
 */
record Alignment(PublishedRun old, String oldScenario, PublishedRun now, String scenario, int lag) {
  /** Goes by date; failing that by {@code elapsed}, or by what a re-planned run recorded. */
  static Alignment of(
      PublishedRun old,
      String oldScenario,
      PublishedRun now,
      String scenario,
      @Nullable Integer elapsed) {
    PlanCalendar calendar = now.manifest().calendar();
    PlanCalendar oldCalendar = old.manifest().calendar();
    int lag =
        calendar != null && oldCalendar != null
            ? calendar.periodsAfter(oldCalendar)
            : old.layout().equals(now.layout())
                ? 0
                : elapsed != null ? elapsed : recorded(old, now) - recorded(now, old);
    return new Alignment(old, oldScenario, now, scenario, lag);
  }

  private static int recorded(PublishedRun first, PublishedRun second) {
    Manifest.StartedFrom earlier = second.manifest().earlierRun();
    return earlier != null && earlier.runId().equals(first.manifest().runId())
        ? earlier.elapsed()
        : 0;
  }

  /** Why the two cannot be compared period by period, if they cannot. */
  @Nullable String obstacle() {
    if (!old.manifest().hasPlans() || !now.manifest().hasPlans())
      return "a run was planned with output.plans = false";
    return Objects.equals(old.manifest().calendarBucket(), now.manifest().calendarBucket())
        ? null
        : "the runs do not have the same calendar.bucket";
  }

  /** The first period that both plan, as the second counts. */
  int first() {
    return Math.max(1, 1 - lag);
  }

  /**
   * Makes the views {@code plans_before} and {@code plans_after}, with periods as the second counts
   * them, and {@code shared}: each network's last period in both, and whether its capacity differs.
   */
  void createViews() {
    old.read(OutputTable.PLANS, oldScenario)
        .withColumn("period", col("period").minus(lag))
        .createOrReplaceTempView("plans_before");
    now.read(OutputTable.PLANS, scenario).createOrReplaceTempView("plans_after");
    capacities(old, oldScenario)
        .select(
            col("network_id"), col("period").minus(lag).as("period"), col("capacity").as("before"))
        .join(capacities(now, scenario), new String[] {"network_id", "period"})
        .groupBy("network_id")
        .agg(
            max("period").as("last_shared"),
            max(col("before").notEqual(col("capacity"))).as("capacity_changed"))
        .createOrReplaceTempView("shared");
  }

  /** By network and period, its own capacity and that of the plant it shares, or -1. */
  private static Dataset<Row> capacities(PublishedRun run, String scenarioId) {
    Dataset<Row> own = run.read(OutputTable.PRODUCTION, scenarioId);
    if (!run.hasPlants()) return own.withColumn("capacity", array(col("capacity"), lit(-1.0)));
    return own.join(
            run.read(OutputTable.COST_SUMMARIES, scenarioId).select("network_id", "plant_id"),
            "network_id")
        .join(
            run.read(OutputTable.PLANT_LOAD, scenarioId)
                .select(col("plant_id"), col("period"), col("capacity").as("of_plant")),
            new String[] {"plant_id", "period"},
            "left")
        .withColumn("capacity", array(col("capacity"), coalesce(col("of_plant"), lit(-1.0))));
  }
}
