package distributary.advice.shortage;

import distributary.model.Network;
import distributary.model.Plan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a plan's shortages. */
public final class Shortages {
  /** A dip of at most this share of the safety stock is small. */
  private static final double SMALL = 0.1;

  /** So is one of up to this share, if the plan chose it over the rest of a pack or a minimum. */
  private static final double SMALL_BY_ROUNDING = 0.5;

  private final Plan plan;
  private final Network network;
  private final @Nullable SharedRoom room;
  private final BitSet frozen;

  /** Null unless the plan is what happened in a simulation. */
  private final @Nullable BitSet foreseen;

  /**
   * By node, in items, the safety stock that the user gave; null unless the targets are advised.
   */
  private final double @Nullable [] given;

  private final Map<Boolean, Bottlenecks> bottlenecks = new HashMap<>();
  private final Map<Boolean, Bottlenecks> withoutWaiting = new HashMap<>();
  private final List<Shortage> found = new ArrayList<>();

  private Shortages(
      Plan plan,
      @Nullable SharedRoom room,
      BitSet frozen,
      @Nullable BitSet foreseen,
      double @Nullable [] given) {
    this.foreseen = foreseen;
    this.given = given;
    this.frozen = frozen;
    this.plan = plan;
    this.room = room;
    network = plan.network();
  }

  /**
   * By node id, kind and period.
   *
   * @param room null unless the network shares a plant
   * @param frozen the cells whose orders are firm only because their period is frozen
   */
  public static List<Shortage> of(Plan plan, @Nullable SharedRoom room, BitSet frozen) {
    return new Shortages(plan, room, frozen, null, null).search();
  }

  /**
   * Likewise where the job chose the targets. It chose them knowing the packs, and stock takes time
   * to build, so such dips are minor while the user's own safety stock is kept.
   *
   * @param given by node, that safety stock in items, on average
   */
  public static List<Shortage> underAdvice(
      Plan plan, @Nullable SharedRoom room, BitSet frozen, double[] given) {
    return new Shortages(plan, room, frozen, null, given).search();
  }

  /**
   * Likewise for what has happened, and only where customers went short: a dip is what safety stock
   * is for.
   *
   * @param foreseen the cells in which the plans had chosen to leave customers short
   */
  public static List<Shortage> inHindsight(
      Plan played, @Nullable SharedRoom room, BitSet foreseen) {
    return new Shortages(played, room, new BitSet(), foreseen, null).search();
  }

  /** Tells by cell whether customers who go short there could have been served. */
  public static IntPredicate byChoice(Plan plan, @Nullable SharedRoom room) {
    Shortages shortages = new Shortages(plan, room, new BitSet(), null, null);
    int periods = plan.network().periods();
    return cell ->
        shortages
                .limit(cell / periods, cell % periods, shortages.outOfStock(cell / periods))
                .cause()
            == Shortage.Cause.COST;
  }

  private Shortage.Kind outOfStock(int node) {
    return network.node(node).losesSales() ? Shortage.Kind.LOST : Shortage.Kind.BACKLOG;
  }

  private List<Shortage> search() {
    for (int node : network.nodesById()) {
      addSpells(node, outOfStock(node));
      if (foreseen == null && network.hasOperatingRule(node))
        addSpells(node, Shortage.Kind.SAFETY_STOCK);
    }
    return found;
  }

  private long lack(int node, int t, Shortage.Kind kind) {
    int cell = node * network.periods() + t;
    return kind.isOutOfStock()
        ? plan.lacking(cell)
        : network.safetyStock(node, t) - plan.onHand(cell);
  }

  private boolean isSmall(int node, int from, int end, Shortage.Cause cause) {
    for (int t = from; t < end; t++) {
      long lack = lack(node, t, Shortage.Kind.SAFETY_STOCK);
      boolean rounded = cause == Shortage.Cause.COST && lack < network.node(node).roundUp(1);
      if ((double) lack
          > (rounded ? SMALL_BY_ROUNDING : SMALL) * (double) network.safetyStock(node, t))
        return false;
    }
    return true;
  }

