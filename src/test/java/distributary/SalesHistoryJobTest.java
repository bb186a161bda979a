package distributary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Sales and orders as people export them, for a shop that sells about 100 a week. */
class SalesHistoryJobTest {
  private static final String HEADER = "network_id,node_id,period,quantity";
  private static final LocalDate START = LocalDate.of(2026, 3, 2);
  private static final String[] WEEKLY = {
    "calendar.bucket=week", "calendar.start=" + START, "input.capacity.default=inf"
  };

  @TempDir Path folder;

  private static long sold(int day) {
    return Math.round(100 / 7.0 + 4 * new SplittableRandom(day).nextGaussian());
  }

  /** A row for each span of days, counted from the start. */
  private static String rows(String id, int from, int to, IntUnaryOperator next) {
    StringBuilder rows = new StringBuilder();
    for (int day = from; day < to; day = next.applyAsInt(day))
      rows.append(
          "%s,shop,%s,%s\n"
              .formatted(
                  id,
                  START.plusDays(day),
                  IntStream.range(day, next.applyAsInt(day))
                      .mapToLong(SalesHistoryJobTest::sold)
                      .sum()));
    return rows.toString();
  }

  private static String weeks(String id, int from, int to) {
    return rows(id, 7 * from, 7 * to, day -> day + 7);
  }

  private static String months(String id, int from, int to) {
    return rows(id, from, to, day -> day + START.plusDays(day).lengthOfMonth());
  }

  private Workspace shops(String... ids) throws IOException {
    Workspace work =
        Workspace.empty(folder)
            .write(
                "nodes",
                "network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost,initial_stock\n")
            .write("demand", HEADER + "\n");
    for (String id : ids) {
      work.append("nodes", id + ",shop,,1,0.2,4,300\n");
      for (int week = 0; week < 12; week++)
        work.append("demand", "%s,shop,%s,100\n".formatted(id, START.plusWeeks(week)));
    }
    return work;
  }

  private static String[] with(String... more) {
    return Stream.concat(Stream.of(WEEKLY), Stream.of(more)).toArray(String[]::new);
  }

  private static List<Double> advised(Workspace work) {
    return work.select("safety_stock", "node_summaries", "ORDER BY network_id").stream()
        .map(Double::valueOf)
        .toList();
  }

  private static List<String> warnings(Workspace work) {
    return work.select("code || ': ' || message", "diagnostics", "");
  }

  @Test
  void whatIsNotOrdinaryDemandIsLeftOutAndToldOnceForEachKind() throws IOException {
    Workspace work =
        shops(
            "clean",
            "order",
            "order2",
            "launch",
            "gap",
            "return",
            "reversed",
            "event",
            "monthly",
            "typo");
    work.write(
        "sales",
        HEADER
            + ",event\n"
            + weeks("clean", -52, 0)
            + weeks("order", -52, 0)
            + "order,shop,2025-10-01,3000\n"
            + weeks("order2", -52, 0)
            + "order2,shop,2025-11-05,900\n"
            + weeks("launch", -52, -20).replaceAll("\\d+\n", "0\n")
            + weeks("launch", -20, 0)
            + weeks("gap", -52, -30)
            + weeks("gap", -25, 0)
            + weeks("return", -52, 0)
            + "return,shop,2025-10-01,-400\n"
            + weeks("reversed", -52, 0)
            + "reversed,shop,2025-10-01,60\nreversed,shop,2025-10-02,-60\n"
            + weeks("event", -52, 0).replace("\n", ",N\n")
            + weeks("event", -20, -10).replace("\n", ",Summer offer\n")
            + months("monthly", -366, -1)
            + weeks("typo", -52, 0)
            + "typo,shop,2036-01-05,100\nTYPO,shop,2026-01-05,100\n");
    work.plan("r", with("safety-stock=auto")).expect(0);
    double clean = advised(work).get(0);
    assertThat(clean).isBetween(20.0, 32.0);
    assertThat(advised(work))
        .hasSize(10)
        .allSatisfy(target -> assertThat(target).isCloseTo(clean, withinPercentage(30)));
    assertThat(warnings(work)).hasSize(8);
    assertThat(warnings(work).toString())
        .contains(
            "2 periods at 2 sites",
            "for 'order' at 'shop', which sold 3",
            "32 periods at 1 site",
            "5 periods at 1 site",
            "1 row at 1 site",
            "10 periods at 1 site",
            "12 dates at 1 site",
            "from 2036-01-05 on",
            "Did you mean 'typo'?");
  }

