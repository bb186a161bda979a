import org.apache.spark.sql.SparkSession;

/** Somebody else's Spark on the metastore: runs each argument, and prints the rows. */
public final class Statements {
  public static void main(String[] statements) {
    SparkSession spark = SparkSession.builder().enableHiveSupport().getOrCreate();
    for (String sql : statements)
      spark.sql(sql).collectAsList().forEach(row -> System.out.println("> " + row.mkString("|")));
    spark.stop();
  }
}
