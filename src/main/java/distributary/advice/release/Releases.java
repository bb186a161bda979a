package distributary.advice.release;

import static java.util.Objects.requireNonNull;

import distributary.advice.shortage.Fullness;
import distributary.advice.shortage.SharedRoom;
import distributary.model.Arc;
import distributary.model.ByExpiry;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resource;
import distributary.model.Use;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Explains a plan's next orders. The reason is read from the plan, and names what the largest part
 * of an order is for.
 */
public final class Releases {
  /** The orders of so many periods are explained. */
  public static final int PERIODS = 4;

  /** An order goes by its early part if that is at least this share of it. */
  private static final double TELLING_SHARE = 0.25;

  /** An order is large at so many times its arc's median, if the arc has enough orders to tell. */
  private static final int TIMES_THE_USUAL = 3;

  private static final int FEWEST_ORDERS = 5;

  private final Plan plan;
  private final Network network;
  private final int periods;
  private final StockCover cover;
  private final @Nullable SharedRoom room;
  private final BitSet frozen;
  private final double longCover;
  private Fullness @Nullable [] ownPlant;
  private @Nullable Map<String, Fullness[]> sharedPlants;

  private Releases(
      Plan plan, StockCover cover, @Nullable SharedRoom room, BitSet frozen, double longCover) {
    this.plan = plan;
    this.cover = cover;
    this.room = room;
    this.frozen = frozen;
    this.longCover = longCover;
    network = plan.network();
    periods = network.periods();
  }

  /**
   * By arc and then by period.
   *
   * @param frozen the cells whose orders are firm only because their period is frozen
   * @param longCover an order that leaves stock for more periods than this is flagged
   */
  public static List<Explanation> of(
      Plan plan, StockCover cover, @Nullable SharedRoom room, BitSet frozen, double longCover) {
    Releases releases = new Releases(plan, cover, room, frozen, longCover);
    List<Explanation> all = new ArrayList<>();
    for (int arc = 0; arc < plan.network().arcCount(); arc++) {
      for (int t = 0; t < Math.min(PERIODS, releases.periods); t++) {
        if (releases.order(arc, t) > 0) all.add(releases.explain(arc, t));
      }
    }
    return all;
  }

  private long order(int arc, int t) {
    return plan.order(arc * periods + t);
  }

  private Explanation explain(int index, int t) {
    Arc arc = network.arc(index);
    int arrives = t + arc.leadTime();
    int cell = arc.to() * periods + arrives;
    long units = order(index, t);
    long opening =
        arrives == 0
            ? network.node(arc.to()).initialStock()
            : plan.onHand(cell - 1) - plan.backlog(cell - 1);
    long before = opening + network.inTransit(cell) + plan.receipt(arc.to(), arrives) - units;
    for (int lane = 0; lane < network.laneCount(); lane++) {
      int sent = arrives - network.lane(lane).leadTime();
      if (network.lane(lane).to() == arc.to() && sent >= 0) before += plan.sent(lane, sent);
    }
    double coverBefore = cover.of(arc.to(), arrives, (double) before);
    double coverAfter = cover.of(arc.to(), arrives, (double) (before + units));
    long target = network.safetyStock(arc.to(), arrives);
    long early = Math.min(Math.max(plan.onHand(cell) + plan.expired(cell) - target, 0), units);
    long safety = Math.min(Math.min(target, plan.onHand(cell)), units - early);
    long needed =
        before
            + units
            - plan.onHand(cell)
            - plan.expired(cell)
            + plan.backlog(cell)
            + plan.lost(cell);
    Explanation.Reason reason =
        network.firmOrder(index, t) != Network.FREE
            ? (frozen.get(index * periods + t)
                ? Explanation.Reason.FROZEN
                : Explanation.Reason.FIRM)
            : (double) early >= TELLING_SHARE * (double) units
                ? whyEarly(
                    index, t, units - early, (int) Math.min(t + Math.ceil(coverAfter), periods - 1))
                : 2 * safety > units - early
                    ? Explanation.Reason.SAFETY_STOCK
                    : Explanation.Reason.DUE;
    Explanation.Flag flag =
        expires(index, t)
            ? Explanation.Flag.WILL_EXPIRE
            : Double.isInfinite(coverAfter)
                ? (passesOn(arc.to()) ? null : Explanation.Flag.NO_DEMAND)
                : coverAfter > longCover
                    ? Explanation.Flag.LONG_COVER
                    : isLarge(index, units) ? Explanation.Flag.LARGE : null;
    return new Explanation(
        index,
        t + 1,
        network.items(units),
        network.items(before),
        network.items(needed),
        network.items(target),
        coverBefore,
        coverAfter,
        reason,
        flag);
  }

