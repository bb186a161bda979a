package distributary.input.gather;

import distributary.input.table.PeriodKey;
import distributary.model.PlanCalendar;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Dates of sales that are further apart than the plan's periods, so that each row is a total. Old
 * history is often kept so, and recent history in detail.
 *
 * @param dates ascending {@link PeriodKey}s
 * @param step the usual days from one to the next
 * @param months whether each stands for its calendar month, and not for the days that follow it
 */
public record CoarseRows(int[] dates, int step, boolean months) implements Serializable {
  public static final CoarseRows NONE = new CoarseRows(new int[0], 0, false);

  /** Fiscal months have four or five weeks. */
  private static final double UNEVEN = 1.3;

  /** The dates at the start of these that are evenly spaced, and at least two periods apart. */
  public static CoarseRows among(int[] dates, PlanCalendar.Bucket bucket) {
    if (dates.length < 3) return NONE;
    int step =
        IntStream.range(1, Math.min(dates.length, 4))
            .map(k -> dates[k] - dates[k - 1])
            .min()
            .orElseThrow();
    if (step
        < switch (bucket) {
          case DAY -> 7;
          case WEEK -> 14;
          case MONTH -> 56;
        }) return NONE;
    int count = 1;
    int skips = 0;
    for (; count < dates.length; count++) {
      int gap = dates[count] - dates[count - 1];
      if (gap * UNEVEN >= step && gap <= UNEVEN * step) continue;
      if (gap < step || (gap % step != 0 && !isLikeInItsMonth(dates[count - 1], dates[count])))
        break;
      skips++;
    }
    // Before detailed rows, the last of these dates is already one of them.
    if (count < dates.length && --count < 4) return NONE;
    if (5 * skips > count) return NONE;
    int[] coarse = Arrays.copyOf(dates, count);
    boolean months =
        step >= 26
            && step <= 33
            && Arrays.stream(coarse).map(key -> key % 7).distinct().count() > 1
            && Arrays.stream(coarse)
                    .mapToObj(key -> YearMonth.from(PeriodKey.date(key)))
                    .distinct()
                    .count()
                == count;
    return new CoarseRows(coarse, step, months);
  }

  private static boolean isLikeInItsMonth(int one, int other) {
    return PeriodKey.date(one).getDayOfMonth() == PeriodKey.date(other).getDayOfMonth()
        || PeriodKey.date(one + 1).getDayOfMonth() == PeriodKey.date(other + 1).getDayOfMonth();
  }

  public boolean has(int key) {
    return Arrays.binarySearch(dates, key) >= 0;
  }

  /** The first day that the row of this date covers. */
  public int firstDay(int key) {
    return months ? key + 1 - PeriodKey.date(key).getDayOfMonth() : key;
  }

  public int lastDay(int key) {
    if (months) return PeriodKey.endOf(key, PlanCalendar.Bucket.MONTH);
    int next = Arrays.binarySearch(dates, key) + 1;
    return next < dates.length && dates[next] - key <= UNEVEN * step
        ? dates[next] - 1
        : key + step - 1;
  }

  /** What each row is the total of. */
  public String label() {
    return months ? "month" : step == 7 ? "week" : "span of about %s days".formatted(step);
  }
}
