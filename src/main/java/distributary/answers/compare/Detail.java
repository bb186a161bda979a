package distributary.answers.compare;

import distributary.answers.query.Queries;
import distributary.model.PlanCalendar;
import distributary.output.OutputTable;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Every network, and every changed order. Only these need Spark SQL, to be written by it. */
final class Detail {
  private static final String NETWORKS =
      """
      network_id STRING, status STRING, cost_before DOUBLE, cost_after DOUBLE, cost_change DOUBLE,
      fill_rate_before DOUBLE, fill_rate_after DOUBLE, inputs_changed STRING, network_name STRING
      """;
  private static final String ORDERS =
      """
      network_id STRING, node_id STRING, period INT, date INT, order_before DOUBLE,
      order_after DOUBLE, order_change DOUBLE, lane_id STRING
      """;

  private Detail() {}

  /** By table name. */
  static Map<String, Dataset<Row>> of(Alignment sides, JavaRDD<NetworkPair> pairs, int periods) {
    SparkSession spark = Queries.session(sides.now().spark());
    Map<String, Dataset<Row>> tables = new TreeMap<>();
    tables.put(
        "networks",
        spark
            .createDataFrame(pairs.map(pair -> row(pair.change())), StructType.fromDDL(NETWORKS))
            .orderBy("network_id"));
    if (sides.obstacle() != null) return tables;
    PlanCalendar old = sides.old().manifest().calendar();
    PlanCalendar now = sides.now().manifest().calendar();
    int lag = sides.lag();
    Dataset<Row> orders =
        spark.createDataFrame(
            pairs
                .flatMap(pair -> pair.changedOrders(periods).iterator())
                .map(
                    order ->
                        row(
                            order,
                            order.after() == null
                                ? day(old, order.period() + lag)
                                : day(now, order.period()))),
            StructType.fromDDL(ORDERS));
    orders = orders.orderBy("network_id", "node_id", "lane_id", "period");
    if (!sides.old().has(OutputTable.LANE_ORDERS) && !sides.now().has(OutputTable.LANE_ORDERS))
      orders = orders.drop("lane_id");
    tables.put(
        "orders",
        now == null
            ? orders.drop("date")
            : orders.withColumn("date", functions.expr("date_from_unix_date(date)")));
    return tables;
  }

  private static int day(@Nullable PlanCalendar calendar, int period) {
    return calendar == null ? 0 : (int) calendar.dateOf(period).toEpochDay();
  }

  private static Row row(NetworkChange network) {
    return RowFactory.create(
        network.id(),
        network.status(),
        network.costBefore(),
        network.costAfter(),
        network.costChange(),
        network.fillBefore(),
        network.fillAfter(),
        network.inputsChanged(),
        network.name());
  }

  private static Row row(OrderChange order, int day) {
    return RowFactory.create(
        order.networkId(),
        order.nodeId(),
        order.period(),
        day,
        order.before(),
        order.after(),
        order.change(),
        order.laneId());
  }
}
