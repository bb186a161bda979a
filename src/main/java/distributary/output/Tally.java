package distributary.output;

import distributary.model.Costs;
import distributary.model.Network;
import distributary.model.Plan;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One network's figures: of its plan, or over some paths of a simulation, in memory that does not
 * grow with them. Quantities are in items, and every figure is the mean of a path.
 *
 * @param nodes by index
 */
public record Tally(
    Costs costs,
    Spread totalCost,
    Spread fillRate,
    double demand,
    double lost,
    double endingBacklog,
    List<OfNode> nodes)
    implements Serializable {
  /**
   * A node's service and stock.
   *
   * @param promised what of the {@code forecast} the plans were to serve on time
   * @param stock at a period's end, on average
   */
  public record OfNode(
      double demand,
      double onTime,
      double lost,
      double forecast,
      double promised,
      double stock,
      double expired)
      implements Serializable {
    static final OfNode NONE = new OfNode(0, 0, 0, 0, 0, 0, 0);

    OfNode weighed(double own, OfNode other, double others) {
      return new OfNode(
          own * demand + others * other.demand,
          own * onTime + others * other.onTime,
          own * lost + others * other.lost,
          own * forecast + others * other.forecast,
          own * promised + others * other.promised,
          own * stock + others * other.stock,
          own * expired + others * other.expired);
    }

    public double fillRate() {
      return demand == 0 ? 1 : onTime / demand;
    }

    public double promisedFillRate() {
      return forecast == 0 ? 1 : promised / forecast;
    }
  }

  /**
   * Of a plan, which has no promises beside what it does, and with its part of the {@code shared}
   * costs.
   */
  public static Tally of(Plan plan, Costs shared) {
    double[] none = new double[plan.network().nodeCount()];
    return of(plan, shared, none, none);
  }

  /** Of one path. The arrays are by node, as in {@link OfNode}. */
  public static Tally of(Plan plan, Costs shared, double[] forecast, double[] promised) {
    return new Tally(
        plan.costs().plus(shared),
        Spread.of(plan.totalCost() + shared.total()),
        Spread.of(plan.fillRate()),
        plan.totalDemand(),
        plan.totalLost(),
        plan.endingBacklog(),
        IntStream.range(0, forecast.length)
            .mapToObj(node -> of(plan, node, forecast[node], promised[node]))
            .toList());
  }

  private static OfNode of(Plan plan, int node, double forecast, double promised) {
    Network network = plan.network();
    long demand = 0;
    long late = 0;
    long lost = 0;
    double stock = 0;
    long expired = 0;
    for (int t = 0, cell = node * network.periods(); t < network.periods(); t++, cell++) {
      demand += network.demand(cell);
      late += Math.min(network.demand(cell), plan.lacking(cell));
      lost += plan.lost(cell);
      expired += plan.expired(cell);
      stock += (double) plan.onHand(cell);
    }
    return new OfNode(
        network.items(demand),
        network.items(demand - late),
        network.items(lost),
        forecast,
        promised,
        stock / (double) network.unitsPerItem() / network.periods(),
        network.items(expired));
  }

  /** All that was served on time, of all demand; a busy path counts for more than a quiet one. */
  public double overallFillRate() {
    return paths() == 1 ? fillRate.mean() : whole().fillRate();
  }

  public Tally plus(Tally other) {
    double others = (double) other.paths() / (double) (paths() + other.paths());
    double own = 1 - others;
    return new Tally(
        costs.times(own).plus(other.costs.times(others)),
        totalCost.plus(other.totalCost),
        fillRate.plus(other.fillRate),
        own * demand + others * other.demand,
        own * lost + others * other.lost,
        own * endingBacklog + others * other.endingBacklog,
        IntStream.range(0, nodes.size())
            .mapToObj(node -> nodes.get(node).weighed(own, other.nodes.get(node), others))
            .toList());
  }

  public long paths() {
    return totalCost.paths();
  }

  /** The sums over the nodes. */
  public OfNode whole() {
    return nodes.stream().reduce(OfNode.NONE, (sum, node) -> sum.weighed(1, node, 1));
  }
}
