package distributary.answers.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
  @TempDir static Path folder;
  private static Workspace work;

  @BeforeAll
  static void planOnce() throws IOException {
    work =
        Workspace.example(folder)
            .write(
                "nodes",
                """
                network_id,network_name,node_id,node_name,parent_id,lead_time,holding_cost,backorder_cost,pack_size
                café,=1+1,1,Depot,,1,1,,10
                café,,2,Mar 2,1,1,2,10,
                café,,3,Kiosk,1,1,2,5,
                """)
            .write("scenarios", Workspace.SCENARIO_HEADER + "closed,max_order,set,0,,3,1,1\n")
            .append("demand", "café,1,1,-1\n");
    for (String table : Workspace.TABLES) work.edit(table, text -> text.replace("café", "007"));
    work.plan("r", "calendar.bucket=week", "calendar.start=2026-01-05").expect(0);
  }

  private static Workspace.Result export(String to, String... more) {
    return Workspace.run(
        Stream.concat(
                Stream.of(
                    "export",
                    "--output",
                    work.output().toString(),
                    "--to",
                    folder.resolve(to).toString()),
                Stream.of(more))
            .toArray(String[]::new));
  }

  /** Each sheet's rows, with text in quotes and dates as they are shown. */
  private static Map<String, List<String>> read(Path file) throws IOException {
    Map<String, List<String>> sheets = new LinkedHashMap<>();
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(true, false))) {
      for (org.dhatim.fastexcel.reader.Sheet sheet : workbook.getSheets().toList())
        sheets.put(
            sheet.getName(),
            sheet.read().stream()
                .skip(1)
                .map(row -> row.stream().map(ExportTest::show).collect(Collectors.joining("|")))
                .toList());
    }
    return sheets;
  }

  private static String show(Cell cell) {
    if (cell == null) return "";
    if (cell.getType() == CellType.STRING) return "'" + cell.getText() + "'";
    return "yyyy-mm-dd".equals(cell.getDataFormatString())
        ? cell.asDate().toLocalDate().toString()
        : cell.asNumber().stripTrailingZeros().toPlainString();
  }

  @Test
  void theWorkbookHasNamesDatesAndPacksAndReplacesNothingUnasked() throws IOException {
    export("monday.xlsx", "--network", "007").expect(0);
    Map<String, List<String>> sheets = read(folder.resolve("monday.xlsx"));
    assertThat(sheets.keySet())
        .containsExactly("Releases", "Shortages", "Plant load", "Findings", "Grid", "About");
    assertThat(sheets.get("Releases"))
        .containsExactly(
            "'007'|'=1+1'|'Make'|||'1'|'Depot'|2026-01-05|2026-01-12|30|3|10|'Built ahead for a"
                + " full plant'||0|30|0|8.8|20|0",
            "'007'|'=1+1'|'Ship'|'1'|'Depot'|'2'|'Mar"
                + " 2'|2026-01-05|2026-01-12|15|||'Due'||0|15|0|7|15|0",
            "'007'|'=1+1'|'Ship'|'1'|'Depot'|'3'|'Kiosk'|2026-01-05|2026-01-12|15|||'Due'||0|15|0|7|15|0");
    assertThat(sheets.get("Shortages"))
        .contains(
            "'closed'|'007'|'=1+1'|'3'|'Kiosk'|'Out of stock'|2026-01-12|2026-01-18|15||'Lane"
                + " closed or full'|'3'|'Kiosk'");
    assertThat(sheets.get("Plant load"))
        .hasSize(3)
        .first()
        .asString()
        .startsWith("'base'||'007'|'=1+1'|2026-01-05|30|30|100");
    assertThat(sheets.get("Findings"))
        .singleElement()
        .asString()
        .startsWith("'base'|'warning'|'negative_demand'");
    assertThat(sheets.get("Grid"))
        .contains(
            "'007'|'=1+1'|'2'|'Mar 2'|'Demand'|15|15|10|20|35",
            "'007'|'=1+1'|'1'|'Depot'|'Sent to other sites'|30|20|40|30|0");
    try (java.nio.file.FileSystem zip = FileSystems.newFileSystem(folder.resolve("monday.xlsx"))) {
      assertThat(zip.getPath("xl/worksheets/sheet1.xml"))
          .content(UTF_8)
          .contains("state=\"frozen\"", "<autoFilter ref=\"A1:T4\"");
    }
    assertThat(export("monday.xlsx").expect(2).console()).contains("--overwrite");
  }

  @Test
  void aFolderGetsTheSameAsCsvInWhichTextStaysText() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("csv")).resolve("grid.csv"), "last week's");
    export("csv", "--scenario", "closed", "--periods", "2", "--overwrite").expect(0);
    assertThat(
            Files.readAllLines(folder.resolve("csv/releases.csv")).stream()
                .map(line -> line.replace("\"", "")))
        .hasSize(6)
        .contains(
            "=007,==1+1,Ship,=1,Depot,=2,=Mar 2,2026-01-05,2026-01-12,15,,,,Due,,0,15,0,7,15,0");
    assertThat(folder.resolve("csv/shortages.csv"))
        .content(UTF_8)
        .contains("closed")
        .doesNotContain("base");
    assertThat(folder.resolve("csv/grid.csv")).doesNotExist();
  }

  @Test
  void whatTheRunLacksIsNamedAndNothingIsWritten() {
    assertThat(export("a.xlsx", "--network", "7").expect(2).console())
        .contains("no plan for the network '7'");
    assertThat(export("a.xlsx", "--scenario", "open").expect(2).console())
        .contains("It has: base, closed");
    assertThat(export("a.csv").expect(2).console()).contains("or a folder");
    assertThat(folder.resolve("a.xlsx")).doesNotExist();
  }

  @Test
  void aLongTableGoesOnInFurtherSheetsAndALongTextSaysThatItIsCut() throws IOException {
    Path file = folder.resolve("long.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook workbook = new Workbook(out, "test", null)) {
      assertThat(
              new WorkbookSheets(workbook, 6000)
                  .add(
                      Sheet.RELEASES,
                      List.of(new Sheets.Heading("Text", 9)),
                      0,
                      IntStream.range(0, 12_001)
                          .mapToObj(k -> List.<Object>of(k == 0 ? "x".repeat(40_000) : "row " + k))
                          .iterator()))
          .isEqualTo(12_001);
    }
    Map<String, List<String>> sheets = read(file);
    assertThat(sheets.values()).extracting(List::size).containsExactly(6000, 6000, 1);
    assertThat(sheets.get("Releases (continued 2)")).containsExactly("'row 12000'");
    assertThat(sheets.get("Releases").get(0)).hasSize(32_769).endsWith("too long for a cell]'");
  }
}
