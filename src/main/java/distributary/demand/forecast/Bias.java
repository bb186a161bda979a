package distributary.demand.forecast;

import distributary.demand.uncertainty.History;

/** How far a given forecast has been off in one direction of late. */
public record Bias(double ratio, boolean isClear) {
  private static final double MEMORY = 0.96;

  /** A warning takes a bias of this share, and so many squared standard errors. */
  private static final double LARGE = 0.15;

  private static final double SURE = 20;

  /**
   * The ratio is of sales to forecast, and 1 unless chance cannot explain it.
   *
   * @param sales up to period 0, and NaN where they say nothing
   */
  public static Bias of(double[] sales, History.Forecasts given) {
    Ratio ratio = new Ratio(MEMORY);
    for (int at = 0; at < sales.length; at++)
      ratio.add(sales[at], given.of(at + 1 - sales.length, at + 1 - sales.length));
    double shrunk = ratio.from(1);
    return new Bias(shrunk, Math.abs(shrunk - 1) >= LARGE && ratio.evidenceAgainst(1) >= SURE);
  }
}
