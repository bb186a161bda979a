package distributary.integration;

import static java.nio.charset.StandardCharsets.UTF_8;

import distributary.api.Distributary;
import distributary.api.PlannedRun;
import distributary.cli.Main;
import java.io.File;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/**
 * A user's program, which {@link ConnectorsIT} submits: it plans the folder {@code in} from every
 * kind of source in one session, and prints what the catalogs then hold.
 */
public final class LakehouseSession {
  private final SparkSession spark = SparkSession.builder().getOrCreate();
  private final String here = new File("").getAbsolutePath();

  private LakehouseSession() {}

  public static void main(String[] args) {
    LakehouseSession session = new LakehouseSession();
    session.plan("files", () -> {});
    session.iceberg();
    session.delta();
    session.jdbc();
    session.dataFrames();
    session.spark.stop();
  }

  private Dataset<Row> file(String table) {
    return spark.read().parquet(here + "/in/" + table + ".parquet");
  }

  /** The demand and some rows too many, which are then deleted from the middle of a file. */
  private void create(String table, String how) {
    file("demand")
        .union(file("demand").withColumn("quantity", functions.lit(1234.0)))
        .coalesce(1)
        .createOrReplaceTempView("too_much");
    spark.sql("CREATE TABLE %s %s AS SELECT * FROM too_much".formatted(table, how));
    spark.sql("DELETE FROM %s WHERE quantity = 1234".formatted(table));
  }

  private void iceberg() {
    create(
        "lake.erp.demand", "USING iceberg TBLPROPERTIES ('write.delete.mode' = 'merge-on-read')");
    plan(
        "iceberg", () -> {}, "input.demand.table=lake.erp.demand", "output.database=lake.planning");
    show("iceberg first", spark.table("lake.planning.plans"));
    plan(
        "iceberg",
        () -> spark.sql("DELETE FROM lake.erp.demand"),
        "input.demand.query=SELECT * FROM lake.erp.demand",
        "output.database=lake.planning");
    show("iceberg again", spark.table("lake.planning.plans"));
    System.out.println("iceberg runs: " + spark.table("lake.planning.runs").count());

    // The table is empty by now.
    Row version =
        spark
            .sql(
                "SELECT snapshot_id, CAST(committed_at AS STRING) FROM lake.erp.demand.snapshots"
                    + " ORDER BY committed_at")
            .collectAsList()
            .get(1);
    String table = "input.demand.table=lake.erp.demand";
    plan("version", () -> {}, table, "input.demand.options.versionAsOf=" + version.get(0));
    plan("time", () -> {}, table, "input.demand.options.timestampAsOf=" + version.get(1));
  }

  private void delta() {
    String path = here + "/delta-demand";
    create(
        "demand",
        "USING delta LOCATION '%s' TBLPROPERTIES ('delta.enableDeletionVectors' = true)"
            .formatted(path));
    spark.sql("CREATE DATABASE planning");
    spark.sql(
        "CREATE TABLE planning.plans USING delta PARTITIONED BY (run_id, scenario_id) AS SELECT"
            + " 'left by a dead job' AS network_id, 'delta' AS run_id, 'old' AS scenario_id");
    plan(
        "delta",
        () -> spark.sql("DELETE FROM demand"),
        "input.demand.format=delta",
        "input.demand.path=" + path,
        "output.database=planning",
        "output.table-format=delta");
    show("delta", spark.table("planning.plans"));
    plan(
        "delta-version",
        () -> {},
        "input.demand.table=demand",
        "input.demand.options.versionAsOf=1");
  }

  private void jdbc() {
    String url = "jdbc:h2:mem:erp;DB_CLOSE_DELAY=-1";
    file("demand")
        .withColumn("loaded_at", functions.current_timestamp())
        .write()
        .format("jdbc")
        .option("url", url)
        .option("driver", "org.h2.Driver")
        .option("dbtable", "sales")
        .option("createTableColumnTypes", "network_id VARCHAR(99), node_id VARCHAR(99)")
        .save();
    plan(
        "jdbc",
        () -> {},
        "input.demand.format=jdbc",
        "input.demand.options.url=" + url,
        "input.demand.options.driver=org.h2.Driver",
        "input.demand.options.dbtable=sales");
  }

  private void dataFrames() {
    Distributary job =
        Distributary.on(spark)
            .input(
                "scenarios", spark.read().option("header", true).csv(here + "/in/scenarios.csv"));
    for (String table : List.of("nodes", "demand", "in_transit", "routings", "plant_capacity"))
      job.input(table, file(table));
    try (PlannedRun run = job.plan()) {
      show("frames", run.table("plans"));
    }
    show("files", spark.read().parquet(here + "/out/plans/run_id=files"));
  }

  /** {@code meanwhile} runs once the job has found its tables, and before it reads them. */
  private void plan(String runId, Runnable meanwhile, String... settings) {
    PrintWriter console =
        new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true) {
          @Override
          public void println(String line) {
            if (line.startsWith("Reading")) meanwhile.run();
            super.println(line);
          }
        };
    List<String> args =
        new ArrayList<>(
            List.of(
                "plan",
                "--input",
                here + "/in",
                "--output",
                here + "/out",
                "--run-id",
                runId,
                "--overwrite"));
    for (String setting : settings) args.addAll(List.of("--set", setting));
    if (Main.run(console, console, args.toArray(String[]::new)) != 0)
      throw new IllegalStateException(runId + " failed");
  }

  private static void show(String name, Dataset<Row> plans) {
    System.out.println(
        "plans of "
            + name
            + ": "
            + plans
                .selectExpr(
                    "count(*)",
                    "bit_xor(xxhash64(scenario_id, network_id, node_id, period, planned_order,"
                        + " on_hand))")
                .first());
  }
}
