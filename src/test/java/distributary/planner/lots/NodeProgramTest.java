package distributary.planner.lots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import distributary.RandomNetworks;
import distributary.input.generate.Generator;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.Node;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class NodeProgramTest {
  private static final int MOST_TOTAL = 400;

  /** The least cost, by trying every order from every total. */
  private static double byEnumeration(Network network, Needs needs) {
    Node node = network.node(0);
    double[] cost = new double[MOST_TOTAL + 1];
    Arrays.fill(cost, 1, cost.length, Double.POSITIVE_INFINITY);
    for (int t = 0; t < network.periods(); t++) {
      double[] next = new double[cost.length];
      for (int total = 0; total < next.length; total++) {
        next[total] = Double.POSITIVE_INFINITY;
        for (int order = 0; order <= total; order++) {
          long firm = network.firmOrder(0, t);
          if (firm == Network.FREE
              ? order > network.orderLimit(0, t) || node.roundUp(order) != order
              : order != firm) continue;
          double ordering =
              order == 0 ? 0 : network.orderCost(0, t) + network.shippingCost(0, t) * order;
          next[total] = Math.min(next[total], cost[total - order] + ordering);
        }
        long net = total + needs.given(0, t) - needs.wanted(0, t);
        next[total] += new StockCosts(network, needs).of(0, t, Math.max(net, 0), Math.max(-net, 0));
      }
      cost = next;
    }
    return Arrays.stream(cost).min().orElseThrow();
  }

  /** With no order cost or minimum the program pools periods, whatever the guide, and is exact. */
  @Property(tries = 300, seed = "2")
  void packsAloneArePlannedExactly(@ForAll long seed) {
    NetworkBuilder source =
        RandomNetworks.drawWithCalendars(seed, 1, 12, Generator.Rules.LINEAR).capacity(MOST_TOTAL);
    SplittableRandom random = new SplittableRandom(seed);
    NodeBuilder node =
        source
            .node("n0")
            .leadTime(0)
            .initialStock(0)
            .set(NodeColumn.PACK_SIZE, random.nextInt(1, 13))
            .set(NodeColumn.MAX_ORDER, Double.NaN);
    for (int period = 1; period <= source.periods(); period++)
      node.demandIn(period, 1 + random.nextInt(15))
          .setIn(period, NodeColumn.MAX_ORDER, random.nextInt(4) == 0 ? 0 : Double.NaN);
    Network network = source.build();
    if (network.unitsPerItem() > 1) return;
    Needs needs = new Needs(network);
    NodeProgram program = new NodeProgram(network, needs.rates());
    program.begin(0, 0, network.periods(), 0, MOST_TOTAL);
    long[] totals = new long[network.periods()];
    double constant = 0;
    for (int t = 0; t < totals.length; t++) {
      new StockCosts(network, needs).chargeOwn(program, 0, t, -needs.given(0, t));
      constant += network.node(0).holdingCost() * (double) (needs.given(0, t) - needs.wanted(0, t));
    }

    assertThat(constant + program.solve(NodeProgram.OPEN, totals, NodeProgram.Aim.PLAN))
        .isCloseTo(byEnumeration(network, needs), within(1e-6));
  }

  /** The guide is poor, and long curves are thinned out around it. */
  @Property(tries = 250, seed = "1")
  void aPlanIsNearTheBestAndABoundNeverAboveIt(@ForAll long seed, @ForAll boolean prohibitive) {
    NetworkBuilder source = RandomNetworks.drawAny(seed, 1, 12, Generator.Rules.LOTS).capacity(70);
    source.node("n0").leadTime(0).initialStock(0).demandIn(1, 5).lostSaleCost(0);
    if (prohibitive) source.node("n0").backorderCost(1e11);
    Network network = source.build();
    if (network.unitsPerItem() > 1) return;
    Needs needs = new Needs(network);
    double best = byEnumeration(network, needs);
    double slack = 1e-11 * best + 1e-9;
    // A hint promises neither.
    for (NodeProgram.Aim aim : List.of(NodeProgram.Aim.PLAN, NodeProgram.Aim.BOUND)) {
      NodeProgram program = new NodeProgram(network, needs.rates());
      program.begin(0, 0, network.periods(), 0, MOST_TOTAL);
      long[] totals = new long[network.periods()];
      double constant = 0;
      for (int t = 0; t < totals.length; t++) {
        new StockCosts(network, needs).chargeOwn(program, 0, t, -needs.given(0, t));
        totals[t] = needs.wanted(0, t);
        constant +=
            network.node(0).holdingCost() * (double) (needs.given(0, t) - needs.wanted(0, t));
      }
      double found = constant + program.solve(NodeProgram.OPEN, totals, aim);
      if (aim == NodeProgram.Aim.BOUND) {
        assertThat(found).isBetween(0.97 * best - slack, best + slack);
      } else {
        long[] orders =
            IntStream.range(0, totals.length)
                .mapToLong(t -> totals[t] - (t == 0 ? 0 : totals[t - 1]))
                .toArray();
        assertThat(Plan.of(network, orders).totalCost())
            .isBetween(best - slack, 1.02 * best + slack);
      }
    }
  }
}
