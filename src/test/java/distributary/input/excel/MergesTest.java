package distributary.input.excel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import distributary.Workspace;
import distributary.input.TableFile;
import distributary.input.table.InputTable;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergesTest {
  @TempDir Path folder;

  /** A slash ends a row. */
  private TableFile read(InputTable table, String sheet, String merges) throws IOException {
    return TableFile.read(
        table,
        new RawWorkbook(sheet.replace('/', '\n'), merges.split(" ", -1))
            .save(folder.resolve("t.xlsx")),
        "calendar { bucket = week, start = 2026-03-02 }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          DEMAND|network_id,node_id,1/jam,n,10/,s,40|A2:A3|jam n 1 10/jam s 1 40
          DEMAND|network_id,node_id,1/jam,n,10/hidden,s,40/,e,5|A2:A3|jam n 1 10/jam s 1 40/e 1 5
          DEMAND|network_id,node_id,1,2/jam,n,0|C2:D2|jam n 1 0/jam n 2 0
          NODES|network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost/a,x,r,1,,9/,y|A2:A3 C2:C3 D2:E3 F2:F3|a x r 1 1 9/a y r 1 1 9
          CAPACITY|network_id,period,quantity/a,1,5/,2,6|A2:A3|a 1 5/a 2 6
          PLANT_CAPACITY|plant_id,period,quantity/p,1,5/q,,6|B2:B3|p 1 5/q 1 6
          ROUTINGS|network_id,plant_id/a,p/b|B2:B3|a p/b p
          IN_TRANSIT|network_id,node_id,period,quantity/a,,1,5/,,2,6|A2:B3|a a 1 5/a a 2 6
          FIRM_ORDERS|network_id,node_id,period,quantity/a,x,1,5/,y,,6|C2:C3 A2:A3|a x 1 5/a y 1 6
          NODE_PERIODS|network_id,node_id,period,max_order/cola,x,1,0/,x,2|A2:A3 D2:D3|cola x 1 0/cola x 2 0
          SCENARIOS|scenario_id,parameter,operation,value/s,demand,scale,2/,capacity,,3|A2:A3 C2:C3|s demand scale 2/s capacity scale 3
          DEMAND|network_id,node_id,1,note/jam,n,10,one/,,,two|A2:A3 B2:B3 C2:C3|jam n 1 10
          DEMAND|quantity/network_id,node_id,1,2/jam,n,10,20|A1:D1|jam n 1 10/jam n 2 20
          DEMAND|2026-03-02/network_id,node_id,1,2/jam,n,10,20|A1:D1|jam n 1 10/jam n 2 20
          DEMAND|2026/network_id,node_id,10,11/jam,n,10,20|A1:D1|jam n 2026-03-02 10/jam n 2026-03-09 20
          DEMAND|network_id,node_id,2026/,,10,11/jam,n,10,20|A1:A2 B1:B2 C1:D1|jam n 2026-03-02 10/jam n 2026-03-09 20
          DEMAND|network_id,node_id,1,2//jam,n,10,20|A1:A2 B1:B2 C1:C2 D1:D2|jam n 1 10/jam n 2 20
          DEMAND|network_id,,node_id,quantity,,period/jam,,n,10,,1|A1:B1 D1:E1 A2:B2 D2:E2|jam n 1 10
          DEMAND|network_id,node_id,1/jam,n,10/jam Total,,10|A3:B3|jam n 1 10/jam Total 1 10
          """)
  void aRangeGivesItsValueToAllItsCells(InputTable table, String sheet, String merges, String rows)
      throws IOException {
    TableFile file = read(table, sheet, merges);
    assertThat(file.rows()).containsExactly(rows.split("/", -1));
    assertThat(file.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "network_id,node_id,1,2/jam,n,30|C2:D2",
        "network_id,node_id,period,quantity/jam,n,1,30/jam,n,2|D2:D3"
      })
  void aMergedQuantityCountsInEachPeriodWithAWarning(String sheet, String merge)
      throws IOException {
    TableFile file = read(InputTable.DEMAND, sheet, merge);
    assertThat(file.rows()).containsExactly("jam n 1 30", "jam n 2 30");
    assertThat(file.warnings()).singleElement().asString().contains("30 merged over " + merge);
  }

  @Test
  void aNameOverSeveralColumnsOfNumbersIsRefused() {
    assertThatThrownBy(
            () -> read(InputTable.DEMAND, "network_id,node_id,1,,2/jam,n,10,11,20", "C1:D1"))
        .hasMessageContaining("merged over several columns of numbers, as in cell D2");
  }

  @Test
  void aClosedLaneStaysThatOfTheProductThatIsMergedOverIt() throws IOException {
    Workspace work =
        Workspace.empty(folder)
            .write(
                "nodes",
                """
                network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost
                cola,shop,,0,1,9
                tea,shop,,0,1,9
                """)
            .write("demand", "network_id,node_id,1,2\ncola,shop,10,40\ntea,shop,10,40\n");
    new RawWorkbook("network_id,node_id,period,max_order\ncola,shop,1,0\n,shop,2,0", "A2:A3")
        .save(work.input().resolve("node_periods.xlsx"));
    work.plan("r", "input.capacity.default=inf").expect(0);
    assertThat(work.select("planned_order", "plans", "ORDER BY network_id, period"))
        .containsExactly("0.0", "0.0", "10.0", "40.0");
  }
}