  static Stream<Arguments> tables() {
    return Stream.of(
        Arguments.of(weeks("tea", -52, -6), "no whole period after 2026-01-18"),
        Arguments.of(rows("tea", -364, -5, day -> day + 1), "end on 2026-02-24, part of the way"),
        Arguments.of(months("tea", -731, -1), "input.sales.covers = month"),
        Arguments.of(months("tea", -731, -1).replace("-01,", "-28,"), "input.sales.covers = month"),
        Arguments.of(
            months("tea", -731, -182) + weeks("tea", -26, 0),
            "to 2025-08-01, sales has one date for each month"),
        Arguments.of(
            rows("tea", -728, 0, day -> day + (Math.floorMod(day, 91) == 56 ? 35 : 28)),
            "span of about 28 days"),
        Arguments.of(
            weeks("tea", -52, 0).replaceAll(",(\\d+)\n", ",-$1\n"),
            "52 of 52 quantities in sales are negative"));
  }

  @ParameterizedTest
  @MethodSource("tables")
  void theTableIsTakenForTheTimeThatItCovers(String rows, String warning) throws IOException {
    Workspace work = shops("tea").write("sales", HEADER + "\n" + rows);
    work.plan("r", with("safety-stock=auto")).expect(0);
    assertThat(advised(work).get(0)).isBetween(17.0, 35.0);
    assertThat(warnings(work)).singleElement().asString().contains(warning);
  }

  @Test
  void totalsCanBeDeclaredAndBeColumns() throws IOException {
    Workspace work =
        shops("tea")
            .write(
                "sales",
                """
                network_id,node_id,2025-08,2025-09,2025-10,2025-11,2025-12,2026-01,2026-02,2026-03
                tea,shop,465,410,420,450,460,425,415,9
                """);
    work.plan("r", with("safety-stock=auto", "input.sales.covers=month")).expect(0);
    assertThat(advised(work).get(0)).isBetween(15.0, 40.0);
    assertThat(warnings(work)).isEmpty();
  }

  @Test
  void aWeekThatIsNotOverIsNotPlayed() throws IOException {
    Workspace work =
        shops("tea").write("sales", HEADER + "\n" + rows("tea", 0, 30, day -> day + 1));
    work.simulate("r", WEEKLY).expect(0);
    assertThat(work.select("max(period), sum(demand)::INT", "plans", ""))
        .containsExactly("4|" + IntStream.range(0, 28).mapToLong(SalesHistoryJobTest::sold).sum());
  }

  @Test
  void valuesThatCannotBeMeantAreNamed() throws IOException {
    Workspace work =
        shops("tea", "jam")
            .write(
                "sales",
                HEADER
                    + ",forecast,Promo\ntea,shop,2026-02-16,9,inf,N\njam,shop,2026-02-23,9,-5,Y\n");
    assertThat(
            work.validate(with("safety-stock=auto", "input.nodes.defaults.demand_cv=30"))
                .expect(3)
                .console())
        .contains(
            "a past forecast of Infinity in 2026-02-16",
            "a past forecast of -5",
            "write 0.3 or 30%",
            "input.sales.columns.event = \"Promo\"");
  }

