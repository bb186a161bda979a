package distributary.model;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.RandomNetworks;
import distributary.input.generate.Generator;
import distributary.planner.Planning;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReachTest {
  /** A depot and two stores that each want 40 in the last of four periods. */
  private static NetworkBuilder network() {
    NetworkBuilder network = Network.builder("n", 4).capacity(100);
    network.node("dc").leadTime(1).holdingCost(1);
    for (String id : List.of("a", "b"))
      network.node(id).parent("dc").leadTime(1).holdingCost(1).backorderCost(9).demandIn(4, 40);
    return network;
  }

  private static List<Finding> warnings(NetworkBuilder network) {
    Findings findings = new Findings();
    assertThat(network.build(findings)).isPresent();
    return findings.list().stream().filter(finding -> finding.code() == Code.OUT_OF_REACH).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "dc | LEAD_TIME | 3 | a b | add up to 4 periods, and the horizon has 4",
        "a | LEAD_TIME | 14 | a | add up to 15 periods",
        "dc | MAX_ORDER | 0 | a b | The lane to node 'dc' is closed",
        "b | MAX_ORDER | 0 | b | The lane to node 'b' is closed",
        "dc | MIN_ORDER | 150 | a b | is 150, and the plant can make at most 100",
        "dc | PACK_SIZE | 120 | a b | is 120, and the plant can make at most 100",
        "a | MIN_ORDER | 1000 | a | is 1000, and its supplier can never have more than 300"
      })
  void theWarningSaysWhoAndWhy(
      String node, NodeColumn column, double value, String who, String why) {
    NetworkBuilder network = network();
    network.node(node).set(column, value);
    assertThat(warnings(network))
        .allSatisfy(finding -> assertThat(finding.message()).contains(why))
        .extracting(Finding::nodeId)
        .containsExactly(who.split(" "));
  }

  @Test
  void capacityThatComesTooLateIsNone() {
    assertThat(warnings(network().capacity(0).capacityIn(3, 100)).get(0).message())
        .contains("no capacity up to period 2");
  }

  @Test
  void stockThatCoversTheDemandInTimeNeedsNoWarning() {
    NetworkBuilder network = network().capacity(0);
    network.node("dc").initialStock(60).inTransit(4, 20);
    assertThat(warnings(network).get(0).message()).contains("falls 20 short");
    network.node("dc").inTransit(3, 20);
    assertThat(warnings(network)).isEmpty();
  }

  @Test
  void demandThatIsOnlyLateOrLargeNeedsNoWarning() {
    NetworkBuilder network = network();
    network.node("a").demand(500).set(NodeColumn.MIN_ORDER, 150);
    assertThat(warnings(network)).isEmpty();
  }

  @Property(tries = 400, seed = "1")
  void afterAWarningEvenTheBestPlanLeavesDemandUnmet(@ForAll long seed) {
    NetworkBuilder network = RandomNetworks.drawAny(seed, 6, 6, Generator.Rules.LINEAR);
    network.nodes().forEach(node -> node.backorderCost(1e6));
    if (warnings(network).isEmpty()) return;
    Plan plan = Planning.plan(network.build()).plan();
    assertThat(plan.endingBacklog() + plan.totalLost()).isPositive();
  }

  @Test
  void aLaneThatOpensTooLateIsToBlame() {
    NetworkBuilder network = network();
    network.node("dc").setIn(1, NodeColumn.MAX_ORDER, 0).firmOrder(2, 0);
    assertThat(warnings(network))
        .hasSize(2)
        .allSatisfy(
            finding -> assertThat(finding.message()).contains("The lane to node 'dc' is closed"));
  }

  private static List<Finding> onPlant(NetworkBuilder network, Routing routing, double... hours) {
    Findings findings = new Findings();
    Reach.checkOnSharedPlant(
        network.build(findings).orElseThrow(), "line", routing, hours, findings);
    return findings.list();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "dc | MIN_ORDER | 90 | 0 | 8 | a b | takes 9 of plant 'line'. That has at most 8",
        "dc | PACK_SIZE | 70 | 1.5 | 8 | a b | setup_time 1.5 takes 8.5 of plant 'line'",
        "dc | MIN_ORDER | 0 | 9 | 8 | a b | setup_time 9 takes 9.1 of plant 'line'",
        "dc | MIN_ORDER | 0 | 0 | 0 | a b | Plant 'line' has no capacity",
        "dc | MIN_ORDER | 150 | 0 | 8 | a b | is 150, and the plant can make at most 100",
        "dc | MAX_ORDER | 0 | 0 | 8 | a b | The lane to node 'dc' is closed",
        "a | MIN_ORDER | 290 | 0 | 8 | a | its supplier can never have more than 260"
      })
  void aSharedPlantIsNamedWhereItIsToBlameAndEachNodeIsWarnedOnce(
      String node,
      NodeColumn column,
      double value,
      double setupTime,
      double hours,
      String who,
      String why) {
    NetworkBuilder network = network();
    network.node(node).set(column, value);
    assertThat(onPlant(network, new Routing(0.1, setupTime), hours, hours, 99, 99))
        .allSatisfy(finding -> assertThat(finding.message()).contains(why))
        .extracting(Finding::nodeId)
        .containsExactly(who.split(" "));
  }

  @Test
  void aRunThatJustFitsOnePeriodOfASharedPlantNeedsNoWarning() {
    NetworkBuilder network = network();
    network.node("dc").set(NodeColumn.MIN_ORDER, 70);
    assertThat(onPlant(network, new Routing(0.1, 1.1), 0, 8.1, 0, 0)).isEmpty();
  }
}
