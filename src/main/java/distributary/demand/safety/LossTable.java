package distributary.demand.safety;

import java.util.Arrays;

/**
 * {@link LossFunction#beyond} for levels from 0 up, read off a table, since a search asks it so
 * often.
 */
final class LossTable {
  private static final int STEPS = 128;

  /** The table ends so many standard deviations above the mean, and further with a skew. */
  private static final double REACH = 5;

  private final double step;
  private final double[] losses = new double[STEPS + 1];

  LossTable(LossFunction lack) {
    step = (Math.max(lack.mean(), 0) + REACH * lack.sd() * (1 + lack.skew())) / STEPS;
    Arrays.setAll(losses, k -> lack.beyond(k * step));
  }

  double beyond(double level) {
    if (level >= STEPS * step) return losses[STEPS];
    double at = level / step;
    int k = Math.min((int) at, STEPS - 1);
    return losses[k] + (at - k) * (losses[k + 1] - losses[k]);
  }
}