  /**
   * Only {@code needed} units are wanted at once, and the rest stands in for orders up to the
   * period {@code last}.
   */
  private Explanation.Reason whyEarly(int index, int t, long needed, int last) {
    Arc arc = network.arc(index);
    if (needed > 0 && arc.roundUp(needed) == order(index, t))
      return order(index, t) - needed < arc.packSize()
          ? Explanation.Reason.PACK
          : Explanation.Reason.MINIMUM;
    if (needed > 0
        && needed < arc.minOrder()
        && order(index, t) < 2 * arc.minOrder()
        && arc.minOrder() > arc.packSize()) return Explanation.Reason.MINIMUM;
    SharedRoom shared = room;
    Resource route =
        shared == null
            ? null
            : network.uses().stream()
                .filter(use -> use.index() == index && !use.ofStock())
                .map(use -> shared.resources().get(use.resource()))
                .filter(resource -> resource.key().kind().isRoute())
                .findAny()
                .orElse(null);
    for (int u = t + 1; u <= last && u + arc.leadTime() < periods; u++) {
      if (arc.from() == Lane.OUTSIDE && isPlantFull(index, u)) return Explanation.Reason.FULL_PLANT;
      if (network.maxOrder(index, u) < order(index, u) + arc.packSize()
          || network.maxOrder(index, u) < arc.minOrder()
          || (route != null && route.mostSteps()[u] == 0)) return Explanation.Reason.CLOSURE;
    }
    if (route != null && route.hasMinimum()) return Explanation.Reason.ROUTE_MINIMUM;
    if (route != null
        && route.stepCost()[t] > 0
        && route.limits().stream().anyMatch(limit -> Double.isFinite(limit.most()[t])))
      return Explanation.Reason.TRUCK;
    if (network.orderCost(index, t) > 0
        || (route != null && route.stepCost()[t] > 0)
        || network.uses().stream()
            .anyMatch(use -> use.index() == index && use.rate().setupTime() > 0))
      return Explanation.Reason.FEWER_ORDERS;
    return network.perishes()
            && arc.from() != Lane.OUTSIDE
            && plan.ages().shipped().oldest(index * periods + t)
                < network.shelfLife().freshest(index, t)
        ? Explanation.Reason.OLD_STOCK
        : Explanation.Reason.AHEAD;
  }

  private boolean isPlantFull(int arc, int t) {
    if (ownPlant == null) ownPlant = Fullness.ofOwnPlant(plan, List.of());
    if (arc == 0 && ownPlant[t] == Fullness.FULL && network.capacity(t) <= network.maxOrder(0, t))
      return true;
    if (room == null) return false;
    if (sharedPlants == null) sharedPlants = Fullness.ofSharedPlants(plan, List.of(), room);
    for (Use use : room.lines(network)) {
      if (use.index() == arc
          && requireNonNull(sharedPlants.get(room.idOf(use)))[t] == Fullness.FULL
          && network.maxOrder(arc, t) > order(arc, t)) return true;
    }
    return false;
  }

  /** Whether goods of an age that the order brings expire at its node. */
  private boolean expires(int arc, int t) {
    if (!network.perishes()) return false;
    ByExpiry goods = plan.ages().shipped();
    for (int at = goods.first(arc * periods + t); at > 0; at = goods.next(at)) {
      if (goods.expiry(at) < periods
          && plan.expired(network.arc(arc).to() * periods + goods.expiry(at)) > 0) return true;
    }
    return false;
  }

  private boolean passesOn(int node) {
    return IntStream.range(0, network.laneCount())
        .anyMatch(lane -> network.lane(lane).from() == node);
  }

  private boolean isLarge(int arc, long units) {
    int orders = 0;
    int small = 0;
    for (int t = 0; t < periods; t++) {
      orders += order(arc, t) > 0 ? 1 : 0;
      small += order(arc, t) > 0 && order(arc, t) * TIMES_THE_USUAL < units ? 1 : 0;
    }
    return orders >= FEWEST_ORDERS && 2 * small > orders;
  }
}
