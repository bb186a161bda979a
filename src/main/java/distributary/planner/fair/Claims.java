package distributary.planner.fair;

import distributary.model.Network;

/**
 * The demand by which a shortage is shared: each node's since the shortage of its group began. With
 * the period's own demand alone, a node would lose its share of an old backlog in a quiet week.
 */
final class Claims {
  private final Network network;
  private final double[] claim;

  Claims(Network network) {
    this.network = network;
    claim = new double[network.cells()];
  }

  /** Notes the node's period as one of a spell that began so many periods before. */
  void note(int node, int u, int spellSoFar) {
    int cell = node * network.periods() + u;
    double before =
        u == 0
            ? (double) network.node(node).openingBacklog()
            : spellSoFar > 0 ? claim[cell - 1] : 0;
    claim[cell] = Math.max(claim[cell], before + (double) network.demand(cell));
  }

  /** Never 0: a node without demand is asked to bear a shortage last. */
  double of(int node, int u) {
    int cell = node * network.periods() + u;
    return Math.max(Math.max(claim[cell], (double) network.demand(cell)), 1e-3);
  }
}
