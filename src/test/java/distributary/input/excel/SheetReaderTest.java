package distributary.input.excel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import distributary.UsageException;
import distributary.input.TableFile;
import distributary.input.table.InputTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the xlsx standard allows a cell to be. */
class SheetReaderTest {
  private static final String HEADER = "network_id,node_id,period,quantity\n";
  @TempDir Path folder;

  private List<String> demand(RawWorkbook workbook) throws IOException {
    return read(InputTable.DEMAND, workbook, "calendar.bucket=month");
  }

  private List<String> read(InputTable table, RawWorkbook workbook, String config)
      throws IOException {
    return TableFile.read(table, workbook.save(folder.resolve("t.xlsx")), config).rows();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "s=\"1\" t=\"d\"><v>2026-03-02</v>|2026-03-02",
        "t=\"d\"><v>2026-03-02T23:30:00.000Z</v>|2026-03-02",
        "s=\"2\" t=\"d\"><v>2026-03-01T00:00:00</v>|2026-03-01",
        "t=\"d\"><v>12:00:00</v>|?12:00:00",
        "s=\"1\"><v>46083.5</v>|2026-03-02",
        "s=\"1\" t=\"d\"><f>TODAY()</f><v>2026-03-02</v>|2026-03-02",
        "><f t=\"shared\" ref=\"C2:C3\" si=\"0\">DAYS360(A1;B1)</f><v>9</v>|9",
        "><f t=\"shared\" si=\"7\"/><v>9</v>|9",
        "><f t=\"array\" ref=\"C2\">SUM(A:A*B:B)</f><v>9</v>|9",
        "t=\"str\"><f>A1</f><v>9_x000D_</v>|9",
        "t=\"e\"><f>1/0</f><v>#DIV/0!</v>|?#DIV/0!",
        "t=\"b\"><v>1</v>|?true",
        "s=\"99\"><v>3</v>|3"
      })
  void aCellGivesItsSavedValueInEitherDialect(String cell, String value) throws IOException {
    RawWorkbook workbook = new RawWorkbook(HEADER + "jam,north," + cell + ",10");
    assertThat(demand(workbook)).containsExactly("jam north " + value + " 10");
    assertThat(demand(workbook.strict())).containsExactly("jam north " + value + " 10");
  }

  @Test
  void escapesAreDecodedOnceAndPronunciationIsLeftOut() throws IOException {
    RawWorkbook workbook =
        new RawWorkbook(
                """
                network_id,node_id,parent_id,lead_x000D_time,holding_cost,backorder_cost,t="s"><v>0</v>
                a_x005F_x0041_,t="s"><v>1</v>,,1,2,3,50
                """)
            .edit(
                xml ->
                    xml.replace(
                        "</sst>",
                        """
                        <si><t>Initial_x000d_&#10;stock</t></si><si><r><t>R&amp;</t></r>\
                        <r><rPr><b/></rPr><t>D</t></r><rPh><t>ar</t></rPh></si></sst>\
                        """));
    assertThat(read(InputTable.NODES, workbook, "")).containsExactly("a_x0041_ R&D 1 2 3 50");
  }

  @Test
  void prefixesAreAllowedAddressesAreOptionalAndDaysMayCountFrom1904() throws IOException {
    RawWorkbook workbook =
        new RawWorkbook(HEADER + "jam,north,s=\"1\"><v>44621</v>,10")
            .edit(xml -> xml.replace("<sheets>", "<workbookPr date1904=\"true\"/><sheets>"))
            .edit(xml -> xml.replaceAll(" r=\"\\w+\"", ""))
            .edit(xml -> xml.replaceAll("<(/?)([a-z])", "<$1x:$2").replace("xmlns=", "xmlns:x="));
    assertThat(demand(workbook)).containsExactly("jam north 2026-03-02 10");
  }

  @Test
  void aCellThatShowsAMonthIsNoWeek() {
    RawWorkbook workbook = new RawWorkbook(HEADER + "jam,north,s=\"2\"><v>46082</v>,10");
    assertThatThrownBy(
            () -> read(InputTable.DEMAND, workbook, "calendar { bucket=week, format=YYYY-ww }"))
        .hasMessageContaining("'Mar 2026', a whole month");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "jam,north,1,><f>A1</f><v/>|formula without a value in cell D2",
        "jam,north,1,><f>A1</f><v>0.0</v>|formula without a value in cell D2",
        "jam,north,1,5,><f t=\"array\" ref=\"D2:E2\">A1</f>|formula without a value in cell D2",
        "jam,north,1,t=\"s\"><v>4</v>|refers to a text that it does not have",
        "jam,north,1,><v>4|sheet1.xml is cut short or is no plain XML"
      })
  void aCellWithoutAValueIsRefused(String row, String words) {
    assertThatThrownBy(() -> demand(new RawWorkbook(HEADER + row)))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(words);
  }

  @Test
  void noEntityIsExpanded() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "north");
    for (String entity : List.of("\"north\"", "SYSTEM \"" + other.toUri() + "\"")) {
      RawWorkbook workbook =
          new RawWorkbook(HEADER + "jam,&node;,1,10")
              .edit(
                  xml ->
                      xml.replace(
                          "<worksheet ",
                          "<!DOCTYPE worksheet [<!ENTITY node " + entity + ">]><worksheet "));
      assertThatThrownBy(() -> demand(workbook)).hasMessageContaining("no plain XML");
    }
  }

  @Test
  void aZeroIsAResultWhereOtherFormulasWereWorkedOut() throws IOException {
    assertThat(
            demand(
                new RawWorkbook(
                    HEADER + "jam,north,1,><f>A1</f><v>0.0</v>\njam,north,2,><f>A1</f><v>4.0</v>")))
        .isEqualTo(demand(new RawWorkbook(HEADER + "jam,north,1,0\njam,north,2,4")));
  }

  @ParameterizedTest
  @CsvSource({
    "17, 2026-04-30 2026-05-31, true",
    "17, 2026-04-30, true",
    "17, 2026-04-15 2026-05-15 2026-06-15, true",
    "55, 2026-04-01 2026-05-01, true",
    "57, 2026-04-30 2026-05-31, true",
    "74, 2026-04-01, true",
    "17, 2026-04-17, false",
    "17, 2026-06-01 2026-06-08, false",
    "55, 2026-04-01, false",
    "55, 2026-06-01 2026-06-08, false",
    "14, 2026-04-30 2026-05-31, false"
  })
  void datesInAMonthsFormatAreMonthsUnlessTheirDaysMatter(int format, String dates, boolean months)
      throws IOException {
    List<String> days = List.of(dates.split(" "));
    RawWorkbook workbook =
        new RawWorkbook(
                HEADER
                    + days.stream()
                        .map("jam,north,s=\"2\" t=\"d\"><v>%s</v>,10\n"::formatted)
                        .collect(Collectors.joining()))
            .edit(xml -> xml.replace("numFmtId=\"17\"", "numFmtId=\"" + format + "\""));
    if (months)
      assertThatThrownBy(() -> read(InputTable.DEMAND, workbook, "calendar.bucket=week"))
          .hasMessageContaining("a whole month");
    else
      assertThat(read(InputTable.DEMAND, workbook, "calendar.bucket=week").toString())
          .contains(days);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[$-411]ggge\"年\"m\"月\"|MONTH",
        "mmm\\-yy|MONTH",
        "[$-411]ge.m.d|DAY",
        "0.00E+00|NUMBER"
      })
  void aFormatsCodeTellsWhatItShows(String code, CellFormat.Shows shows) {
    assertThat(CellFormat.of(code).shows()).isEqualTo(shows);
  }

  @Test
  void ofAlternativesOnlyTheFallbackCounts() throws IOException {
    String both =
        """
        <mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006">\
        <mc:Choice Requires="hs">$0</mc:Choice><mc:Fallback>$0</mc:Fallback></mc:AlternateContent>\
        """;
    RawWorkbook workbook = new RawWorkbook(HEADER + "jam,north,s=\"1\"><v>46083</v>,300");
    List<String> plain = demand(workbook);
    assertThat(
            demand(
                workbook.edit(
                    xml ->
                        xml.replaceAll(
                            "<xf numFmtId=\"0\"/>|<t>north</t>|<row r=\"2\">.*</row>", both))))
        .hasSize(1)
        .isEqualTo(plain);
  }
}
