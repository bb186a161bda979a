package distributary.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import distributary.input.generate.Generator;
import distributary.input.generate.PaperExample;
import distributary.model.InvalidNetworkException;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.model.PlanRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PlanningTest {
  private static double cost(NetworkBuilder network, Planner planner) {
    return Planning.plan(network.build(), PlanOptions.of(planner)).plan().totalCost();
  }

  @ParameterizedTest
  @CsvSource({"MYOPIC, 175", "PAPER_TABU, 85", "TABU, 85", "EXACT, 85"})
  void thePapersExample(Planner planner, double expected) {
    assertThat(cost(PaperExample.network(), planner)).isEqualTo(expected);
  }

  @Test
  void myopicServesTheDearestShortageFirstAndThenTheOldest() {
    NetworkBuilder network = Network.builder("n", 2).capacityIn(1, 0).capacityIn(2, 15);
    network.node("dc").leadTime(0).holdingCost(1);
    network.node("a-new").parent("dc").leadTime(0).holdingCost(1).backorderCost(2).demand(0, 10);
    network.node("b-old").parent("dc").leadTime(0).holdingCost(1).backorderCost(2).demand(10, 0);
    network.node("c-dear").parent("dc").leadTime(0).holdingCost(1).backorderCost(9).demand(0, 10);
    Plan plan = Planning.plan(network.build(), PlanOptions.of(Planner.MYOPIC)).plan();
    assertThat(plan.rows().filter(row -> row.period() == 2))
        .extracting(PlanRow::served)
        .containsExactly(0.0, 5.0, 10.0, 0.0);
  }

  @Test
  void tabuStopsAtTheBoundAndGoesOnWithoutIt() {
    Network network = Generator.of(12, 30, 3).network(1).build();
    PlanResult bounded = Planning.plan(network);
    PlanResult blind = Planning.plan(network, PlanOptions.of(Planner.TABU).withBound(false));
    assertThat(bounded.gap()).hasValue(0);
    assertThat(blind.iterations()).isGreaterThan(bounded.iterations());
    assertThat(blind.capacityValues()).isEmpty();
  }

  @Test
  void tabuDoesItsOwnWork() {
    Network network = new Generator(30, 60, 50, 1.02, Generator.Rules.NONE, 1).network(1).build();
    assertThat(
            Planning.plan(network, PlanOptions.of(Planner.TABU).withIterations(0))
                .gap()
                .orElseThrow())
        .isPositive();
    assertThat(Planning.plan(network).gap()).hasValue(0);
  }

  @Test
  void aChainOfFiveThousandNodesIsPlanned() {
    NetworkBuilder chain = Network.builder("chain", 4).capacity(10);
    for (int i = 0; i < 5000; i++)
      chain.node("n" + i).parent(i == 0 ? null : "n" + (i - 1)).leadTime(0).holdingCost(1 + i);
    chain.node("n4999").backorderCost(9).demand(0, 0, 0, 25);
    assertThat(cost(chain, Planner.TABU)).isEqualTo(20);
    assertThat(cost(chain, Planner.EXACT)).isEqualTo(20);
  }

  @ParameterizedTest
  @EnumSource(names = {"TABU", "EXACT"})
  void extremeCostsAndQuantitiesDoNotOverflow(Planner planner) {
    NetworkBuilder network = Network.builder("n", 3).capacity(2e14);
    network.node("dc").leadTime(0).holdingCost(1e-4).backorderCost(1e9).demand(0, 0, 5e14);
    assertThat(cost(network, planner)).isCloseTo(4e14 * 1e-4, within(1e-3));
  }

  @Test
  void costsWithEndlessDecimalsStillHaveNoGap() {
    NetworkBuilder network = Generator.of(15, 30, 1).network(1);
    network
        .nodes()
        .forEach(node -> node.holdingCost(node.get(NodeColumn.HOLDING_COST) * Math.PI / 52));
    assertThat(Planning.plan(network.build(), PlanOptions.of(Planner.EXACT)).gap()).hasValue(0);
  }

  @Test
  void unlimitedCapacityIsWorthNothingMore() {
    PlanResult result =
        Planning.plan(PaperExample.network().capacity(Double.POSITIVE_INFINITY).build());
    assertThat(result.plan().totalCost()).isZero();
    assertThat(result.capacityValues()).containsOnly(0.0);
  }

  @Test
  void plannersRefuseRulesThatTheyWouldIgnore() {
    NetworkBuilder network = PaperExample.network();
    network.node("2").set(NodeColumn.PACK_SIZE, 12);
    assertThatThrownBy(() -> cost(network, Planner.EXACT))
        .isInstanceOf(InvalidNetworkException.class)
        .hasMessageContaining("Node '2' has a lot rule")
        .hasMessageContaining("tabu");
    assertThatThrownBy(() -> cost(network, Planner.PAPER_TABU))
        .hasMessageContaining("an operating rule");
    assertThat(Planning.plan(network.build()).plan().rows().filter(row -> row.nodeId().equals("2")))
        .allMatch(row -> row.plannedOrder() % 12 == 0);
  }
}
