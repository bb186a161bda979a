package distributary.planner.lots;

import distributary.model.Network;
import distributary.model.Node;
import java.util.Arrays;

/**
 * The best orders of one node over some periods, under all of its own rules.
 *
 * <p>This is single-item lot sizing as a dynamic program. The state is the node's <em>total</em>,
 * all that it has ordered so far, and the caller says what each period's total costs. The least
 * cost of every total is kept as a {@link CostCurve} over whole packs (after Shaw and Wagelmans,
 * 1998), so a period takes time in step with the curve's pieces, whatever the quantities are. The
 * result is exact unless curves grow long; see {@link Aim}. Where orders cost nothing to place,
 * {@link Pooling} mostly finds it sooner.
 */
public final class NodeProgram {
  /** In place of the last total: any will do. */
  public static final long OPEN = -1;

  /** A lone node has nobody else to spend the time on, and keeps its curves so many orders wide. */
  private static final double LONE_WIDTH = 5;

  /** Which way to err, where a curve has too many pieces to keep. */
  public enum Aim {
    /** The orders obey every rule, and may cost a little more than the best. */
    PLAN(8, 0.01, 0.7),
    /** The cost is never above the best, and the orders may break a rule. */
    BOUND(14, 0.005, 1.5),
    /** The cost may err either way, and the orders only show which way a price should move. */
    HINT(4, 0.1, 0.6);

    /** A curve with so many pieces is thinned out. */
    private final int mostPieces;

    /** The share of an order's cost by which it may then be smoothed. */
    private final double tolerance;

    /** How far from the guide it is kept, in usual orders. */
    private final double widthInOrders;

    Aim(int mostPieces, double tolerance, double widthInOrders) {
      this.mostPieces = mostPieces;
      this.tolerance = tolerance;
      this.widthInOrders = widthInOrders;
    }
  }

  private final Network network;
  private final Rates rates;
  private final double perUnit;
  private final Charges charges;
  private final Pooling pooling;
  private final CostCurve[] curves;
  private final CostCurve[] spare = new CostCurve[2];
  private final CostCurve ordered = new CostCurve();
  private final CostCurve reached = new CostCurve();
  private CostCurve thinned = new CostCurve();
  private final CostCurve stage = new CostCurve();
  private final double[] found = new double[1];
  private int[] queue = new int[16];

  // By period.

  private final long[] lowest;
  private final long[] highest;
  private final long[] fewestPacks;
  private final long[] mostPacks;
  private final long[] offset;
  private final long[] ahead;
  private final long[] behind;
  private final double[] orderCost;
  private final double[] skipCost;
  private final long[] usualPacks;
  private final double[] usualCost;
  private final long[] pooled;

  private int node;
  private int from;
  private int to;
  private long before;
  private long pack;
  private long work;

  public NodeProgram(Network network, Rates rates) {
    this.network = network;
    this.rates = rates;
    perUnit = 1.0 / (double) network.unitsPerItem();
    int periods = network.periods();
    curves = new CostCurve[periods + 1];
    Arrays.setAll(curves, t -> new CostCurve());
    Arrays.setAll(spare, k -> new CostCurve());
    charges = new Charges(periods);
    pooling = new Pooling(charges, periods);
    lowest = new long[periods];
    highest = new long[periods];
    fewestPacks = new long[periods];
    mostPacks = new long[periods];
    offset = new long[periods];
    ahead = new long[periods];
    behind = new long[periods];
    orderCost = new double[periods];
    skipCost = new double[periods];
    usualPacks = new long[periods];
    usualCost = new double[periods];
    pooled = new long[periods];
  }

  /**
   * Starts on the node's orders from one period up to another, with its order and shipping costs.
   */
  public void begin(int index, int firstPeriod, int endPeriod, long totalBefore, long mostTotal) {
    node = index;
    from = firstPeriod;
    to = endPeriod;
    before = totalBefore;
    charges.before = totalBefore;
    Node rules = network.node(node);
    pack = rules.packSize();
    long fewest = packsUp(rules.roundUp(1));
    long firmTotal = before;
    for (int t = from; t < to; t++) {
      long firm = network.firmOrder(node, t);
      firmTotal += Math.max(firm, 0);
      offset[t] = firmTotal;
      fewestPacks[t] = fewest;
      long limit = network.orderLimit(node, t);
      mostPacks[t] =
          firm != Network.FREE ? 0 : limit >= mostTotal ? Network.UNLIMITED : packsDown(limit);
      orderCost[t] = network.orderCost(node, t);
      skipCost[t] = firm > 0 ? orderCost[t] : 0;
      charges.reset(
          t, network.shippingCost(node, t) - (t + 1 < to ? network.shippingCost(node, t + 1) : 0));
      lowest[t] = 0;
      highest[t] = mostTotal;

      usualPacks[t] = 0;
      behind[t] = Long.MAX_VALUE;
    }
  }

