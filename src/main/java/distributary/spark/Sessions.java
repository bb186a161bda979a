package distributary.spark;

import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import scala.Tuple2;

/** Reads a session's settings, and never changes them. */
public final class Sessions {
  /**
   * Marks a context that the job started. Its session has no settings of its own, and asking takes
   * half a second.
   */
  public static final String OWN = "spark.distributary.ownContext";

  private Sessions() {}

  /**
   * Hadoop's settings with the session's laid over them, which is where notebooks keep credentials.
   */
  public static Configuration hadoop(SparkSession spark) {
    Configuration hadoop = new Configuration(spark.sparkContext().hadoopConfiguration());
    if (!spark.sparkContext().getConf().contains(OWN)) settings(spark).forEach(hadoop::set);
    return hadoop;
  }

  public static Broadcast<SerializableConfiguration> shareHadoop(SparkSession spark) {
    return context(spark).broadcast(new SerializableConfiguration(hadoop(spark)));
  }

  /**
   * Spark runs a command such as DROP as soon as it is parsed, and only a query can stand in
   * brackets.
   */
  public static Dataset<Row> query(SparkSession spark, String sql) {
    return spark.sql("SELECT * FROM (%s\n)".formatted(sql.replaceFirst("[;\\s]+$", "")));
  }

  public static JavaSparkContext context(SparkSession spark) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext());
  }

  /**
   * A session with the host's credentials and catalogs, whose own views and settings touch no
   * other.
   */
  public static SparkSession beside(SparkSession host) {
    try {
      // Unlike a new session, a clone has the jars that a Connect client has sent. Only Scala hides
      // the method.
      return (SparkSession) host.getClass().getMethod("cloneSession").invoke(host);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This Spark cannot copy a session.", e);
    }
  }

  private static Map<String, String> settings(SparkSession spark) {
    return toJava(spark.conf().getAll());
  }

  /** Scala's own converters differ by its version. */
  public static Map<String, String> toJava(scala.collection.immutable.Map<String, String> map) {
    Map<String, String> settings = new HashMap<>();
    for (scala.collection.Iterator<Tuple2<String, String>> all = map.iterator(); all.hasNext(); ) {
      Tuple2<String, String> setting = all.next();
      settings.put(setting._1(), setting._2());
    }
    return settings;
  }
}
