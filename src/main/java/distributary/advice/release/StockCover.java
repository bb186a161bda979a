package distributary.advice.release;

import distributary.model.Network;
import distributary.model.Node;

/** How long stock lasts at each node, by the sales there and at the sites below it. */
public final class StockCover {
  private final int periods;

  /** By cell, the sales that its stock is for, in units. */
  private final double[] sales;

  /** By node, their mean, which stands for the time after the horizon. */
  private final double[] usual;

  public StockCover(Network network) {
    periods = network.periods();
    sales = new double[network.cells()];
    usual = new double[network.nodeCount()];
    for (int i = usual.length - 1; i >= 0; i--) {
      Node node = network.node(i);
      long own = 0;
      for (int cell = i * periods; cell < (i + 1) * periods; cell++) {
        own += network.demand(cell);
        sales[cell] += (double) network.demand(cell);
      }
      usual[i] += (double) own / periods;
      if (i == 0) break;
      usual[node.parent()] += usual[i];
      for (int t = 0; t < periods; t++)
        sales[node.parent() * periods + t] +=
            t + node.leadTime() < periods ? sales[i * periods + t + node.leadTime()] : usual[i];
    }
  }

  /** In units a period. */
  public double usualSales(int node) {
    return usual[node];
  }

  /** The periods from {@code t} on for which so many units last. */
  double of(int node, int t, double units) {
    if (units <= 0) return 0;
    double left = units;
    for (int u = t; u < periods; u++) {
      double sold = sales[node * periods + u];
      if (left <= sold) return u - t + left / sold;
      left -= sold;
    }
    return periods - t + left / usual[node];
  }
}
