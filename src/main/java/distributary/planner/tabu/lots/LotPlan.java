package distributary.planner.tabu.lots;

import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;

/**
 * Orders under trial. A shift moves a quantity between two periods of one node; a few shifts can be
 * costed, over just the periods that they touch, and then kept or taken back. Costs follow {@link
 * Plan} exactly.
 */
final class LotPlan {
  static final int MOST_SHIFTS = 12;

  final Network network;

  /** The number of periods; as a shift's end it means that the quantity is not ordered at all. */
  final int never;

  final long[] orders;

  /** By cell: all received less all shipped on, before customers are served. */
  private final long[] supply;

  /** By cell: the least supply from there on, which is the most that customers can have had. */
  private final long[] spare;

  private final long[] wanted;
  private final double[] cellCost;
  private final double perUnit;

  private final int[] shiftNode = new int[MOST_SHIFTS];
  private final int[] shiftFrom = new int[MOST_SHIFTS];
  private final int[] shiftTo = new int[MOST_SHIFTS];
  private final long[] shiftSize = new long[MOST_SHIFTS];
  private int shifts;
  private double orderingChange;

  /** The nodes whose supply the trial changed, and for each node the periods in which it did. */
  private final int[] touched = new int[2 * MOST_SHIFTS];

  private int touchedCount;
  private final int[] touchedFrom;
  private final int[] touchedEnd;

  LotPlan(Plan start) {
    network = start.network();
    never = network.periods();
    orders = start.orders();
    supply = new long[orders.length];
    spare = new long[orders.length];
    wanted = new long[orders.length];
    cellCost = new double[orders.length];
    perUnit = 1.0 / (double) network.unitsPerItem();
    touchedFrom = new int[network.nodeCount()];
    touchedEnd = new int[network.nodeCount()];
    for (int i = 0; i < network.nodeCount(); i++) {
      long served = 0;
      for (int cell = i * never; cell < (i + 1) * never; cell++) {
        served += start.served(cell);
        supply[cell] = start.onHand(cell) + served;
        wanted[cell] = start.backlog(cell) + served;
      }
      recost(i, 0, never, true);
    }
  }

  long order(int node, int t) {
    return t == never ? Network.UNLIMITED : orders[node * never + t];
  }

  /** What the node has left in {@code t} after all shipments; negative if it ships too much. */
  long supply(int node, int t) {
    return supply[node * never + t] - (t == never - 1 ? network.excess(node) : 0);
  }

  /** Stock less backlog. */
  long netStock(int node, int t) {
    return supply[node * never + t] - wanted[node * never + t];
  }

  void shift(int node, int from, int to, long size) {
    shiftNode[shifts] = node;
    shiftFrom[shifts] = from;
    shiftTo[shifts] = to;
    shiftSize[shifts++] = size;
    Node rules = network.node(node);
    if (to != never)
      orderingChange +=
          (order(node, to) == 0 ? network.orderCost(node, to) : 0)
              + network.shippingCost(node, to) * (double) size * perUnit;
    if (from != never)
      orderingChange -=
          (order(node, from) == size ? network.orderCost(node, from) : 0)
              + network.shippingCost(node, from) * (double) size * perUnit;
    move(node, from, to, size);
    int first = Math.min(from, to);
    int end = Math.max(from, to);
    touch(node, first + rules.leadTime(), Math.min(end + rules.leadTime(), never));
    if (node > 0) touch(rules.parent(), first, end);
  }

  private void move(int node, int from, int to, long size) {
    if (from != never) orders[node * never + from] -= size;
    if (to != never) orders[node * never + to] += size;
    Node rules = network.node(node);
    int first = Math.min(from, to);
    int end = Math.max(from, to);
    long gain = to < from ? size : -size;
    int row = node * never;
    for (int cell = row + first + rules.leadTime(),
            stop = row + Math.min(end + rules.leadTime(), never);
        cell < stop;
        cell++) supply[cell] += gain;
    if (node == 0) return;
    row = rules.parent() * never;
    for (int cell = row + first; cell < row + end; cell++) supply[cell] -= gain;
  }

  private void touch(int node, int first, int end) {
    if (touchedEnd[node] == 0) {
      touched[touchedCount++] = node;
      touchedFrom[node] = first;
    }
    touchedFrom[node] = Math.min(touchedFrom[node], first);
    touchedEnd[node] = Math.max(touchedEnd[node], end);
  }

  /** The first cell in which the trial ships more than a node has, or -1. */
  int firstShortage() {
    for (int k = 0; k < touchedCount; k++) {
      int node = touched[k];
      if (network.node(node).isLeaf()) continue;
      for (int t = touchedFrom[node]; t < touchedEnd[node]; t++) {
        if (supply(node, t) < 0) return node * never + t;
      }
    }
    return -1;
  }

  int shifts() {
    return shifts;
  }

  int shiftNode(int k) {
    return shiftNode[k];
  }

  int shiftFrom(int k) {
    return shiftFrom[k];
  }

  int shiftTo(int k) {
    return shiftTo[k];
  }

  long shiftSize(int k) {
    return shiftSize[k];
  }

  /** What the trial adds to the plan's cost. It must have no shortage. */
  double change() {
    double change = orderingChange;
    for (int k = 0; k < touchedCount; k++)
      change += recost(touched[k], touchedFrom[touched[k]], touchedEnd[touched[k]], false);
    return change;
  }

  void commit() {
    for (int k = 0; k < touchedCount; k++)
      recost(touched[k], touchedFrom[touched[k]], touchedEnd[touched[k]], true);
    endTrial();
  }

  void undo() {
    for (int k = shifts - 1; k >= 0; k--)
      move(shiftNode[k], shiftTo[k], shiftFrom[k], shiftSize[k]);
    endTrial();
  }

  private void endTrial() {
    for (int k = 0; k < touchedCount; k++) touchedEnd[touched[k]] = 0;
    touchedCount = 0;
    shifts = 0;
    orderingChange = 0;
  }

  /** Costs the periods from {@code end} back to {@code first}, and on while they still differ. */
  private double recost(int index, int first, int end, boolean store) {
    Node node = network.node(index);
    int row = index * never;
    long least = end == never ? supply(index, never - 1) : spare[row + end];
    double change = 0;
    for (int cell = row + end - 1; cell >= row; cell--) {
      least = Math.min(least, supply[cell]);
      if (cell < row + first && least == spare[cell]) break;
      long served = Math.min(wanted[cell], least);
      long onHand = supply[cell] - served;
      double cost =
          node.holdingCost() * (double) onHand
              + (node.backorderCost() + (cell == row + never - 1 ? network.unmetCost(index) : 0))
                  * (double) (wanted[cell] - served)
              + node.safetyStockCost()
                  * (double) Math.max(network.safetyStock(index, cell - row) - onHand, 0)
              + node.overflowCost()
                  * (double) Math.max(onHand - network.storageLimit(index, cell - row), 0);
      change += cost - cellCost[cell];
      if (store) {
        spare[cell] = least;
        cellCost[cell] = cost;
      }
    }
    return change * perUnit;
  }
}
