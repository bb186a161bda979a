package distributary.planner.plant;

import distributary.model.Plan;
import distributary.planner.PlanOptions;
import distributary.planner.tabu.lots.ProductSearch;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Improves plans that fit a plant together, under lot rules.
 *
 * <p>Each {@link Trade} is judged on the roots alone first, and only one that looks good is
 * followed down the trees. Small losses are accepted at first (threshold accepting). Between rounds
 * of trades, each product searches its own tree within what the others leave. The plant is never
 * overloaded at any step.
 */
final class Trading {

  // What a trade may lose at first, and may look like losing on the roots, in one product's cost a
  // period.
  private static final double FIRST_THRESHOLD = 0.2;
  private static final double PATIENCE = 0.5;

  /** A phase that saves less than this, in the same measure, has gained nothing. */
  private static final double LEAST_GAIN = 0.01;

  /** A small tree has no more moves than this worth trying in one phase. */
  private static final long MOVES_PER_CELL = 2;

  /** A trader's own bookkeeping, in the measure of {@link ProductSearch#work()}. */
  private static final long BOOKKEEPING = 20;

  private final List<Product> products;
  private final double[] capacity;
  private final double[] prices;
  private final double[] noPrices;
  private final LotEffort effort;
  private final ProductSearch[] searches;

  /** By product and period: its load, or in a trade, what is set aside for it. */
  private final double[][] loads;

  /** What one product's plan costs in one period, backlog aside: the scale of a trade's gain. */
  private final double periodCost;

  // The seed is fixed: the same plant always gets the same plans.
  private final SplittableRandom random = new SplittableRandom(1989);

  private Trading(
      List<Product> products,
      List<Plan> plans,
      double[] capacity,
      double[] prices,
      LotEffort effort,
      PlanOptions options) {
    this.products = products;
    this.capacity = capacity;
    this.prices = prices;
    this.effort = effort;
    noPrices = new double[capacity.length];
    searches = new ProductSearch[plans.size()];
    Arrays.setAll(searches, k -> products.get(k).searchFrom(plans.get(k), options));
    loads = new double[plans.size()][capacity.length];
    for (int k = 0; k < loads.length; k++) noteLoad(k);
    periodCost =
        plans.stream().mapToDouble(plan -> plan.totalCost() - plan.costs().shortage()).sum()
            / plans.size()
            / capacity.length;
  }

  static List<Plan> improve(
      List<Product> products,
      List<Plan> plans,
      double[] capacity,
      double[] prices,
      LotEffort effort,
      PlanOptions options) {
    Trading trading = new Trading(products, plans, capacity, prices, effort, options);
    trading.searchEach(options);
    for (int phase = 0, idle = 0;
        phase < effort.phases() && idle < effort.patience() && products.size() > 1;
        phase++) {
      double before = trading.cost();
      trading.trade(effort.climbs() ? FIRST_THRESHOLD * (1 - (double) phase / effort.phases()) : 0);
      trading.searchEach(options);
      idle = before - trading.cost() > LEAST_GAIN * trading.periodCost ? 0 : idle + 1;
    }
    trading.solveLinearProducts(options);
    return IntStream.range(0, plans.size())
        .mapToObj(k -> products.get(k).sharedOut(trading.searches[k].plan(), options))
        .toList();
  }

  private void searchEach(PlanOptions options) {
    for (int k = 0; k < searches.length; k++) {
      searches[k].improve(
          roomFor(k),
          Math.min(effort.moves(), MOVES_PER_CELL * products.get(k).network().cells()),
          effort.climbs(),
          options.tenure());
      noteLoad(k);
    }
  }

  /** Within its room, a flow plans such a product exactly. */
  private void solveLinearProducts(PlanOptions options) {
    for (int k = 0; k < searches.length; k++) {
      Product product = products.get(k);
      if (product.network().hasLotRules() || product.network().hasFirmOrders()) continue;
      Plan best = product.best(roomFor(k), options);
      if (product.costWithHurdle(best, options)
          > product.costWithHurdle(searches[k].plan(), options)) continue;
      searches[k].jumpTo(best.orders());
      noteLoad(k);
    }
  }

  private void trade(double firstThreshold) {
    long[][] best = Arrays.stream(searches).map(ProductSearch::orders).toArray(long[][]::new);
    BitSet changed = new BitSet();
    double aboveBest = 0;
    long budget = effort.tradeWork();
    for (long spent = 0; spent < budget; ) {
      Trade trade = Trade.draw(searches.length, prices, random);
      int[] traders = trade.traders();
      double threshold =
          -firstThreshold
              * periodCost
              * (1 - (double) spent / (double) budget)
              * StrictMath.log(1 - random.nextDouble());
      long before = work(traders);
      double rise = tryTrade(trade, threshold);
      spent += work(traders) - before + BOOKKEEPING * traders.length;
      boolean accepted = rise < threshold;
      for (int k : traders) {
        if (accepted) {
          searches[k].keep();
          changed.set(k);
        }
        searches[k].undo();
        noteLoad(k);
      }
      if (accepted) aboveBest += rise;
      if (aboveBest >= 0) continue;
      changed.stream().forEach(k -> best[k] = searches[k].orders());
      changed.clear();
      aboveBest = 0;
    }
    for (int k : changed.stream().toArray()) {
      searches[k].jumpTo(best[k]);
      noteLoad(k);
    }
  }

  /** Returns what the trade adds to the cost; infinity if it was given up. */
  private double tryTrade(Trade trade, double threshold) {
    int[] traders = trade.traders();
    for (int k : traders) {
      for (int t = trade.from(); t < trade.to(); t++)
        loads[k][t] = products.get(k).firmLoad(t, loads[k][t]);
    }
    double[] guesses = new double[traders.length];
    double rise = 0;
    for (int turn = 0; turn < traders.length; turn++) {
      int k = traders[turn];
      double[] room = roomFor(k);
      int closed = trade.closedFor(turn);
      if (closed >= 0) room[closed] = loads[k][closed];
      guesses[turn] = searches[k].tryRoot(room, trade.prices()[turn]);
      rise += guesses[turn];
      if (rise == Double.POSITIVE_INFINITY) return rise;
      noteLoad(k);
    }
    double patience = threshold + PATIENCE * periodCost;
    if (rise > patience) return Double.POSITIVE_INFINITY;
    for (int turn = 0; turn < traders.length; turn++) {
      int k = traders[turn];
      rise -= guesses[turn];
      rise += searches[k].follow(roomFor(k), noPrices, patience - rise + periodCost);
      if (rise > patience) return Double.POSITIVE_INFINITY;
      noteLoad(k);
    }
    return rise;
  }

  private double[] roomFor(int product) {
    double[] room = capacity.clone();
    for (int k = 0; k < loads.length; k++) {
      if (k != product) Loads.add(room, loads[k], -1);
    }
    // Rounding must not take from a product what it has.
    for (int t = 0; t < room.length; t++) room[t] = Math.max(room[t], loads[product][t]);
    return room;
  }

  private void noteLoad(int k) {
    Arrays.setAll(loads[k], searches[k]::load);
  }

  private long work(int[] traders) {
    return Arrays.stream(traders).mapToLong(k -> searches[k].work()).sum();
  }

  private double cost() {
    return Arrays.stream(searches).mapToDouble(ProductSearch::cost).sum();
  }
}