  private long packsDown(long units) {
    return pack == 1 ? units : Math.floorDiv(units, pack);
  }

  private long packsUp(long units) {
    return -packsDown(-units);
  }

  /** Charges each item by which the period's total is above the total before the first period. */
  public void charge(int t, double perItem) {
    charges.rate[t] += perItem;
  }

  /** Charges each item by which the period's total is below the level. */
  public void chargeBelow(int t, long level, double perItem) {
    if (perItem > 0) behind[t] = Math.min(behind[t], level);
    if (perItem != 0 && level > offset[t]) charges.below[charges.kink(t, level)] += perItem;
  }

  /** Charges each item by which the period's total is above the level. */
  public void chargeAbove(int t, long level, double perItem) {
    if (perItem != 0 && level < highest[t]) charges.above[charges.kink(t, level)] += perItem;
  }

  public void atLeast(int t, long total) {
    lowest[t] = Math.max(lowest[t], total);
  }

  public void atMost(int t, long total) {
    highest[t] = Math.min(highest[t], total);
  }

  /** Allows no free order above so many units. */
  public void limitOrder(int t, long units) {
    if (units < Math.min(highest[t], Network.UNLIMITED / 2))
      mostPacks[t] = Math.min(mostPacks[t], packsDown(units));
  }

  /**
   * Charges each item ordered in the period, and the order itself. Call it before {@link #prefer}.
   */
  public void chargeOrder(int t, double perItem, double perOrder) {
    charges.rate[t] += perItem;
    if (t > from) charges.rate[t - 1] -= perItem;
    orderCost[t] += perOrder;
  }

  public void forbidOrder(int t) {
    mostPacks[t] = 0;
  }

  /** Charges for any order but this one: for another size, or for opening or closing it. */
  public void prefer(int t, long order, double resizing, double toggling) {
    if (mostPacks[t] == 0) return;
    usualCost[t] = orderCost[t];
    orderCost[t] += order == 0 ? toggling : resizing;
    if (order == 0) return;
    skipCost[t] += toggling;
    if (order % pack == 0 && order / pack >= fewestPacks[t] && order / pack <= mostPacks[t])
      usualPacks[t] = order / pack;
  }

  /** Counts every order cost so many times. */
  public void weighOrders(double weight) {
    for (int t = from; t < to; t++) {
      usualCost[t] += (weight - 1) * network.orderCost(node, t);
      orderCost[t] += (weight - 1) * network.orderCost(node, t);
    }
  }

  public void demandOrder(int t) {
    skipCost[t] = Double.POSITIVE_INFINITY;
  }

  /**
   * Fills in the best total of each period, and returns their cost; infinity if no orders fit.
   *
   * @param totals by period; on the way in, a guide to where the best ones are likely to lie
   */
  public double solve(long lastTotal, long[] totals, Aim aim) {
    if (lastTotal != OPEN) {
      atLeast(to - 1, lastTotal);
      atMost(to - 1, lastTotal);
    }
    if (pool(totals)) return costOf(totals);
    // A total never falls, and rises only so fast.
    for (int t = to - 1; t > from; t--) {
      long firm = offset[t] - offset[t - 1];
      atMost(t - 1, highest[t] - firm);
      if (mostPacks[t] != Network.UNLIMITED) atLeast(t - 1, lowest[t] - firm - mostPacks[t] * pack);
    }

    long width =
        (long)
            Math.min(
                usualOrder(totals) * (network.nodeCount() == 1 ? LONE_WIDTH : aim.widthInOrders),
                Network.UNLIMITED / 2.0);
    lookAhead();
    curves[from].size = 0;
    curves[from].append(0, 0, 0, 0);
    for (int t = from; t < to; t++) {
      if (!advance(t)) return Double.POSITIVE_INFINITY;
      thinOut(t, totals[t], width, aim);
    }
    long packs = curves[to].cheapestWithin(0, Long.MAX_VALUE, found);
    double cost = found[0];
    for (int t = to - 1; t >= from; t--) {
      totals[t] = offset[t] + packs * pack;
      packs = packsBefore(t, packs);
    }
    return cost;
  }

