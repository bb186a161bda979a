package distributary.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds demand that no allowed order could ever meet, however late, and says why.
 *
 * <p>Top down, it works out when goods from the plant can first be at each node. Where that is
 * never, the node's demand climbs the tree, less the stock that could reach it, until it is covered
 * or meets the lane that stops it. Stock counts in full for whoever asks, so a warning is never
 * false.
 */
final class Reach {
  private final Network network;
  private final int periods;

  /** The first period in which the plant's goods can be at the node; the horizon for never. */
  private final int[] firstArrival;

  /** The most that could ever be at the node, from stock and the plant. */
  private final long[] mostGoods;

  private Reach(Network network) {
    this.network = network;
    periods = network.periods();
    firstArrival = new int[network.nodeCount()];
    mostGoods = new long[network.nodeCount()];
  }

  static void check(Network network, Findings findings) {
    Reach reach = new Reach(network);
    reach.followThePlant();
    if (Arrays.stream(reach.firstArrival).anyMatch(t -> t == network.periods()))
      reach.report(findings);
  }

  private void followThePlant() {
    for (int i = 0; i < network.nodeCount(); i++) {
      Node node = network.node(i);
      int t = i == 0 ? 0 : firstArrival[node.parent()];
      while (t < periods && largestOrder(i, t) == 0) t++;
      firstArrival[i] = Math.min(t + node.leadTime(), periods);
      if (node.isLeaf()) continue;
      long supply = i == 0 ? Network.UNLIMITED : mostGoods[node.parent()];
      long ordered = 0;
      for (t = 0; t < periods && ordered < supply; t++) ordered += largestOrder(i, t);
      mostGoods[i] = Math.min(Math.min(ordered, supply) + stock(i, periods - 1), Network.UNLIMITED);
    }
  }

  private long largestOrder(int i, int t) {
    return network.roundDown(
        i, t, i == 0 ? Network.UNLIMITED : mostGoods[network.node(i).parent()]);
  }

  private long stock(int i, int lastPeriod) {
    long stock = network.node(i).openingStock();
    for (int t = 0; t <= lastPeriod; t++) stock += network.inTransit(i * periods + t);
    return stock;
  }

  private long ownNeed(int i) {
    long need = network.node(i).openingBacklog();
    for (int t = 0; t < periods; t++) need += network.demand(i * periods + t);
    return need;
  }

  private void report(Findings findings) {
    int nodes = network.nodeCount();
    long[] lacking = new long[nodes];
    int[] deadline = new int[nodes];
    int[] stoppedAt = new int[nodes];
    Arrays.fill(stoppedAt, -1);
    for (int i = nodes - 1; i >= 0; i--) {
      if (firstArrival[i] == periods && ownNeed(i) > 0) {
        lacking[i] += ownNeed(i);
        deadline[i] = periods - 1;
      }
      lacking[i] = Math.max(lacking[i] - stock(i, deadline[i]), 0);
      if (lacking[i] == 0) continue;
      int t = deadline[i] - network.node(i).leadTime();
      while (t >= 0 && largestOrder(i, t) == 0) t--;
      if (t < 0 || i == 0) {
        stoppedAt[i] = i;
        continue;
      }
      int parent = network.node(i).parent();
      lacking[parent] += lacking[i];
      deadline[parent] = Math.max(deadline[parent], t);
    }
    for (int i = 0; i < nodes; i++) {
      if (i > 0 && lacking[i] > 0 && stoppedAt[i] < 0)
        stoppedAt[i] = stoppedAt[network.node(i).parent()];
      if (stoppedAt[i] < 0 || firstArrival[i] < periods || ownNeed(i) == 0) continue;
      String id = network.node(i).id();
      findings.add(
          Code.OUT_OF_REACH,
          "nodes",
          id,
          null,
          """
          No new supply can reach node '%s' within the horizon, and the stock at or below node \
          '%s' falls %s short of demand. %s\
          """
              .formatted(
                  id, network.node(stoppedAt[i]).id(), items(lacking[stoppedAt[i]]), reason(i)));
    }
  }

  /** Looks at the highest lane above the node that the plant's goods cannot pass in time. */
  private String reason(int index) {
    long leadTime = 0;
    int blocked = index;
    for (int i = index; i >= 0; i = network.node(i).parent()) {
      leadTime += network.node(i).leadTime();
      if (firstArrival[i] == periods) blocked = i;
    }
    if (leadTime >= periods)
      return """
      The lead times from the plant add up to %s periods, and the horizon has %s. If they are \
      days, set calendar.lead-time-unit = day; or set a longer horizon.\
      """
          .formatted(leadTime, periods);
    // A lane that opens too late for those below it is as much to blame as one that never does.
    int lane = blocked;
    int last = periods - 1 - network.node(lane).leadTime();
    while (lane > 0 && firstArrival[network.node(lane).parent()] > last) {
      lane = network.node(lane).parent();
      last -= network.node(lane).leadTime();
    }
    return laneReason(lane, lane == 0 ? 0 : firstArrival[network.node(lane).parent()], last);
  }

  private String laneReason(int i, int first, int last) {
    Node node = network.node(i);
    long smallest = node.roundUp(1);
    long widest =
        IntStream.rangeClosed(first, last)
            .mapToLong(t -> network.firmOrder(i, t) == 0 ? 0 : network.maxOrder(i, t))
            .max()
            .orElse(0);
    long supply =
        i > 0
            ? mostGoods[node.parent()]
            : IntStream.rangeClosed(0, last)
                .filter(t -> network.firmOrder(0, t) != 0 && network.maxOrder(0, t) >= smallest)
                .mapToLong(network::capacity)
                .max()
                .orElse(0);
    if (widest == 0)
      return """
      The lane to node '%s' is closed, by max_order 0 or firm orders of 0, in every period that \
      could help. An empty max_order is no limit.\
      """
          .formatted(node.id());
    if (widest < smallest)
      return """
      The smallest order that min_order and pack_size allow node '%s' is %s, and its max_order is \
      at most %s. Lower them, or raise it.\
      """
          .formatted(node.id(), items(smallest), items(widest));
    if (i > 0)
      return """
      The smallest order that min_order and pack_size allow node '%s' is %s, and its supplier can \
      never have more than %s. Lower them, or raise the supply.\
      """
          .formatted(node.id(), items(smallest), items(supply));
    if (supply == 0)
      return """
      The plant has no capacity up to period %s, after which its goods come too late. Give it \
      some, or set a longer horizon.\
      """
          .formatted(last + 1);
    return """
    The smallest order that min_order and pack_size allow node '%s' is %s, and the plant can make \
    at most %s in a period that is soon enough. Lower them, or raise the capacity.\
    """
        .formatted(node.id(), items(smallest), items(supply));
  }

  private String items(long units) {
    return Finding.show(network.items(units));
  }
}
