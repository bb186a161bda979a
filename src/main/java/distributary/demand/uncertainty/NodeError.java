package distributary.demand.uncertainty;

/** How far one node's demand of a period strays from its forecast. */
public sealed interface NodeError {
  /** The standard deviation. Where nothing is forecast nothing is asked for, so that is 0. */
  double sd(double forecast);

  /** As {@code demand_sd} and {@code demand_cv} give it; the larger holds. */
  record Stated(double units, double share) implements NodeError {
    @Override
    public double sd(double forecast) {
      return forecast <= 0 ? 0 : Math.max(units, share * forecast);
    }
  }

  /**
   * As history has it. The ordinary error grows with the forecast to the power of 3/4, between the
   * root of chance arrivals and a proportion (Taylor's law). What a promotion is to add has an
   * error of its own, which says nothing of ordinary periods.
   *
   * @param level the node's usual demand, which a low forecast does not make it forget
   * @param peakShare the error of what is forecast above the usual, as a share of that
   */
  record Measured(double factor, double level, double peakShare) implements NodeError {
    private static final double LEVEL_SHARE = 0.25;

    /** A forecast above so many times the usual is a peak. */
    private static final double PEAK = 1.4;

    @Override
    public double sd(double forecast) {
      return forecast <= 0 ? 0 : spread(forecast);
    }

    /** Likewise, but with the error that a forecast of nothing has had. */
    double spread(double forecast) {
      double ordinary = factor * scale(forecast, level);
      double ofPeak = peakShare * peak(forecast, level);
      return ofPeak == 0 ? ordinary : Math.sqrt(ordinary * ordinary + ofPeak * ofPeak);
    }

    static double scale(double forecast, double level) {
      double root = Math.sqrt(forecast + LEVEL_SHARE * (level - forecast));
      return root * Math.sqrt(root);
    }

    /**
     * It rises from 0 at the least peak to all that is above the usual, so a target never jumps.
     */
    static double peak(double forecast, double level) {
      return Math.max(Math.min(3 * (forecast - PEAK * level), forecast - level), 0);
    }
  }
}
