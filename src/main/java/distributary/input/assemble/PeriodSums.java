package distributary.input.assemble;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Sums by period that come out the same in any order: whole parts and billionths are added apart,
 * each exactly.
 */
final class PeriodSums {
  private final double[] whole;
  private final double[] billionths;
  private final BitSet given = new BitSet();

  PeriodSums(int periods) {
    whole = new double[periods];
    billionths = new double[periods];
  }

  void add(int period, double quantity) {
    given.set(period);
    double wholePart = Math.rint(quantity);
    whole[period - 1] += wholePart;
    if (quantity != wholePart) billionths[period - 1] += Math.rint((quantity - wholePart) * 1e9);
  }

  double get(int period) {
    double sum = whole[period - 1];
    // One division gives the double nearest to the decimal, as if it had been typed.
    return Math.abs(sum) < 1e6
        ? (sum * 1e9 + billionths[period - 1]) / 1e9
        : sum + billionths[period - 1] / 1e9;
  }

  /** The periods that have a row. */
  IntStream periods() {
    return given.stream();
  }

  /** The last period that has a row, or 0. */
  int last() {
    return Math.max(given.length() - 1, 0);
  }
}
