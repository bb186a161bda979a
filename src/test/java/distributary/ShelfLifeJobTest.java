package distributary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Goods that expire, from the input to the answers. */
class ShelfLifeJobTest {
  private static final String DAILY = "calendar.bucket=day";

  @TempDir Path folder;
  private Workspace work;

  /** The shop sells ten a day, and holds a batch of 25 that is good until the second day. */
  @BeforeEach
  void writeAShop() throws IOException {
    work =
        Workspace.empty(folder)
            .write(
                "nodes",
                """
                network_id,node_id,parent_id,lead_time,holding_cost,lost_sale_cost,initial_stock,min_life_days
                milk,dairy,,0,0.1,,,
                milk,shop,dairy,1,0.2,9,,
                """)
            .write(
                "demand",
                """
                network_id,node_id,2027-03-01,2027-03-02,2027-03-03,2027-03-04,2027-03-05
                milk,shop,10,10,10,10,10
                """)
            .write("capacity", "network_id,quantity\nmilk,30\n")
            .write("products", "network_id,shelf_life_days,unit_cost\nmilk,3,2\n")
            .write(
                "batches",
"""
network_id,node_id,expires,quantity,lot
milk,shop,2027-03-02,20,A
milk,shop,2027-03-02,5,B
""");
  }

  private List<String> codes() {
    return work.select("DISTINCT code", "diagnostics", "ORDER BY 1");
  }

  @Test
  void wasteIsInTheTablesTheReportAndTheWorkbook(@TempDir Path to) throws IOException {
    String console = work.plan("r", DAILY, "output.report=true").expect(0).console();
    Workspace.run("export", "--output", work.output().toString(), "--to", to.toString()).expect(0);

    assertThat(console).contains("Expired");
    assertThat(work.select("period, expired", "plans", "WHERE expired > 0"))
        .containsExactly("2|5.0");
    assertThat(work.select("expired, waste_cost, total_cost", "cost_summaries", ""))
        .containsExactly("5.0|10.0|13.0");
    assertThat(work.select("expired, waste_cost", "node_summaries", "WHERE node_id = 'shop'"))
        .containsExactly("5.0|10.0");
    assertThat(work.select("action, quantity, value, date", "actions", ""))
        .containsExactly("expiring|5.0|10.0|2027-03-02");
    assertThat(work.output().resolve("reports/r.html"))
        .content()
        .contains("units thrown away, at a cost of 10");
    assertThat(to.resolve("actions.csv")).content().contains("Will expire", "2027-03-02");
  }

  @Test
  void aWhatIfChangesTheLifeAndAShortageNamesIt() throws IOException {
    work.edit("demand", text -> text.replace(",10\n", ",80\n"))
        .write("scenarios", "scenario_id,parameter,operation,value\nlonger,shelf_life_days,set,5\n")
        .plan("r", DAILY)
        .expect(0);

    assertThat(work.select("scenario_id, lost, cause", "shortages", ""))
        .containsExactly("base|20.0|shelf_life");
  }

  @Test
  void aReplanKeepsItsOrdersAndSeesAnOlderBatch() throws IOException {
    work.plan("first", DAILY).expect(0);
    work.plan("same", DAILY, "--from", "first").expect(0);
    work.edit("batches", text -> text.replace("03-02", "03-01"))
        .plan("older", DAILY, "--from", "first")
        .expect(0);

    String changes = "SELECT changed_orders, lost FROM ";
    assertThat(Duck.sql(changes + Duck.table(work.output(), "cost_summaries", "same")))
        .containsExactly("0|0.0");
    assertThat(Duck.sql(changes + Duck.table(work.output(), "cost_summaries", "older")))
        .containsExactly("2|0.0");
  }

