package distributary.planner.lanes;

import distributary.model.Network;

/**
 * The ways by which goods reach nodes: first each node's from its parent, then the lanes. A
 * <em>cell</em> is a way in a period, as in {@link Plan#orders()}.
 */
record Ways(Network network) {
  int count() {
    return network.nodeCount() + network.laneCount();
  }

  private int lane(int way) {
    return way - network.nodeCount();
  }

  int to(int way) {
    return lane(way) < 0 ? way : network.lane(lane(way)).to();
  }

  /** -1 for the plant and for outside. */
  int from(int way) {
    return lane(way) < 0 ? network.node(way).parent() : network.lane(lane(way)).from();
  }

  /** The smallest order. */
  long least(int way) {
    return lane(way) < 0 ? network.node(way).roundUp(1) : network.lane(lane(way)).packSize();
  }

  long pack(int way) {
    return lane(way) < 0 ? network.node(way).packSize() : least(way);
  }

  boolean hasLots(int way) {
    return least(way) > 1;
  }

  /** Whether the planner has a say in the cell's order. */
  boolean isFree(int cell) {
    int way = cell / network.periods();
    int t = cell % network.periods();
    return roundDown(cell, Network.UNLIMITED) > 0
        && (lane(way) >= 0 || network.firmOrder(way, t) == Network.FREE);
  }

  boolean costsToPlace(int cell) {
    return cell < network.cells()
        && network.orderCost(cell / network.periods(), cell % network.periods()) > 0;
  }

  /** The largest order of at most this quantity that the rules allow. */
  long roundDown(int cell, long quantity) {
    int way = cell / network.periods();
    int t = cell % network.periods();
    if (lane(way) < 0) return network.roundDown(way, t, quantity);
    return Math.min(quantity - quantity % pack(way), network.largestShipment(lane(way), t));
  }
}
