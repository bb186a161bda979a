package distributary.query;

import distributary.report.text.Figures;
import distributary.spark.Sessions;
import java.util.Objects;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Runs Spark SQL over a run's tables. Users' text enters only as data, never as SQL. */
public final class Queries {
  private Queries() {}

  /** A session of its own for small aggregations. */
  public static SparkSession session(SparkSession parent) {
    SparkSession session = Sessions.beside(parent);
    session
        .conf()
        .set("spark.sql.shuffle.partitions", 2L * parent.sparkContext().defaultParallelism());
    session.conf().set("spark.sql.adaptive.enabled", false);
    return session;
  }

  public static double number(Row row, String column) {
    return ((Number) row.getAs(column)).doubleValue();
  }

  public static @Nullable Double numberOrNull(Row row, String column) {
    return row.isNullAt(row.fieldIndex(column)) ? null : number(row, column);
  }

  /** The cell as text that a table can hold; empty if it is null. */
  public static String text(Row row, String column) {
    return Figures.clip(Objects.toString(row.getAs(column), ""), 80);
  }
}
