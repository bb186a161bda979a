package distributary;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;

/** An input and an output folder, and the command line run on them in this JVM. */
public record Workspace(Path input, Path output) {
  public static final String NODES =
      """
      network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost
      café,1,,1,1,
      café,2,1,1,2,10
      café,3,1,1,2,5
      """;
  public static final String DEMAND =
      """
      network_id,node_id,period,quantity
      café,2,1,15
      café,2,2,15
      café,2,3,10
      café,2,4,20
      café,2,5,35
      café,3,1,15
      café,3,2,15
      café,3,3,10
      café,3,4,20
      café,3,5,5
      """;
  public static final String CAPACITY = "network_id,period,quantity\ncafé,,30\n";
  public static final String IN_TRANSIT =
      "network_id,node_id,period,quantity\ncafé,1,1,30\ncafé,2,1,15\ncafé,3,1,15\n";
  public static final String SCENARIO_HEADER =
      "scenario_id,parameter,operation,value,network_id,node_id,from_period,to_period\n";
  public static final List<String> TABLES = List.of("nodes", "demand", "capacity", "in_transit");

  /** How a command ended, and all that it printed. */
  public record Result(int exit, String console) {
    public Result expect(int code) {
      assertThat(exit).as(console).isEqualTo(code);
      assertThat(console).doesNotContain("\tat ");
      return this;
    }
  }

  public static SparkSession spark() {
    return SparkSession.builder()
        // A task gets a second try, as on a cluster.
        .master("local[2,2]")
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", 2)
        .config("spark.sql.warehouse.dir", "target/warehouse")
        .getOrCreate();
  }

  public static Workspace empty(Path folder) throws IOException {
    return new Workspace(Files.createDirectories(folder.resolve("in")), folder.resolve("out"));
  }

  /** The paper's example as CSV, under the id café. It costs 85. */
  public static Workspace example(Path folder) throws IOException {
    return empty(folder)
        .write("nodes", NODES)
        .write("demand", DEMAND)
        .write("capacity", CAPACITY)
        .write("in_transit", IN_TRANSIT);
  }

  public static Result run(String... args) {
    SparkSession unused = spark();
    StringWriter console = new StringWriter();
    PrintWriter writer = new PrintWriter(console);
    return new Result(Main.run(writer, writer, args), console.toString());
  }

  public Path csv(String table) {
    return input.resolve(table + ".csv");
  }

  public Workspace write(String table, String text) throws IOException {
    Files.writeString(csv(table), text);
    return this;
  }

  public Workspace append(String table, String text) throws IOException {
    return write(table, Files.readString(csv(table)) + text);
  }

  public Workspace edit(String table, UnaryOperator<String> change) throws IOException {
    return write(table, change.apply(Files.readString(csv(table))));
  }

  /** Repeats the example's rows under other ids. */
  public Workspace copyAs(String... ids) throws IOException {
    for (String table : TABLES) {
      String rows =
          Files.readString(csv(table))
              .lines()
              .filter(line -> line.startsWith("café,"))
              .collect(Collectors.joining("\n", "", "\n"));
      for (String id : ids)
        append(table, rows.replace("café", "\"" + id.replace("\"", "\"\"") + "\""));
    }
    return this;
  }

  /** Replaces a CSV table with Parquet: a DuckDB query of it, in which it is called {@code t}. */
  public Workspace toParquet(String table, String select, String options) throws IOException {
    Duck.sql(
        "CREATE TABLE t AS FROM '" + csv(table) + "'",
        "COPY ("
            + select
            + ") TO '"
            + input
            + "/"
            + table
            + ".parquet' (FORMAT parquet"
            + options
            + ")");
    Files.delete(csv(table));
    return this;
  }

  /** Plans without the report. An option of the form key=value is a setting. */
  public Result plan(String runId, String... options) {
    return publish("plan", runId, options);
  }

  /** Likewise for a simulation. */
  public Result simulate(String runId, String... options) {
    return publish("simulate", runId, options);
  }

  private Result publish(String verb, String runId, String... options) {
    return command(
        List.of(
            verb, "--output", output.toString(), "--run-id", runId, "--set", "output.report=false"),
        options);
  }

  public Result validate(String... options) {
    return command(List.of("validate"), options);
  }

  private Result command(List<String> start, String... options) {
    List<String> args = new ArrayList<>(start);
    args.addAll(List.of("--input", input.toString()));
    for (String option : options)
      args.addAll(option.matches("[a-z][-\\w.]*=.*") ? List.of("--set", option) : List.of(option));
    return run(args.toArray(String[]::new));
  }

  /** Selects from a table of the run {@code r}; the rest of the query may follow the table. */
  public List<String> select(String columns, String table, String rest) {
    return Duck.sql("SELECT " + columns + " FROM " + Duck.table(output, table, "r") + " " + rest);
  }

  /** Plans the run {@code r}, and checks that it is the example's. */
  public void expectTheExample(String... options) {
    plan("r", options).expect(0);
    assertThat(select("total_cost, baseline_cost, demand", "cost_summaries", ""))
        .containsExactly("85.0|175.0|160.0");
  }
}
