package distributary.compare;

import distributary.model.PlanCalendar;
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
  /** The sides' views must have been made, unless there is an obstacle. */
  static ChangedOrders of(Alignment sides, int periods) {
    if (sides.obstacle() != null)
      return new ChangedOrders(
          null, "Orders and inputs are not compared: %s.".formatted(sides.obstacle()));
    SparkSession spark = sides.now().spark();
    PlanCalendar calendar = sides.now().manifest().calendar();
    PlanCalendar oldCalendar = sides.old().manifest().calendar();
    int first = sides.first();
    int last =
        Math.min(
            first + periods - 1,
            spark.sql("SELECT coalesce(max(last_shared), 0) FROM shared").first().getInt(0));
    Dataset<Row> rows =
        spark.sql(
            """
            SELECT network_id, node_id, period, %1$s b.planned_order AS order_before, a.planned_order AS order_after,
                   round(coalesce(a.planned_order, 0) - coalesce(b.planned_order, 0), 6) AS order_change
            FROM (SELECT * FROM plans_before WHERE period BETWEEN %2$s AND %3$s) b
            FULL JOIN (SELECT * FROM plans_after WHERE period BETWEEN %2$s AND %3$s) a USING (network_id, node_id, period)
            JOIN shared USING (network_id)
            WHERE coalesce(a.planned_order, 0) <> coalesce(b.planned_order, 0) AND period <= last_shared
            """
                .formatted(
                    calendar == null ? "" : "coalesce(a.date, b.date) AS date,", first, last));
    if (last < first)
      return new ChangedOrders(rows, "Orders that changed (no network has a period in both)");
    if (calendar == null) {
      String note = "Orders that changed in periods %s to %s".formatted(first, last);
      return new ChangedOrders(
          rows,
          sides.lag() == 0
              ? note
              : "%s (%s to %s of the earlier side)"
                  .formatted(note, first + sides.lag(), last + sides.lag()));
    }
    String note =
        "Orders that changed in the periods that start %s to %s"
            .formatted(calendar.dateOf(first), calendar.dateOf(last));
    boolean askew =
        oldCalendar != null && !oldCalendar.dateOf(1 + sides.lag()).equals(calendar.dateOf(1));
    return new ChangedOrders(
        rows,
        askew
            ? note
                + " (the runs' weeks start on different days; each is set beside the one it"
                + " overlaps most)"
            : note);
  }
}
