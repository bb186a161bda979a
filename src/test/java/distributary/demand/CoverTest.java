package distributary.demand;

import static distributary.model.NodeColumn.OVERFLOW_COST;
import static distributary.model.NodeColumn.SAFETY_STOCK;
import static distributary.model.NodeColumn.SAFETY_STOCK_COST;
import static distributary.model.NodeColumn.SAFETY_STOCK_DAYS;
import static distributary.model.NodeColumn.STORAGE_LIMIT;
import static distributary.model.NodeColumn.STORAGE_LIMIT_DAYS;
import static org.assertj.core.api.Assertions.assertThat;

import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.PlanCalendar;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoverTest {
  private static final LocalDate START = LocalDate.of(2026, 1, 5);
  private static final PlanCalendar WEEKS = new PlanCalendar(PlanCalendar.Bucket.WEEK, START);

  private static NetworkBuilder shop(double days, double... demand) {
    NetworkBuilder network = Network.builder("jam", demand.length).capacity(1000);
    node(network, "shop").demand(demand).set(SAFETY_STOCK_DAYS, days).set(SAFETY_STOCK_COST, 5);
    return network;
  }

  private static NodeBuilder node(NetworkBuilder network, String id) {
    return network.node(id).leadTime(0).holdingCost(1).backorderCost(20);
  }

  private static double[] rule(
      NetworkBuilder network, PlanCalendar calendar, String id, NodeColumn column) {
    NodeBuilder node = Cover.inQuantities(network, calendar).node(id);
    return IntStream.rangeClosed(1, network.periods())
        .mapToDouble(period -> node.getIn(period, column))
        .toArray();
  }

  private static double[] targets(NetworkBuilder network) {
    return rule(network, WEEKS, "shop", SAFETY_STOCK);
  }

  private static List<Code> codes(NetworkBuilder network) {
    Findings findings = new Findings();
    network.build(findings);
    return findings.list().stream().map(Finding::code).toList();
  }

  @Test
  void theLastDaysStandInForThoseAfterTheHorizon() {
    assertThat(targets(shop(10, 100, 140, 70, 210))).containsExactly(170, 160, 240, 240);
    assertThat(targets(shop(7, 100, 140, 0))).containsExactly(140, 0, 0);
    assertThat(targets(shop(28, 10, 30))).containsExactly(80, 80);
  }

  @Test
  void quantitiesGetNoMoreDecimalsThanDemandHas() {
    assertThat(targets(shop(1.5, 0, 100, -5))).containsExactly(22, 0, 0);
    assertThat(targets(shop(1, 0, 10.5, 10))).containsExactly(1.5, 1.5, 1.5);
    assertThat(targets(shop(7, 0, 100 * 1.1))).containsExactly(110, 110);
  }

  @Test
  void aDepotCoversAllBelowItAndTheTighterRuleHolds() {
    NetworkBuilder network = shop(7, 10, 20, 30);
    network.node("shop").parent("depot").set(SAFETY_STOCK, 25);
    node(network, "kiosk").parent("shop").demand(0, 1, 2);
    node(network, "depot")
        .demand(0, 100, 200)
        .set(STORAGE_LIMIT_DAYS, 7)
        .set(OVERFLOW_COST, 3)
        .setIn(3, STORAGE_LIMIT, 150);
    assertThat(targets(network)).containsExactly(25, 32, 32);
    assertThat(rule(network, WEEKS, "depot", STORAGE_LIMIT)).containsExactly(121, 232, 150);
    assertThat(codes(Cover.inQuantities(network, WEEKS))).isEmpty();
  }

  @Test
  void aTargetIsTheSumOfItsDaysInEveryBucket() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      PlanCalendar calendar = new PlanCalendar(PlanCalendar.Bucket.values()[trial % 3], START);
      int[] rates = random.ints(12, 0, 50).toArray();
      int[] daily =
          calendar
              .dateOf(1)
              .datesUntil(calendar.dateOf(13))
              .mapToInt(day -> rates[calendar.periodOf(day) - 1])
              .toArray();
      int days = random.nextInt(daily.length + 1);
      double[] demand = new double[12];
      int[] gone = new int[12];
      for (int day = 0; day < daily.length; day++) {
        int t = calendar.periodOf(calendar.dateOf(1).plusDays(day)) - 1;
        demand[t] += daily[day];
        gone[t] = Math.min(day + 1, daily.length - days);
      }
      assertThat(rule(shop(days, demand), calendar, "shop", SAFETY_STOCK))
          .containsExactly(
              IntStream.of(gone)
                  .mapToDouble(first -> IntStream.of(daily).skip(first).limit(days).sum())
                  .toArray());
    }
  }

  @Test
  void daysThatCannotCountGetAFinding() {
    assertThat(codes(shop(7, 10))).containsExactly(Code.IGNORED_COVER);
    assertThat(codes(Cover.inQuantities(shop(-1, 10), WEEKS))).containsExactly(Code.NEGATIVE_VALUE);
    assertThat(codes(Cover.inQuantities(shop(1e9, 10), WEEKS)))
        .containsExactly(Code.VALUE_TOO_LARGE);
    NetworkBuilder network = shop(7, 10);
    network.node("shop").set(SAFETY_STOCK_COST, Double.NaN).set(STORAGE_LIMIT_DAYS, 99_999);
    assertThat(codes(Cover.inQuantities(network, WEEKS))).containsExactly(Code.IGNORED_COVER);
    network.node("shop").set(SAFETY_STOCK_COST, 1).parent("shop");
    assertThat(codes(Cover.inQuantities(network, WEEKS))).anyMatch(Code::isError);
  }
}
