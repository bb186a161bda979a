package distributary.input.gather;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pivot tables, and exports with a row above each group. */
class RowGroupsTest {
  @TempDir Path folder;

  private Workspace withTea(String table, String lines) throws IOException {
    return Workspace.example(folder).copyAs("tea").write(table, lines.replace(';', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "demand | network_id,node_id,period,quantity;café,2,1,5;,,2,5;,3,1,5;tea,2,1,5",
        "demand | network_id,node_id,1,2;café,2,5,5;,3,5,5;café Total,,10,10;tea,2,5,5",
        "demand | network_id,node_id,period,quantity;café (2),,,10;,2,1,5;,3,1,5;tea,2,1,5",
        "demand | network_id,node_id,Customer,1;café,2,Inn,5;,,Pub,5;tea,2,Inn,5",
        "demand | period,network_id,node_id,quantity;1,café,2,5;2,café,2,5;,,3,5;3,tea,2,5",
        "nodes | network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost;"
            + "café,1,,1,1,;,2,1,1,2,10;,3,1,1,2,5;tea,1,,1,1,;tea,2,1,1,2,10;tea,3,1,1,2,5",
        "capacity | network_id,period,quantity;café,,30;,2,0;tea,,30",
        "in_transit | network_id,node_id,period,quantity;café,1,1,30;,2,1,15",
        "firm_orders | network_id,node_id,period,quantity;café,1,1,30;,,2,15",
        "node_periods | network_id,node_id,period,max_order;café,2,1,0;,,2,0"
      })
  void noNetworkIsPlannedWithoutThePivotRowsBelowIt(String table, String lines) throws IOException {
    Workspace work = withTea(table, lines);
    assertThat(work.plan("r").expect(3).console())
        .contains("in network 'café'", "may be a row of this network", "A pivot table");
    assertThat(work.select("network_id", "cost_summaries", "")).containsExactly("tea");
  }

  @Test
  void norIsAPlant() throws IOException {
    Workspace work =
        withTea("routings", "network_id,plant_id;café,L1;tea,L2")
            .write("plant_capacity", "plant_id,period,quantity\nL1,,30\n,2,0\nL2,,30\n");
    assertThat(work.plan("r").expect(3).console()).contains("has no plant_id", "A pivot table");
    assertThat(work.select("network_id", "cost_summaries", "")).containsExactly("tea");
  }

  @ParameterizedTest
  @ValueSource(strings = {",2,1,5", ",,,160"})
  void aStrayRowBelowRowsThatSpellOutTheirIdsCostsNoPlan(String row) throws IOException {
    assertThat(Workspace.example(folder).append("demand", row).plan("r").expect(3).console())
        .contains("1 of 1 network planned")
        .doesNotContain("pivot");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "café,2,1,0;,2,2,0 | 0 | warning possible_pivot: node_periods.csv line 3",
        ",2,2,99;café,2,1,99;,3,2,99 | 0 | 0 warnings",
        "café,2,2,50;,2,2,99 | 0 | 0 warnings",
        ",2,1,0;,,2,0 | 3 | missing_id in network 'tea'"
      })
  void aRuleWithoutANetworkIsStillForAll(String rows, int exit, String words) throws IOException {
    Workspace work = withTea("node_periods", "network_id,node_id,period,max_order;" + rows);
    assertThat(work.validate().expect(exit).console()).contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "network_id,node_id,type,period,quantity;café,2,old,1,5;,,new,1,5 | 3 | network 'café'",
        "network_id,node_id,type,period,quantity;café,2,new,1,5;,,,2,5 | 3 | network 'café'",
        "network_id,node_id,type,period,quantity;café,2,new,1,5;,,old,1,5;,,,2,5 | 0 | 0 errors",
        "type,network_id,node_id,1,2;new,café,2,5,5;,tea,2,5,5 | 2 | line 3 has no 'type'",
        "type,network_id,node_id,1;new,café,2,5;,tea,2,5;new,tea,3,5 | 0 | 0 errors"
      })
  void whereHidesNoLostRow(String lines, int exit, String words) throws IOException {
    assertThat(
            withTea("demand", lines).validate("input.demand.where.type=new").expect(exit).console())
        .contains(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "network_id,node_id,period,quantity;café (2),,,30;    2 (2),,,30;café,2,1,10;café,2,2,20",
        "node_id,network_id,1,2;café (1),,10,20;2,café,10,20",
        "Order,network_id,node_id,period,quantity;May (2),,,,30;S1,café,2,1,10;S2,café,2,2,20"
      })
  void theRowsThatHeadGroupsAreLeftOut(String lines) throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write("demand", lines.replace(';', '\n'))
            .append("nodes", "café (3),,,3,5,15\n")
            .append("capacity", "café (1),,30\n");
    assertThat(work.plan("r").expect(0).console()).contains("1 of 1 network planned", "totals_row");
    assertThat(work.select("demand", "cost_summaries", "")).containsExactly("30.0");
  }

  @Test
  void aProductWithACountInItsNameKeepsItsErrors() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .copyAs("Eggs (12)")
            .append("demand", "Eggs (12),,,5\nEggs (6),2,1,5\n");
    assertThat(work.validate().expect(3).console())
        .contains("missing_id in network 'Eggs (12)'", "no_nodes in network 'Eggs (6)'")
        .doesNotContain("totals_row");
  }
}