  /** Tries the short way, which leaves the lanes' limits out and then checks them. */
  private boolean pool(long[] totals) {
    for (int t = from; t < to; t++) {
      boolean open = mostPacks[t] > 0;
      if (open
          ? orderCost[t] != 0 || fewestPacks[t] > 1 || usualPacks[t] > 0
          : skipCost[t] == Double.POSITIVE_INFINITY) return false;
    }
    pooling.begin(to - from, pack);
    long demanded = 0;
    boolean fits = true;
    for (int t = from; t < to && fits; t++) {
      if (skipCost[t] == Double.POSITIVE_INFINITY) demanded += pack;
      long given = offset[t] + demanded;
      fits =
          pooling.add(
              t,
              given,
              lowest[t] <= given ? 0 : packsUp(lowest[t] - given),
              packsDown(highest[t] - given),
              mostPacks[t] == 0);
    }
    fits = fits && pooling.poolFalling(to);
    work += to - from + pooling.looks() / 4;
    if (!fits) return false;
    pooling.totals(to, pooled);
    for (int t = from; t < to; t++) {
      long free = pooled[t] - offset[t] - (t == from ? 0 : pooled[t - 1] - offset[t - 1]);
      if (mostPacks[t] != Network.UNLIMITED && free > mostPacks[t] * pack) return false;
    }
    System.arraycopy(pooled, from, totals, from, to - from);
    return true;
  }

  /**
   * Lanes and minimums multiply a curve's pieces, so a long one is smoothed, and kept only within
   * the width of the guide. Of two totals that are both behind, the lower also goes unless it is
   * cheaper.
   */
  private void thinOut(int t, long guide, long width, Aim aim) {
    CostCurve curve = curves[t + 1];
    if (curve.size < aim.mostPieces / 2) return;
    if (curve.size >= aim.mostPieces)
      curve.smooth(
          aim.tolerance
              * (rates.ordering(node) * rates.flow(node)
                  + rates.holding(node) * (double) width * perUnit));
    long bestBehind =
        behind[t] == Long.MAX_VALUE
            ? -1
            : curve.cheapestWithin(0, packsDown(behind[t] - offset[t]), found);
    long low = bestBehind - fewestPacks[t] + 1;
    long high = Long.MAX_VALUE;
    if (curve.size >= aim.mostPieces) {
      high =
          Math.max(
              packsUp(Math.max(guide + width, aim == Aim.PLAN ? ahead[t] : 0) - offset[t]),
              bestBehind);
      long nearest = packsDown(guide - width - offset[t]);
      if (aim == Aim.PLAN) {
        // A forbidding charge can lead far from the guide.
        long cheapest = curve.cheapestWithin(0, Long.MAX_VALUE, found);
        nearest = Math.min(nearest, cheapest - packsUp(width));
        high = Math.max(high, cheapest + packsUp(width) / 2);
      }
      low = Math.min(Math.max(low, nearest), high);
    }
    boolean relax = aim == Aim.BOUND;
    if (curve.size < 2 || (low <= curve.last(relax ? 1 : 0) && high >= curve.first(curve.size - 1)))
      return;
    curves[t + 1] = thinned;
    thinned.narrowed(curve, low, high, relax);
    thinned = curve;
  }

  /**
   * Finds for each period the total that keeps every later one from falling short, and the total
   * below which it and every later one does.
   */
  private void lookAhead() {
    for (int t = to - 1; t >= from; t--) {
      if (t + 1 < to) behind[t] = Math.min(behind[t], behind[t + 1]);
      boolean limited = t + 1 < to && mostPacks[t + 1] != Network.UNLIMITED;
      ahead[t] = limited ? Math.max(ahead[t + 1] - mostPacks[t + 1] * pack, 0) : 0;
      for (int k = charges.start(t); k < charges.end(t); k++) {
        if (charges.below[k] > 0) ahead[t] = Math.max(ahead[t], charges.level[k]);
      }
    }
  }

