package distributary.spark;

import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** What stands behind Spark's session catalog: a Hive metastore, or only the driver's memory. */
public final class Metastore {
  private static final String KIND = "spark.sql.catalogImplementation";
  public static final String HOW_TO_GET_ONE =
      "use a Spark that has Hive's jars, with your hive-site.xml, and leave %s unset"
          .formatted(KIND);

  private Metastore() {}

  /** As Spark's shells do. Hive starts only once a table is looked up. */
  public static SparkConf whereAvailable(SparkConf conf) {
    ClassLoader jars =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), Metastore.class.getClassLoader());
    boolean available =
        Stream.of(
                "org/apache/spark/sql/hive/HiveSessionStateBuilder.class",
                "org/apache/hadoop/hive/conf/HiveConf.class")
            .allMatch(name -> jars.getResource(name) != null);
    return available ? conf.setIfMissing(KIND, "hive") : conf;
  }

  /** A catalog that replaces the session's may have its own store; Delta's has none. */
  public static boolean isMissing(SparkSession spark) {
    return spark.conf().get(KIND).equals("in-memory") && !isReplaced(spark);
  }

  /** Told of no metastore, Hive makes one in the working folder, which a cluster then clears. */
  public static boolean isInDriversScratch(SparkSession spark) {
    Configuration hadoop = Sessions.hadoop(spark);
    return spark.sparkContext().deployMode().equals("cluster")
        && !isReplaced(spark)
        && Stream.of(
                "hive.metastore.uris",
                "javax.jdo.option.ConnectionURL",
                "hive.metastore.client.factory.class",
                "hive.imetastoreclient.factory.class")
            .allMatch(key -> hadoop.get(key, "").isBlank() && spark.conf().get(key, "").isBlank());
  }

  private static boolean isReplaced(SparkSession spark) {
    return !spark
        .conf()
        .get("spark.sql.catalog.spark_catalog", "builtin")
        .matches("builtin|.*\\.DeltaCatalog");
  }
}
