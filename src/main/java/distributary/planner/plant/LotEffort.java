package distributary.planner.plant;

import distributary.model.Network;
import distributary.planner.PlanOptions;
import distributary.planner.tabu.lots.ProductSearch;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How long a plant under lot rules is worked on. Work is counted as in {@code NodeProgram}, never
 * by the clock, so that results repeat.
 *
 * @param mending whether the products start from earlier plans that are nearly right
 * @param climbs whether steps that cost more are taken, which would change earlier orders for no
 *     reason
 * @param phases how often trades and each product's own search take turns
 * @param tradeWork of one phase
 * @param moves of one product's own search in one phase
 */
record LotEffort(
    boolean mending,
    boolean climbs,
    int priceRounds,
    int boundSteps,
    int phases,
    long tradeWork,
    long moves) {
  /** Prices are good enough once the mix is this near their value, as a share. */
  static final double PRICE_TOLERANCE = 1e-3;

  /** Responses come from a search, so finer prices would only follow its noise. */
  private static final int PRICE_ROUNDS = 25;

  /** Most of the bound at those prices is there after so many steps. */
  private static final int BOUND_STEPS = 80;

  // Each undoes what holds the other back, so short turns do better than long ones.
  private static final int PHASES = 6;
  private static final long TRADE_WORK_PER_PRODUCT = 60_000;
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

  static LotEffort of(
      List<Product> products, PlanOptions options, boolean mending, boolean climbs) {
    boolean auto = options.iterations() == PlanOptions.AUTO;
    // Lone nodes leave all to the trades, as they have no tree to search.
    boolean deep =
        products.stream()
            .map(Product::network)
            .anyMatch(network -> network.nodeCount() == 1 || choosesPeriodsBelowRoot(network));
    double scale =
        (auto ? 1 : options.iterations() / USUAL_ITERATIONS) * (mending ? MENDING_SHARE : 1);
    int times = auto && deep ? DEEP_CHOICES : 1;
    return new LotEffort(
        mending,
        climbs,
        times * PRICE_ROUNDS,
        mending ? MENDING_BOUND_STEPS : times * BOUND_STEPS,
        times * (mending ? 1 : PHASES),
        (long)
            (scale
                * TRADE_WORK_PER_PRODUCT
                * (auto && deep ? Math.max(products.size(), LEAST_PRODUCTS) : products.size())),
        (long) (scale * MOVES));
  }

  /** The phases in a row without a gain that end the search. Climbing needs longer to show one. */
  int patience() {
    return climbs ? Math.max(phases / 2, 1) : Math.max(phases / PHASES, 1);
  }

  private static boolean choosesPeriodsBelowRoot(Network network) {
    return IntStream.range(1, network.nodeCount())
        .anyMatch(i -> ProductSearch.choosesPeriods(network, i));
  }
}
