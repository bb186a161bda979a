package distributary.cli;

import distributary.output.Storage;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Starts Spark when a command first needs it, so that help and wrong options answer at once. */
final class Cluster implements AutoCloseable {
  private @Nullable SparkSession session;
  private boolean owned;

  SparkSession spark() {
    if (session == null) {
      owned = SparkSession.getDefaultSession().isEmpty();
      session =
          owned
              ? SparkSession.builder().config(conf()).getOrCreate()
              : SparkSession.getDefaultSession().get();
    }
    return session;
  }

  private static SparkConf conf() {
    return new SparkConf()
        .setIfMissing("spark.master", "local[*]")
        .setIfMissing("spark.app.name", "Distributary")
        // The job ships records, which the Kryo that many clusters prefer cannot write.
        .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
        .setIfMissing("spark.rdd.compress", "true");
  }

  Configuration hadoop() {
    return spark().sparkContext().hadoopConfiguration();
  }

  Path qualify(String location) {
    return Storage.qualify(location, hadoop());
  }

  @Override
  public void close() {
    try {
      if (owned && session != null) session.stop();
    } catch (Exception e) {
      // The command's work is done or has failed already, and the exit code is about that.
      LoggerFactory.getLogger(Cluster.class).error("Spark did not stop cleanly", e);
    }
  }
}
