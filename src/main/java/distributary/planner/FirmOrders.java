package distributary.planner;

import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import distributary.planner.flow.Optimum;
import distributary.planner.myopic.FirmSupply;
import java.util.stream.IntStream;

/** Cuts firm orders to what can be supplied, so that every network has a plan. */
final class FirmOrders {
  private FirmOrders() {}

  /**
   * A plan that only supplies the firm orders. Its network has them as they are if all can be kept,
   * and otherwise keeps as many units as it can, at the least cost.
   */
  static Plan supply(Network network) {
    Plan plain = FirmSupply.plan(network);
    long missing = missingUnits(network, plain);
    if (missing == 0) return plain;
    // The flow knows no packs or minimums, so under those it may promise more than can be kept.
    Plan chosen =
        FirmSupply.plan(network.withFirmOrdersCutTo(Optimum.keepingMostFirmUnits(network)));
    return missingUnits(network, chosen) <= missing ? chosen : plain;
  }

  /**
   * The plan to start from. Under linear rules a lane may keep a firm order that the tree cannot.
   *
   * @param ofTree a plan of the network that leaves its lanes unused
   */
  static Plan keptByLanes(Network network, Plan ofTree) {
    if (!network.hasLanes() || network.hasLotRules() || missingUnits(network, ofTree) == 0)
      return ofTree;
    long[] orders = Optimum.keepingMostFirmUnits(network);
    return Plan.ifAllowed(network.withFirmOrdersCutTo(orders), orders)
        .filter(plan -> missingUnits(network, plan) < missingUnits(network, ofTree))
        .orElse(ofTree);
  }

  private static long missingUnits(Network network, Plan plan) {
    return IntStream.range(0, network.cells())
        .mapToLong(cell -> missingUnits(network, plan, cell))
        .sum();
  }

  private static long missingUnits(Network network, Plan plan, int cell) {
    return Math.max(
        network.firmOrder(cell / network.periods(), cell % network.periods()) - plan.order(cell),
        0);
  }

  static void warnOfCuts(Network network, boolean byLanes, Findings findings) {
    Plan plan = supply(network.withoutLanes());
    if (byLanes) plan = keptByLanes(network, plan);
    for (int cell = 0; cell < network.cells(); cell++) {
      long missing = missingUnits(network, plan, cell);
      if (missing == 0) continue;
      Node node = network.node(cell / network.periods());
      int period = cell % network.periods() + 1;
      String cause =
          node.parent() < 0
              ? "the plant's capacity is no more"
              : "node '%s' cannot have more by then".formatted(network.node(node.parent()).id());
      findings.add(
          Code.FIRM_ORDER_SHORT,
          "firm_orders",
          node.id(),
          period,
          """
          The firm order of %s for node '%s' in period %s is cut to %s, because %s. Lower it, \
          move it to a later period, or raise the supply.\
          """
              .formatted(
                  Finding.show(network.items(plan.order(cell) + missing)),
                  node.id(),
                  period,
                  Finding.show(network.items(plan.order(cell))),
                  cause));
    }
  }
}
