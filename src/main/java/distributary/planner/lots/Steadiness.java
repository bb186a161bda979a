package distributary.planner.lots;

import distributary.model.Network;
import distributary.model.Plan;
import java.util.stream.IntStream;

/**
 * What it must save to change an earlier order. The searches add these charges to a plan's cost, so
 * a change is made only where it is needed or pays for them.
 */
public final class Steadiness {
  /** Another size upsets less than an order that appears or disappears. */
  public static final double RESIZING = 0.5;

  /**
   * The charge halves over so many periods, and goes on falling: far orders are only a forecast.
   */
  private static final double HALVING = 4;

  private final int periods;
  private final long[] earlier;

  /** By arc, for opening or closing an order in the first period. */
  private final double[] toggling;

  /** The {@code earlier} orders are in units by cell, with {@link Network#FREE} for none. */
  public Steadiness(Network network, Rates rates, long[] earlier, double minSaving) {
    this.earlier = earlier;
    periods = network.periods();
    toggling = new double[network.arcCount()];
    for (int arc = 0; arc < toggling.length; arc++) {
      int i = network.arc(arc).to();
      int orders = 0;
      double paid = 0;
      for (int t = 0; t < periods; t++) {
        if (earlier(arc, t) <= 0) continue;
        orders++;
        // An order costs its fee, and about a period's holding of its goods.
        paid +=
            Math.min(network.orderCost(arc, t), 4 * rates.ordering(i) * rates.flow(i))
                + rates.holding(i) * network.items(earlier(arc, t));
      }
      toggling[arc] =
          minSaving
              * (orders > 0
                  ? paid / orders
                  : (rates.ordering(i) + rates.holding(i)) * rates.flow(i));
    }
  }

  public long earlier(int arc, int t) {
    return earlier[arc * periods + t];
  }

  /** The charge for opening or closing the order. */
  public double toggling(int arc, int t) {
    return toggling[arc] / (1 + t / HALVING);
  }

  public double charge(int arc, int t, long order) {
    long before = earlier(arc, t);
    if (before == Network.FREE || order == before) return 0;
    return toggling(arc, t) * (order > 0 && before > 0 ? RESIZING : 1);
  }

  public double charge(Plan plan) {
    return IntStream.range(0, toggling.length * periods)
        .mapToDouble(cell -> charge(cell / periods, cell % periods, plan.order(cell)))
        .sum();
  }

  public void charge(NodeProgram program, int node, int t) {
    if (earlier(node, t) != Network.FREE)
      program.prefer(t, earlier(node, t), RESIZING * toggling(node, t), toggling(node, t));
  }
}
