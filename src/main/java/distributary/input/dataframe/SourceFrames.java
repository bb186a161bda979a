package distributary.input.dataframe;

import distributary.UsageException;
import distributary.input.table.Names;
import distributary.input.table.SparkSource;
import distributary.spark.Sessions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.RelationTimeTravel;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** Opens the source that a setting names, at the version that it asks for. */
final class SourceFrames {
  private static final String VERSION = "versionAsOf";
  private static final String TIME = "timestampAsOf";

  /** Iceberg's own ways to name a version, which other sources pass over. */
  private static final List<String> SNAPSHOTS =
      List.of(
          "snapshot-id",
          "as-of-timestamp",
          "branch",
          "tag",
          "start-snapshot-id",
          "end-snapshot-id");

  private SourceFrames() {}

  static Dataset<Row> open(SparkSession spark, SparkSource source, @Nullable String path) {
    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    options.putAll(source.options());
    Dataset<Row> frame =
        switch (source.kind()) {
          case TABLE -> table(spark, source.name(), options);
          case QUERY -> Sessions.query(spark, source.name());
          case FORMAT -> format(spark, source, path, options);
        };
    source.options().keySet().forEach(option -> checkHeeded(option, frame));
    return frame;
  }

  private static void checkHeeded(String option, Dataset<Row> frame) {
    String meant =
        Stream.concat(Stream.of(VERSION, TIME), SNAPSHOTS.stream())
            .filter(known -> Names.plain(known).equals(Names.plain(option)))
            .findFirst()
            .orElse(null);
    if (meant == null) return;
    if (!meant.equalsIgnoreCase(option))
      throw new UsageException(
          "The option %s would be ignored, and the latest version read. Spell it %s."
              .formatted(option, meant));
    LogicalPlan plan = frame.queryExecution().analyzed();
    while (plan instanceof SubqueryAlias named) plan = named.child();
    if (SNAPSHOTS.contains(meant)
        && !(plan instanceof DataSourceV2Relation relation
            && !relation.table().getClass().getName().startsWith("org.apache.spark.")))
      throw new UsageException(
          "The option %s is Iceberg's, and this source would ignore it. Remove it, or for a Delta table give %s or %s."
              .formatted(option, VERSION, TIME));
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
    if (format.equalsIgnoreCase("jdbc")) options.put(JdbcColumns.ZONELESS, "false");
    DataFrameReader reader = spark.read().options(options).format(format);
    return path == null ? reader.load() : reader.load(path);
  }

  private static boolean asksForVersion(Map<String, String> options) {
    return options.containsKey(VERSION) || options.containsKey(TIME);
  }
}
