package distributary.input.gather;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is added up, what {@code where} leaves out, and what is not used at all. */
class KindsOfRowTest {
  private static final String WIDE =
      """
      network_id,node_id,Key Figure,1,2,3,Total
      jam,north,Final Forecast,10,20,30,60
      jam,north,Sales Last Year,12,18,25,55
      jam,south,Final Forecast,40,50,60,150
      jam,south,Projected On Hand,160,110,50,320
      """;
  private static final String LONG =
      """
      network_id,node_id,period,Key Figure,quantity,Total
      jam,north,1,Final Forecast,60,1
      jam,south,2,Final Forecast,150,1
      jam,north,1,Sales Last Year,55,1
      jam,south,3,Projected On Hand,320,1
      """;

  @TempDir Path folder;

  private Workspace jam(String demand) throws IOException {
    return Workspace.empty(folder)
        .write(
            "nodes",
            """
            network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost
            jam,dc,,0,1,
            jam,north,dc,0,2,20
            jam,south,dc,0,2,20
            """)
        .write("capacity", "network_id,quantity\njam,inf\n")
        .write("demand", demand);
  }

  /** Stores demand in another way, and gives the setting that this needs. */
  private static String store(Workspace work, String format) throws IOException {
    if (format.equals("parquet")) work.toParquet("demand", "SELECT *, [1] AS tags FROM t", "");
    if (format.equals("xlsx")) {
      List<String> lines = Files.readAllLines(work.csv("demand"));
      Files.delete(work.csv("demand"));
      try (OutputStream out = Files.newOutputStream(work.input().resolve("demand.xlsx"));
          Workbook workbook = new Workbook(out, "test", "1.0")) {
        Worksheet sheet = workbook.newWorksheet("demand");
        for (int row = 0; row < lines.size(); row++) {
          String[] cells = lines.get(row).split(",", -1);
          for (int at = 0; at < cells.length; at++) sheet.value(row, at, cells[at]);
        }
        workbook.newWorksheet("Returns").value(0, 0, "none");
      }
    }
    if (!format.equals("spark")) return "horizon=3";
    Path moved = Files.move(work.csv("demand"), work.input().resolveSibling("sales.csv"));
    Workspace.spark()
        .read()
        .option("header", true)
        .csv(moved.toString())
        .createOrReplaceTempView("kinds");
    // Each kind comes in a partition of its own.
    return """
    input.demand.query=SELECT *, array(1) AS tags FROM kinds WHERE `Key Figure` < 'G' UNION ALL \
    SELECT *, array(1) FROM kinds WHERE `Key Figure` > 'G'\
    """;
  }

  @ParameterizedTest
  @CsvSource({
    "csv,true", "csv,false", "xlsx,true", "xlsx,false",
    "parquet,true", "parquet,false", "spark,true", "spark,false"
  })
  void kindsThatAddUpAreNamedOnceAndCanBeChosen(String format, boolean wide) throws IOException {
    Workspace work = jam(wide ? WIDE : LONG);
    String source = store(work, format);
    assertThat(work.validate(source).expect(0).console())
        .containsOnlyOnce("warning mixed_rows:")
        .contains(
            "'jam' at 'north' in period 1",
            "'Final Forecast', 'Projected On Hand', 'Sales Last Year'",
            "input.demand.where.\"Key Figure\"",
            "Columns not used: demand (Key Figure, Total");
    String console =
        work.plan("r", source, "input.demand.where.key_figure=final forecast").expect(0).console();
    assertThat(console).contains("Columns not used: demand (Total").doesNotContain("warning");
    assertThat(console.contains("Files not used: demand.xlsx sheet 'Returns'."))
        .isEqualTo(format.equals("xlsx"));
    assertThat(work.select("demand", "cost_summaries", "")).containsExactly("210.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Order No,Customer;1,5,SO1,Inn;1,5,SO2,Pub;2,5,SO1,Inn;2,5,SO2,Pub",
        "Order,Line;1,5,SO1,10;1,5,SO1,20;2,5,SO2,10",
        "Nummer;1,5,A-17;1,5,A-18",
        "type;1,5,actual;2,0,actual;2,5,forecast;3,5,forecast",
        "unit;1,5,case;1,5,case"
      })
  void orderLinesAndKindsThatNeverMeetStayQuiet(String rows) throws IOException {
    Workspace work = jam("network_id,node_id,period,quantity," + rows.replace(";", "\njam,north,"));
    assertThat(work.validate().expect(0).console()).contains("0 warnings");
  }

  @Test
  void aColumnOfManyValuesHidesNoKind() throws IOException {
    String orders =
        IntStream.range(0, 30)
            .mapToObj(k -> "jam,north,1,5,%s,SO%s,order\n".formatted("x".repeat(k + 1), k + 1))
            .collect(Collectors.joining());
    Workspace work =
        jam("network_id,node_id,period,quantity,note,Order No,type\n"
                + orders
                + "jam,north,1,100,,,forecast\n")
            .toParquet("demand", "FROM t", "");
    assertThat(work.validate().expect(0).console())
        .contains("1 warning", "column 'type'", "'forecast', 'order'");
  }

