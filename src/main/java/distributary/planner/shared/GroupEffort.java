package distributary.planner.shared;

import distributary.model.Resource;
import distributary.model.Resources;
import distributary.planner.PlanOptions;
import distributary.planner.tabu.lots.ProductSearch;
import distributary.planner.window.FixAndOptimize;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How long a group is worked on. Work is counted, never timed, so that results repeat.
 *
 * @param mending whether the products start from earlier plans that are nearly right
 * @param climbs whether steps that cost more are taken, which would change earlier orders for no
 *     reason
 * @param onOnePlant whether there is one plant, and only roots order from it
 * @param plain whether that is all that is shared
 * @param linear whether every cost is in proportion to the quantities
 * @param linearGap so near the bound, as a share, plans under linear rules are good enough
 * @param phases how often trades and each product's own search take turns
 * @param tradeWork of one phase and product, as {@code NodeProgram} counts it
 * @param moves of one product's own search in one phase
 * @param windowWork that of {@link FixAndOptimize}
 * @param penaltyWork that of a {@link PenaltySearch}, which takes the place of the first repair; 0
 *     for none
 * @param proves whether the windows also try the group as one window
 */
record GroupEffort(
    boolean mending,
    boolean climbs,
    boolean onOnePlant,
    boolean plain,
    boolean linear,
    double linearGap,
    int priceRounds,
    int boundSteps,
    int phases,
    long tradeWork,
    long moves,
    long windowWork,
    long penaltyWork,
    boolean proves) {
  /** Prices are good enough once the mix is this near their value, as a share. */
  static final double PRICE_TOLERANCE = 1e-3;

  // The last tenths of a percent take most of the time, so under linear rules the gap that is
  // accepted grows with the nodes times periods, between two limits.
  static final double MOST_GAP = 3e-3;
  private static final double LEAST_GAP = 1e-4;
  private static final double GAP_PER_CELL = 1.5e-7;

  // Under lot rules responses come from a search, so finer prices would only follow its noise. They
  // are slow with lanes, and a batch starts from good prices.
  private static final int LINEAR_ROUNDS = 150;
  private static final int LOT_ROUNDS = 25;
  private static final int FEW_ROUNDS = 3;
  private static final int LOCATION_ROUNDS = 60;

  /** Most of the bound at those prices is there after so many steps. */
  static final int BOUND_STEPS = 80;

  // Each undoes what holds the other back, so short turns do better than long ones.
  private static final int PHASES = 6;
  private static final long TRADE_WORK = 60_000;
  private static final long MOVES = 400;

  /**
   * Where orders below the root choose their periods too, trades must try so many times as much.
   */
  private static final int DEEP_CHOICES = 4;

  /** A few such products have most to gain from taking turns, and get the trades of so many. */
  private static final int LEAST_PRODUCTS = 8;

  /** The {@code tabu.iterations} that give a product about as much work as these. */
  private static final double USUAL_ITERATIONS = 4000;

  // Earlier plans have their turns already, and need one short phase.
  private static final int MENDING_BOUND_STEPS = 36;
  private static final double MENDING_SHARE = 0.15;

  // Windows get from half a second to ten, and in a batch about as long as its trees take.
  private static final double LEAST_WINDOW_WORK = 1.2e8;
  private static final double MOST_WINDOW_WORK = 2.5e9;
  private static final double WINDOW_WORK = 4.5e7;
  private static final double BATCH_WORK_PER_CELL = 1.5e4;

  private static final double PENALTY_SHARE = 0.6;

  /**
   * Trees on one plant need windows only to mend rounding, or up to so many cells, where one order
   * is a percent.
   */
  private static final double ROUNDING_WORK = 3e7;

  private static final int TINY_CELLS = 200;

  static GroupEffort of(
      List<Product> products, PlanOptions options, boolean mending, boolean climbs, boolean batch) {
    Resources resources = products.get(0).resources();
    boolean auto = options.iterations() == PlanOptions.AUTO;
    boolean lots = products.stream().anyMatch(Product::hasLotRules);
    boolean perishes = products.stream().anyMatch(product -> product.network().perishes());
    // The trees' own search sees neither lanes nor ages.
    boolean lanes = lots && !products.stream().allMatch(Product::isPlainTree);
    boolean onOnePlant =
        resources.plants() == 1
            && products.stream()
                .flatMap(product -> product.lines().stream())
                .allMatch(use -> use.index() == 0);
    boolean plain =
        onOnePlant && !perishes && resources.all().stream().skip(1).allMatch(GroupEffort::isFree);
    boolean simulated = products.get(0).origin() == Product.Origin.LAST_PERIOD;
    double cells = products.stream().mapToLong(product -> product.network().cells()).sum();
    double scale =
        (auto ? 1 : options.iterations() / USUAL_ITERATIONS) * (mending ? MENDING_SHARE : 1);
    double windows =
        scale
            * (simulated ? MENDING_SHARE : 1)
            * (plain && !lanes
                ? (lots && cells > TINY_CELLS ? 0 : ROUNDING_WORK)
                : batch
                    ? (lanes
                            || !resources.all().stream()
                                .skip(lots ? 0 : resources.plants())
                                .allMatch(GroupEffort::isFree)
                        ? BATCH_WORK_PER_CELL * cells
                        : 0)
                    : Math.min(
                        LEAST_WINDOW_WORK + WINDOW_WORK * Math.sqrt(cells), MOST_WINDOW_WORK));
    boolean proves =
        !batch
            && windows >= ROUNDING_WORK / 10
            && FixAndOptimize.canProve(products.stream().map(Product::network));
    // Lone nodes leave all to the trades, as they have no tree to search.
    boolean deep =
        auto
            && onOnePlant
            && !lanes
            && products.stream()
                .map(Product::network)
                .anyMatch(
                    network ->
                        network.nodeCount() == 1
                            || IntStream.range(1, network.nodeCount())
                                .anyMatch(i -> ProductSearch.choosesPeriods(network, i)));
    double penalty = lanes && !mending && !batch && resources.plants() > 1 ? PENALTY_SHARE : 0;
    int times = deep ? DEEP_CHOICES : 1;
    return new GroupEffort(
        mending,
        climbs,
        onOnePlant,
        plain,
        !lots && resources.all().stream().noneMatch(resource -> resource.key().kind().isRoute()),
        batch ? MOST_GAP : Math.max(LEAST_GAP, Math.min(GAP_PER_CELL * cells, MOST_GAP)),
        proves && !plain && !lots
            ? 0
            : !lots
                ? LINEAR_ROUNDS
                : lanes
                    ? (!batch && products.stream().allMatch(Product::locatesRuns)
                        ? LOCATION_ROUNDS
                        : FEW_ROUNDS)
                    : batch ? 4 * FEW_ROUNDS : times * LOT_ROUNDS,
        mending ? MENDING_BOUND_STEPS : times * BOUND_STEPS,
        times * (mending || (lanes && !onOnePlant) ? 1 : PHASES),
        (long)
            (scale
                * TRADE_WORK
                * (deep ? Math.max((double) LEAST_PRODUCTS / products.size(), 1) : 1)),
        (long) (scale * MOVES),
        (long) (windows * (1 - penalty)),
        (long) (windows * penalty),
        proves);
  }

  /** The phases in a row without a gain that end the search. Climbing needs longer to show one. */
  int patience() {
    return climbs ? Math.max(phases / 2, 1) : Math.max(phases / PHASES, 1);
  }

  /** As routes and warehouses are in a batch's first draft. */
  private static boolean isFree(Resource resource) {
    return !resource.hasMinimum()
        && IntStream.range(0, resource.periods())
            .allMatch(
                t ->
                    resource.stepCost()[t] == 0
                        && IntStream.range(0, resource.limits().size())
                            .allMatch(m -> Double.isInfinite(resource.capacity(m, t))));
  }
}
