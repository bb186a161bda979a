package distributary.cli;

import distributary.input.table.InputTable;
import distributary.output.Storage;
import distributary.spark.Metastore;
import distributary.spark.Sessions;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Starts Spark when a command first needs it, so that help and wrong options answer at once. */
final class Cluster implements AutoCloseable {
  private final @Nullable Client client;
  private @Nullable SparkSession session;
  private boolean owned;
  private boolean metastore = true;

  Cluster() {
    client = null;
  }

  Cluster(Client client) {
    this.client = client;
    session = client.spark();
  }

  /** Null on the command line. */
  @Nullable Client client() {
    return client;
  }

  /** The tables that a client gives as DataFrames. */
  Map<InputTable, Dataset<Row>> inputs() {
    return client == null ? Map.of() : client.inputs();
  }

  /** Whether Spark is running in this JVM, with or without a session. */
  static boolean isRunning() {
    return SparkEnv.get() != null;
  }

  /** For a command whose SQL is about its own views, and could start Hive for nothing. */
  void leaveOutMetastore() {
    metastore = false;
  }

  SparkSession spark() {
    if (session == null) {
      owned = !isRunning();
      session =
          owned
              ? SparkSession.builder().config(conf()).getOrCreate()
              : SparkSession.builder().getOrCreate();
    }
    return session;
  }

  private SparkConf conf() {
    return (metastore ? Metastore.whereAvailable(new SparkConf()) : new SparkConf())
        .setIfMissing("spark.master", "local[*]")
        .setIfMissing("spark.app.name", "Distributary")
        .set(Sessions.OWN, "true")
        .setIfMissing("spark.rdd.compress", "true");
  }

  Configuration hadoop() {
    return Sessions.hadoop(spark());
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
