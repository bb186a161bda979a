package distributary.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import distributary.input.generate.PaperExample;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class NetworkBuilderTest {
  private static List<Finding> findings(Consumer<NetworkBuilder> change) {
    NetworkBuilder network = PaperExample.network();
    change.accept(network);
    Findings findings = new Findings();
    assertThat(network.build(findings).isEmpty()).isEqualTo(findings.hasError());
    return findings.list();
  }

  private static Arguments fault(Code code, String words, Consumer<NetworkBuilder> change) {
    return Arguments.of(code, words, change);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        fault(Code.MULTIPLE_ROOTS, "'1', '3'", network -> network.node("3").parent(null)),
        fault(Code.UNKNOWN_PARENT, "parent_id '9'", network -> network.node("3").parent("9")),
        fault(Code.CYCLE, "'3' -> '3'", network -> network.node("3").parent("3")),
        fault(
            Code.BAD_LEAD_TIME,
            "lead_time 0.5",
            network -> network.node("2").set(NodeColumn.LEAD_TIME, 0.5)),
        fault(Code.NEGATIVE_VALUE, "holding_cost -1", network -> network.node("2").holdingCost(-1)),
        fault(
            Code.NEGATIVE_VALUE,
            "in_transit -4 in period 2",
            network -> network.node("2").inTransit(2, -4)),
        fault(
            Code.MISSING_VALUE,
            "no holding_cost",
            network -> network.node("2").holdingCost(Double.NaN)),
        fault(
            Code.MISSING_BACKORDER_COST, "Node '1'", network -> network.node("1").initialStock(-5)),
        fault(
            Code.MISSING_CAPACITY,
            "periods 2 to 3",
            network -> network.capacityIn(2, Double.NaN).capacityIn(3, Double.NaN)),
        fault(Code.VALUE_TOO_LARGE, "1.0E300", network -> network.node("2").demandIn(3, 1e300)),
        fault(
            Code.VALUE_TOO_LARGE, "add up to", network -> network.node("2").demand(5e12, 0.000001)),
        fault(
            Code.RULE_WITHOUT_COST,
            "no safety_stock_cost",
            network -> network.node("2").set(NodeColumn.SAFETY_STOCK, 5)),
        fault(
            Code.RULE_WITHOUT_COST,
            "no overflow_cost",
            network -> network.node("2").set(NodeColumn.STORAGE_LIMIT, 5)),
        fault(
            Code.CONFLICTING_RULES,
            "min_order 9 above its max_order 8",
            network -> network.node("2").set(NodeColumn.MIN_ORDER, 9).set(NodeColumn.MAX_ORDER, 8)),
        fault(
            Code.CONFLICTING_RULES,
            "no multiple",
            network ->
                network.node("2").set(NodeColumn.PACK_SIZE, 12).set(NodeColumn.MAX_ORDER, 8)),
        fault(
            Code.CONFLICTING_RULES,
            "safety_stock_cost 11",
            network ->
                network
                    .node("2")
                    .set(NodeColumn.SAFETY_STOCK, 5)
                    .set(NodeColumn.SAFETY_STOCK_COST, 11)),
        fault(
            Code.COST_WITHOUT_RULE,
            "no storage_limit",
            network -> network.node("2").set(NodeColumn.OVERFLOW_COST, 2)),
        fault(Code.NEGATIVE_DEMAND, "counts as 0", network -> network.node("2").demandIn(2, -3)));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void eachFaultGetsOneFindingThatNamesIt(
      Code code, String words, Consumer<NetworkBuilder> change) {
    assertThat(findings(change))
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(finding.code()).isEqualTo(code);
              assertThat(finding.message()).contains(words);
            });
  }

  @Test
  void aRepeatedMistakeIsCappedAndHidesNoOther() {
    List<Finding> findings =
        findings(
            network -> {
              IntStream.range(0, 50)
                  .forEach(i -> network.node("x" + i).parent("1").leadTime(1).holdingCost(-1));
              network.capacityIn(5, Double.NaN);
            });
    assertThat(findings).hasSize(12).extracting(Finding::code).contains(Code.MISSING_CAPACITY);
    assertThat(findings)
        .extracting(Finding::message)
        .contains("40 more of this kind are not listed.");
  }

  @ParameterizedTest
  @CsvSource({"15, 1", "0.25, 100", "0.30000000000000004, 10", "0.12345678, 1000000"})
  void quantitiesAreCountedInTheirFinestDecimal(double demand, long unitsPerItem) {
    NetworkBuilder network = PaperExample.network();
    network.node("2").demandIn(1, demand);
    assertThat(network.build().unitsPerItem()).isEqualTo(unitsPerItem);
  }

  @Test
  void tooManyLanesAreRefusedAsLanes() {
    NetworkBuilder network = Network.builder("n", 10_000).capacity(1);
    network.node("shop").leadTime(0).holdingCost(1);
    for (int k = 0; k < 500; k++) network.addLane("vendor " + k, null, "shop").rules().leadTime(0);
    assertThatThrownBy(network::build)
        .hasMessageContainingAll("1 nodes, 500 lanes", "Give fewer lanes");
  }
}
