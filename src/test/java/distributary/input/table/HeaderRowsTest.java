package distributary.input.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import distributary.UsageException;
import distributary.input.TableFile;
import distributary.input.excel.RawWorkbook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each shape is read from CSV and from a sheet. A semicolon ends a row, and IDS is both ids. */
class HeaderRowsTest {
  private static final String WEEKLY = "calendar { bucket = week, start = 2026-03-02 }\n";
  @TempDir Path folder;

  private List<Path> files(String shape) throws IOException {
    String csv = shape.replace("IDS", "network_id,node_id").replace(';', '\n');
    return List.of(
        Files.writeString(folder.resolve("t.csv"), csv),
        new RawWorkbook(csv).save(folder.resolve("t.xlsx")));
  }

  private void expect(InputTable table, String shape, String config, String... rows)
      throws IOException {
    for (Path file : files(shape))
      assertThat(TableFile.read(table, file, config).rows()).as("%s", file).containsExactly(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ,,2026;IDS,10,11|2026-03-02|2026-03-09|
          Plan;;,,2026,2026;IDS,W10,KW 11|2026-03-02|2026-03-09|
          IDS,2026;,,10,11|2026-03-02|2026-03-09|
          IDS,10,11;,,2026,2026|2026-03-02|2026-03-09|
          ,,2026,2027;IDS,53,1;,,cases,cases|2026-12-28|2027-01-04|
          ,,2026;IDS,10,11,Total|2026-10-01|2026-11-01|calendar.bucket=month
          ,,2026;IDS,10,11|2026-10-01|2026-11-01|input.demand.covers=month
          ,,2026,2027;IDS,Dec,January|2026-12-01|2027-01-01|calendar.bucket=month
          ,,2026-03-02,2026-03-09;IDS,10,11|2026-03-02|2026-03-09|
          IDS,10,11;,,2026-03-02,2026-03-09|2026-03-02|2026-03-09|
          IDS,2026-03-02,2026-03-09;,,10,11|2026-03-02|2026-03-09|
          IDS,2026-03-02,2026-03-09;,,Week 10,Week 11|2026-03-02|2026-03-09|
          ,,2026-03-02,2026-03-09;IDS,pcs,pcs|2026-03-02|2026-03-09|
          IDS,quantity;,,2026-03-02,2026-03-09|2026-03-02|2026-03-09|
          ,period,1,2;IDS|1|2|
          ,,Mar 2026,Mar 2026;IDS,1,2|1|2|
          ,,50,70;IDS,1,2|1|2|
          ,,46083,46090;IDS,1,2|1|2|
          Printed,,2026-03-01;IDS,1,2|1|2|
          ,,2026;IDS,1,2|1|2|calendar.start=auto
          IDS,2026-10,2026-11|2026-03-02|2026-03-09|calendar.format=YYYY-ww
          IDS,202653,202701|2026-12-28|2027-01-04|calendar.format=YYYYww
          """)
  void twoRowsNameThePeriods(String header, String first, String second, String setting)
      throws IOException {
    expect(
        InputTable.DEMAND,
        header + ";jam,n,5,7",
        WEEKLY + (setting == null ? "" : setting),
        "jam n " + first + " 5",
        "jam n " + second + " 7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          NODES|IDS,parent_id,Lead,Cost,,Initial;,,,time,Holding,Backorder,stock;a,x,r,1,2,3,4|a x r 1 2 3 4
          NODES|,,,,,,Initial;IDS,parent_id,lead_time,holding_cost,backorder_cost,stock;a,x,r,1,2,3,4|a x r 1 2 3 4
          NODES|IDS,parent_id,lead_time,holding_cost,backorder_cost;,,,weeks,€/week,€;a,x,r,1,2,3|a x r 1 2 3
          IN_TRANSIT|Ships,,,;Network,Node,,;id,id,period,quantity;a,x,1,5|a x 1 5
          IN_TRANSIT|IDS,period,quantity;[id],[id],[week],[m3];a,x,1,5|a x 1 5
          DEMAND|IDS,period,quantity;-,-,week,cases;a,x,1,5;IDS,period,quantity;-,-,week,cases|a x 1 5
          DEMAND|IDS,period,quantity;a,x,soon,lots|a x ?soon lots
          DEMAND|IDS,period,quantity;,,,50|50
          DEMAND|,,2026;IDS,10;a,x,5;,,2026;IDS,10|a x 2026-03-02 5
          CAPACITY|Period,March;network_id,quantity;a,5|a 5
          ROUTINGS|network_id,plant_id,usage;,,hours;a,p,2|a p 2
          ROUTINGS|network_id,plant_id;item,site|item site
          """)
  void namesMayBeBrokenAndUnitsAreSkippedButNoDataIs(InputTable table, String shape, String row)
      throws IOException {
    expect(table, shape, WEEKLY, row);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          DEMAND|,,2026;IDS,52,1;a,x,5,7|that of '1' in column 4 is not clear
          DEMAND|,,,2026;IDS,10,11;a,x,5,7|that of '10' in column 3 is not clear
          DEMAND|,,2027;IDS,52,53;a,x,5,7|'2027-W53', which looks like one
          DEMAND|,,2026;IDS,10;a,x,5;,,2027;IDS,10;a,x,7|a second header
          DEMAND|IDS,2026;,,10;a,x,5;IDS,2026;,,11;a,x,7|a second header
          DEMAND|IDS,2026-03-02,,2026-03-09;,,Plan,Sold,Plan,Sold;a,x,1,2,3,4|two columns '2026-03-02'
          DEMAND|IDS,period,quantity;,,,'000;a,x,1,5|figures are not scaled
          DEMAND|IDS,1,2;,,1000 pcs,1000 pcs;a,x,1,5|figures are not scaled
          CAPACITY|network_id,quantity;,pcs/day;a,5|it is read by the week
          NODES|IDS,parent_id,lead_time,holding_cost,backorder_cost;,,,days;a,x,,7,1,1|calendar.lead-time-unit
          DEMAND|IDS,period,quantity;a,x,2026-10,5|calendar.format = YYYY-ww
          """)
  void whatWouldBeAGuessIsRefused(InputTable table, String shape, String words) throws IOException {
    for (Path file : files(shape))
      assertThatThrownBy(() -> TableFile.read(table, file, WEEKLY))
          .isInstanceOf(UsageException.class)
          .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        "YYYY-ww, 2026-10, 2026-03-02",
        "yyyy-WW, 2026-1, 2025-12-29",
        "YYYYww, 202610, 2026-03-02",
        "YYww, 2610, 2026-03-02",
        "ww.yyyy, 09.2026, 2026-02-23",
        "'week' w/yy, Week 53/26, 2026-12-28",
        "YYYY-ww, 19/01/2026, 2026-01-19",
        "YYYY-ww, 2027-53, ?2027-53",
        "YYYYww, 202600, ?202600",
        "YYYY.ww, 2026.1, ?2026.1"
      })
  void aFormatSpellsIsoWeeks(String format, String period, String monday) throws IOException {
    expect(
        InputTable.DEMAND,
        "IDS,period,quantity;a,x," + period + ",5",
        WEEKLY + "calendar.format = \"" + format + "\"",
        "a x " + monday + " 5");
  }
}
