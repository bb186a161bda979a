package distributary.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import distributary.UsageException;
import distributary.Workspace;
import distributary.input.table.InputTable;
import distributary.job.settings.Settings;
import distributary.job.tasks.HeldRun;
import distributary.output.OutputTable;
import distributary.output.RunId;
import distributary.output.RunLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.MapOutputTrackerMaster;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import scala.collection.JavaConverters;

/** A run plans the input that it first read, or fails. */
class UnsteadyInputTest {
  private static volatile boolean emptied;

  @TempDir Path folder;

  private interface Mishap {
    void happen() throws IOException;
  }

  /** Plans the run r; as the step begins, the mishap happens and every kept block is lost. */
  private static void planWith(Workspace work, String step, Mishap mishap) throws IOException {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(Workspace.spark().sparkContext());
    Consumer<String> progress =
        now -> {
          if (!now.startsWith(step)) return;
          spark.getPersistentRDDs().values().forEach(blocks -> blocks.unpersist(true));
          assertThatCode(mishap::happen).doesNotThrowAnyException();
        };
    new PlanJob(
            Workspace.spark(),
            Settings.of(ConfigFactory.empty(), work.input().toString()),
            progress)
        .plan(
            new RunLayout(new org.apache.hadoop.fs.Path(work.output().toUri()), new RunId("r")),
            false);
  }

  private static void expectFailure(Workspace work, String step, Mishap mishap, String words) {
    assertThatThrownBy(() -> planWith(work, step, mishap))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(words);
    assertThat(work.output().resolve("_runs/r.json")).doesNotExist();
  }

  private static void rewriteUnnoticed(Workspace work, UnaryOperator<String> change)
      throws IOException {
    FileTime modified = Files.getLastModifiedTime(work.csv("demand"));
    work.edit("demand", change);
    Files.setLastModifiedTime(work.csv("demand"), modified);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHeldRunThatIsLostFailsIfItsInputWasEmptied(boolean routed) throws IOException {
    SparkSession spark = Workspace.spark();
    Workspace work =
        Workspace.example(folder)
            .write("routings", "network_id,plant_id\n" + (routed ? "café,line\n" : ""))
            .write("plant_capacity", "plant_id,quantity\nline,30\n");
    Map<InputTable, Dataset<Row>> given = new EnumMap<>(InputTable.class);
    for (InputTable table :
        List.of(
            InputTable.NODES,
            InputTable.DEMAND,
            InputTable.CAPACITY,
            InputTable.IN_TRANSIT,
            InputTable.ROUTINGS))
      given.put(
          table,
          spark
              .read()
              .option("header", true)
              .csv(work.csv(table.label()).toString())
              .filter((FilterFunction<Row>) row -> !emptied));
    emptied = false;
    try (HeldRun run =
        new PlanJob(spark, Settings.of(ConfigFactory.empty(), work.input().toString()), step -> {})
            .hold(new RunId("r"), given, false)
            .run()) {
      assertThat(run.tables().read(spark, OutputTable.PLANS).count()).isEqualTo(15);
      JavaSparkContext.fromSparkContext(spark.sparkContext())
          .getPersistentRDDs()
          .values()
          .forEach(blocks -> blocks.unpersist(true));
      MapOutputTrackerMaster shuffles = (MapOutputTrackerMaster) SparkEnv.get().mapOutputTracker();
      JavaConverters.setAsJavaSet(shuffles.shuffleStatuses().keySet())
          .forEach(id -> shuffles.unregisterAllMapAndMergeOutput((Integer) id));
      emptied = true;

      assertThatThrownBy(() -> run.tables().read(spark, OutputTable.PLANS).count())
          .hasStackTraceContaining("its input has changed");
    }
  }

  @Test
  void lostBlocksAloneChangeNothing() throws IOException {
    Workspace work = Workspace.example(folder);
    planWith(work, "Planning", () -> {});
    assertThat(work.select("total_cost", "cost_summaries", "")).containsExactly("85.0");
  }

  @Test
  void aSecondReadThatFailsEndsTheJob() throws IOException {
    Workspace work = Workspace.example(folder);
    expectFailure(
        work,
        "Planning",
        () -> rewriteUnnoticed(work, text -> text.replace("quantity", "xxxxxxxx")),
        "no column quantity");
    work.write("demand", Workspace.DEMAND);
    expectFailure(
        work,
        "Planning",
        () -> Files.delete(work.csv("demand")),
        "demand.csv was changed or removed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Reading", "Planning"})
  void aFileThatIsReplacedIsNamed(String step) throws IOException {
    Workspace work = Workspace.example(folder);
    expectFailure(
        work, step, () -> work.append("demand", "café,2,1,5\n"), "demand.csv was changed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "more,capacity,add,5,,,,\n"})
  void otherRowsOfTheSameSizeAndAgeAreNoticed(String scenarios) throws IOException {
    Workspace work =
        Workspace.example(folder).write("scenarios", Workspace.SCENARIO_HEADER + scenarios);
    expectFailure(
        work,
        "Planning",
        () -> rewriteUnnoticed(work, text -> text.replace(",35", ",53")),
        "found other rows");
  }

  @ParameterizedTest
  @CsvSource({"demand.parquet, false", "nodes.csv, true", "scenarios.csv, false"})
  void aDroppedConnectionIsTriedAgainWhereverItFalls(String file, boolean silent)
      throws IOException {
    Workspace work =
        Workspace.example(folder)
            .toParquet("demand", "FROM t", "")
            .write("scenarios", Workspace.SCENARIO_HEADER + "more,capacity,add,5,,,,\n");
    Workspace.spark()
        .sparkContext()
        .hadoopConfiguration()
        .setClass("fs.flaky.impl", FlakyFileSystem.class, FileSystem.class);
    int opening = 0;
    do {
      FlakyFileSystem.dropAt(file, ++opening, silent);
      assertThat(
              Workspace.run("validate", "--input", "flaky://" + work.input()).expect(0).console())
          .contains("1 network under 2 scenarios: 0 errors, 0 warnings");
    } while (FlakyFileSystem.hasDropped());
    assertThat(opening).isGreaterThan(2);
  }
}
