package distributary.output.database;

import distributary.UsageException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A table that is already in the database, and perhaps of the user's own making.
 *
 * @param description the rows of DESCRIBE TABLE EXTENDED
 * @param ofFiles whether it is a {@link FileTable}
 */
record ExistingTable(
    String database, String table, List<String> columns, List<Row> description, boolean ofFiles) {
  private static final Pattern MODE = Pattern.compile("(?i)partitionOverwriteMode=(\\w+)");

  static ExistingTable of(SparkSession spark, String quotedName, String database, String table) {
    return new ExistingTable(
        database,
        table,
        List.of(spark.table(quotedName).columns()),
        spark.sql("DESCRIBE TABLE EXTENDED " + quotedName).collectAsList(),
        FileTable.find(spark, quotedName) != null);
  }

  /** Refuses a table in which one run cannot be replaced, and all others kept. */
  void check(String firstColumn, List<String> partitions) {
    if (!columns.containsAll(partitions) || !columns.contains(firstColumn))
      throw new UsageException(
          "The database %s has a table %s that is not one of a run's: its columns are %s. Choose another output.database."
              .formatted(database, table, String.join(", ", columns)));
    for (Row row : description) {
      String value = Objects.toString(row.get(1), "");
      // Spark overwrites these only in the partitions that get rows, so a rerun would keep stale
      // ones.
      if (row.getString(0).equals("Provider") && value.equalsIgnoreCase("hive"))
        throw refusal(
            "is in Hive's own format, in which a run cannot be replaced whole. Make it USING"
                + " parquet");
      Matcher mode = MODE.matcher(value);
      if (mode.find() && !mode.group(1).equalsIgnoreCase(ofFiles ? "dynamic" : "static"))
        throw refusal(
            "has the option partitionOverwriteMode '%s', with which a run would %s. Make it without that option"
                .formatted(
                    mode.group(1),
                    ofFiles ? "erase all earlier runs" : "keep rows of the one that it replaces"));
    }
    List<String> own = partitions();
    if (ofFiles ? !own.equals(partitions) : !own.containsAll(partitions))
      throw refusal(
          "is %s, so a run cannot be replaced in it alone. Make it PARTITIONED BY (%s)"
              .formatted(
                  own.isEmpty() ? "not partitioned" : "partitioned by " + String.join(", ", own),
                  String.join(", ", partitions)));
  }

  /** They are listed by name, or if any is a function of a column, as Part 0 and so on. */
  private List<String> partitions() {
    return description.stream()
        .dropWhile(row -> !row.getString(0).startsWith("# Partition"))
        .dropWhile(row -> row.getString(0).startsWith("#"))
        .takeWhile(row -> !row.getString(0).isBlank() && !row.getString(0).startsWith("#"))
        .map(row -> row.getString(row.getString(0).matches("Part \\d+") ? 1 : 0))
        .toList();
  }

  private UsageException refusal(String why) {
    return new UsageException(
        "The table %s.%s %s, or let the job make it.".formatted(database, table, why));
  }
}
