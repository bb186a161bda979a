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
}
