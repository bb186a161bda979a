package distributary.uncertainty;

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
   * As history has it. The error grows with the forecast to the power of 3/4: between the root of
   * chance arrivals, and the proportion of a promotion that fails (Taylor's law).
   *
   * @param level the node's usual demand, which a low forecast does not make it forget
   */
  record Measured(double factor, double level) implements NodeError {
    private static final double LEVEL_SHARE = 0.25;

    @Override
    public double sd(double forecast) {
      return forecast <= 0 ? 0 : factor * scale(forecast);
    }

    double scale(double forecast) {
      double root = Math.sqrt(forecast + LEVEL_SHARE * (level - forecast));
      return root * Math.sqrt(root);
    }
  }
}
