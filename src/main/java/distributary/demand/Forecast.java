package distributary.demand;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One node's forecast, as it stood whenever a period was planned. Periods count from the plan's
 * first, so those of the past are 0 or less.
 */
public final class Forecast {
  private final Series standing;
  private final List<Issue> issues;

  /** Quantities by period. */
  public static final class Series {
    public static final Series NONE = new Series(new int[0], new double[0]);

    private final int[] periods;
    private final double[] quantities;

    /** The periods ascend, and each has the quantity in its place. */
    public Series(int[] periods, double[] quantities) {
      this.periods = periods.clone();
      this.quantities = quantities.clone();
    }

    private double in(int period) {
      int at = Arrays.binarySearch(periods, period);
      return at < 0 ? 0 : quantities[at];
    }

    private int last() {
      return periods.length == 0 ? Integer.MIN_VALUE : periods[periods.length - 1];
    }
  }

  /** An issue, and the first period whose plan may know of it. */
  public record Issue(int knownFrom, Series series) {}

  /**
   * Of issues that become known in one period, the last in the list counts.
   *
   * @param standing what belongs to no issue, and so adds to each
   */
  public Forecast(Series standing, List<Issue> issues) {
    this.standing = standing;
    this.issues = issues.stream().sorted(Comparator.comparingInt(Issue::knownFrom)).toList();
  }

  /** Whether some issue is known when the period is planned. */
  public boolean isIssuedBy(int planned) {
    return inForce(planned) != null;
  }

  /** What is expected of {@code period} when {@code planned} is planned. Net returns are 0. */
  public double quantity(int planned, int period) {
    Series issue = inForce(planned);
    return Math.max(0, standing.in(period) + (issue == null ? 0 : issue.in(period)));
  }

  /**
   * The last period that the forecast then reaches; less than {@code planned} if it has run out.
   */
  public int lastPeriod(int planned) {
    Series issue = inForce(planned);
    int last = Math.max(planned - 1, standing.last());
    return issue == null ? last : Math.max(last, issue.last());
  }

  private @Nullable Series inForce(int planned) {
    int known = 0;
    for (int later = issues.size(); known < later; ) {
      int middle = (known + later) >>> 1;
      if (issues.get(middle).knownFrom <= planned) known = middle + 1;
      else later = middle;
    }
    return known == 0 ? null : issues.get(known - 1).series;
  }
}
