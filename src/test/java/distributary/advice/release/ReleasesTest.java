package distributary.advice.release;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.model.ProductColumn;
import distributary.planner.Planning;
import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReleasesTest {
  private static NetworkBuilder shop(double... demand) {
    NetworkBuilder network = Network.builder("tea", demand.length).capacity(100);
    network.node("depot").leadTime(0).holdingCost(0.1);
    network
        .node("shop")
        .parent("depot")
        .leadTime(0)
        .holdingCost(0.2)
        .backorderCost(50)
        .demand(demand);
    return network;
  }

  /** The first order of that node. */
  private static Explanation first(NetworkBuilder network, int node) {
    Plan plan = Planning.plan(network.build()).plan();
    return Releases.of(plan, new StockCover(plan.network()), null, new BitSet(), 8).stream()
        .filter(order -> order.arc() == node)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void anOrderThatIsSoldAtOnceIsDueAndItsCoverFollowsTheForecast() {
    NetworkBuilder network = shop(20, 40, 10);
    network
        .node("shop")
        .initialStock(10)
        .set(NodeColumn.SAFETY_STOCK, 10)
        .set(NodeColumn.SAFETY_STOCK_COST, 5);

    assertThat(first(network, 1))
        .isEqualTo(new Explanation(1, 1, 20, 10, 20, 10, 0.5, 1.25, Explanation.Reason.DUE, null));
  }

  @ParameterizedTest
  @CsvSource({
    "SAFETY_STOCK, 30, SAFETY_STOCK",
    "PACK_SIZE, 24, PACK",
    "MIN_ORDER, 25, MINIMUM",
    "ORDER_COST, 40, FEWER_ORDERS",
    "PACK_SIZE, 11, DUE"
  })
  void theReasonIsWhatMostOfTheOrderIsFor(
      NodeColumn rule, double value, Explanation.Reason reason) {
    NetworkBuilder network = shop(10, 10, 10, 10);
    network.node("shop").set(rule, value).set(NodeColumn.SAFETY_STOCK_COST, 5);

    assertThat(first(network, 1).reason()).isEqualTo(reason);
  }

  @Test
  void stockIsBuiltAheadOfAFullPlantAndSentAheadOfAClosedLane() {
    NetworkBuilder closed = shop(10, 30, 10);
    closed.node("shop").setIn(2, NodeColumn.MAX_ORDER, 0);

    assertThat(first(shop(10, 160, 10), 0).reason()).isEqualTo(Explanation.Reason.FULL_PLANT);
    assertThat(first(closed, 1).reason()).isEqualTo(Explanation.Reason.CLOSURE);
  }

  @Test
  void aPackOfTwentyFourWeeksSalesIsFlaggedThoughThePlanIsShorter() {
    NetworkBuilder network = shop(1, 1, 1, 1);
    network.node("shop").set(NodeColumn.PACK_SIZE, 24);

    assertThat(first(network, 1))
        .extracting(Explanation::coverAfter, Explanation::flag)
        .containsExactly(24.0, Explanation.Flag.LONG_COVER);
  }

  @Test
  void soAreAPeakAnOrderThatExpiresAndOneThatNobodyWants() {
    NetworkBuilder fresh =
        shop(10, 10, 10).set(ProductColumn.SHELF_LIFE, 1).set(ProductColumn.WASTE_COST, 1);
    fresh.node("shop").set(NodeColumn.PACK_SIZE, 12);
    NetworkBuilder unwanted = shop(0, 0);
    unwanted.node("shop").firmOrder(1, 5);

    assertThat(first(shop(90, 10, 10, 10, 10), 1).flag()).isEqualTo(Explanation.Flag.LARGE);
    assertThat(first(fresh, 1).flag()).isEqualTo(Explanation.Flag.WILL_EXPIRE);
    assertThat(first(unwanted, 1))
        .extracting(Explanation::reason, Explanation::flag)
        .containsExactly(Explanation.Reason.FIRM, Explanation.Flag.NO_DEMAND);
  }
}
