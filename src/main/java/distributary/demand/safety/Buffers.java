package distributary.demand.safety;

import java.util.stream.IntStream;

/**
 * What each supplier keeps back, for the least expected cost of all below it.
 *
 * <p>A supplier lacks the errors of all demand below it over its lead time, and its share of what
 * its own supplier could not send. What its buffer leaves of that is passed down in proportion to
 * demand, as the planner's fair share does, and each store covers its part at a newsvendor's cost
 * (Clark and Scarf, 1960; Diks and de Kok, 1999). Buffers are searched one at a time. That of a
 * supplier with one child may be below 0: it then orders less than the child wants, and so hardly
 * ever holds any. With several children that would leave goods at the wrong ones.
 */
final class Buffers {
  /* The range of a buffer, in standard deviations. Beyond it nothing changes any more. */
  private static final double LOWEST = -2;
  private static final double HIGHEST = 4;

  private static final int SWEEPS = 3;

  /** Errors from so many levels down have long been buffered, and searching would take long. */
  private static final int MOST_LEVELS = 30;

  private final Site[] sites;

  /* By node. */
  private final LossFunction[] leadError;
  private final LossFunction[] unsent;
  private final LossTable[] ownLoss;
  private final double[] buffer;
  private final double[] lot;
  private final double[] share;
  private final double[] imbalance;

  /* By store: its cost for each standard deviation that it must cover, and the score that it aims at. */
  private final double[] coverCost;
  private final double[] score;

  /**
   * {@code inflation} is by node: how much more errors vary over its lead time than independent
   * ones.
   */
  Buffers(Site[] sites, double[] inflation, Penalties penalties) {
    this.sites = sites;
    leadError = new LossFunction[sites.length];
    unsent = new LossFunction[sites.length];
    ownLoss = new LossTable[sites.length];
    buffer = new double[sites.length];
    lot = new double[sites.length];
    share = new double[sites.length];
    imbalance = new double[sites.length];
    coverCost = new double[sites.length];
    score = new double[sites.length];
    int[] levels = new int[sites.length];
    for (int i = sites.length - 1; i >= 0; i--) {
      Site site = sites[i];
      lot[i] = site.lot();
      buffer[i] = site.given;
      if (i > 0) {
        Site supplier = sites[site.node.parent()];
        share[i] = site.flow == 0 ? 0 : site.flow / (supplier.flow - supplier.demand);
        imbalance[i] = imbalance(site, supplier, share[i]);
        levels[supplier.index] = Math.max(levels[supplier.index], levels[i] + 1);
      }
      leadError[i] =
          site.node.isLeaf()
              ? ownError(site)
              : supplierError(site, inflation[i], penalties.dip[site.node.firstChild()]);
      if (site.isUncertain()) aim(site);
    }
    unsent[0] = LossFunction.NONE;
    costBelow(0);
    for (int sweep = 0; sweep < (levels[0] > 1 ? SWEEPS : 1); sweep++) {
      for (int i = 0; i < sites.length; i++) {
        if (levels[i] > 0 && levels[i] <= MOST_LEVELS) choose(i);
      }
    }
  }

  /**
   * The variance by which a node misses its fair share of a shortage. Goods cannot be taken back,
   * so it keeps too much whenever its share falls by more than it sells, and until it has sold
   * that.
   */
  private static double imbalance(Site site, Site supplier, double share) {
    double own = site.flowError.variance();
    double sd =
        Math.sqrt(own * (1 - 2 * share) + 2 * share * share * supplier.flowError.variance());
    if (!(sd > 0)) return 0;
    double z = site.flow / sd;
    double lasts = 1 / (1 - LossFunction.tail(z));
    return (1 - share)
        * sd
        * sd
        * ((1 + z * z) * LossFunction.tail(z) - z * LossFunction.density(z))
        * lasts
        * lasts;
  }

  private LossFunction ownError(Site store) {
    double spread = lot[store.index];
    return store
        .periodError
        .over(store.node.leadTime() + store.deliveryGap())
        .plus(new LossFunction(0, spread * spread / 12, 0));
  }

  /** A child that orders in lots turns a small error into none, or into a whole lot. */
  private LossFunction supplierError(Site site, double inflation, double dipCost) {
    int lead = site.node.leadTime();
    LossFunction plain = site.flowError.over(lead);
    LossFunction error =
        new LossFunction(
            plain.mean(),
            inflation * plain.variance(),
            inflation * Math.sqrt(inflation) * plain.third());
    for (int child = site.node.firstChild(); child < site.node.endChild(); child++) {
      LossFunction own = sites[child].flowError.over(lead);
      double size = sites[child].leastOrder;
      error =
          error.plus(
              new LossFunction(
                  0,
                  Math.min(
                      size * size / 6,
                      Math.max(Math.sqrt(2 / Math.PI) * own.sd() * size - own.variance(), 0)),
                  0));
    }
    // The planner lets the children dip a little rather than order another lot.
    double saved = site.holdingCost() * site.leastOrder + site.orderCost / site.economicCycle();
    return saved == 0
        ? error
        : error.plus(
            new LossFunction(
                Math.min(saved / (Math.max(dipCost, 0) + site.holdingCost()), error.sd()), 0, 0));
  }

