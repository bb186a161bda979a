package distributary.bench;

import java.util.Spliterators;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/**
 * The floor: a plain Spark job that reads a portfolio, shuffles it by network and writes its plan
 * rows, solving nothing.
 */
public final class FloorJob {
  private static final StructType PLANS =
      StructType.fromDDL(
          "network_id STRING, node_id STRING, period INT, demand DOUBLE, in_transit DOUBLE,"
              + " planned_order DOUBLE, planned_receipt DOUBLE, served DOUBLE, on_hand DOUBLE,"
              + " backlog DOUBLE, parent_id STRING, safety_stock DOUBLE, lost DOUBLE, lane_in"
              + " DOUBLE, lane_out DOUBLE, expired DOUBLE");

  private FloorJob() {}

  /** Takes the input folder, the output folder and the number of periods. */
  public static void main(String[] args) {
    int periods = Integer.parseInt(args[2]);
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      Function<String, Dataset<Row>> table =
          name -> spark.read().parquet(args[0] + "/" + name + ".parquet");
      Dataset<Row> rows =
          table
              .apply("nodes")
              .selectExpr("network_id", "node_id", "0 AS period", "holding_cost AS quantity")
              .union(table.apply("demand"))
              .union(table.apply("in_transit"))
              .union(
                  table
                      .apply("capacity")
                      .selectExpr("network_id", "'' AS node_id", "period", "quantity"));
      MapPartitionsFunction<Row, Row> expand =
          partition ->
              StreamSupport.stream(Spliterators.spliteratorUnknownSize(partition, 0), false)
                  .filter(row -> row.getInt(2) == 0)
                  .flatMap(
                      node ->
                          IntStream.rangeClosed(1, periods)
                              .mapToObj(period -> planRow(node, period)))
                  .iterator();
      rows.repartition(functions.col("network_id"))
          .mapPartitions(expand, Encoders.row(PLANS))
          .write()
          .parquet(args[1]);
    }
  }

  private static Row planRow(Row node, int period) {
    double quantity = 30.0 + Math.floorMod(31 * node.getString(1).hashCode() + 17 * period, 41);
    return RowFactory.create(
        node.getString(0),
        node.getString(1),
        period,
        quantity,
        0.0,
        quantity,
        quantity,
        quantity,
        0.0,
        0.0,
        node.getString(1),
        0.0,
        0.0,
        0.0,
        0.0,
        0.0);
  }
}
