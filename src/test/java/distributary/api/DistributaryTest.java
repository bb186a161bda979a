package distributary.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import distributary.UsageException;
import distributary.Workspace;
import distributary.output.OutputTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import py4j.reflection.ReflectionEngine;

class DistributaryTest {
  @TempDir Path folder;

  private static Distributary onFilesOf(Workspace work, String... tables) {
    SparkSession spark = Workspace.spark();
    Distributary job = Distributary.on(spark);
    for (String table : tables)
      job.input(table, spark.read().parquet(work.input() + "/" + table + ".parquet"));
    return job;
  }

  private static List<String> lines(Dataset<Row> rows) {
    return rows.drop("run_id", "solve_millis").collectAsList().stream()
        .map(row -> row.mkString("|"))
        .sorted()
        .toList();
  }

  @Test
  void everyTableEqualsThatOfTheCommandLine() throws IOException {
    Workspace work =
        Workspace.empty(folder)
            .write("lanes", "from_node_id,to_node_id,lead_time,max_order\n,n3,0,1\n")
            .write("transport", "to_node_id,max_trucks\nn3,1\n")
            .write(
                "scenarios",
                Workspace.SCENARIO_HEADER
                    + "more,demand,multiply,1.2,,,,\nnone,demand,add,1,ghost,,,\n"
                    + "glut,initial_stock,set,100000,,,,\n");
    Workspace.run(
            "generate",
            "--output",
            work.input().toString(),
            "--networks",
            "5",
            "--nodes",
            "4",
            "--periods",
            "6",
            "--plants",
            "2")
        .expect(0);
    work.plan("r", "calendar.bucket=week", "calendar.start=2026-01-05").expect(3);
    try (PlannedRun run =
        onFilesOf(work, "nodes", "demand", "in_transit", "routings", "plant_capacity")
            .set("input.scenarios.path", work.csv("scenarios").toString())
            .set("input.lanes.path", work.csv("lanes").toString())
            .set("input.transport.path", work.csv("transport").toString())
            .set("calendar.bucket", "week")
            .set("calendar.start", "2026-01-05")
            .plan()) {
      assertThat(run.rejected()).isEqualTo(1);
      for (OutputTable table :
          EnumSet.complementOf(
              EnumSet.of(
                  OutputTable.FORECAST_ACCURACY,
                  OutputTable.FORECASTS,
                  OutputTable.WAREHOUSE_LOAD)))
        assertThat(lines(run.table(table.label())))
            .isNotEmpty()
            .isEqualTo(
                lines(Workspace.spark().read().parquet(work.output() + "/" + table.label())));
    }
  }

  @Test
  void theInputIsReadOnceHoweverManyTablesAreAskedForAndNothingStaysBehind() {
    SparkSession spark = Workspace.spark();
    int keptBefore = spark.sparkContext().getPersistentRDDs().size();
    LongAccumulator read = spark.sparkContext().longAccumulator();
    // Enough plan rows for one task to hand them over in several pieces.
    Dataset<Row> nodes =
        spark
            .range(60)
            .filter(
                (FilterFunction<Long>)
                    id -> {
                      read.add(1);
                      return true;
                    })
            .selectExpr(
                "id AS network_id",
                "'n' AS node_id",
                "NULL AS parent_id",
                "if(id = 59, -1, 0) AS lead_time",
                "1 AS holding_cost",
                "9 AS backorder_cost");
    try (PlannedRun run =
        Distributary.on(spark)
            .input("nodes", nodes)
            .input(
                "demand",
                spark
                    .range(60)
                    .selectExpr(
                        "id AS network_id", "'n' AS node_id", "10000 AS period", "id AS quantity"))
            .input(
                "capacity",
                spark.range(60).selectExpr("id AS network_id", "NULL AS period", "100 AS quantity"))
            .set("partitions", "1")
            .plan()) {
      assertThat(lines(run.table("plans").selectExpr("count(*)", "sum(served)")))
          .containsExactly("590000|1711.0");
      assertThat(lines(run.table("cost_summaries"))).hasSize(59);
      assertThat(run.table("cost_summaries").selectExpr("sum(solve_millis)").first())
          .isEqualTo(run.table("cost_summaries").selectExpr("sum(solve_millis)").first());
      assertThat(run.toString()).contains("60 networks under 1 scenario, 1 rejected");
    }
    assertThat(read.value()).isEqualTo(60);
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isEqualTo(keptBefore);
  }

  @Test
  void aSimulationPlaysTheSalesOrDrawsFutures() {
    SparkSession spark = Workspace.spark();
    String byPeriod =
        "SELECT 'jam' AS network_id, 'shop' AS node_id, * FROM VALUES %s AS t(period, quantity)";
    Distributary job =
        Distributary.on(spark)
            .input(
                "nodes",
                spark.sql(
                    """
                    SELECT 'jam' AS network_id, 'shop' AS node_id, NULL AS parent_id, 0 AS lead_time,
                    1 AS holding_cost, 9 AS lost_sale_cost, 3 AS demand_sd
                    """))
            .input("demand", spark.sql(byPeriod.formatted("(1, 10), (2, 10), (3, 10)")))
            .input("sales", spark.sql(byPeriod.formatted("(1, 6), (2, 14)")))
            .set("input.capacity.default", "inf");
    try (PlannedRun run = job.simulate()) {
      assertThat(lines(run.table("plans").select("period", "planned_order", "on_hand", "lost")))
          .containsExactly("1|10.0|4.0|0.0", "2|6.0|0.0|4.0");
      assertThat(
              lines(
                  run.table("cost_summaries")
                      .select("total_cost", "promised_fill_rate", "fill_rate")))
          .containsExactly("40.0|1.0|0.8");
    }
    try (PlannedRun run = job.simulate(3, 20)) {
      assertThat(run.table("plans").count()).isEqualTo(3);
      assertThat(lines(run.table("cost_summaries").selectExpr("total_cost_sd > 0")))
          .containsExactly("true");
    }
  }

  @Test
  void py4jFindsEveryMethod() throws IOException {
    Workspace work = Workspace.example(folder);
    ReflectionEngine py4j = new ReflectionEngine();
    Object[] session = {Workspace.spark()};
    Object job =
        py4j.invoke(null, py4j.getMethod(Distributary.class.getName(), "on", session), session);
    for (String table : Workspace.TABLES)
      call(
          py4j,
          job,
          "input",
          table,
          Workspace.spark().read().option("header", true).csv(work.csv(table).toString()));
    Object run =
        call(
            py4j,
            call(py4j, call(py4j, job, "set", "planner", "exact"), "overwrite", true),
            "plan");
    assertThat(
            ((Dataset<?>) call(py4j, run, "table", "cost_summaries"))
                .select("total_cost")
                .first()
                .getDouble(0))
        .isEqualTo(85);
    call(py4j, run, "close");
  }

  private static Object call(
      ReflectionEngine py4j, Object target, String method, Object... arguments) {
    return py4j.invoke(target, py4j.getMethod(target, method, arguments), arguments);
  }

  @Test
  void mistakesAreNamed() {
    Distributary job = Distributary.on(Workspace.spark());
    assertThatThrownBy(() -> job.input("orders", Workspace.spark().emptyDataFrame()))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("nodes, demand");
    assertThatThrownBy(job::plan).hasMessageContaining("No nodes table is given");
    assertThatThrownBy(job.set("horizn", "3")::plan).hasMessageContaining("'horizon'");
  }
}
