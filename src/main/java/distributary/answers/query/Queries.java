package distributary.answers.query;

import distributary.spark.Sessions;
import org.apache.spark.sql.SparkSession;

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
}
