package distributary.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import distributary.OnePlant;
import distributary.input.generate.Generator;
import distributary.input.generate.Generator.Rules;
import distributary.model.Code;
import distributary.model.Costs;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.model.PlanRow;
import distributary.model.Routing;
import distributary.planner.shared.Allotment;
import distributary.planner.shared.Product;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class LostSalesTest {
  private static NetworkBuilder shop(String id, double lostSaleCost, double... demand) {
    NetworkBuilder network = Network.builder(id, demand.length).capacity(Double.POSITIVE_INFINITY);
    network.node("shop").leadTime(0).holdingCost(1).lostSaleCost(lostSaleCost).demand(demand);
    return network;
  }

  @Test
  void noPlannerMakesGoodsForCustomersWhoAreGone() {
    NetworkBuilder network = shop("n", 5, 10, 10, 10).capacityIn(1, 0);
    network.node("shop").initialStock(-4).backorderCost(100).set(NodeColumn.UNMET_COST, 100);
    for (Planner planner : List.of(Planner.MYOPIC, Planner.EXACT, Planner.TABU)) {
      Plan plan = Planning.plan(network.build(), PlanOptions.of(planner)).plan();
      assertThat(plan.orders()).containsExactly(0, 10, 10);
      assertThat(plan.rows().map(PlanRow::lost)).containsExactly(14.0, 0.0, 0.0);
      assertThat(plan.costs()).isEqualTo(new Costs(0, 0, 0, 0, 0, 0, 70));
      assertThat(plan.fillRate()).isCloseTo(2 / 3.0, within(1e-12));
    }
  }

  @Test
  void aCostOfZeroMeansThatCustomersWait() {
    NetworkBuilder network = shop("n", 0, 10, 10).capacityIn(1, 0);
    Findings findings = new Findings();
    network.build(findings);
    assertThat(findings.list())
        .extracting(Finding::code)
        .containsExactly(Code.MISSING_BACKORDER_COST);

    network.node("shop").backorderCost(3);
    assertThat(Planning.plan(network.build()).plan().orders()).containsExactly(0, 20);
  }

  @Test
  void thePapersMethodRefuses() {
    Findings findings = new Findings();
    Planning.check(shop("n", 5, 10).build(), Planner.PAPER_TABU, findings);
    assertThat(findings.list()).extracting(Finding::code).containsExactly(Code.UNSUPPORTED_RULE);
  }

  @Test
  void aSupplierMayKeepItsSafetyStockFromItsOwnCustomersButAShopMayNot() {
    NetworkBuilder network = shop("n", 5, 10, 0, 0).capacity(0);
    network
        .node("shop")
        .initialStock(10)
        .set(NodeColumn.SAFETY_STOCK, 6)
        .set(NodeColumn.SAFETY_STOCK_COST, 4);
    assertThat(Planning.plan(network.build()).plan().totalLost()).isZero();

    network.node("kiosk").parent("shop").leadTime(0).holdingCost(9);
    assertThat(Planning.plan(network.build()).plan().totalLost()).isEqualTo(6);
  }

  @Test
  void aRunThatCostsMoreThanItsSalesIsNotMade() {
    NetworkBuilder network = shop("n", 4, 5, 5, 0, 0, 0, 0, 60, 60);
    network.node("shop").set(NodeColumn.ORDER_COST, 100);
    assertThat(Planning.plan(network.build()).plan().orders())
        .containsExactly(0, 0, 0, 0, 0, 0, 120, 0);
  }

  /**
   * Every store has a safety stock that is worth more than its holding, on a plant that is short.
   */
  private static NetworkBuilder tempted(long seed, int nodes, int periods) {
    NetworkBuilder network = new Generator(nodes, periods, 20, 1.2, Rules.NONE, seed).network(1);
    for (NodeBuilder node : network.nodes()) {
      if (node.hasDemand())
        node.lostSaleCost(30)
            .set(NodeColumn.SAFETY_STOCK, 15)
            .set(NodeColumn.SAFETY_STOCK_COST, 12);
    }
    return network;
  }

  @Property(tries = 25, seed = "1")
  void shelvesThatTemptAreSoldNearlyAsAMipSolverWouldSellThem(@ForAll long seed) {
    NetworkBuilder network = tempted(seed, 4, 9);
    PlanResult exact = Planning.plan(network.build(), PlanOptions.of(Planner.EXACT));
    double optimum = Oracle.optimum(network);
    assertThat(exact.plan().totalCost()).isBetween(optimum - 1e-5, 1.02 * optimum);
    assertThat(exact.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum + 1e-5);
  }

  @Test
  void whereTheSearchOfTheShelvesProvesNothingTheGapSaysSo() {
    PlanResult exact = Planning.plan(tempted(1, 40, 52).build(), PlanOptions.of(Planner.EXACT));
    assertThat(exact.gap().orElseThrow()).isPositive();
    assertThat(exact.plan().totalCost()).isLessThan(exact.baselineCost());
  }

  @Property(tries = 12, seed = "2")
  void onASharedLineTheCheaperSalesAreLost(@ForAll boolean likeUsage, @ForAll boolean packs) {
    List<Product> products = new ArrayList<>();
    for (NetworkBuilder network :
        List.of(shop("cheap", 6, 20, 20, 0), shop("dear", 50, 20, 20, 0))) {
      if (packs) network.node("shop").set(NodeColumn.PACK_SIZE, 5);
      products.add(
          OnePlant.product(
              network.build(), new Routing(likeUsage || products.isEmpty() ? 1 : 2, 0)));
    }
    double room = likeUsage ? 30 : 50;

    Allotment shared =
        OnePlant.plan(products, new double[] {room, room, room}, PlanOptions.of(Planner.TABU));

    assertThat(shared.plans().get(0).orders()).containsExactly(10, 10, 0);
    assertThat(shared.plans().get(1).totalLost()).isZero();
    assertThat(shared.lowerBound()).isBetween(0.9 * 120, 120.0);
  }
}
