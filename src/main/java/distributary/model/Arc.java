package distributary.model;

/**
 * A way by which goods reach a node: the order from its parent, the root's from the plant, or a
 * further lane. A {@link Network} numbers its arcs with the nodes' own first, and tells their rules
 * by period.
 *
 * @param id the node's for its own arc, and else the lane's
 * @param from the sender's index, or {@link Lane#OUTSIDE} for a plant or a vendor
 * @param packSize in units, as is {@code minOrder}; 1 where there is no rule
 */
public record Arc(String id, int from, int to, int leadTime, long minOrder, long packSize) {
  /** The smallest order of at least this quantity that the minimum and the pack allow. */
  public long roundUp(long quantity) {
    return Units.roundUp(quantity, minOrder, packSize);
  }

  /** Likewise the largest of at most this quantity. */
  public long roundDown(long quantity) {
    long packs = packSize == 1 ? quantity : quantity - quantity % packSize;
    return packs < minOrder ? 0 : packs;
  }
}
