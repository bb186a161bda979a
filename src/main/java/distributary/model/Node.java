package distributary.model;

/**
 * A checked stock point. Quantities are in the network's {@linkplain Network#unitsPerItem() units};
 * costs are per item, as given.
 *
 * @param parent the supplier's index, or -1 at the root
 * @param firstChild the children are the indexes from this up to, but not including, {@code
 *     endChild}
 * @param backorderCost of an item that a customer lacks at a period's end; where the node {@code
 *     losesSales}, that is its {@code lost_sale_cost}
 * @param customers whether the node has demand or an opening backlog
 * @param packSize 1 where there is no rule
 */
public record Node(
    String id,
    int parent,
    int firstChild,
    int endChild,
    int leadTime,
    double holdingCost,
    double backorderCost,
    long initialStock,
    boolean customers,
    long safetyStock,
    double safetyStockCost,
    long storageLimit,
    double overflowCost,
    double shippingCost,
    long maxOrder,
    double orderCost,
    long minOrder,
    long packSize,
    boolean losesSales) {

  /** A node whose customers wait. */
  public Node(
      String id,
      int parent,
      int firstChild,
      int endChild,
      int leadTime,
      double holdingCost,
      double backorderCost,
      long initialStock,
      boolean customers,
      long safetyStock,
      double safetyStockCost,
      long storageLimit,
      double overflowCost,
      double shippingCost,
      long maxOrder,
      double orderCost,
      long minOrder,
      long packSize) {
    this(
        id,
        parent,
        firstChild,
        endChild,
        leadTime,
        holdingCost,
        backorderCost,
        initialStock,
        customers,
        safetyStock,
        safetyStockCost,
        storageLimit,
        overflowCost,
        shippingCost,
        maxOrder,
        orderCost,
        minOrder,
        packSize,
        false);
  }

  /** Without its opening backlog, and with no missing item dearer than one that is waited for. */
  Node waitingAt(double cost) {
    return new Node(
        id,
        parent,
        firstChild,
        endChild,
        leadTime,
        holdingCost,
        cost,
        openingStock(),
        customers,
        safetyStock,
        Math.min(safetyStockCost, cost + holdingCost),
        storageLimit,
        overflowCost,
        shippingCost,
        maxOrder,
        orderCost,
        minOrder,
        packSize);
  }

  Node with(long stock, double overflow) {
    return new Node(
        id,
        parent,
        firstChild,
        endChild,
        leadTime,
        holdingCost,
        backorderCost,
        stock,
        customers,
        safetyStock,
        safetyStockCost,
        storageLimit,
        overflow,
        shippingCost,
        maxOrder,
        orderCost,
        minOrder,
        packSize,
        losesSales);
  }

  public boolean isLeaf() {
    return firstChild == endChild;
  }

  public long openingStock() {
    return Math.max(initialStock, 0);
  }

  public long openingBacklog() {
    return Math.max(-initialStock, 0);
  }

  /** The smallest order of at least this quantity that the minimum and the pack allow. */
  public long roundUp(long quantity) {
    return Units.roundUp(quantity, minOrder, packSize);
  }

  /** The largest order of at most this quantity that the minimum, the pack and the lane allow. */
  public long roundDown(long quantity) {
    long most = Math.min(quantity, maxOrder);
    if (packSize != 1) most = most / packSize * packSize;
    return most < minOrder ? 0 : most;
  }

  public boolean hasLotRule() {
    return orderCost > 0 || minOrder > 1 || packSize > 1;
  }

  public boolean hasOperatingRule() {
    return hasLotRule()
        || losesSales
        || safetyStock > 0
        || storageLimit != Network.UNLIMITED
        || shippingCost > 0
        || maxOrder != Network.UNLIMITED;
  }
}
