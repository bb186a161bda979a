package distributary.planner.shared;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A random way to plan a few products again, one after another, so that they come to run in other
 * periods. Outside a few periods the later ones keep their part, so that most trades are small.
 *
 * @param traders in their turns
 * @param from the first of the periods that they give up, which end before {@code to}
 * @param prices by turn and period
 * @param closed a period that the first must leave altogether, or -1
 */
record Trade(int[] traders, int from, int to, double[][] prices, int closed) {
  /** More traders seldom find a change that two trades would not. */
  private static final int MOST_TRADERS = 4;

  /**
   * Those who go first see prices up to this share higher or lower, and so leave other periods
   * free.
   */
  private static final double PRICE_SPREAD = 0.5;

  /** One trade in so many closes a period. */
  private static final int CLOSING_EVERY = 3;

  static Trade draw(int products, double[] prices, SplittableRandom random) {
    int periods = prices.length;
    int[] traders =
        random
            .ints(0, products)
            .distinct()
            .limit(Math.min(products, random.nextInt(2, MOST_TRADERS + 1)))
            .toArray();
    int width = random.nextInt(2, periods + 3);
    int start = random.nextInt(1 - width, periods);
    int from = Math.max(start, 0);
    int to = Math.min(start + width, periods);
    double noise = random.nextDouble() * Arrays.stream(prices).average().orElse(0);
    double[][] asked = new double[traders.length][periods];
    for (int turn = 0; turn < traders.length; turn++) {
      // The last has nobody left to spare the plant for.
      double level =
          turn == traders.length - 1
              ? random.nextInt(2) * random.nextDouble()
              : 1 + random.nextDouble(-PRICE_SPREAD, PRICE_SPREAD);
      for (int t = 0; t < periods; t++)
        asked[turn][t] = level * (prices[t] + noise * random.nextDouble());
    }
    return new Trade(
        traders,
        from,
        to,
        asked,
        random.nextInt(CLOSING_EVERY) == 0 ? random.nextInt(from, to) : -1);
  }

  int closedFor(int turn) {
    return turn == 0 ? closed : -1;
  }
}
