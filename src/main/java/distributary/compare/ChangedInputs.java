package distributary.compare;

import org.apache.spark.sql.SparkSession;

/**
 * Which inputs of each network differ between two sides, in the periods that both plan. Opening
 * stock and goods in transit are set beside what the earlier side expected by then.
 */
final class ChangedInputs {
  /**
   * One row for each node, so that the two sides' plan rows never have to be joined. Goods on the
   * way are those that arrive from the first period on, less those ordered from then on; they are
   * summed alone and weighted by their period, which shows a delay.
   */
  private static final String NODES =
      """
      SELECT network_id, node_id, any_value(parent_id) AS parent_id,
             bit_xor(if(shared AND demand <> 0, xxhash64(period, demand), 0L)) AS demand,
             sum(if(period = %1$s, on_hand - backlog - in_transit - planned_receipt + demand, 0)) AS opening,
             sum(if(period = %1$s, planned_order, 0)) AS first_order,
             sum(if(shared, in_transit, 0) + if(ahead, planned_receipt - planned_order, 0)) AS underway,
             sum(period * (if(shared, in_transit, 0) + if(ahead, planned_receipt - planned_order, 0)))
               - sum(if(ahead, planned_order, 0))
                 * coalesce(min(if(planned_receipt > 0, period, NULL)) - min(if(planned_order > 0, period, NULL)), 0) AS due
      FROM (SELECT *, period >= %1$s AS ahead, period BETWEEN %1$s AND last_shared AS shared
            FROM %2$s JOIN shared USING (network_id))
      GROUP BY network_id, node_id
      """;

  private ChangedInputs() {}

  /** Makes the view {@code inputs}, with {@code network_id} and {@code inputs_changed}. */
  static void createView(Alignment sides) {
    SparkSession spark = sides.now().spark();
    if (sides.obstacle() != null) {
      spark
          .sql("SELECT '' AS network_id, '' AS inputs_changed LIMIT 0")
          .createOrReplaceTempView("inputs");
      return;
    }
    spark
        .sql(NODES.formatted(sides.first(), "plans_before"))
        .createOrReplaceTempView("nodes_before");
    spark.sql(NODES.formatted(sides.first(), "plans_after")).createOrReplaceTempView("nodes_after");
    // What a node ships in the first period was part of its supplier's opening stock.
    spark
        .sql(
            """
            WITH changes AS (
              SELECT network_id, inline(array(
                struct(node_id, coalesce(a.demand, 0) <> coalesce(b.demand, 0) AS demand,
                       coalesce(a.opening, 0) - coalesce(b.opening, 0) AS opening,
                       abs(coalesce(a.underway, 0) - coalesce(b.underway, 0)) + abs(coalesce(a.due, 0) - coalesce(b.due, 0)) AS underway),
                struct(a.parent_id AS node_id, false AS demand, coalesce(a.first_order, 0) AS opening, 0D AS underway),
                struct(b.parent_id AS node_id, false AS demand, -coalesce(b.first_order, 0) AS opening, 0D AS underway)))
              FROM nodes_before b FULL JOIN nodes_after a USING (network_id, node_id)),
            by_node AS (
              SELECT network_id, bool_or(demand) AS demand, abs(sum(opening)) > 1e-4 AS opening, sum(underway) > 1e-3 AS underway
              FROM changes WHERE node_id IS NOT NULL GROUP BY network_id, node_id)
            SELECT network_id, concat_ws(', ', if(bool_or(demand), 'demand', NULL), if(bool_or(opening), 'opening stock', NULL),
                     if(bool_or(underway), 'in transit', NULL), if(bool_or(capacity_changed), 'capacity', NULL)) AS inputs_changed
            FROM by_node JOIN shared USING (network_id) GROUP BY network_id
            """)
        .createOrReplaceTempView("inputs");
  }
}
