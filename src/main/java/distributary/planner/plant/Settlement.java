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
 * Finds plans in whole units that fit a plant, given a load for each product that may be in
 * fractions. Products are planned one at a time, each within what the others take or have set
 * aside, so the plant is never overloaded at any step. While that is not cheap enough, a local
 * search plans a few of them again in another order.
 */
final class Settlement {
  /**
   * Each product adds this much to the effort spent on trading; see {@link Product#draftEffort()}.
   */
  private static final double TRADING_PER_PRODUCT = 200_000;

  /** A few products have the most to gain, and get this much if they are large enough to use it. */
  private static final double LEAST_TRADING = 8e6;

  /** What rounding down frees is soon taken up: a third further pass seldom finds any. */
  private static final int FURTHER_PASSES = 2;

  /** Under linear rules trades can only mend rounding, so a whole plant gets this effort. */
  private static final double LINEAR_TRADING = 1e5;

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
  private record Share(@Nullable Plan plan, double[] load, double firmShortfall, double burden) {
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
   * @param wishes by product, loads that together fit, or nearly
   * @param enough under linear rules, a total cost that need not be improved on
   */
  static List<Plan> of(
      List<Product> products,
      double[] capacity,
      double[] prices,
      List<double[]> wishes,
      double enough,
      PlanOptions options) {
    Settlement settlement = new Settlement(products, capacity, prices, options);
    Arrays.setAll(settlement.shares, k -> Share.aside(wishes.get(k)));
    if (products.stream().anyMatch(Product::hasLotRules)) {
      settlement.takeTurns();
      return Trading.improve(
          products,
          Arrays.stream(settlement.shares).map(share -> requireNonNull(share.plan)).toList(),
          capacity,
          prices,
          LotEffort.of(products, options, false),
          options);
    } else {
      settlement.offerLeftovers();
      for (int pass = 0; pass < FURTHER_PASSES && settlement.cost() > enough; pass++)
        settlement.offerLeftovers();
      if (settlement.cost() > enough) {
        settlement.trade();
        // Drafts do not share their shortages out.
        settlement.offerLeftovers();
      }
    }
    return Arrays.stream(settlement.shares).map(share -> requireNonNull(share.plan)).toList();
  }

  private double cost() {
    return Arrays.stream(shares).mapToDouble(Share::burden).sum();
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
    return new Share(
        plan, product.load(plan), product.firmShortfall(plan), product.burden(plan, options));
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
              && after.burden <= before.burden * (1 + 1e-12))) shares[k] = after;
    }
  }

  /**
   * A wish in fractions is rounded up for a firm order's sake, out of what is set aside for later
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

  /**
   * A mix of runs is no run: half a minimum cannot be made. So wishes are given up as products take
   * their turns, largest first, and a product that has too little may take what is set aside for
   * later ones.
   */
  private void takeTurns() {
    int[] largestFirst =
        IntStream.range(0, shares.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -Arrays.stream(shares[k].load).sum()))
            .mapToInt(k -> k)
            .toArray();
    Share[] wished = shares.clone();
    Share[] best = wished;
    for (double heed : new double[] {1, 0.5, 0}) {
      Arrays.setAll(shares, k -> Share.aside(Loads.times(wished[k].load, heed)));
      for (int k : largestFirst)
        shares[k] = shareOf(k, products.get(k).draft(roomFor(k), prices, options));
      if (rise(best, shares) < 0) best = shares.clone();
    }
    System.arraycopy(best, 0, shares, 0, shares.length);
  }

  /** Keeping firm units comes before any cost. */
  private static double rise(Share[] before, Share[] after) {
    double shortfall =
        Arrays.stream(after).mapToDouble(Share::firmShortfall).sum()
            - Arrays.stream(before).mapToDouble(Share::firmShortfall).sum();
    if (Math.abs(shortfall) > 1e-7) return shortfall * Double.POSITIVE_INFINITY;
    return IntStream.range(0, after.length)
        .mapToDouble(k -> after[k].burden - before[k].burden)
        .sum();
  }

  /**
   * Takes a few products off the plant and plans them again in another order, accepting small
   * losses at first.
   */
  private void trade() {
    if (shares.length < 2) return;
    boolean lots = products.stream().anyMatch(Product::hasLotRules);
    double budget = lots ? budgetUnderLotRules() : LINEAR_TRADING;
    double stake =
        Arrays.stream(shares)
                .map(share -> requireNonNull(share.plan))
                .mapToDouble(plan -> plan.totalCost() - plan.costs().backorder())
                .sum()
            / shares.length
            / capacity.length;
    boolean climbs = lots && products.stream().allMatch(product -> product.earlier() == null);
    Share[] best = shares.clone();
    for (double spent = 0; spent < budget; ) {
      Share[] before = shares.clone();
      int[] traders =
          random
              .ints(0, shares.length)
              .distinct()
              .limit(Math.min(shares.length, random.nextInt(2, 5)))
              .toArray();
      replan(traders);
      spent += Arrays.stream(traders).mapToDouble(k -> products.get(k).draftEffort()).sum();
      double threshold =
          climbs
              ? -0.3
                  * stake
                  * Math.max(1 - spent / budget, 0)
                  * StrictMath.log(1 - random.nextDouble())
              : 0;
      if (rise(before, shares) >= threshold) System.arraycopy(before, 0, shares, 0, shares.length);
      if (rise(best, shares) < 0) best = shares.clone();
    }
    System.arraycopy(best, 0, shares, 0, shares.length);
  }

  private double budgetUnderLotRules() {
    if (options.iterations() != PlanOptions.AUTO)
      return 10.0 * options.iterations() * shares.length;
    return Math.max(
        Math.min(LEAST_TRADING, 4000 * products.stream().mapToDouble(Product::draftEffort).sum()),
        TRADING_PER_PRODUCT * shares.length);
  }

  private void replan(int[] traders) {
    int periods = capacity.length;
    // Outside a few periods the later ones keep their part, so that most trades are small.
    int width = random.nextInt(2, periods + 3);
    int from = random.nextInt(1 - width, periods);
    for (int k : traders) {
      double[] aside = shares[k].load.clone();
      Arrays.fill(aside, Math.max(from, 0), Math.min(from + width, periods), 0);
      shares[k] = Share.aside(aside);
    }
    double noise = random.nextDouble() * Arrays.stream(prices).average().orElse(0);
    for (int turn = 0; turn < traders.length; turn++) {
      int k = traders[turn];
      double level =
          turn == traders.length - 1
              ? random.nextInt(2) * random.nextDouble()
              : random.nextDouble(0.5, 1.5);
      double[] asked =
          Arrays.stream(prices)
              .map(price -> level * (price + noise * random.nextDouble()))
              .toArray();
      double[] room = roomFor(k);
      if (turn == 0 && random.nextInt(3) == 0)
        room[Math.min(Math.max(from + random.nextInt(width), 0), periods - 1)] = 0;
      shares[k] = shareOf(k, products.get(k).draft(room, asked, options));
    }
  }
}