  @Test
  void aSimulationAgesWhatWasNotSold() throws IOException {
    work.write("sales", "network_id,node_id,2027-03-01,2027-03-02,2027-03-03\nmilk,shop,4,3,10\n")
        .simulate("r", DAILY)
        .expect(0);

    assertThat(work.select("period, expired", "plans", "WHERE expired > 0"))
        .containsExactly("2|18.0");
    assertThat(work.select("lost, waste_cost", "cost_summaries", "")).containsExactly("0.0|36.0");
  }

  @Test
  void adviceHoldsLessOfWhatExpiresAndWarnsOfAServiceThatIsOutOfReach() throws IOException {
    work.write(
            "nodes",
            """
            network_id,node_id,parent_id,lead_time,holding_cost,lost_sale_cost,demand_cv,service_level,pack_size
            keeps,shop,,1,0.01,1,0.5,,
            wilts,shop,,1,0.01,1,0.5,,
            packed,shop,,1,0.01,1,0.5,,96
            promised,shop,,6,0.01,1,1.5,0.999,
            """)
        .write(
            "demand",
            "node_id,period,quantity,network_id\n"
                + Stream.of("keeps", "wilts", "packed", "promised")
                    .flatMap(
                        id ->
                            IntStream.rangeClosed(1, 14)
                                .mapToObj(period -> "shop,%s,100,%s\n".formatted(period, id)))
                    .collect(Collectors.joining()))
        .write("capacity", "network_id,quantity\nkeeps,inf\nwilts,inf\npromised,inf\npacked,inf\n")
        .write(
            "products", "network_id,shelf_life,waste_cost\nwilts,1,4\npromised,2,4\npacked,2,4\n")
        .write("batches", "network_id,node_id,expires,quantity\n")
        .plan("r", "safety-stock=auto")
        .expect(0);

    assertThat(
            work.select(
                "network_id, sign(sum(planned_order) - 1300)",
                "plans",
                "WHERE network_id IN ('keeps', 'wilts') GROUP BY 1 ORDER BY 1"))
        .containsExactly("keeps|1", "wilts|-1");
    assertThat(work.select("network_id", "diagnostics", "WHERE code = 'service_out_of_reach'"))
        .containsExactly("promised");
    assertThat(work.select("network_id", "diagnostics", "WHERE code = 'demand_lowered'"))
        .containsExactly("wilts");
    assertThat(
            work.select(
                "network_id, min(demand) >= 50, min(demand) < 100",
                "plans",
                "WHERE network_id IN ('packed', 'wilts') GROUP BY 1 ORDER BY 1"))
        .containsExactly("packed|true|false", "wilts|true|true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          products | milk,3       | milk,1          | bad_shelf_life | expires before it arrives
          nodes    | 0.2,9,,      | 0.2,9,,3        | bad_shelf_life | have only 2 left when they arrive
          nodes    | 0.2,9,,      | 0.2,9,24,       | bad_batches    | add up to 25, which is more than its initial_stock of 24
          nodes    | 0.2,9,,      | 0.2,9,26,       | undated_stock  | counts as if it had just arrived
          products | milk,3       | Milk,3          | unused_rows    | Did you mean 'milk'?
          batches  | 03-02,5      | 02-20,5         | expired_stock  | count as waste
          products | milk,3,2     | milk,3,         | free_waste     | neither a waste_cost nor a unit_cost
          batches  | shop,2027-03-02,5 | shed,2027-03-02,5 | unknown_node | shed
          """)
  void badInputIsNamed(String table, String right, String wrong, String code, String words)
      throws IOException {
    assertThat(work.edit(table, text -> text.replace(right, wrong)).validate(DAILY).console())
        .contains(code, words);
  }

  @Test
  void anUnusedColumnOfTheBatchesIsNoReasonToStop() throws IOException {
    work.write(
            "batches",
            """
            network_id,node_id,expires,quantity,unit,type
            milk,shop,2027-03-02,20,each,own
            milk,shop,2027-03-02,5,case,consigned
            """)
        .plan("r", DAILY)
        .expect(0);

    assertThat(codes()).contains("meaningful_column");
  }
}
