package distributary.planner.shared;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resources;
import distributary.planner.PlanOptions;
import distributary.planner.needless.Needless;
import distributary.planner.tabu.lots.ProductSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Improves the trees of one plant under lot rules, by ruin and recreate (Schrimpf and others,
 * 2000).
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
  private final GroupEffort effort;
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
      GroupEffort effort,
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

  /**
   * Replaces the plans of those products whose roots order from the plant, and whose goods keep.
   * The {@code prices} are by slot.
   */
  static void improve(
      List<Product> all,
      List<Plan> plans,
      Resources resources,
      int plant,
      double[] prices,
      GroupEffort effort,
      PlanOptions options) {
    List<Integer> own =
        IntStream.range(0, all.size())
            .filter(k -> all.get(k).home() == plant && !all.get(k).network().perishes())
            .boxed()
            .toList();
    if (own.stream().noneMatch(k -> all.get(k).hasLotRules())) return;
    double[] spare = resources.capacity();
    Loads.add(spare, resources.loadOf(plans), -1);
    int first = resources.slot(plant, 0, 0);
    int end = first + resources.periods();
    double[] capacity = spare.clone();
    List<Plan> start = new ArrayList<>();
    for (int k : own) {
      // Of what else is limited, each may take an equal part of what is left.
      double[] room = Arrays.stream(spare).map(left -> Math.max(left, 0) / own.size()).toArray();
      Arrays.fill(room, first, end, Double.POSITIVE_INFINITY);
      resources.add(room, plans.get(k), 1);
      resources.add(capacity, plans.get(k), 1);
      start.add(
          Plan.of(
              resources.within(plans.get(k).network(), slot -> room[slot]), plans.get(k).orders()));
    }
    Trading trading =
        new Trading(
            own.stream().map(all::get).toList(),
            start,
            Arrays.copyOfRange(capacity, first, end),
            Arrays.copyOfRange(prices, first, end),
            effort,
            options);
    trading.run(options);
    for (int at = 0; at < own.size(); at++)
      plans.set(
          own.get(at),
          all.get(own.get(at))
              .own(Needless.trimmed(start.get(at).withTree(trading.searches[at].plan()))));
  }

  private void run(PlanOptions options) {
    searchEach(options);
    for (int phase = 0, idle = 0;
        phase < effort.phases() && idle < effort.patience() && products.size() > 1;
        phase++) {
      double before = cost();
      trade(effort.climbs() ? FIRST_THRESHOLD * (1 - (double) phase / effort.phases()) : 0);
      searchEach(options);
      idle = before - cost() > LEAST_GAIN * periodCost ? 0 : idle + 1;
    }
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

  private void trade(double firstThreshold) {
    long[][] best = Arrays.stream(searches).map(ProductSearch::orders).toArray(long[][]::new);
    BitSet changed = new BitSet();
    double aboveBest = 0;
    long budget = effort.tradeWork() * searches.length;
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
      for (int t = trade.from(); t < trade.to(); t++) {
        if (products.get(k).network().firmOrder(0, t) == Network.FREE) loads[k][t] = 0;
      }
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
