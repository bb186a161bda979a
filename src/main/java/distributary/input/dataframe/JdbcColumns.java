package distributary.input.dataframe;

import distributary.spark.Sessions;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.jdbc.JDBCOptions;
import org.apache.spark.sql.execution.datasources.jdbc.JDBCPartition;
import org.apache.spark.sql.execution.datasources.jdbc.JDBCRelation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.execution.datasources.v2.jdbc.JDBCTable;
import org.apache.spark.sql.jdbc.JdbcDialect;
import org.apache.spark.sql.jdbc.JdbcDialects;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Reads a JDBC table's timestamps as the database has them. A driver makes an instant of a
 * timestamp without a zone, by the zone of its JVM or of its connection, and Spark's {@link
 * #ZONELESS} option cannot tell such a column from an instant in every database. So the database
 * says which columns have no zone, and is asked for their dates.
 */
final class JdbcColumns {
  static final String ZONELESS = "preferTimestampNTZ";
  private static final String CUSTOM = "customSchema";

  /** Some drivers give instants the JDBC type of a plain timestamp, and tell only by its name. */
  private static final Pattern INSTANT =
      Pattern.compile("(?i).*((?<!n)tz|with (local )?time zone|offset).*");

  private JdbcColumns() {}

  /** Any other frame is returned as it is. */
  static Dataset<Row> asWritten(Dataset<Row> frame) throws SQLException {
    LogicalPlan plan = frame.queryExecution().analyzed();
    while (plan instanceof SubqueryAlias named) plan = named.child();
    JDBCOptions jdbc = optionsOf(plan);
    if (jdbc == null
        || Stream.of(frame.schema().fields())
            .noneMatch(column -> column.dataType().typeName().startsWith("timestamp")))
      return frame;
    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    options.putAll(Sessions.toJava(jdbc.parameters().originalMap()));
    String given = options.getOrDefault(CUSTOM, "");
    StructType custom = given.isBlank() ? new StructType() : StructType.fromDDL(given);
    for (String column : zoneless(jdbc)) {
      if (Stream.of(custom.fieldNames()).noneMatch(column::equalsIgnoreCase))
        custom = custom.add(column, DataTypes.DateType);
    }
    options.put(CUSTOM, custom.toDDL());
    options.put(ZONELESS, "false");
    DataFrameReader reader = frame.sparkSession().read().options(options);
    String[] predicates = jdbc.partitionColumn().isDefined() ? new String[0] : predicatesOf(plan);
    return predicates.length == 0
        ? reader.format("jdbc").load()
        : reader.jdbc(jdbc.url(), jdbc.tableOrQuery(), predicates, new Properties());
  }

  /** A program can choose a table's rows by these, and they are not among its options. */
  private static String[] predicatesOf(LogicalPlan plan) {
    return plan instanceof LogicalRelation source && source.relation() instanceof JDBCRelation jdbc
        ? Stream.of(jdbc.parts())
            .map(part -> ((JDBCPartition) part).whereClause())
            .filter(Objects::nonNull)
            .toArray(String[]::new)
        : new String[0];
  }

  private static List<String> zoneless(JDBCOptions jdbc) throws SQLException {
    JdbcDialect dialect = JdbcDialects.get(jdbc.url());
    List<String> names = new ArrayList<>();
    try (Connection database = dialect.createConnectionFactory(jdbc).apply(-1);
        PreparedStatement query =
            database.prepareStatement(
                jdbc.prepareQuery() + dialect.getSchemaQuery(jdbc.tableOrQuery()));
        ResultSet none = query.executeQuery()) {
      ResultSetMetaData columns = none.getMetaData();
      for (int at = 1; at <= columns.getColumnCount(); at++) {
        if (columns.getColumnType(at) == Types.TIMESTAMP
            && !INSTANT.matcher(columns.getColumnTypeName(at)).matches())
          names.add(columns.getColumnLabel(at));
      }
    }
    return names;
  }

  private static @Nullable JDBCOptions optionsOf(LogicalPlan plan) {

    if (plan instanceof LogicalRelation source && source.relation() instanceof JDBCRelation jdbc)
      return jdbc.jdbcOptions();
    if (plan instanceof DataSourceV2Relation source && source.table() instanceof JDBCTable jdbc)
      return jdbc.jdbcOptions();
    return null;
  }
}
