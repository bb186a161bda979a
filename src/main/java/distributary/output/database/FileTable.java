package distributary.output.database;

import distributary.output.RunId;
import distributary.spark.Sessions;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.execution.datasources.CatalogFileIndex;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.InMemoryFileIndex;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * A catalog's table that is only folders of files, such as Parquet. Spark's static overwrite stages
 * every job in the table's one {@code _temporary} folder and commits all that it finds there. Its
 * dynamic overwrite stages each write apart, but leaves the partitions that get no rows, so a run
 * is removed here first.
 *
 * @param listed whether the catalog keeps a list of the partitions
 */
record FileTable(SparkSession spark, String name, Path folder, boolean listed) {
  /** Null for a table with commits of its own, such as Iceberg's or Delta's. */
  static @Nullable FileTable find(SparkSession spark, String name) {
    LogicalPlan plan = spark.table(name).queryExecution().analyzed();
    while (plan instanceof SubqueryAlias named) plan = named.child();
    if (!(plan instanceof LogicalRelation table
        && table.catalogTable().isDefined()
        && table.relation() instanceof HadoopFsRelation files)) return null;
    boolean listed = files.location() instanceof CatalogFileIndex;
    return listed || files.location() instanceof InMemoryFileIndex
        ? new FileTable(spark, name, new Path(table.catalogTable().get().location()), listed)
        : null;
  }

  /** Sets a session of the job's own up for these tables. */
  static void configure(SparkSession spark) {
    // S3A's committers refuse a dynamic overwrite.
    spark.conf().unset("spark.sql.sources.commitProtocolClass");
    spark.conf().unset("spark.sql.parquet.output.committer.class");
    spark.conf().set("fs.s3a.committer.name", "file");
    // A scenario's id stays text in a statement.
    spark.conf().set("spark.sql.variable.substitute", false);
    spark.conf().set("spark.sql.parser.escapedStringLiterals", false);
  }

  void remove(RunId id) throws IOException {
    List<Row> partitions =
        listed
            ? spark
                .sql("SHOW PARTITIONS %s PARTITION (run_id = '%s')".formatted(name, id.text()))
                .collectAsList()
            : List.of();
    if (!partitions.isEmpty())
      spark.sql(
          partitions.stream()
              .map(partition -> clause(partition.getString(0)))
              .collect(Collectors.joining(", ", "ALTER TABLE " + name + " DROP IF EXISTS ", "")));
    // Dropping leaves an external table's files, and those that a dead job never listed.
    Path run = new Path(folder, "run_id=" + id.text());
    FileSystem files = run.getFileSystem(Sessions.hadoop(spark));
    if (!files.delete(run, true) && files.exists(run))
      throw new IOException("Cannot delete " + run + ".");
    spark.catalog().refreshTable(name);
  }

  private static String clause(String partitionPath) {
    return Stream.of(partitionPath.split("/"))
        .map(part -> part.split("=", 2))
        .map(
            pair ->
                "`%s` = %s"
                    .formatted(
                        pair[0],
                        Literal.create(
                                ExternalCatalogUtils.unescapePathName(pair[1]),
                                DataTypes.StringType)
                            .sql()))
        .collect(Collectors.joining(", ", "PARTITION (", ")"));
  }
}