  /** The guide's largest order, or the economic order quantity if the guide orders too often. */
  private double usualOrder(long[] guide) {
    long largest = fewestPacks[from] * pack;
    long allowed = 0;
    for (int t = from; t < to; t++) {
      largest = Math.max(largest, guide[t] - (t == from ? before : guide[t - 1]));
      allowed = Math.max(allowed, mostPacks[t]);
    }
    double periods =
        rates.ordering(node) == 0
            ? 0
            : Math.min(Math.sqrt(2 * rates.ordering(node) / rates.holding(node)), to - from);
    return Math.max(
        (double) largest,
        Math.min(periods * rates.flow(node) / perUnit, (double) allowed * (double) pack));
  }

  /** What these totals would cost under the charges so far. */
  public double costOf(long[] totals) {
    double cost = 0;
    for (int t = from; t < to; t++) {
      double items = charges.cost(t, totals[t]);
      long order = totals[t] - (t == from ? before : totals[t - 1]);
      cost +=
          items * perUnit
              + (order == 0
                  ? (skipCost[t] < Double.POSITIVE_INFINITY ? skipCost[t] : 0)
                  : order == usualPacks[t] * pack ? usualCost[t] : orderCost[t]);
    }
    return cost;
  }

  private boolean advance(int t) {
    long low = Math.max(packsUp(lowest[t] - offset[t]), 0);
    long high = packsDown(highest[t] - offset[t]);
    if (low > high) return false;
    CostCurve past = curves[t];
    CostCurve now = past;
    if (skipCost[t] != 0) {
      now = reached;
      reached.size = 0;
      if (skipCost[t] < Double.POSITIVE_INFINITY) reached.shifted(past, 0, skipCost[t], high);
    }
    if (mostPacks[t] >= fewestPacks[t]) {
      if (mostPacks[t] >= high - past.first(0)) {
        ordered.runningLeast(past, fewestPacks[t], orderCost[t], high);
      } else {
        if (queue.length < past.size) queue = new int[2 * past.size];
        ordered.windowLeast(past, fewestPacks[t], mostPacks[t], orderCost[t], high, queue);
        work += 2L * past.size;
      }
      spare[0].lowerOf(now, ordered);
      now = spare[0];
      if (usualPacks[t] > 0) {
        ordered.shifted(past, usualPacks[t], usualCost[t], high);
        spare[1].lowerOf(ordered, now);
        now = spare[1];
      }
    }
    if (now.size == 0) return false;
    layOutStage(t, Math.max(low, now.first(0)), high);
    curves[t + 1].sumOf(now, stage);
    work += 3L + now.size;
    return curves[t + 1].size > 0;
  }

  /** The period's own charges as a curve. Each piece is summed afresh, so that nothing cancels. */
  private void layOutStage(int t, long low, long high) {
    stage.size = 0;
    int end = charges.end(t);
    long x = low;
    for (int next = charges.start(t); x <= high; next++) {
      long last = next < end ? Math.min(packsDown(charges.level[next] - offset[t]), high) : high;
      if (last < x) continue;
      double slope = charges.slopeBefore(t, next);
      double cost = charges.cost(t, offset[t] + (slope < 0 ? last : x) * pack);
      stage.append(x, last, cost * perUnit, slope * perUnit * (double) pack);
      x = last + 1;
    }
  }

  private long packsBefore(int t, long packs) {
    CostCurve past = curves[t];
    past.cheapestWithin(packs, packs, found);
    double skipping = found[0] + skipCost[t];
    if (mostPacks[t] < fewestPacks[t]) return packs;
    if (usualPacks[t] > 0) past.cheapestWithin(packs - usualPacks[t], packs - usualPacks[t], found);
    double usual = usualPacks[t] > 0 ? found[0] + usualCost[t] : Double.POSITIVE_INFINITY;
    long earlier = past.cheapestWithin(packs - mostPacks[t], packs - fewestPacks[t], found);
    double ordering = found[0] + orderCost[t];
    if (usual < Double.POSITIVE_INFINITY && usual <= Math.min(ordering, skipping))
      return packs - usualPacks[t];
    // In a tie this orders now and less before, which makes the plan late.
    return earlier >= 0 && ordering <= skipping + 1e-13 * Math.abs(skipping) ? earlier : packs;
  }

  /** The effort so far, in a measure that repeats exactly: about one for each piece handled. */
  public long work() {
    return work;
  }
}
