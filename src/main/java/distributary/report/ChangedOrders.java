package distributary.report;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.max;

import distributary.model.Limits;
import distributary.model.PlanCalendar;
import distributary.output.OutputTable;
import distributary.output.PublishedRun;
import java.util.Locale;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The orders that differ between two runs or scenarios, in the first periods that both plan.
 *
 * @param rows null if the orders cannot be compared
 * @param note which periods were compared, or why none were
 */
record ChangedOrders(@Nullable Dataset<Row> rows, String note) {
  static ChangedOrders between(
      PublishedRun old, String oldScenario, PublishedRun now, String scenario, int periods) {
    if (!old.manifest().hasPlans() || !now.manifest().hasPlans())
      return new ChangedOrders(
          null, "Orders are not compared: a run was planned with output.plans = false.");
    if (!Objects.equals(old.manifest().calendarBucket(), now.manifest().calendarBucket()))
      return new ChangedOrders(
          null, "Orders are not compared: the runs do not have the same calendar.bucket.");
    PlanCalendar calendar = now.manifest().calendar();
    PlanCalendar oldCalendar = old.manifest().calendar();
    int lag = calendar == null || oldCalendar == null ? 0 : lag(oldCalendar, calendar);
    int first = Math.max(1, 1 - lag);
    int last =
        Math.min(
            first + Math.min(periods, Limits.PERIODS) - 1,
            lastShared(
                now.spark(),
                old.read(OutputTable.PRODUCTION, oldScenario),
                now.read(OutputTable.PRODUCTION, scenario),
                lag));
    old.read(OutputTable.PLANS, oldScenario).createOrReplaceTempView("plans_before");
    now.read(OutputTable.PLANS, scenario).createOrReplaceTempView("plans_after");
    Dataset<Row> rows = query(now.spark(), calendar, lag, first, last);
    if (last < first)
      return new ChangedOrders(rows, "Orders that changed (no network has a period in both)");
    if (calendar == null)
      return new ChangedOrders(
          rows, "Orders that changed in periods %s to %s".formatted(first, last));
    String note =
        "Orders that changed in the periods that start %s to %s"
            .formatted(calendar.dateOf(first), calendar.dateOf(last));
    boolean askew = oldCalendar != null && !oldCalendar.dateOf(1 + lag).equals(calendar.dateOf(1));
    return new ChangedOrders(
        rows,
        askew
            ? note
                + " (the runs' weeks start on different days; each is set beside the one it"
                + " overlaps most)"
            : note);
  }

  /** How many periods the later side's numbering is behind the earlier one's. */
  private static int lag(PlanCalendar before, PlanCalendar after) {
    return before.periodOf(
            after.dateOf(1).plusDays(after.bucket() == PlanCalendar.Bucket.WEEK ? 3 : 0))
        - 1;
  }

  /** Makes the view of each network's last period on both sides, and returns the latest. */
  private static int lastShared(
      SparkSession spark, Dataset<Row> productionBefore, Dataset<Row> productionAfter, int lag) {
    productionBefore
        .select(col("network_id"), col("period").minus(lag).as("period"))
        .join(productionAfter, new String[] {"network_id", "period"})
        .groupBy("network_id")
        .agg(max("period").as("last_shared"))
        .createOrReplaceTempView("shared");
    return spark.sql("SELECT coalesce(max(last_shared), 0) FROM shared").first().getInt(0);
  }

  private static Dataset<Row> query(
      SparkSession spark, @Nullable PlanCalendar calendar, int lag, int first, int last) {
    String date = calendar == null ? "" : "coalesce(a.date, b.date) AS date,";
    return spark.sql(
        String.format(
            Locale.ROOT,
            """
            SELECT network_id, node_id, period, %s
                   b.planned_order AS order_before, a.planned_order AS order_after,
                   round(coalesce(a.planned_order, 0) - coalesce(b.planned_order, 0), 6) AS order_change
            FROM (SELECT network_id, node_id, period - (%d) AS period, planned_order %s FROM plans_before WHERE period BETWEEN %d AND %d) b
            FULL JOIN (SELECT * FROM plans_after WHERE period BETWEEN %d AND %d) a USING (network_id, node_id, period)
            JOIN shared USING (network_id)
            WHERE coalesce(a.planned_order, 0) <> coalesce(b.planned_order, 0) AND period <= last_shared
            """,
            date,
            lag,
            calendar == null ? "" : ", date",
            first + lag,
            last + lag,
            first,
            last));
  }
}
