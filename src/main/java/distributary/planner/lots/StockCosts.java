package distributary.planner.lots;

import distributary.model.Network;
import distributary.model.Node;

/**
 * What a node's stock costs in one period, as a number or as charges on a total. The charges take
 * it that a node never has both stock and backlog, which can only understate the cost.
 */
public record StockCosts(Network network, Needs needs) {
  /** Where sales are lost, {@code backlog} is the period's loss. */
  public double of(int index, int u, long onHand, long backlog) {
    Node node = network.node(index);
    double cost = node.holdingCost() * (double) onHand;
    if (backlog > 0) cost += backorder(index, u) * (double) backlog;
    if (node.safetyStockCost() > 0)
      cost += node.safetyStockCost() * (double) Math.max(network.safetyStock(index, u) - onHand, 0);
    if (node.overflowCost() > 0)
      cost += node.overflowCost() * (double) Math.max(onHand - network.storageLimit(index, u), 0);
    return cost / (double) network.unitsPerItem();
  }

  /** Charges the node's own total in {@code t}, of which {@code empty} would leave it nothing. */
  public void chargeOwn(NodeProgram program, int index, int t, long empty) {
    Node node = network.node(index);
    int u = t + node.leadTime();
    long served = empty + needs.wanted(index, u);
    long target = network.safetyStock(index, u);
    double safety = target > 0 ? node.safetyStockCost() : 0;
    chargeHolding(program, index, t, empty);
    program.chargeBelow(t, served + target, safety);
    if (node.customers())
      program.chargeBelow(t, served, backorder(index, u) + node.holdingCost() - safety);
  }

  /** Likewise, but nothing for having too little. */
  public void chargeHolding(NodeProgram program, int index, int t, long empty) {
    Node node = network.node(index);
    int u = t + node.leadTime();
    program.charge(t, node.holdingCost());
    long room = network.storageLimit(index, u);
    if (room < Network.UNLIMITED)
      program.chargeAbove(t, empty + needs.wanted(index, u) + room, node.overflowCost());
  }

  /**
   * Charges a child's total in {@code t}, of which {@code drained} would leave the supplier
   * nothing.
   */
  public void chargeSupplier(NodeProgram program, int supplier, int t, long drained) {
    Node node = network.node(supplier);
    long served = drained - needs.wanted(supplier, t);
    long target = network.safetyStock(supplier, t);
    double safety = target > 0 ? node.safetyStockCost() : 0;
    program.charge(t, -node.holdingCost());
    program.chargeAbove(t, served - target, safety);
    if (node.customers())
      program.chargeAbove(t, served, backorder(supplier, t) + node.holdingCost() - safety);
    long room = network.storageLimit(supplier, t);
    if (room < Network.UNLIMITED) program.chargeBelow(t, served - room, node.overflowCost());
  }

  private double backorder(int node, int u) {
    return network.node(node).backorderCost()
        + (u == network.periods() - 1 ? network.unmetCost(node) : 0);
  }
}
