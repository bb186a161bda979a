package distributary.input.assemble;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import distributary.input.generate.Generator;
import distributary.model.Network;
import distributary.planner.Planning;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tables node_periods and firm_orders, from files to plans. */
class PeriodRulesTest {
  private static final String RULES = "network_id,node_id,period,max_order,shipping_cost\n";
  private static final String FIRM = "network_id,node_id,period,quantity\n";

  @TempDir Path folder;

  private static List<String> orders(Workspace work, String node) {
    return work.select(
        "network_id, list(planned_order::INT ORDER BY period)",
        "plans",
        "WHERE node_id = '" + node + "' GROUP BY 1 ORDER BY 1");
  }

  @Test
  void aRowWithoutANetworkIsForAllAndOneThatNamesItWins() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .copyAs("own", "priced")
            .write("node_periods", RULES + ",2,2,0,\n,2,99,0,\nown,2,2,4,\npriced,2,2,,0.5\n");
    assertThat(work.plan("r").expect(0).console()).doesNotContain("warning");
    assertThat(
            work.select(
                "network_id, planned_order",
                "plans",
                "WHERE node_id = '2' AND period = 2 ORDER BY 1"))
        .containsExactly("café|0.0", "own|4.0", "priced|0.0");
  }

  @Test
  void datedDeliveryDaysNeedNoNetworkColumn() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write(
                "node_periods",
                "Node Id;Period;Max Order\n3;23.02.2026;0\n3;10.03.2026;0\n3;11.03.2026;0\n");
    work.plan("r", "calendar.bucket=week", "calendar.start=2026-03-02").expect(0);
    assertThat(work.select("code, period", "diagnostics", "")).containsExactly("part_of_period|2");
    assertThat(orders(work, "3").get(0)).matches("café\\|\\[[1-9]\\d*, 0, [1-9].*");
  }

  @Test
  void aFirmTransferIsMadeThoughAnotherStoreNeedsTheGoods() throws IOException {
    Workspace work =
        Workspace.empty(folder)
            .write(
                "nodes",
"""
network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost,initial_stock,pack_size,max_order
n,dc,,1,1,,30
n,a,dc,1,2,20,,12,24
n,b,dc,1,2,20
""")
            .write("capacity", "network_id,period,quantity\nn,,100\n")
            .write("demand", FIRM + "n,a,4,30\nn,b,2,30\n")
            .write("firm_orders", FIRM + "n,a,1,20\nn,a,1,10\nn,b,2,0\n");
    work.plan("r").expect(0);
    assertThat(orders(work, "a")).containsExactly("n|[30, 0, 0, 0]");
    assertThat(orders(work, "b")).containsExactly("n|[0, 0, 30, 0]");
  }

  @Test
  void firmOrdersThatCannotBeKeptCostNoPlan() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write("firm_orders", FIRM + "café,2,1,1000\ncafé,1,2,31\ncafé,3,5,7\n")
            .write("scenarios", Workspace.SCENARIO_HEADER + "same,capacity,set,30,,,,\n");
    String checked = work.validate().expect(0).console();
    assertThat(checked)
        .contains(
            "of 1000 for node '2' in period 1 is cut to 30, because node '1'",
            "of 31 for node '1' in period 2 is cut to 30",
            "in period 5 would arrive after");
    work.plan("r").expect(0);
    assertThat(work.select("planned_order", "plans", "WHERE node_id = '2' AND period = 1"))
        .containsExactly("30.0", "30.0");
  }

  @ParameterizedTest
  @CsvSource({"'', 20.0", "50, 0.0"})
  void anUnmetCostKeepsADearLaneGoingToTheEnd(String cost, String endingBacklog)
      throws IOException {
    Workspace work =
        Workspace.empty(folder)
            .write(
                "nodes",
                "network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost,shipping_cost,unmet_cost\n"
                    + "n,s,,0,9,5,12,"
                    + cost)
            .write("capacity", "network_id,period,quantity\nn,,100\n")
            .write("demand", FIRM + "n,s,1,10\nn,s,2,10\nn,s,3,10\n");
    work.plan("r").expect(0);
    assertThat(work.select("ending_backlog", "cost_summaries", "")).containsExactly(endingBacklog);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "node_periods | café,2,2,closed, | 3 | bad_number in network 'café': node_periods.csv line"
            + " 2 has max_order 'closed'",
        "node_periods | ,2,2,closed, | 3 | bad_number: node_periods.csv line 2",
        "node_periods | ,2,2,,-1 | 3 | shipping_cost -1 in period 2",
        "node_periods | café,9,2,0, | 3 | node_periods table names node '9'",
        "node_periods | café,2,,0, | 3 | has no period",
        "node_periods | ,2,2,0,;,2,2,5, | 3 | give period 2 different values of max_order",
        "node_periods | ,02,2,0, | 0 | no network has that node",
        "node_periods | café,2,9,0, | 0 | after the last period",
        "firm_orders | café,2,1,-5 | 3 | firm_orders -5 in period 1",
        "firm_orders | café,2,1, | 3 | empty or NaN quantity",
        "firm_orders | ,2,1,5 | 3 | has no network_id"
      })
  void badRowsGetFindings(String table, String rows, int exit, String words) throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write(table, (table.equals("firm_orders") ? FIRM : RULES) + rows.replace(';', '\n'));
    assertThat(work.validate().expect(exit).console()).contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "sku,node_id,period,max_order;café,2,2,0 | 0 | 'sku' of node_periods is ignored. If it"
            + " means network_id",
        "network_id,node_id,period,max_order,min_order;,2,2,9,5 | 0 | one value for the whole"
            + " horizon",
        "network_id,node_id,period,closed;,2,2,yes | 2 | no column max_order or safety_stock",
        "network_id,node_id,period,safety_stock;,2,2,5 | 3 | safety_stock in some periods but no"
            + " safety_stock_cost"
      })
  void noColumnIsPassedOverInSilence(String lines, int exit, String words) throws IOException {
    assertThat(
            Workspace.example(folder)
                .write("node_periods", lines.replace(';', '\n'))
                .validate()
                .expect(exit)
                .console())
        .contains(words);
  }

  @Test
  void generatedCalendarsPlanAsTheyDoFromJavaAndAreNotLeftBehind() throws IOException {
    Workspace work = Workspace.empty(folder);
    String generate =
        "generate --networks 1 --nodes 8 --periods 12 --rules linear --overwrite --output "
            + work.input();
    Workspace.run((generate + " --calendars").split(" ")).expect(0);
    assertThat(work.plan("r").expect(0).console()).doesNotContain("warning");
    Network network =
        new Generator(8, 12, 20, 1, Generator.Rules.LINEAR, 1, true).network(1).build();
    assertThat(network.hasFirmOrders()).isTrue();
    assertThat(work.select("total_cost", "cost_summaries", ""))
        .containsExactly(Double.toString(Planning.plan(network).plan().totalCost()));
    Workspace.run(generate.split(" ")).expect(0);
    assertThat(work.input().toFile().list()).hasSize(4);
  }

  /** A depot with 300, and a shop that sells 50 in each of four weeks and has the first week's. */
  private Workspace jam() throws IOException {
    return Workspace.empty(folder)
        .write(
            "nodes",
            """
            network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost,initial_stock
            jam,dc,,0,1,,300
            jam,shop,dc,1,2,20,50
            """)
        .write("capacity", "network_id,quantity\njam,inf\n")
        .write(
            "demand",
            """
            network_id,node_id,2026-03-02,2026-03-09,2026-03-16,2026-03-23
            jam,shop,50,50,50,50
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2026-02-27,300 | [300, 0, 0, 0] | overdue_firm_order",
        "2026-01-30,100;jam,shop,2026-03-03,60 | [160, 0, 0, 0] | overdue_firm_order",
        "2026-02-27,0 | [50, 50, 50, 0] | before_start"
      })
  void anOverdueFirmOrderLeavesInPeriodOneButAPastZeroHoldsNothing(
      String rows, String orders, String code) throws IOException {
    Workspace work = jam().write("firm_orders", FIRM + "jam,shop," + rows.replace(';', '\n'));
    assertThat(work.plan("r", "calendar.bucket=week").expect(0).console()).contains(code);
    assertThat(orders(work, "shop")).containsExactly("jam|" + orders);
  }

  @Test
  void aOneDayHolidayClosesItsWeekWithOneWarningForAllNetworks() throws IOException {
    Workspace work =
        jam()
            .append("nodes", "tea,shop,,0,1,5,0\n")
            .append("capacity", "tea,9\n")
            .write("node_periods", RULES + ",shop,2026-03-04,0,\n");
    assertThat(work.plan("r", "calendar.bucket=week").expect(0).console())
        .contains(
            "Node 'shop' has max_order in node_periods for 2026-03-04, but it holds for all of the"
                + " week from 2026-03-02 to 2026-03-08");
    assertThat(work.select("network_id", "diagnostics", "WHERE code = 'part_of_period'"))
        .hasSize(1);
    assertThat(orders(work, "shop")).contains("jam|[0, 100, 50, 0]");
  }

  @Test
  void everyTableThatStretchesADayOverItsWeekSaysSo() throws IOException {
    Workspace work =
        jam()
            .write(
                "node_periods",
                RULES + "jam,shop,2026-03-10,,2\njam,dc,2026-03-09,5,\njam,dc,2026-03-10,5,\n")
            .write(
                "firm_orders",
                FIRM + "jam,dc,2026-03-04,0\njam,shop,2026-03-04,0\njam,shop,2026-03-05,50\n")
            .write("capacity", "network_id,period,quantity\njam,,99\njam,2026-03-18,0\n")
            .write("routings", "network_id,plant_id\njam,line\n")
            .write("plant_capacity", "plant_id,period,quantity\nline,,99\nline,2026-03-27,0\n")
            .write(
                "scenarios",
                Workspace.SCENARIO_HEADER + "strike,max_order,set,0,,shop,2026-03-16,2026-03-17\n");
    work.plan("r", "calendar.bucket=week").expect(0);
    assertThat(
            work.select(
                "regexp_extract(message, '^(.*), but', 1), period",
                "diagnostics",
                "WHERE code = 'part_of_period' AND scenario_id = 'base'"))
        .containsExactlyInAnyOrder(
            "Node 'shop' has shipping_cost in node_periods for 2026-03-10|2",
            "Node 'dc' has max_order in node_periods for 2 days from 2026-03-09 to 2026-03-10|2",
            "Node 'dc' has max_order in node_periods for 2 days from 2026-03-09 to 2026-03-10|2",
            "Node 'dc' has an order of 0 in firm_orders for 2026-03-04|1",
            "Capacity is given for 2026-03-18|3",
            "Plant 'line': Capacity is given for 2026-03-27|4",
            "scenarios.csv line 2 has to_period 2026-03-17|3");
  }
}
