package distributary.planner.shared;

import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Use;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What some products would take of their lines, and what it costs to make that in another period or
 * on another line. Products that are alike in this are added up, so its size does not grow with
 * their number. Quantities and costs are in the measure of the products' own plant.
 *
 * @param tiers the load that is wanted if the lines cost nothing
 * @param detours the part of that which another line could take
 */
public record Outline(Map<Key, Total> tiers, Map<Key, Total> detours) implements Serializable {
  /** A longer horizon is outlined in buckets of several periods. */
  private static final int MOST_BUCKETS = 64;

  // So many classes lie between any figure and its double. Prices follow holding costs most
  // closely.
  private static final int HOLDING_CLASSES = 12;
  private static final int WAIT_CLASSES = 4;
  private static final int PACE_CLASSES = 16;

  // The figures of a tier, with times in buckets. A delay first takes the safety stock's cover, at
  // the cost of a dip, and then keeps customers waiting.
  static final int HOLDING = 0;
  static final int DIP = 1;
  static final int COVER = 2;
  static final int WAIT = 3;
  static final int UNMET = 4;
  static final int LEAD = 5;

  // Those of a detour: what the other line takes for one of the own, and what more it costs.
  static final int PACE = 0;
  static final int EXTRA = 1;

  /**
   * Products are alike if their figures fall into the same classes.
   *
   * @param other a detour's line; for a tier, 1 if its sales are lost and else 0
   */
  public record Key(int home, int other, int first, int second, int third)
      implements Serializable, Comparable<Key> {
    private static final Comparator<Key> ORDER =
        Comparator.comparingInt(Key::home)
            .thenComparingInt(Key::other)
            .thenComparingInt(Key::first)
            .thenComparingInt(Key::second)
            .thenComparingInt(Key::third);

    @Override
    public int compareTo(Key key) {
      return ORDER.compare(this, key);
    }
  }

  /** A load by bucket, its sum, and its figures' means. */
  public record Total(double[] load, double size, double[] figures) implements Serializable {
    Total plus(Total other) {
      double sum = size + other.size;
      double[] means = Loads.times(figures, size / sum);
      Loads.add(means, other.figures, other.size / sum);
      return new Total(Loads.sum(List.of(load, other.load), load.length), sum, means);
    }
  }

  static int periodsInBucket(int periods) {
    return (periods + MOST_BUCKETS - 1) / MOST_BUCKETS;
  }

  static int buckets(int periods) {
    return (periods - 1) / periodsInBucket(periods) + 1;
  }

  static Outline sum(List<Outline> parts) {
    Outline sum = new Outline(new TreeMap<>(), new TreeMap<>());
    for (Outline part : parts) {
      part.tiers.forEach((key, total) -> sum.tiers.merge(key, total, Total::plus));
      part.detours.forEach((key, total) -> sum.detours.merge(key, total, Total::plus));
    }
    return sum;
  }

  /**
   * That of one product with this load by slot; empty if its root takes no line's time by the item.
   */
  static Outline of(Product product, double[] free) {
    Outline outline = sum(List.of());
    Network network = product.network();
    double usage = product.routing().usage();
    if (usage == 0) return outline;
    int span = periodsInBucket(network.periods());
    double[] load = new double[buckets(network.periods())];
    List<Use> lines = product.lines().stream().filter(use -> use.rate().usage() > 0).toList();
    for (Use use : lines) {
      for (int t = 0; t < network.periods(); t++)
        load[t / span] += free[product.resources().slot(use, t)] * usage / use.rate().usage();
    }
    double[] below = new double[network.nodeCount()];
    double[] own = new double[below.length];
    for (int i = below.length - 1; i >= 0; i--) {
      for (int t = 0; t < network.periods(); t++) own[i] += (double) network.due(i, t);
      below[i] += own[i];
      if (i > 0) below[network.node(i).parent()] += below[i];
    }
    if (below[0] == 0 || Arrays.stream(load).sum() == 0) return outline;
    int middle = network.periods() / 2;
    double holding = network.node(0).holdingCost() * span / usage;
    for (int i = 0; i < own.length; i++) {
      if (own[i] == 0) continue;
      Node node = network.node(i);
      double cover = (double) network.safetyStock(i, middle) * network.periods() / own[i] / span;
      double wait = node.backorderCost() * (node.losesSales() ? 1 : span) / usage;
      double dip =
          cover == 0 ? 0 : Math.max(node.safetyStockCost() - node.holdingCost(), 0) * span / usage;
      outline.tiers.merge(
          new Key(
              product.home(),
              node.losesSales() ? 1 : 0,
              classOf(holding, HOLDING_CLASSES),
              classOf(wait, WAIT_CLASSES),
              classOf(dip, 1)),
          total(
              load,
              own[i] / below[0],
              holding,
              dip,
              cover,
              wait,
              network.unmetCost(i) / usage,
              (double) network.plantLead(i) / span),
          Total::plus);
    }
    for (Use use : lines) {
      int to = network.arc(use.index()).to();
      if (use.index() == 0 || below[to] == 0) continue;
      double extra = network.itemCost(use.index(), middle);
      for (int i = to; i >= 0; i = network.node(i).parent()) extra -= network.itemCost(i, middle);
      double pace = use.rate().usage() / usage;
      outline.detours.merge(
          new Key(
              product.home(),
              use.resource(),
              classOf(pace, PACE_CLASSES),
              classOf(Math.abs(extra) / usage, 1),
              (int) Math.signum(extra)),
          total(load, below[to] / below[0], pace, extra / usage),
          Total::plus);
    }
    return outline;
  }

  private static Total total(double[] load, double share, double... figures) {
    return new Total(Loads.times(load, share), share * Arrays.stream(load).sum(), figures);
  }

  private static int classOf(double value, int classes) {
    return (int) Math.floor(classes * StrictMath.log(value) / StrictMath.log(2));
  }
}
