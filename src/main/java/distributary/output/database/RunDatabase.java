package distributary.output.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import distributary.Failures;
import distributary.UsageException;
import distributary.output.Manifest;
import distributary.output.OutputTable;
import distributary.output.RunId;
import distributary.spark.Metastore;
import distributary.spark.Sessions;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Keeps runs in a catalog's tables, partitioned as the files are. Catalogs have no transaction over
 * several tables, so a run's row in {@code runs} goes first and comes back last, and each table's
 * partitions of the run are replaced whole, and counted.
 */
public final class RunDatabase {
  private static final String RUNS = "runs";
  private static final String SESSION_CATALOG = "spark_catalog";
  private static final String RUN_COLUMNS =
      """
      created_at TIMESTAMP, product_version STRING, networks BIGINT, scenarios BIGINT, rejected \
      BIGINT, errors BIGINT, warnings BIGINT, manifest STRING, simulation STRING\
      """;
  private static final Pattern NAME_PART =
      Pattern.compile("\\G(?:`([^`]+)`|([^.`]+))(?:\\.(?!$)|$)");

  private final SparkSession host;
  private final SparkSession spark;
  private final Place place;
  private final RunId id;
  private final boolean overwrite;

  /**
   * The database, as {@code name} or {@code catalog.name}.
   *
   * @param format that of new tables; null leaves it to the catalog
   */
  public record Place(String database, @Nullable String format) implements Serializable {
    public Place {
      if (NAME_PART.matcher(database).results().noneMatch(part -> part.end() == database.length()))
        throw new UsageException(
            """
            The setting output.database is '%s'. Give a name such as planning or lake.planning.\
            """
                .formatted(database));
      if (format != null && (!format.matches("[\\w.]+") || format.equalsIgnoreCase("hive")))
        throw new UsageException(
            """
            The setting output.table-format is '%s'. Give a name such as parquet, delta or \
            iceberg.\
            """
                .formatted(format));
    }

    private List<String> parts() {
      return NAME_PART
          .matcher(database)
          .results()
          .map(part -> Objects.requireNonNullElse(part.group(1), part.group(2)))
          .toList();
    }

    private String quoted() {
      return parts().stream().collect(Collectors.joining("`.`", "`", "`"));
    }
  }

  /** A run's rows of every scenario, as that session sees them. */
  public interface Tables {
    Dataset<Row> read(SparkSession session, OutputTable table) throws IOException;
  }

  private RunDatabase(SparkSession host, Place place, RunId id, boolean overwrite) {
    this.overwrite = overwrite;
    this.host = host;
    this.place = place;
    this.id = id;
    spark = Sessions.beside(host);
    spark.catalog().setCurrentCatalog(host.catalog().currentCatalog());
    FileTable.configure(spark);
    spark.conf().set("spark.sql.legacy.createHiveTableByDefault", false);
  }

  /**
   * Makes the tables that are missing, before any planning is spent on the run.
   *
   * @throws UsageException if the database cannot take the run
   */
  public static RunDatabase open(SparkSession host, Place place, RunId id, boolean overwrite) {
    try {
      RunDatabase database = new RunDatabase(host, place, id, overwrite);
      database.prepare();
      return database;
    } catch (UsageException e) {
      throw e;
    } catch (Exception e) {
      String why = Failures.firstLine(e.getMessage());
      // Spark's own advice is to remove the folder.
      if (why.contains("LOCATION_ALREADY_EXISTS"))
        throw new UsageException(
            """
            The database %s has a table's folder that its catalog does not know, perhaps with the \
            runs of a session whose catalog did not last: %s. Choose another output.database, or \
            declare each such table with CREATE TABLE ... USING ... LOCATION and, if it is \
            Parquet, MSCK REPAIR TABLE.\
            """
                .formatted(
                    place.database(), why.replaceFirst(".*location ('.*') already exists.*", "$1")),
            e);
      throw new UsageException(
          """
          The database %s cannot take the run: %s Check output.database, and that its catalog is \
          set up in Spark.\
          """
              .formatted(place.database(), why),
          e);
    }
  }

  /** A session that somebody else started goes on after the job, and may want such tables. */
  private void checkThatCatalogLasts() {
    if (!spark.sparkContext().getConf().contains(Sessions.OWN)) return;
    List<String> parts = place.parts();
    boolean inSessionCatalog =
        parts.size() > 1
            ? parts.get(0).equalsIgnoreCase(SESSION_CATALOG)
            : spark.catalog().currentCatalog().equals(SESSION_CATALOG)
                && !spark.conf().contains("spark.sql.catalog." + parts.get(0));
    if (inSessionCatalog && (Metastore.isMissing(spark) || Metastore.isInDriversScratch(spark)))
      throw new UsageException(
          """
          The database %s would be forgotten when this job ends, since Spark has no metastore \
          that lasts. Name a catalog in output.database, as in lake.planning, or %s.\
          """
              .formatted(place.database(), Metastore.HOW_TO_GET_ONE));
  }

  private void prepare() {
    checkThatCatalogLasts();
    checkThatCatalogHasPartitions();
    check(RUNS, RUN_COLUMNS, List.of("run_id"));
    for (OutputTable table : OutputTable.values())
      check(table.label(), table.ddl(true), List.of("run_id", "scenario_id"));
    if (!spark.catalog().databaseExists(place.quoted()))
      spark.sql("CREATE NAMESPACE IF NOT EXISTS " + place.quoted());
    prepare(RUNS, RUN_COLUMNS, List.of("run_id"));
    boolean unused = replacesRun();
    for (OutputTable table : OutputTable.values())
      prepare(table.label(), table.ddl(true), List.of("run_id", "scenario_id"));
  }

