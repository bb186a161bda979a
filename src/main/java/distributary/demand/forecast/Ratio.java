package distributary.demand.forecast;

/** Sales divided by their forecast, with recent periods counting most, and how sure that is. */
final class Ratio {
  /**
   * A difference of so many squared standard errors is taken for chance (James and Stein, 1961).
   */
  private static final double CHANCE = 6;

  /** The first sales are taken to stray by at least this share, until their own spread is known. */
  private static final double FIRST_SPREAD = 0.3;

  private static final double LEAST_SHARE = 0.01;
  private final double memory;
  private double sold;
  private double forecast;

  /* With the weights squared. */
  private double soldSquares;
  private double products;
  private double forecastSquares;
  private double doubt;

  /** Of the weight of a period, {@code memory} is left a period later. */
  Ratio(double memory) {
    this.memory = memory;
  }

  /** A period of which either is not known is passed over. */
  void add(double sales, double expected) {
    if (Double.isNaN(sales + expected)) return;
    double squared = memory * memory;
    doubt =
        forecast > 0
            ? squared * doubt
            : FIRST_SPREAD * FIRST_SPREAD * Math.max(sales, expected) * Math.max(sales, expected);
    sold = memory * sold + sales;
    forecast = memory * forecast + expected;
    soldSquares = squared * soldSquares + sales * sales;
    products = squared * products + sales * expected;
    forecastSquares = squared * forecastSquares + expected * expected;
  }

  /** The square of the standard errors by which it differs from the other ratio. */
  double evidenceAgainst(double other) {
    if (!(forecast > 0)) return 0;
    double own = sold / forecast;
    // Few items can come out at nothing by chance, however alike those zeros are.
    double variance =
        Math.max(soldSquares - 2 * own * products + own * own * forecastSquares, 0)
            + doubt
            + Math.min(other * forecast, CHANCE) / 2;
    double difference = sold - other * forecast;
    return difference * difference / variance;
  }

  /** The prior, moved towards the ratio as far as the evidence goes. */
  double from(double prior) {
    double evidence = evidenceAgainst(prior);
    if (evidence <= CHANCE) return prior;
    // In logarithms, since five times too much is as far off as a fifth of enough.
    return prior
        * StrictMath.pow(Math.max(sold / forecast / prior, LEAST_SHARE), 1 - CHANCE / evidence);
  }
}