  private boolean isOnlyBelowAdvice(int node, int from, int end, Shortage.Cause cause) {
    if (given == null || (cause != Shortage.Cause.COST && cause != Shortage.Cause.LEAD_TIME))
      return false;
    for (int t = from; t < end; t++) {
      if (network.items(plan.onHand(node * network.periods() + t)) < (1 - SMALL) * given[node])
        return false;
    }
    return true;
  }

  private Bottlenecks.Limit limit(int node, int t, Shortage.Kind kind) {
    Bottlenecks.Limit limit = bottlenecks(!kind.isOutOfStock()).at(node, t);
    if (kind != Shortage.Kind.LOST || limit.cause() != Shortage.Cause.COST) return limit;
    // A plan may keep a safety stock at the price of a sale. Name what keeps it from having both.
    Bottlenecks.Limit onBoth = bottlenecks(true).at(node, t);
    return onBoth.cause() == Shortage.Cause.LEAD_TIME ? limit : onBoth;
  }

  private Bottlenecks bottlenecks(boolean sparingSafetyStock) {
    return bottlenecks.computeIfAbsent(
        sparingSafetyStock, sparing -> new Bottlenecks(plan, room, frozen, sparing, true));
  }

  private boolean isDueToShelfLife(int index, int t, Shortage.Kind kind, Shortage.Cause cause) {
    if (!network.perishes()) return false;
    int row = index * network.periods();
    if (cause == Shortage.Cause.LEAD_TIME)
      return IntStream.rangeClosed(0, t).anyMatch(u -> plan.expired(row + u) > 0);
    if (cause != Shortage.Cause.COST) return false;
    int end = t + network.shelfLife().lifeAt(index);
    // The smallest order, or the safety stock, is more than sells in time.
    if (end <= network.periods()
        && network.node(index).isLeaf()
        && network.node(index).roundUp(1) + plan.onHand(row + t)
            > IntStream.range(t + 1, end).mapToLong(u -> network.demand(row + u)).sum()
                + plan.lacking(row + t)) return true;
    return withoutWaiting
            .computeIfAbsent(
                !kind.isOutOfStock(),
                sparing -> new Bottlenecks(plan, room, frozen, sparing, false))
            .at(index, t)
            .cause()
        != Shortage.Cause.COST;
  }

  private void addSpells(int node, Shortage.Kind kind) {
    int t = 0;
    while (t < network.periods()) {
      int from = t;
      int worst = t;
      long lost = 0;
      for (; t < network.periods() && lack(node, t, kind) > 0; t++) {
        if (lack(node, t, kind) > lack(node, worst, kind)) worst = t;
        if (kind == Shortage.Kind.LOST) lost += lack(node, t, kind);
      }
      if (t > from) {
        boolean dip = kind == Shortage.Kind.SAFETY_STOCK;
        Bottlenecks.Limit limit = limit(node, worst, kind);
        if (limit.cause() == Shortage.Cause.COST
            && foreseen != null
            && !foreseen.get(node * network.periods() + worst))
          limit = new Bottlenecks.Limit(Shortage.Cause.FORECAST, null);
        if (isDueToShelfLife(node, worst, kind, limit.cause()))
          limit = new Bottlenecks.Limit(Shortage.Cause.SHELF_LIFE, null);
        found.add(
            new Shortage(
                network.node(node).id(),
                kind,
                from + 1,
                t,
                network.items(lack(node, worst, kind)),
                limit.cause(),
                limit.place(),
                dip ? network.items(network.safetyStock(node, worst)) : Double.NaN,
                dip
                    && (isSmall(node, from, t, limit.cause())
                        || isOnlyBelowAdvice(node, from, t, limit.cause())),
                network.items(lost)));
      }
      t++;
    }
  }
}