  @Test
  void everyTableThatAddsUpIsWatched() throws IOException {
    String byNode = "network_id,node_id,period,quantity,status\njam,dc,1,5,open\njam,dc,1,5,void\n";
    Workspace work =
        jam("network_id,node_id,period,quantity\njam,north,1,60\n")
            .write("in_transit", byNode)
            .write("firm_orders", byNode)
            .write("capacity", "network_id,version,1,2\njam,v1,90,90\njam,v2,80,80\n")
            .write("routings", "network_id,plant_id\njam,L1\n")
            .write("plant_capacity", "plant_id,measure,1,2\nL1,hours,90,90\nL1,load,80,80\n");
    assertThat(work.validate().expect(0).console())
        .contains(
            "input.in_transit.where.status",
            "input.firm_orders.where.status",
            "input.capacity.where.version",
            "input.plant_capacity.where.measure");
  }

  @Test
  void everyTableCanBeFiltered() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write("firm_orders", "network_id,node_id,period,quantity\n")
            .write("node_periods", "network_id,node_id,period,max_order\n")
            .write("routings", "network_id,plant_id\ncafé,L1\n")
            .write("plant_capacity", "plant_id,quantity\nL1,1000\n")
            .write("scenarios", Workspace.SCENARIO_HEADER);
    List<String> tables =
        Stream.concat(
                Workspace.TABLES.stream(),
                Stream.of("firm_orders", "node_periods", "routings", "plant_capacity", "scenarios"))
            .toList();
    StringBuilder settings = new StringBuilder();
    for (String table : tables) {
      work.edit(
          table,
          text ->
              text.replaceAll("(?m)^", "007,").replaceFirst("007", "site")
                  + "7"
                  + ",x".repeat(text.lines().findFirst().orElseThrow().split(",").length)
                  + "\n");
      settings.append("input.%s.where.site = [007, 008]\n".formatted(table));
    }
    Path conf = Files.writeString(folder.resolve("plan.conf"), settings);
    work.plan("r", "--config", conf.toString()).expect(0);
    assertThat(work.select("total_cost, demand", "cost_summaries", ""))
        .containsExactly("85.0|160.0");
    assertThat(work.validate().expect(2).console()).contains("parameter 'x'");
  }

  @Test
  void aListAddsUpWithoutAWarningAndAPartitionCanBeChosen() throws IOException {
    Workspace work =
        jam(LONG.replace("Total", "year")).toParquet("demand", "FROM t", ", PARTITION_BY (year)");
    assertThat(
            work.plan(
                    "r",
                    "input.demand.where.year=1.0",
                    "--set",
                    "input.demand.where.Key Figure=[Final Forecast, \"Sales Last Year\"]")
                .expect(0)
                .console())
        .doesNotContain("warning", "not used");
    assertThat(work.select("demand", "cost_summaries", "")).containsExactly("265.0");
  }

  @Test
  void mistakesInWhereAreNamed() throws IOException {
    Workspace work = jam(WIDE);
    assertThat(work.validate("input.demand.where.measure=x").expect(2).console())
        .contains("input.demand.where.measure", "demand.csv has none", "Key Figure");
    assertThat(work.validate("input.demand.where=x").expect(2).console()).contains("Did you mean");
    assertThat(work.validate("input.demand.where.node_id=[]").expect(2).console())
        .contains("Give a value, or a list");
    assertThat(
            work.validate("input.demand.where.KeyFigure=[Final Forecast, Budget]")
                .expect(0)
                .console())
        .containsOnlyOnce("warning unmatched_value:")
        .contains("has 'Budget' in the column 'KeyFigure'. It has: 'Final Forecast', 'Proj");
  }

  @Test
  void unusedColumnsAndTableFilesAreListed() throws IOException {
    Workspace work = Workspace.example(folder);
    assertThat(work.validate().expect(0).console()).doesNotContain("not used");
    work.edit("nodes", text -> text.replace("\n", ",2\n").replaceFirst(",2\n", ",shelf_life\n"))
        .write("scenarios", "scenario_id,parameter,operation,value,author\n")
        .write("sales_orders", Workspace.DEMAND)
        .write("~lock", "");
    Files.move(work.csv("demand"), work.csv("forecast-1"));
    Files.writeString(work.input().resolve("plan.conf"), "");
    assertThat(work.validate("input.demand.path=forecast-*.csv").expect(0).console())
        .contains(
            "Columns not used: nodes (shelf_life); scenarios (author).",
            "Files not used: sales_orders.csv.");
  }
}
