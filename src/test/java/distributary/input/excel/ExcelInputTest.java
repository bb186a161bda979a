package distributary.input.excel;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExcelInputTest {
  @TempDir Path folder;

  private interface Content {
    void fill(Workbook workbook);
  }

  private static Path save(Path file, Content content) throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        Workbook workbook = new Workbook(out, "test", "1.0")) {
      content.fill(workbook);
    }
    return file;
  }

  /** The CSV text from cell B3 on, under a title, with numbers as numbers. */
  private static Worksheet sheet(Workbook workbook, String name, String csv) {
    Worksheet sheet = workbook.newWorksheet(name);
    sheet.value(0, 0, "Printed on Monday");
    List<String> lines = csv.lines().toList();
    for (int row = 0; row < lines.size(); row++) {
      String[] cells = lines.get(row).split(",", -1);
      for (int column = 0; column < cells.length; column++) {
        if (cells[column].matches("\\d+")) {
          sheet.value(row + 2, column + 1, Integer.parseInt(cells[column]));
        } else if (!cells[column].isEmpty()) {
          sheet.value(row + 2, column + 1, cells[column]);
        }
      }
    }
    return sheet;
  }

  private Workspace withDemand(Content content) throws IOException {
    Workspace work = Workspace.example(folder);
    Files.delete(work.csv("demand"));
    save(work.input().resolve("demand.xlsx"), content);
    return work;
  }

  @Test
  void oneWorkbookHoldsEveryTable() throws IOException {
    Path file =
        save(
            folder.resolve("plan.xlsx"),
            workbook -> {
              sheet(workbook, "Read me", "made by,sales");
              sheet(workbook, "Nodes", Workspace.NODES);
              sheet(
                  workbook,
                  "Forecast",
                  Workspace.DEMAND
                      + "\n"
                      + Workspace.DEMAND.lines().findFirst().orElseThrow()
                      + "\nTotal,,,160");
              sheet(workbook, "capacity", Workspace.CAPACITY);
              sheet(workbook, "In transit", Workspace.IN_TRANSIT);
            });
    Workspace work = new Workspace(file, folder.resolve("out"));
    assertThat(work.validate().expect(2).console())
        .contains("Read me, Nodes, Forecast", "input.demand.sheet");
    assertThat(work.validate("input.demand.sheet=Sales").expect(2).console())
        .contains("has no sheet 'Sales'");
    work.expectTheExample("input.demand.sheet=Forecast");
    assertThat(
            work.validate("input.demand.sheet=Forecast", "input.firm_orders.path=plan.xlsx")
                .expect(2)
                .console())
        .contains("firm_orders table has no column");
  }

  @Test
  void datesAndLeadingZerosAreReadAsTheyAreShown() throws IOException {
    Workspace work =
        withDemand(
            workbook -> {
              Worksheet sheet =
                  sheet(
                      workbook,
                      "Sheet1",
                      "network_id,node_id\n7,2,15,15,10,20,35\n7,3,15,15,10,20,5");
              sheet.range(3, 1, 4, 1).style().format("000").set();
              sheet.range(3, 3, 4, 7).style().format("#,##0 \"days\";[Red]-0").set();
              sheet.value(3, 3, 15.000000000000002);
              for (int month = 1; month <= 5; month++) {
                sheet.value(2, 2 + month, LocalDate.of(2026, month, 1));
                sheet.style(2, 2 + month).format("[$-409]mmm\\-yy").set();
              }
            });
    for (String table : List.of("nodes", "capacity", "in_transit"))
      work.edit(table, text -> text.replace("café", "007"));
    work.expectTheExample("calendar.bucket=month", "calendar.start=2026-01-01");
  }

  @Test
  void aFormulaGivesItsStoredValueAndOneWithoutIsRefused() throws IOException {
    Workspace work =
        withDemand(workbook -> sheet(workbook, "Sheet1", Workspace.DEMAND).formula(3, 4, "3*5"));
    assertThat(work.validate().expect(2).console())
        .contains("sheet 'Sheet1' has a formula without a value in cell E4");
    try (java.nio.file.FileSystem zip =
        FileSystems.newFileSystem(work.input().resolve("demand.xlsx"))) {
      Path part = zip.getPath("xl/worksheets/sheet1.xml");
      Files.writeString(part, Files.readString(part).replace("</f>", "</f><v>15</v>"));
    }
    work.expectTheExample();
  }

  @Test
  void twoSheetsThatFitAreNotChosenBetweenAndABadCellIsNamed() throws IOException {
    Workspace work =
        withDemand(
            workbook -> {
              sheet(workbook, "March", Workspace.DEMAND);
              sheet(workbook, "April", Workspace.DEMAND.replace("35", "#DIV/0!"));
            });
    assertThat(work.validate().expect(2).console()).contains("more than one sheet: March, April");
    assertThat(work.validate("input.demand.sheet=April").expect(3).console())
        .contains("demand.xlsx sheet 'April' row 8 has quantity '#DIV/0!'");
  }

  @Test
  void aWorkbookBesideTheCsvThatWasSavedFromItIsIgnoredWithAWarning() throws IOException {
    Workspace work =
        withDemand(workbook -> sheet(workbook, "old", "nothing")).write("demand", Workspace.DEMAND);
    assertThat(work.validate().expect(0).console())
        .contains("demand.xlsx is ignored, because demand.csv");
  }

  @ParameterizedTest
  @CsvSource({
    "xl/sharedStrings.xml, 101, texts or styles that unpack to more than the limit of 100 MB",
    "xl/worksheets/sheet1.xml, 1001, unpacks to more than the limit of 1000 MB"
  })
  void aWorkbookThatUnpacksPastTheLimitIsRefused(String part, int megabytes, String words)
      throws IOException {
    Workspace work = withDemand(workbook -> sheet(workbook, "a", ""));
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(work.input().resolve("demand.xlsx")))) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
      zip.putNextEntry(new ZipEntry(part));
      byte[] megabyte = new byte[1 << 20];
      for (int k = 0; k < megabytes; k++) zip.write(megabyte);
    }
    assertThat(work.validate().expect(2).console()).contains(words);
  }

  @Test
  void otherKindsOfWorkbookAreNamed() throws IOException {
    Workspace work = withDemand(workbook -> sheet(workbook, "a", ""));
    Path file = work.input().resolve("demand.xlsx");
    Files.write(file, HexFormat.of().parseHex("d0cf11e0a1b11ae1"));
    assertThat(work.validate().expect(2).console())
        .contains("old .xls workbook, or has a password");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("content.xml"));
    }
    assertThat(work.validate().expect(2).console()).contains(".ods");
  }

  @Test
  void aWorkbookNeedsNoStyles() throws IOException {
    Workspace work = withDemand(workbook -> sheet(workbook, "Sheet1", Workspace.DEMAND));
    try (java.nio.file.FileSystem zip =
        FileSystems.newFileSystem(work.input().resolve("demand.xlsx"))) {
      Files.delete(zip.getPath("xl/styles.xml"));
      Path types = zip.getPath("[Content_Types].xml");
      Files.writeString(
          types, Files.readString(types).replaceFirst("<Override[^>]*styles[^>]*>", ""));
    }
    work.expectTheExample();
  }

  @Test
  void aProgramsStandInForAFormulasValueIsNotTakenForIt() throws IOException {
    Workspace work =
        withDemand(workbook -> sheet(workbook, "Sheet1", Workspace.DEMAND).formula(3, 4, "3*5"));
    try (java.nio.file.FileSystem zip =
        FileSystems.newFileSystem(work.input().resolve("demand.xlsx"))) {
      Path part = zip.getPath("xl/worksheets/sheet1.xml");
      Files.writeString(part, Files.readString(part).replace("</f>", "</f><v>0</v>"));
      part = zip.getPath("xl/workbook.xml");
      Files.writeString(
          part,
          Files.readString(part)
              .replace("</workbook>", "<calcPr fullCalcOnLoad=\"1\"/></workbook>"));
    }
    assertThat(work.validate().expect(2).console()).contains("formula without a value in cell E4");
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-02, mmm-yy, one may be a total",
    "19/01/2026, dd/mm/yyyy, day and month swapped"
  })
  void aMonthAmongDaysAndDatesThatWereHalfConvertedAreRefused(
      String first, String format, String words) throws IOException {
    Workspace work =
        withDemand(
            workbook -> {
              Worksheet sheet =
                  sheet(workbook, "Sheet1", "network_id,node_id," + first + "\ncafé,2,5,5");
              sheet.value(2, 4, LocalDate.of(2026, 3, 1));
              sheet.style(2, 4).format(format).set();
            });
    assertThat(work.validate("calendar.bucket=month").expect(2).console()).contains(words);
  }

  @Test
  void neitherAHiddenSheetNorOneOfDemandStandsInForATable() throws IOException {
    Workspace work =
        withDemand(
            workbook -> {
              sheet(workbook, "New", Workspace.DEMAND.replace("quantity", "cases"));
              sheet(workbook, "Old", Workspace.DEMAND).setVisibilityState(VisibilityState.HIDDEN);
            });
    assertThat(work.validate().expect(2).console()).contains("no column quantity", "sheet 'New'");
    assertThat(
            work.validate(
                    "input.demand.columns.quantity=cases",
                    "input.capacity.path=demand.xlsx",
                    "input.capacity.columns.quantity=cases")
                .expect(2)
                .console())
        .contains("no sheet for capacity");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "in_transit|network_id,node_id,arrival,quantity|2|no column period",
        "in_transit|network_id,period,quantity|2|no column node_id",
        "in_transit|SKU,Site,ETA,Cases|2|is not meant as the in_transit table, rename it",
        "firm_orders|network_id,node_id,1,2,3|2|no column period",
        "scenarios|network_id,node_id,period,quantity|0|it has another table's columns"
      })
  void anOptionalWorkbookIsPassedOverOnlyIfItIsAnotherTable(
      String table, String columns, int exit, String words) throws IOException {
    Workspace work = Workspace.example(folder);
    Files.deleteIfExists(work.csv(table));
    save(work.input().resolve(table + ".xlsx"), workbook -> sheet(workbook, "Sheet1", columns));
    assertThat(work.validate().expect(exit).console()).contains(words);
  }

  @Test
  void anOptionalWorkbookThatCannotBeReadStopsTheJob() throws IOException {
    Workspace work = Workspace.example(folder);
    Files.delete(work.csv("in_transit"));
    Path file =
        save(
            work.input().resolve("in_transit.xlsx"),
            workbook -> sheet(workbook, "Sheet1", Workspace.IN_TRANSIT).formula(3, 4, "3*5"));
    assertThat(work.validate().expect(2).console()).contains("formula without a value");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 600));
    assertThat(work.validate().expect(2).console()).contains("as an Excel workbook");
    Files.write(file, HexFormat.of().parseHex("d0cf11e0a1b11ae1"));
    assertThat(work.validate().expect(2).console()).contains("has a password");
  }

  @ParameterizedTest
  @CsvSource({
    "demand.xls, UTF-8, <html><body><table>, is a web page",
    "demand.xls, UTF-16, <!DOCTYPE html><html>, is a web page",
    "demand.xlsx, UTF-8, <?xml version=\"1.0\"?><html lang=en>, is a web page",
    "in_transit.xls, UTF-8, <TABLE border=1>, is a web page",
    "demand.xls, UTF-8, MIME-Version: 1.0, is a web page",
    "demand.xls, UTF-8, <?xml version=\"1.0\"?><Workbook>, is an XML file"
  })
  void markupUnderAWorkbooksNameIsNamed(String file, String charset, String start, String words)
      throws IOException {
    Workspace work = Workspace.example(folder);
    Files.delete(work.csv(file.substring(0, file.indexOf('.'))));
    Files.write(work.input().resolve(file), (start + "\n<tr><td>1</td></tr>").getBytes(charset));
    assertThat(work.validate().expect(2).console()).contains(words, "save it as .xlsx");
  }
}
