package distributary.planner.lots;

import distributary.model.Network;
import distributary.model.Node;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Rough costs by node, for an item and a period, that set the scale of steps and guesses. A cost
 * that is prohibitive is capped by what a plan would pay instead, wherever it sets a step.
 */
public final class Rates {
  private final double[] flow;
  private final double[] holding;
  private final double[] ordering;
  private final double[] cheapestShortfall;
  private final double[] cheapestBackorder;
  private final double[] meanBackorder;

  public Rates(Network network) {
    int nodes = network.nodeCount();
    flow = new double[nodes];
    holding = new double[nodes];
    ordering = new double[nodes];
    cheapestShortfall = new double[nodes];
    cheapestBackorder = new double[nodes];
    meanBackorder = new double[nodes];
    Arrays.fill(cheapestShortfall, Double.POSITIVE_INFINITY);
    Arrays.fill(cheapestBackorder, Double.POSITIVE_INFINITY);
    for (int i = nodes - 1; i >= 0; i--) {
      addOwn(network, i);
      int parent = network.node(i).parent();
      if (parent >= 0) {
        flow[parent] += flow[i];
        meanBackorder[parent] += meanBackorder[i];
        cheapestShortfall[parent] = Math.min(cheapestShortfall[parent], cheapestShortfall[i]);
        cheapestBackorder[parent] = Math.min(cheapestBackorder[parent], cheapestBackorder[i]);
      }
      finish(network, i);
      if (parent >= 0) holding[parent] = Math.max(holding[parent], holding[i]);
    }
  }

  private void addOwn(Network network, int i) {
    Node node = network.node(i);
    int periods = network.periods();
    long demand = node.openingBacklog();
    boolean hasTarget = false;
    for (int t = 0; t < periods; t++) {
      demand += network.demand(i * periods + t);
      hasTarget |= network.safetyStock(i, t) > 0;
    }
    if (hasTarget || demand > 0)
      cheapestShortfall[i] =
          Math.min(
              cheapestShortfall[i],
              hasTarget ? node.safetyStockCost() : node.backorderCost() + node.holdingCost());
    if (demand > 0) cheapestBackorder[i] = Math.min(cheapestBackorder[i], node.backorderCost());
    flow[i] += network.items(demand) / periods;
    meanBackorder[i] += node.backorderCost() * network.items(demand) / periods;
  }

  private void finish(Network network, int i) {
    if (cheapestShortfall[i] == Double.POSITIVE_INFINITY) cheapestShortfall[i] = 0;
    if (cheapestBackorder[i] == Double.POSITIVE_INFINITY) cheapestBackorder[i] = 0;
    if (flow[i] > 0) meanBackorder[i] /= flow[i];
    // Instead of holding, a supplier passes goods on, and a store lets its customers wait.
    Node node = network.node(i);
    holding[i] =
        Math.min(
            node.holdingCost(),
            node.isLeaf() ? Math.max(meanBackorder[i], cheapestShortfall[i]) : holding[i]);
    double[] orderCosts =
        IntStream.range(0, network.periods())
            .mapToDouble(t -> network.orderCost(i, t))
            .sorted()
            .toArray();
    ordering[i] =
        flow[i] == 0
            ? 0
            : Math.min(
                orderCosts[orderCosts.length / 4] / flow[i], meanBackorder[i] * network.periods());
  }

  /** The mean demand of the node and all below it, in items a period. */
  public double flow(int node) {
    return flow[node];
  }

  public double holding(int node) {
    return holding[node];
  }

  /** The order cost for each item, if the node ordered every period. */
  public double ordering(int node) {
    return ordering[node];
  }

  /**
   * The least that a missing item costs at or below the node, with the holding that it saves added
   * back.
   */
  public double cheapestShortfall(int node) {
    return cheapestShortfall[node];
  }

  public double cheapestBackorder(int node) {
    return cheapestBackorder[node];
  }

  /** Weighted by demand. */
  public double meanBackorder(int node) {
    return meanBackorder[node];
  }
}