  private void aim(Site site) {
    int i = site.index;
    score[i] = site.score(site.node.isLeaf() ? leadError[i] : site.periodError);
    double priced =
        site.serviceLevel > 0 || site.holdingCost() > 0
            ? site.holdingCost() / LossFunction.tail(score[i])
            : site.shortageCost();
    coverCost[i] = priced * LossFunction.density(score[i]);
  }

  private void choose(int i) {
    Site site = sites[i];
    double sd = spreadOf(i);
    if (sd == 0) return;
    boolean mayOwe =
        site.given == 0
            && site.demand == 0
            && lot[i] == 0
            && IntStream.range(site.node.firstChild(), site.node.endChild())
                    .filter(child -> share[child] > 0)
                    .count()
                == 1;
    double lowest = mayOwe ? LOWEST * sd : site.given;
    double highest = Math.max(unsent[i].mean() + HIGHEST * (sd + unsent[i].sd()), lowest);
    if (site.serviceLevel > 0 && site.isUncertain())
      lowest = Search.least(level -> ownFillRate(i, level) >= site.serviceLevel, lowest, highest);
    costWith(i, Search.cheapest(level -> costWith(i, level), lowest, highest));
  }

  /** Gives the supplier this buffer, as nearly as it can have it. */
  private double costWith(int i, double level) {
    Site site = sites[i];
    buffer[i] = level > site.given ? Math.max(site.inShipments(level), site.given) : level;
    return costBelow(i);
  }

  /** Of the node and all below it, given what is unsent to it; it notes what is unsent to them. */
  private double costBelow(int top) {
    double cost = 0;
    // Each level of a subtree is a range of nodes.
    for (int from = top, end = top + 1; from < end; ) {
      for (int i = from; i < end; i++)
        cost += sites[i].node.isLeaf() ? storeCost(i) : supplierCost(i);
      from = sites[from].node.firstChild();
      end = sites[end - 1].node.endChild();
    }
    return cost;
  }

  private double storeCost(int i) {
    LossFunction lack = leadError[i].plus(unsent[i]);
    return coverCost[i] * lack.sd() * Math.max(1 + lack.skew() * score[i] / 6, 0);
  }

  private double supplierCost(int i) {
    Site site = sites[i];
    LossFunction lack = leadError[i].plus(unsent[i]);
    LossFunction left = lack.leftBy(buffer[i], lot[i]);
    // Read off the moments as if what is left were half a normal whenever there is any.
    double square = left.mean() * left.mean();
    double often = square == 0 ? 0 : Math.min(Math.PI / 2 * square / (square + left.variance()), 1);
    for (int child = site.node.firstChild(); child < site.node.endChild(); child++) {
      LossFunction part = left.times(share[child]);
      // A child goes without whole lots, and not without its exact share.
      double size = (1 - share[child]) * sites[child].leastOrder;
      double rounding = Math.min(often * size * size / 6, part.mean() * size);
      unsent[child] = part.plus(new LossFunction(0, often * imbalance[child] + rounding, 0));
    }
    double cost = site.holdingCost() * (buffer[i] + lot[i] / 2 - lack.mean() + left.mean());
    if (!site.isUncertain() || site.serviceLevel > 0) return cost;
    return cost
        + (site.holdingCost() + site.shortageCost())
            * site.demand
            * (1 - ownFillRate(i, buffer[i]));
  }

  /**
   * A supplier ships first, and has for its own customers their forecast and what is left of its
   * buffer.
   */
  double ownFillRate(int i, double level) {
    Site site = sites[i];
    if (ownLoss[i] == null) ownLoss[i] = new LossTable(site.periodError);
    LossTable own = ownLoss[i];
    LossFunction lack =
        leadError[i].plus(unsent[i]).plus(new LossFunction(-lot[i] / 2, lot[i] * lot[i] / 12, 0));
    return Math.max(
        1 - lack.meanOf(missing -> own.beyond(Math.max(level - missing, 0))) / site.demand, 0);
  }

  /** The standard deviation of what a supplier's buffer is for, what is unsent to it aside. */
  double spreadOf(int i) {
    return leadError[i].plus(sites[i].periodError).sd();
  }

  double buffer(int i) {
    return buffer[i];
  }

  /** What the node's supplier cannot send of what it wants. */
  LossFunction unsent(int i) {
    return unsent[i];
  }

  /** The node's part of what its supplier cannot send. */
  double share(int i) {
    return share[i];
  }
}
