package distributary.planner;

import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds needless orders by trying to leave them out. It shares no code with the planners, and knows
 * only goods that keep.
 */
public final class Spare {
  private final Plan plan;
  private final Network network;
  private final long[] orders;
  private final long[] stock;

  private Spare(Plan plan) {
    this.plan = plan;
    network = plan.network();
    orders = Arrays.copyOf(plan.orders(), network.cells());
    stock = IntStream.range(0, orders.length).mapToLong(plan::onHand).toArray();
    for (int cell = orders.length - 1; cell >= 0; cell--)
      leaveOut(cell / network.periods(), cell % network.periods());
  }

  /** The needless orders of all nodes and periods. */
  public static List<String> anywhere(Plan plan) {
    return new Spare(plan).cuts(cell -> true);
  }

  /** Those that are made, or released in the first period. */
  public static List<String> madeOrReleased(Plan plan) {
    int periods = plan.network().periods();
    return new Spare(plan).cuts(cell -> cell < periods || cell % periods == 0);
  }

  private void leaveOut(int i, int t) {
    Node node = network.node(i);
    int row = i * network.periods();
    if (network.perishes() || orders[row + t] == 0 || network.firmOrder(i, t) != Network.FREE)
      return;
    long spare = Long.MAX_VALUE;
    for (int u = t + node.leadTime(); u < network.periods(); u++)
      spare =
          Math.min(
              spare, stock[row + u] - Math.min(network.safetyStock(i, u), plan.onHand(row + u)));
    long cut = orders[row + t] - node.roundUp(orders[row + t] - spare);
    orders[row + t] -= cut;
    for (int u = t; u < network.periods(); u++) {
      if (u >= t + node.leadTime()) stock[row + u] -= cut;
      if (i > 0) stock[node.parent() * network.periods() + u] += cut;
    }
  }

  private List<String> cuts(IntPredicate among) {
    return IntStream.range(0, orders.length)
        .filter(cell -> among.test(cell) && orders[cell] < plan.order(cell))
        .mapToObj(
            cell ->
                "%s of %s"
                    .formatted(
                        plan.order(cell) - orders[cell],
                        plan.row(cell / network.periods(), cell % network.periods())))
        .toList();
  }
}
