package distributary.input.dataframe;

import distributary.UsageException;
import distributary.input.table.SparkSource;
import distributary.spark.Sessions;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.RelationTimeTravel;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** Opens the source that a setting names, at the version that it asks for. */
final class SourceFrames {
  private static final String VERSION = "versionAsOf";
  private static final String TIME = "timestampAsOf";

  private SourceFrames() {}

  static Dataset<Row> open(SparkSession spark, SparkSource source, @Nullable String path) {
    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    options.putAll(source.options());
    return switch (source.kind()) {
      case TABLE -> table(spark, source.name(), options);
      case QUERY -> Sessions.query(spark, source.name());
      case FORMAT -> format(spark, source, path, options);
    };
  }

  /** Spark 3 ignores a version among a table's options, so it gets what AS OF would parse to. */
  private static Dataset<Row> table(SparkSession spark, String name, Map<String, String> options) {
    if (!asksForVersion(options) || !spark.version().startsWith("3."))
      return spark.read().options(options).table(name);
    Option<String> version = Option.apply(options.remove(VERSION));
    String time = options.remove(TIME);
    return Dataset.ofRows(
        spark,
        new RelationTimeTravel(
            spark.read().options(options).table(name).queryExecution().logical(),
            time == null
                ? Option.<Expression>empty()
                : Option.<Expression>apply(Literal.create(time, DataTypes.StringType)),
            version));
  }

  private static Dataset<Row> format(
      SparkSession spark, SparkSource source, @Nullable String path, Map<String, String> options) {
    String format = source.name();
    // Spark's own formats pass over the options that they do not know.
    if (asksForVersion(options) && (source.isPlainFiles() || format.equalsIgnoreCase("jdbc")))
      throw new UsageException(
          """
          The format %s keeps no versions. Remove the option %s, or give the table's own format, \
          such as delta or iceberg.\
          """
              .formatted(format, options.containsKey(VERSION) ? VERSION : TIME));
    if (format.equalsIgnoreCase("jdbc")) options.put(JdbcTimestamps.ZONELESS, "false");
    DataFrameReader reader = spark.read().options(options).format(format);
    return path == null ? reader.load() : reader.load(path);
  }

  private static boolean asksForVersion(Map<String, String> options) {
    return options.containsKey(VERSION) || options.containsKey(TIME);
  }
}