  @Test
  void columnsThatChangeWhatAnOrderMeansGetTheirSetting() throws IOException {
    Workspace work =
        shops("tea")
            .write(
                "customer_orders",
                """
                network_id,node_id,period,quantity,Order No,Status,UOM,Shipped Qty,Type
                tea,shop,2026-02-23,250,SO-1,Open,Each,230,Order
                tea,shop,2026-03-09,500,SO-2,Cancelled,Box,0,Order
                tea,shop,2026-03-16,300,SO-3,Open,Each,170,Order
                """);
    assertThat(work.validate(WEEKLY).expect(0).console())
        .contains(
            "input.customer_orders.where.Status = [\"Open\"]",
            "'UOM' gives one product several units",
            "input.customer_orders.columns.delivered = \"Shipped Qty\"");
    work.plan(
            "r",
            with(
                "input.customer_orders.where.Status=[\"Open\"]",
                "input.customer_orders.columns.delivered=Shipped Qty"))
        .expect(0);
    assertThat(work.select("demand", "cost_summaries", "")).containsExactly("1250.0");
    assertThat(warnings(work)).isEmpty();
    work.write(
        "customer_orders",
        HEADER
            + ",Order No,Type,Delivered\n"
            + "tea,shop,2026-03-09,50,SO-1,Order,yes\n"
            + "tea,shop,2026-03-09,50,SO-2,Sample,\n");
    assertThat(work.validate(WEEKLY).expect(0).console())
        .contains("mixed_rows", "has delivered 'yes'");
  }

  @Test
  void anOrderUsesUpTheMonthsForecastOrANeighbouringWeeks() throws IOException {
    Workspace work = shops("tea").write("customer_orders", HEADER + "\ntea,shop,2026-04-02,300\n");
    work.plan("r", with("consumption.backward=1")).expect(0);
    assertThat(work.select("demand", "cost_summaries", "")).containsExactly("1300.0");
    work.write("demand", HEADER + "\ntea,shop,2026-04,400\ntea,shop,2026-05,400\n")
        .plan("r", with("--overwrite", "input.demand.covers=month"))
        .expect(0);
    assertThat(work.select("demand", "cost_summaries", "")).containsExactly("800.0");
  }

  @Test
  void weeksNamedByTheirSundayAndProductsMissingFromNewIssuesAreExplained() throws IOException {
    Workspace work =
        shops("tea", "jam")
            .write(
                "demand",
                """
                network_id,node_id,as_of,2026-03-01,2026-03-08,2026-03-15
                tea,shop,2026-02-23,100,100,100
                tea,shop,2026-03-02,100,100,100
                jam,shop,2026-02-16,100,100,100
                """);
    assertThat(work.validate(WEEKLY).expect(0).console())
        .contains(
            "by their Sunday",
            "calendar.start = 2026-03-01",
            "2 issues missed at 1 site, as for 'jam'");
  }

  @Test
  void aSmallWhatIfMovesNoTargetButItsOwn() throws IOException {
    Workspace work =
        Workspace.empty(folder)
            .write(
                "nodes",
                """
                network_id,node_id,parent_id,lead_time,holding_cost,lost_sale_cost,pack_size,demand_cv
                tea,dc,,2,0.05,,48,
                tea,a,dc,1,0.1,3,6,0.4
                tea,b,dc,1,0.1,3,6,0.4
                """)
            .write(
                "demand",
                """
                network_id,node_id,1,2,3,4,5,6,7,8
                tea,a,9,9,9,9,9,9,9,9
                tea,b,7,8,9,8,7,8,9,8
                """)
            .write(
                "scenarios",
                Workspace.SCENARIO_HEADER
                    + "crumb,demand,add,0.1,,a,6,6\noffer,demand,multiply,1.3,,a,6,6\n");
    work.plan("r", "safety-stock=auto", "input.capacity.default=inf").expect(0);
    assertThat(
            work.select(
                "count(*), count(DISTINCT round(safety_stock, 9)), min(safety_stock) > 0",
                "node_summaries",
                "WHERE node_id = 'b'"))
        .containsExactly("3|1|true");
  }
}
