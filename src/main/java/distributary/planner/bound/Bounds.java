package distributary.planner.bound;

/** How a lower bound stands beside a plan's cost. */
public final class Bounds {
  /** A bound is a sum of prices with both signs, and so can be this far off, as a share. */
  private static final double ABOVE = 1e-9;

  /** Costs this close, relative to their size, differ only by floating-point rounding. */
  public static final double ROUNDING = 1e-11;

  private Bounds() {}

  /**
   * The cost where only rounding parts the two, and else the bound as it is. A false bound thus
   * shows as a gap below 0, and is never taken for a proof.
   */
  public static double beside(double cost, double bound) {
    return cost <= bound * (1 + ROUNDING) && bound <= cost * (1 + ABOVE) + ABOVE ? cost : bound;
  }
}