  private void checkThatCatalogHasPartitions() {
    String first = place.parts().get(0);
    String catalog =
        spark.conf().contains("spark.sql.catalog." + first)
            ? first
            : spark.catalog().currentCatalog();
    if (spark.conf().get("spark.sql.catalog." + catalog, "").endsWith("JDBCTableCatalog"))
      throw new UsageException(
          "The database %s is in a JDBC catalog, whose tables have no partitions in which to replace a run. Give output.database an Iceberg, Delta or Hive catalog, and copy the rows on from there."
              .formatted(place.database()));
  }

  private void check(String table, String columns, List<String> partitions) {
    if (spark.catalog().tableExists(name(table)))
      ExistingTable.of(spark, name(table), place.database(), table)
          .check(StructType.fromDDL(columns).fields()[0].name(), partitions);
  }

  /** A table from an earlier release gains the columns that it lacks. */
  private void prepare(String table, String columns, List<String> partitions) {
    if (!spark.catalog().tableExists(name(table))) {
      spark.sql(
          "CREATE TABLE IF NOT EXISTS %s (%s, %s STRING) %s PARTITIONED BY (%s)"
              .formatted(
                  name(table),
                  columns,
                  String.join(" STRING, ", partitions),
                  place.format() == null ? "" : "USING " + place.format(),
                  String.join(", ", partitions)));
      return;
    }
    List<String> present = List.of(spark.table(name(table)).columns());
    List<String> missing =
        Stream.of(StructType.fromDDL(columns).fields())
            .filter(column -> !present.contains(column.name()))
            .map(StructField::toDDL)
            .toList();
    if (!missing.isEmpty())
      spark.sql(
          "ALTER TABLE %s ADD COLUMNS (%s)".formatted(name(table), String.join(", ", missing)));
  }

  /** Replaces whatever the tables hold under the run's id, the rows of a job that died here too. */
  public void keep(Manifest manifest, Tables tables) throws IOException {
    Manifest.Counts counts = manifest.counts();
    Dataset<Row> run =
        spark
            .createDataFrame(
                List.of(
                    RowFactory.create(
                        manifest.createdAt(),
                        manifest.productVersion(),
                        counts.networks(),
                        counts.scenarios(),
                        counts.rejected(),
                        counts.errors(),
                        counts.warnings(),
                        new String(manifest.toJson(), UTF_8).strip(),
                        null)),
                StructType.fromDDL(RUN_COLUMNS.replace("TIMESTAMP", "STRING")))
            .withColumn("created_at", functions.col("created_at").cast("timestamp"))
            .withColumn(
                "simulation", functions.get_json_object(functions.col("manifest"), "$.simulation"));
    if (replacesRun()) replace(RUNS, run.limit(0));
    for (OutputTable table : OutputTable.values()) {
      Dataset<Row> rows = tables.read(spark, table);
      replace(table.label(), rows);
      long kept = rowsOfRun(table.label()).count();
      long planned = rows.count();
      if (kept != planned)
        throw new IOException(
            "the run has %s rows for %s.%s, which holds %s"
                .formatted(planned, place.database(), table.label(), kept));
    }
    replace(RUNS, run);
  }

  private void replace(String table, Dataset<Row> rows) throws IOException {
    FileTable files = FileTable.find(spark, name(table));
    if (files != null) files.remove(id);
    // Elsewhere, dynamic overwriting would leave the scenarios that only the replaced run had.
    spark
        .conf()
        .set("spark.sql.sources.partitionOverwriteMode", files == null ? "static" : "dynamic");
    Dataset<Row> whole = rows.withColumn("run_id", functions.lit(id.text()));
    List<String> given = List.of(whole.columns());
    whole
        .select(
            Stream.of(spark.table(name(table)).schema().fields())
                .filter(column -> files != null || !column.name().equals("run_id"))
                .map(
                    column ->
                        given.contains(column.name())
                            ? whole.col(column.name())
                            : functions.lit(null).cast(column.dataType()).as(column.name()))
                .toArray(Column[]::new))
        .createOrReplaceTempView("new_rows");
    // A run id holds no quote. Given the value of every partition column, Spark writes statically.
    spark.sql(
        "INSERT OVERWRITE %s PARTITION (run_id%s%s) SELECT * FROM new_rows"
            .formatted(
                name(table),
                files == null ? " = '" + id.text() + "'" : "",
                table.equals(RUNS) ? "" : ", scenario_id"));
    host.catalog().refreshTable(name(table));
  }

  private Dataset<Row> rowsOfRun(String table) {
    return spark.table(name(table)).where(functions.col("run_id").equalTo(id.text()));
  }

  /** Refuses to, unless that was asked for. */
  private boolean replacesRun() {
    boolean taken = !rowsOfRun(RUNS).isEmpty();
    if (taken && !overwrite)
      throw new UsageException(
          """
          The run '%s' already exists in the database %s. Choose another --run-id, or pass \
          --overwrite to replace it.\
          """
              .formatted(id.text(), place.database()));
    return taken;
  }

  private String name(String table) {
    return place.quoted() + "." + table;
  }
}
