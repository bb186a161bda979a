package distributary.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds demand that no allowed order could ever meet, however late, and says why.
 *
 * <p>Top down, it works out when goods from the plant can first be at each node. Where that is
 * never, the node's demand climbs the tree, less the stock that could reach it, until it is covered
 * or meets the lane that stops it. Stock counts in full for whoever asks, so a warning is never
 * false.
 */
public final class Reach {
  /** A shared plant, and the network as it is without that limit. */
  private record Shared(String id, Routing routing, double[] capacity, Network unlimited) {}

  private final Network network;
  private final @Nullable Shared plant;
  private final int periods;

  /** The first period in which the plant's goods can be at the node; the horizon for never. */
  private final int[] firstArrival;

  /** The most that could ever be at the node, from stock and the plant. */
  private final long[] mostGoods;

  private Reach(Network network, @Nullable Shared plant) {
    this.network = network;
    this.plant = plant;
    periods = network.periods();
    firstArrival = new int[network.nodeCount()];
    mostGoods = new long[network.nodeCount()];
  }

  static void check(Network network, Findings findings) {
    new Reach(network, null).check(findings);
  }

  /**
   * Checks a network as if it had all of the plant that it shares. This replaces the {@code
   * out_of_reach} findings from building it, which knew nothing of that plant.
   *
   * @param capacity the plant's, in its own measure, for each of the network's periods
   */
  public static void checkOnSharedPlant(
      Network network, String plantId, Routing routing, double[] capacity, Findings findings) {
    findings.remove(Code.OUT_OF_REACH);
    new Reach(
            network.withCapacityAtMost(Arrays.stream(capacity).map(routing::itemsIn).toArray()),
            new Shared(plantId, routing, capacity, network))
        .check(findings);
  }

  private void check(Findings findings) {
    // Goods may then come another way, and a warning must never be false.
    if (network.hasLanes()) return;
    followThePlant();
    if (Arrays.stream(firstArrival).anyMatch(t -> t == periods)) report(findings);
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
                .mapToLong((plant == null ? network : plant.unlimited)::capacity)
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
    if (plant != null) {
      OptionalDouble room =
          IntStream.rangeClosed(0, last)
              .filter(t -> plant.unlimited.largestOrder(0, t) > 0)
              .mapToDouble(t -> plant.capacity[t])
              .max();
      if (room.isPresent()) return plantReason(plant, smallest, room.getAsDouble());
    }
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

  private String plantReason(Shared shared, long smallest, double room) {
    if (room == 0)
      return """
      Plant '%s' has no capacity in any period that could help. Give it some in plant_capacity, \
      or set a longer horizon.\
      """
          .formatted(shared.id);
    return """
    The smallest run that min_order and pack_size allow node '%s' is %s, which at usage %s and \
    setup_time %s takes %s of plant '%s'. That has at most %s in a period that could help. Lower \
    them, or raise plant_capacity.\
    """
        .formatted(
            network.node(0).id(),
            items(smallest),
            Finding.show(shared.routing.usage()),
            Finding.show(shared.routing.setupTime()),
            Finding.show(
                new BigDecimal(shared.routing.load(network.items(smallest)), new MathContext(12))
                    .doubleValue()),
            shared.id,
            Finding.show(room));
  }

  private String items(long units) {
    return Finding.show(network.items(units));
  }
}
