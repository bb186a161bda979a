package distributary.bench;

import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Node;

/** The basic model with whole-number costs, as a min-cost flow for a peer to solve. */
interface PeerGraph {
  void addArc(int tail, int head, long capacity, long cost);

  void setSupply(int vertex, long supply);

  /** Builds the network's graph, and returns the cost that no flow can change. */
  default double build(Network network) {
    int periods = network.periods();
    int outside = network.cells();
    int vertices = outside + 1;
    long ample = 0;
    for (int cell = 0; cell < network.cells(); cell++)
      ample += network.demand(cell) + network.inTransit(cell);
    long balance = 0;
    double pinnedCost = 0;
    for (int i = 0; i < network.nodeCount(); i++) {
      Node node = network.node(i);
      pinnedCost += node.holdingCost() * (double) network.excess(i);
      for (int t = 0; t < periods; t++) {
        int stock = i * periods + t;
        boolean last = t == periods - 1;
        long supply = network.inTransit(stock) - (last ? network.excess(i) : 0);
        addArc(stock, last ? outside : stock + 1, ample, (long) node.holdingCost());
        if (t + node.leadTime() < periods) {
          addArc(
              i == 0 ? outside : node.parent() * periods + t,
              stock + node.leadTime(),
              Math.min(network.orderLimit(i, t), ample),
              0);
        }
        balance += supply - network.demand(stock);
        // Only a node that could ship what it owes needs vertices for its backlog.
        int customers = node.customers() && network.ships(i) ? vertices++ : stock;
        if (customers == stock) {
          setSupply(stock, supply - network.demand(stock));
        } else {
          setSupply(stock, supply);
          setSupply(customers, -network.demand(stock));
          addArc(stock, customers, ample, 0);
        }
        if (!node.customers()) continue;
        addArc(last ? outside : customers + 1, customers, ample, (long) node.backorderCost());
      }
    }
    for (int k = 0; k < network.laneCount(); k++) {
      Lane lane = network.lane(k);
      for (int t = 0; t + lane.leadTime() < periods; t++)
        addArc(
            lane.from() == Lane.OUTSIDE ? outside : lane.from() * periods + t,
            lane.to() * periods + t + lane.leadTime(),
            Math.min(network.largestShipment(k, t), ample),
            (long) (network.laneShippingCost(k, t) + network.laneHoldingCost(k)));
    }
    setSupply(outside, -balance);
    return pinnedCost;
  }
}
