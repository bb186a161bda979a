package distributary.planner.flow;

import distributary.model.Arc;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.myopic.FirmSupply;
import distributary.planner.myopic.FreshReplenishment;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Cuts firm orders to what can be supplied, so that every network has a plan. */
public final class FirmOrders {
  private FirmOrders() {}

  /**
   * A plan that only supplies the firm orders. Its network has them as they are if all can be kept,
   * and otherwise keeps as many units as it can, at the least cost.
   */
  public static Plan supply(Network network) {
    if (network.perishes()) {
      Plan kept = supply(network.withoutShelfLife());
      Plan cut = Plan.asFarAsGoodsLast(network, kept.orders());
      return missingUnits(network, cut) == 0 ? cut : FreshReplenishment.following(kept, network);
    }
    Plan plain = FirmSupply.plan(network);
    long missing = missingUnits(network, plain);
    if (missing == 0) return plain;
    // The flow knows no packs or minimums, so under those it may promise more than can be kept.
    long[] flow = Optimum.keepingMostFirmUnits(network);
    Plan chosen = FirmSupply.plan(network.withFirmOrdersCutTo(flow), flow);
    return missingUnits(network, chosen) <= missing ? chosen : plain;
  }

  /** The network as the baseline sees it: its lanes carry what is firm, and no more. */
  public static Network withLanesClosed(Network network) {
    long[] firm = new long[network.hasLanes() ? network.orderCells() : 0];
    Arrays.setAll(
        firm, cell -> Math.max(firmIn(network, cell), cell < network.cells() ? Network.FREE : 0));
    return Arrays.stream(firm).skip(network.cells()).anyMatch(units -> units > 0)
        ? network.withFirmOrders(firm)
        : network.withoutLanes();
  }

  private static long firmIn(Network network, int cell) {
    return network.firmOrder(cell / network.periods(), cell % network.periods());
  }

  /** The network's firm units that the plan does not keep. */
  public static long missingUnits(Network network, Plan plan) {
    return !network.hasFirmOrders()
        ? 0
        : IntStream.range(0, network.orderCells())
            .mapToLong(cell -> Math.max(firmIn(network, cell) - plan.order(cell), 0))
            .sum();
  }

  /** Warns of each firm order that the plan cuts. */
  public static void warnOfCuts(Network network, Plan plan, Findings findings) {
    for (int cell = 0; cell < network.orderCells(); cell++) {
      if (firmIn(network, cell) <= plan.order(cell)) continue;
      Arc arc = network.arc(cell / network.periods());
      int period = cell % network.periods() + 1;
      findings.add(
          Code.FIRM_ORDER_SHORT,
          "firm_orders",
          network.node(arc.to()).id(),
          period,
          "The firm order of %s for %s '%s' in period %s is cut to %s, because %s. Lower it, move it to a later period, or raise the supply."
              .formatted(
                  Finding.show(network.items(firmIn(network, cell))),
                  cell < network.cells() ? "node" : "lane",
                  arc.id(),
                  period,
                  Finding.show(network.items(plan.order(cell))),
                  arc.from() == Lane.OUTSIDE
                      ? "the plant's capacity is no more"
                      : "node '%s' cannot have more %sby then"
                          .formatted(
                              network.node(arc.from()).id(),
                              network.perishes() ? "that is fresh enough " : "")));
    }
  }
}
