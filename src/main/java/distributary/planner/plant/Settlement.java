package distributary.planner.plant;

import static java.util.Objects.requireNonNull;

import distributary.model.Plan;
import distributary.planner.PlanOptions;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Under linear rules, finds plans in whole units that fit a plant, given a load for each product
 * that may be in fractions. Products are planned one at a time, each within what the others take or
 * have set aside, so the plant is never overloaded at any step. While that is not cheap enough, a
 * local search plans a few of them again in another order.
 */
final class Settlement {
  /** What rounding down frees is soon taken up: a third further pass seldom finds any. */
  private static final int FURTHER_PASSES = 2;

  /**
   * Trades can only mend rounding, so a whole plant gets this much {@link Product#draftEffort()}.
   */
  private static final double TRADING = 1e5;

  private final List<Product> products;
  private final double[] capacity;
  private final double[] prices;
  private final PlanOptions options;
  private final Share[] shares;

  // The seed is fixed: the same plant always gets the same plans.
  private final SplittableRandom random = new SplittableRandom(1989);

  /**
   * A product's part of the plant.
   *
   * @param plan null while the load is only set aside for it
   */
  private record Share(@Nullable Plan plan, double[] load, double firmShortfall, double cost) {
    static Share aside(double[] load) {
      return new Share(null, load, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
  }

  private Settlement(
      List<Product> products, double[] capacity, double[] prices, PlanOptions options) {
    this.products = products;
    this.capacity = capacity;
    this.prices = prices;
    this.options = options;
    shares = new Share[products.size()];
  }

  /**
   * Plans the products within the capacity.
   *
   * @param loads by product, loads that together fit, or nearly
   * @param enough a total cost that need not be improved on
   */
  static List<Plan> of(
      List<Product> products,
      double[] capacity,
      double[] prices,
      List<double[]> loads,
      double enough,
      PlanOptions options) {
    Settlement settlement = new Settlement(products, capacity, prices, options);
    Arrays.setAll(settlement.shares, k -> Share.aside(loads.get(k)));
    settlement.offerLeftovers();
    for (int pass = 0; pass < FURTHER_PASSES && settlement.cost() > enough; pass++)
      settlement.offerLeftovers();
    if (settlement.cost() > enough) {
      settlement.trade();
      // Drafts do not share their shortages out.
      settlement.offerLeftovers();
    }
    return Arrays.stream(settlement.shares).map(share -> requireNonNull(share.plan)).toList();
  }

  private double cost() {
    return Arrays.stream(shares).mapToDouble(Share::cost).sum();
  }

  private double[] roomFor(int product) {
    double[] room = capacity.clone();
    for (int k = 0; k < shares.length; k++) {
      if (k != product) Loads.add(room, shares[k].load, -1);
    }
    return Arrays.stream(room).map(left -> Math.max(left, 0)).toArray();
  }

  private Share shareOf(int k, Plan plan) {
    Product product = products.get(k);
    return new Share(plan, product.load(plan), product.firmShortfall(plan), plan.totalCost());
  }

  private void offerLeftovers() {
    for (int k :
        IntStream.range(0, shares.length)
            .boxed()
            .sorted(Comparator.comparing(k -> !products.get(k).network().hasFirmOrders()))
            .toList()) {
      Share before = shares[k];
      Share after = shareOf(k, products.get(k).best(roomFor(k), options));
      if (before.plan == null && after.firmShortfall > 0)
        after = shareOf(k, products.get(k).best(roomWithAnItemMore(k), options));
      if (after.firmShortfall < before.firmShortfall
          || (after.firmShortfall == before.firmShortfall
              && after.cost <= before.cost * (1 + 1e-12))) shares[k] = after;
    }
  }

  /**
   * A load in fractions is rounded up for a firm order's sake, out of what is set aside for later
   * products.
   */
  private double[] roomWithAnItemMore(int product) {
    double[] room = roomFor(product);
    double[] untaken = capacity.clone();
    Arrays.stream(shares)
        .filter(share -> share.plan != null)
        .forEach(share -> Loads.add(untaken, share.load, -1));
    Arrays.setAll(
        room,
        t -> Math.max(Math.min(room[t] + products.get(product).routing().usage(), untaken[t]), 0));
    return room;
  }

  /** Keeping firm units comes before any cost. */
  private static double rise(Share[] before, Share[] after) {
    double shortfall =
        Arrays.stream(after).mapToDouble(Share::firmShortfall).sum()
            - Arrays.stream(before).mapToDouble(Share::firmShortfall).sum();
    if (Math.abs(shortfall) > 1e-7) return shortfall * Double.POSITIVE_INFINITY;
    return IntStream.range(0, after.length).mapToDouble(k -> after[k].cost - before[k].cost).sum();
  }

  /**
   * Takes a few products off the plant and plans them again in another order, wherever that saves.
   */
  private void trade() {
    if (shares.length < 2) return;
    for (double spent = 0; spent < TRADING; ) {
      Share[] before = shares.clone();
      Trade trade = Trade.draw(shares.length, prices, random);
      replan(trade);
      spent += Arrays.stream(trade.traders()).mapToDouble(k -> products.get(k).draftEffort()).sum();
      if (rise(before, shares) >= 0) System.arraycopy(before, 0, shares, 0, shares.length);
    }
  }

  private void replan(Trade trade) {
    for (int k : trade.traders()) {
      double[] aside = shares[k].load.clone();
      Arrays.fill(aside, trade.from(), trade.to(), 0);
      shares[k] = Share.aside(aside);
    }
    for (int turn = 0; turn < trade.traders().length; turn++) {
      int k = trade.traders()[turn];
      double[] room = roomFor(k);
      if (trade.closedFor(turn) >= 0) room[trade.closedFor(turn)] = 0;
      shares[k] = shareOf(k, products.get(k).draft(room, trade.prices()[turn], options));
    }
  }
}
