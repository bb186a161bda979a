package distributary.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.typesafe.config.ConfigFactory;
import distributary.Duck;
import distributary.Workspace;
import distributary.job.settings.Settings;
import distributary.job.tasks.Solver;
import distributary.output.Manifest;
import distributary.output.RunId;
import distributary.output.RunLayout;
import distributary.output.ScenarioTotals;
import distributary.planner.unit.UnitPlanning;
import distributary.planner.unit.UnitResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
  private static final AtomicInteger SOLVES = new AtomicInteger();
  private static final List<String> OPERATIONS = List.of("set", "multiply", "add");

  @TempDir Path folder;

  private record Row(
      String parameter,
      String operation,
      double value,
      String network,
      String node,
      String from,
      String to) {
    String csv(String id) {
      return String.join(
              ",", id, parameter, operation, Double.toString(value), network, node, from, to)
          + "\n";
    }

    /** The same change as an edit of the tables. */
    String sql() {
      boolean series = parameter.equals("demand") || parameter.equals("capacity");
      String column = series ? "quantity" : parameter;
      String old = series ? column : "coalesce(" + column + ", 0)";
      String changed =
          operation.equals("set")
              ? "" + value
              : operation.equals("add") ? old + " + " + value : column + " * " + value;
      return "UPDATE "
          + (series ? parameter : "nodes")
          + " SET "
          + column
          + " = "
          + changed
          + " WHERE true"
          + (network.isEmpty() ? "" : " AND network_id = '" + network + "'")
          + (node.isEmpty() ? "" : " AND node_id = '" + node + "'")
          + (from.isEmpty() ? "" : " AND period >= " + from)
          + (to.isEmpty() ? "" : " AND period <= " + to);
    }
  }

  private static List<Row> draw(Random random) {
    List<Row> rows = new ArrayList<>();
    for (String parameter :
        List.of("demand", "capacity", "lead_time", "holding_cost", "initial_stock")) {
      for (String operation : OPERATIONS) {
        if (random.nextInt(4) > 0) continue;
        boolean series = parameter.equals("demand") || parameter.equals("capacity");
        double value =
            parameter.equals("lead_time")
                ? 1 + random.nextInt(2)
                : (1 + random.nextInt(operation.equals("multiply") ? 8 : 200)) / 4.0;
        rows.add(
            new Row(
                parameter,
                operation,
                value,
                random.nextBoolean() ? "" : "sku-00000" + (1 + random.nextInt(3)),
                parameter.equals("capacity") || random.nextBoolean()
                    ? ""
                    : "n" + (2 + random.nextInt(4)),
                series && random.nextBoolean() ? "3" : "",
                series && random.nextBoolean() ? "6" : ""));
      }
    }
    rows.add(new Row("demand", "multiply", 1.1, "", "", "8", ""));
    Collections.shuffle(rows, random);
    return rows;
  }

  @Test
  void aChangeToNetReturnsStartsFromZero() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .append("demand", "café,2,3,-40\n")
            .write(
                "scenarios",
                Workspace.SCENARIO_HEADER + "up,demand,add,-30,,2,3,3\nup,demand,add,50,,2,3,3\n");
    work.plan("r").expect(0);
    assertThat(
            work.select(
                "scenario_id, demand", "plans", "WHERE node_id = '2' AND period = 3 ORDER BY 1"))
        .containsExactly("base|0.0", "up|20.0");
  }

  @Test
  void eachScenarioPlansLikeTablesEditedTheSameWay() throws IOException {
    Workspace work = Workspace.empty(folder);
    Workspace.run(
            "generate",
            "--output",
            work.input().toString(),
            "--networks",
            "3",
            "--nodes",
            "6",
            "--periods",
            "9")
        .expect(0);
    Random random = new Random(6);
    List<List<Row>> scenarios = Stream.generate(() -> draw(random)).limit(12).toList();
    work.write("scenarios", Workspace.SCENARIO_HEADER);
    for (int k = 0; k < scenarios.size(); k++) {
      for (Row row : scenarios.get(k)) work.append("scenarios", row.csv("s" + k));
    }
    work.plan("r").expect(0);
    for (int k = 0; k < scenarios.size(); k++) {
      Workspace edited = Workspace.empty(folder.resolve("s" + k));
      List<String> sql = new ArrayList<>();
      Workspace.TABLES.forEach(
          table ->
              sql.add(
                  "CREATE TABLE "
                      + table
                      + " AS FROM '"
                      + work.input()
                      + "/"
                      + table
                      + ".parquet'"));
      scenarios.get(k).stream()
          .sorted(Comparator.comparing(row -> OPERATIONS.indexOf(row.operation())))
          .forEach(row -> sql.add(row.sql()));
      Workspace.TABLES.forEach(
          table -> sql.add("COPY " + table + " TO '" + edited.input() + "/" + table + ".parquet'"));
      Duck.sql(sql.toArray(String[]::new));
      edited.plan("r").expect(0);
      assertThat(
              work.select(
                  "* EXCLUDE (scenario_id)",
                  "plans",
                  "WHERE scenario_id = 's" + k + "' ORDER BY ALL"))
          .hasSize(3 * 6 * 9)
          .isEqualTo(edited.select("* EXCLUDE (scenario_id)", "plans", "ORDER BY ALL"));
    }
  }

  @Test
  void onlyWhatAScenarioChangesIsSolvedAgain() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .copyAs("a", "b")
            .write(
                "scenarios",
                Workspace.SCENARIO_HEADER
                    + "one,capacity,add,5,a,,,\nsame,demand,multiply,1,,,,\n");
    Solver counting =
        (unit, options) -> {
          UnitResult result = UnitPlanning.plan(unit, options);
          if (!result.reused()) SOLVES.incrementAndGet();
          return result;
        };
    RunLayout run =
        new RunLayout(new org.apache.hadoop.fs.Path(work.output().toUri()), new RunId("r"));
    Manifest manifest =
        new PlanJob(
                Workspace.spark(),
                Settings.of(ConfigFactory.empty(), work.input().toString()),
                step -> {},
                counting)
            .plan(run, false)
            .manifest();
    assertThat(SOLVES).hasValue(4);
    assertThat(manifest.totals())
        .extracting(ScenarioTotals::planned, ScenarioTotals::reused)
        .containsExactly(tuple(3L, 0L), tuple(3L, 2L), tuple(3L, 3L));
    assertThat(work.select("count(*)", "plans", "")).containsExactly("135");
  }

  @Test
  void aScenariosErrorIsThatPairsAlone() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .copyAs("a")
            .write(
                "scenarios",
                Workspace.SCENARIO_HEADER
                    + """
                    broken,lead_time,add,0.5,a,2,,
                    torn,capacity,set,10,a,,2,2
                    torn,capacity,set,20,,,2,3
                    typo,demand,multiply,2,zz,,,
                    """);
    assertThat(work.plan("r").expect(3).console())
        .contains("Rejected: 2,", "scenarios.csv line 5 (demand, network_id 'zz') selects nothing");
    assertThat(work.select("scenario_id, network_id, code", "diagnostics", "ORDER BY 1"))
        .containsExactly(
            "broken|a|bad_lead_time",
            "torn|a|scenario_conflict",
            "typo|null|scenario_selects_nothing");
    assertThat(work.select("scenario_id, count(*)", "cost_summaries", "GROUP BY 1 ORDER BY 1"))
        .containsExactly("base|2", "broken|1", "torn|1", "typo|2");
  }

  @Test
  void demandChangesOnlyWhereThereIsSomeUnlessANodeIsNamed() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write(
                "scenarios",
                Workspace.SCENARIO_HEADER
                    +
"""
all,demand,add,1,,,,
named,demand,add,1,,1,,
named,backorder_cost,set,3,,1,,
""");
    work.plan("r").expect(0);
    assertThat(work.select("scenario_id, demand", "cost_summaries", "ORDER BY 1"))
        .containsExactly("all|170.0", "base|160.0", "named|165.0");
  }

  @Test
  void scenarioIdsStayTextAndStayInside() throws IOException {
    List<String> ids = List.of("007", "../../up", "+20% * 김치: [a]", "%41");
    Workspace work =
        Workspace.example(folder)
            .write(
                "scenarios",
                ids.stream()
                    .map(id -> id + ",capacity,add,1,,,,\n")
                    .collect(Collectors.joining("", Workspace.SCENARIO_HEADER, "")));
    work.plan("r").expect(0);
    assertThat(work.select("scenario_id", "cost_summaries", "WHERE scenario_id <> 'base'"))
        .containsExactlyInAnyOrderElementsOf(ids);
    for (String id : ids)
      assertThat(
              Workspace.run(
                      "compare", "--output", work.output().toString(), "--run-id", "r", "base", id)
                  .expect(0)
                  .console())
          .contains("1 changed in cost");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "s,demnd,add,1,,,,|Did you mean demand?",
        "s,demand,times,2,,,,|has operation 'times'",
        "s,demand,add,20%,,,,|multiply by 1.2",
        "base,demand,add,1,,,,|reserved",
        "s,lead_time,add,1,,,2,3|whole horizon",
        "s,capacity,add,1,,2,,|belongs to the plant",
        ",demand,add,1,,,,|no scenario_id"
      })
  void aMalformedRowStopsTheJob(String row, String words) throws IOException {
    assertThat(
            Workspace.example(folder)
                .write("scenarios", Workspace.SCENARIO_HEADER + row)
                .plan("r")
                .expect(2)
                .console())
        .contains("scenarios.csv line 2", words);
  }

  @Test
  void aDatedScenarioPlansLikeEditedPeriods() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .edit(
                "nodes",
                text ->
                    text.replace(
                            "backorder_cost",
                            "backorder_cost,safety_stock_cost,overflow_cost,shipping_cost,safety_stock,storage_limit")
                        .replace("2,10\n", "2,10,4,3,1,0,inf\n"))
            .write("node_periods", "node_id,period,shipping_cost\n2,1,3\n")
            .write(
                "scenarios",
                Workspace.SCENARIO_HEADER
                    + """
                    s,max_order,set,0,,1,2,2
                    s,safety_stock,add,6,,2,4,
                    s,storage_limit,set,2,,2,,2
                    s,order_cost,set,9,,3,3,4
                    s,shipping_cost,add,1,,2,3,3
                    s,shipping_cost,multiply,2,,2,,
                    """);
    work.plan("r").expect(0);
    Workspace edited = new Workspace(work.input(), folder.resolve("edited"));
    Files.delete(work.csv("scenarios"));
    edited
        .edit("nodes", text -> text.replace("4,3,1,0", "4,3,2,0"))
        .write(
            "node_periods",
            """
            node_id,period,max_order,safety_stock,storage_limit,shipping_cost,order_cost
            1,2,0,,,,
            2,1,,,2,6,
            2,2,,,2,,
            2,3,,,,3,
            2,4,,6,,,
            2,5,,6,,,
            3,3,,,,,9
            3,4,,,,,9
            """)
        .plan("r")
        .expect(0);
    String costs =
        "total_cost, baseline_cost, safety_stock_cost, overflow_cost, shipping_cost, order_cost";
    assertThat(work.select(costs, "cost_summaries", "WHERE scenario_id = 's'"))
        .isEqualTo(edited.select(costs, "cost_summaries", ""));
    assertThat(
            work.select("* EXCLUDE (scenario_id)", "plans", "WHERE scenario_id = 's' ORDER BY ALL"))
        .isEqualTo(edited.select("* EXCLUDE (scenario_id)", "plans", "ORDER BY ALL"));
  }

  @Test
  void aRegionIsSelectedFromAboveAndARowThatChangesNothingSaysSo() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .append("nodes", "café,north,1,0,1,\ncafé,4,north,0,1,5\n")
            .append("demand", "café,4,3,50\n")
            .write(
                "scenarios",
"""
scenario_id,parameter,operation,value,node_id,under_node_id
at,demand,multiply,1.2,north,
under,demand,multiply,1.2,,north
""");
    assertThat(work.plan("r").expect(0).console())
        .contains("line 2 (demand, node_id 'north') changes no value", "under_node_id");
    assertThat(work.select("scenario_id, demand", "cost_summaries", "ORDER BY 1"))
        .containsExactly("at|210.0", "base|210.0", "under|220.0");
    assertThat(work.select("scenario_id, code", "diagnostics", ""))
        .containsExactly("at|scenario_changes_nothing");
  }

  @Test
  void aDatedAndAnUndatedSetOfOneValueConflict() throws IOException {
    for (String dated : List.of("0", "90")) {
      Workspace work =
          Workspace.example(folder)
              .write(
                  "scenarios",
                  Workspace.SCENARIO_HEADER
                      + "s,max_order,set,50,,2,,\ns,max_order,set,"
                      + dated
                      + ",,2,2,3\n");
      assertThat(work.validate().expect(3).console()).contains("scenario_conflict");
    }
  }

  @Test
  void manyScenariosDoNotMultiplyTheFilesOfManyPartitions() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .copyAs("a", "b", "c", "d", "e")
            .write(
                "scenarios",
                Workspace.SCENARIO_HEADER
                    + IntStream.range(1, 6)
                        .mapToObj("s%1$s,capacity,add,%1$s,,,,\n"::formatted)
                        .collect(Collectors.joining()));
    work.plan("r", "partitions=6").expect(0);
    assertThat(work.select("count(DISTINCT filename), count(*)", "cost_summaries", ""))
        .containsExactly("6|36");
  }
}
