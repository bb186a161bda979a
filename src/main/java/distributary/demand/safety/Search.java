package distributary.demand.safety;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** Searches along one number, in few looks. */
final class Search {
  /** A replayed cost has steps and dents, so the whole range is looked at first. */
  private static final int FIRST_LOOKS = 7;

  /** These leave a hundredth of the range, where costs differ by far less. */
  private static final int HALVINGS = 4;

  /** These leave a thousandth. */
  private static final int BISECTIONS = 10;

  private Search() {}

  /** Where the cost is least; in a tie, nearest to 0. */
  static double cheapest(DoubleUnaryOperator cost, double from, double to) {
    double step = (to - from) / (FIRST_LOOKS - 1);
    double best = from;
    double least = Double.POSITIVE_INFINITY;
    double centre = 0;
    for (int look = 0; look < FIRST_LOOKS + 2 * HALVINGS; look++) {
      int later = look - FIRST_LOOKS;
      if (later >= 0 && later % 2 == 0) {
        centre = best;
        step /= 2;
      }
      double at = later < 0 ? from + look * step : later % 2 == 0 ? centre - step : centre + step;
      if (later >= 0 && (at < from || at > to)) continue;
      double found = cost.applyAsDouble(at);
      if (found < least || (found == least && Math.abs(at) < Math.abs(best))) {
        least = found;
        best = at;
      }
    }
    return best;
  }

  /** The least that is enough, or else the end of the range. */
  static double least(DoublePredicate enough, double from, double to) {
    if (enough.test(from)) return from;
    double low = from;
    double high = to;
    for (int look = 0; look < BISECTIONS; look++) {
      double middle = (low + high) / 2;
      if (enough.test(middle)) high = middle;
      else low = middle;
    }
    return high;
  }
}
