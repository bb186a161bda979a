package distributary.input.dataframe;

import distributary.spark.Sessions;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.jdbc.JDBCOptions;
import org.apache.spark.sql.execution.datasources.jdbc.JDBCRelation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.execution.datasources.v2.jdbc.JDBCTable;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * A JDBC driver makes an instant of a timestamp without a zone, by the zone of its JVM. Spark's
 * {@link #ZONELESS} option undoes that for PostgreSQL, but by default gives the instant's time in
 * UTC. So the option only tells which columns these are, and the JVM that read them turns them
 * back.
 */
final class JdbcTimestamps {
  static final String ZONELESS = "preferTimestampNTZ";

  private JdbcTimestamps() {}

  /** If the frame is a JDBC table, its timestamps without a zone become the dates written. */
  static Dataset<Row> asWritten(Dataset<Row> frame) {
    JDBCOptions jdbc = optionsOf(frame.queryExecution().analyzed());
    if (jdbc == null) return frame;
    List<String> instants = columns(frame, DataTypes.TimestampType);
    if (instants.isEmpty()) return frame;

    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    options.putAll(Sessions.toJava(jdbc.parameters().originalMap()));
    // Spark cannot split a read by a column of that type.
    List.of("partitionColumn", "lowerBound", "upperBound").forEach(options::remove);
    options.put(ZONELESS, "true");
    List<String> zoneless =
        columns(
            frame.sparkSession().read().format("jdbc").options(options).load(),
            DataTypes.TimestampNTZType);
    return frame.select(
        Stream.of(frame.columns())
            .map(
                name -> {
                  Column column = functions.col("`" + name.replace("`", "``") + "`");
                  return instants.contains(name) && zoneless.contains(name)
                      ? localDate(column).as(name)
                      : column;
                })
            .toArray(Column[]::new));
  }

  private static @Nullable JDBCOptions optionsOf(LogicalPlan plan) {
    if (plan instanceof SubqueryAlias named) return optionsOf(named.child());
    if (plan instanceof LogicalRelation source && source.relation() instanceof JDBCRelation jdbc)
      return jdbc.jdbcOptions();
    if (plan instanceof DataSourceV2Relation source && source.table() instanceof JDBCTable jdbc)
      return jdbc.jdbcOptions();
    return null;
  }

  private static List<String> columns(Dataset<Row> frame, DataType type) {
    return Stream.of(frame.schema().fields())
        .filter(column -> column.dataType().equals(type))
        .map(StructField::name)
        .toList();
  }

  private static Column localDate(Column instant) {
    UDF1<@Nullable Long, @Nullable Long> day = JdbcTimestamps::localDay;
    return functions.date_from_unix_date(
        functions.udf(day, DataTypes.LongType).apply(functions.unix_seconds(instant)).cast("int"));
  }

  private static @Nullable Long localDay(@Nullable Long seconds) {
    if (seconds == null) return null;
    return LocalDate.ofInstant(Instant.ofEpochSecond(seconds), ZoneId.systemDefault()).toEpochDay();
  }
}
