package distributary.input.gather;

import static java.util.Objects.requireNonNull;

import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.input.table.Purpose;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.PlanCalendar;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The dates and signs of all rows of {@code sales}, which show what no one node's can. */
final class SalesSurvey implements Serializable {
  private static final String TABLE = InputTable.SALES.label();

  /** A period is cut short if rows would be missing on all its other days less often than this. */
  private static final double UNLIKELY = 0.2;

  /** With so many rows in a usual period, one without any was missed by the export. */
  private static final int BUSY = 30;

  /** Rows by {@link PeriodKey}. */
  private final Map<Integer, long[]> rows = new HashMap<>();

  private long positive;
  private long negative;

  void note(int key) {
    rows.computeIfAbsent(key, unseen -> new long[1])[0]++;
  }

  void noteQuantity(double quantity) {
    if (quantity > 0) positive++;
    else if (quantity < 0) negative++;
  }

  void addAll(SalesSurvey other) {
    other.rows.forEach(
        (key, count) -> rows.computeIfAbsent(key, unseen -> new long[1])[0] += count[0]);
    positive += other.positive;
    negative += other.negative;
  }

  /**
   * Ascending, without a last few that a long silence parts from the rest, as a mistyped year does.
   */
  private int[] body(boolean dated) {
    int[] keys =
        rows.keySet().stream()
            .mapToInt(key -> key)
            .filter(key -> PeriodKey.isDate(key) == dated)
            .sorted()
            .toArray();
    long all = Arrays.stream(keys).mapToLong(this::count).sum();
    long after = 0;
    int end = keys.length;
    for (int k = keys.length - 1; k >= 4; k--) {
      after += count(keys[k]);
      if (after > Math.max(1, all / 100)) break;
      int longest = IntStream.range(1, k).map(at -> keys[at] - keys[at - 1]).max().orElseThrow();
      if (keys[k] - keys[k - 1] > Math.max(6 * longest, dated ? 180 : 26)) end = k;
    }
    return Arrays.copyOf(keys, end);
  }

  private long count(int key) {
    return requireNonNull(rows.get(key))[0];
  }

  /** {@code demandDates} tell whether demand really comes so seldom, too. */
  SalesCoverage cover(
      InputSettings settings, @Nullable PlanCalendar calendar, int[] demandDates, Findings notes) {
    int[] dates = calendar == null ? new int[0] : body(true);
    int[] numbers = body(false);
    if (dates.length + numbers.length == 0) return SalesCoverage.NONE;
    Span span = new Span(Integer.MAX_VALUE, Integer.MIN_VALUE);
    for (int key : numbers)
      span = span.with(PeriodKey.period(key, null), PeriodKey.period(key, null));
    int[] main = dates.length > 0 ? dates : numbers;
    int lastKey = main[main.length - 1];
    warnOfStrays(lastKey, notes);
    boolean findsTotals =
        calendar != null
            && settings.conventions().findsSalesTotals()
            && (settings.conventions().covers() != null
                || CoarseRows.among(demandDates, calendar.bucket()).step() == 0);
    CoarseRows coarse =
        findsTotals ? CoarseRows.among(dates, requireNonNull(calendar).bucket()) : CoarseRows.NONE;
    if (coarse.step() > 0)
      notes.add(
          Code.COARSE_SALES,
          TABLE,
          "From %s to %s, sales has one date for each %s, but calendar.bucket is %s. Each such row is taken for a total, and spread over its days. %s if each is one period's sales, set it to period."
              .formatted(
                  PeriodKey.show(dates[0]),
                  PeriodKey.show(coarse.dates()[coarse.dates().length - 1]),
                  coarse.label(),
                  requireNonNull(calendar).bucket().label(),
                  coarse.dates().length == dates.length && (coarse.months() || coarse.step() == 7)
                      ? "To say so, set input.sales.covers = %s;".formatted(coarse.label())
                      : "Leave input.sales.covers as it is for that;"));
    boolean endsInPart = false;
    if (dates.length > 0) {
      Span dated = datedSpan(dates, coarse, settings, requireNonNull(calendar));
      span = span.with(dated.first, dated.last);
      boolean ofTotal = coarse.has(lastKey) || settings.conventions().salesCover() != null;
      endsInPart = ofTotal || PeriodKey.period(lastKey, calendar) > span.last;
      if (endsInPart && !ofTotal)
        notes.add(
            Code.SALES_COVERAGE,
            TABLE,
            "The sales end on %s, part of the way through a %s. That %2$s is neither history nor played. Export whole %2$ss to use it."
                .formatted(PeriodKey.show(lastKey), calendar.bucket().label()));
    }
    if (span.last < (endsInPart ? -1 : 0))
      notes.add(
          Code.SALES_COVERAGE,
          TABLE,
          "The sales cover no whole period after %s, and the start is %s periods later. That time counts as unknown, and not as a time without sales. Export the sales up to the start, or check calendar.start."
              .formatted(
                  calendar == null ? "period " + span.last : calendar.lastDayOf(span.last),
                  1 - span.last));
    int sign = negative > positive && negative > 2 ? -1 : 1;
    if (sign < 0)
      notes.add(
          Code.SALES_SIGN,
          TABLE,
          "%s of %s quantities in sales are negative, as in a stock ledger. The sign is turned round: those are the sales, and positive rows are left out as returns or receipts. To say so, export sales as positive numbers."
              .formatted(negative, negative + positive));
    int first = Math.max(span.first, -Limits.PERIODS);
    int last = Math.min(span.last, Limits.PERIODS);
    boolean detailed = coarse.step() == 0 && settings.conventions().salesCover() == null;
    return new SalesCoverage(
        first,
        last,
        detailed ? holes(first, last, calendar, notes) : new BitSet(),
        lastKey,
        coarse,
        findsTotals,
        sign);
  }

  /**
   * The first day of the period after the sales; null unless they have dates. Weeks start as theirs
   * do, or on Monday.
   */
  @Nullable LocalDate nextStart(InputSettings settings) {
    int[] dates = body(true);
    if (dates.length == 0) return null;
    int newest = dates[dates.length - 1];
    LocalDate last = PeriodKey.date(newest);
    boolean weekly = Arrays.stream(dates).allMatch(key -> (newest - key) % 7 == 0);
    // It starts so late that every row is past.
    PlanCalendar later =
        new PlanCalendar(
            requireNonNull(settings.bucket()),
            (weekly ? last : last.with(DayOfWeek.MONDAY)).plusWeeks(60),
            settings.conventions().workdays());
    SalesCoverage covered = cover(settings, later, new int[0], new Findings());
    PlanCalendar.Bucket declared = settings.conventions().salesCover();
    if (declared != null || covered.coarse().has(newest))
      return later.dateOf(
          1
              + PeriodKey.period(
                  declared != null
                      ? PeriodKey.endOf(newest, declared)
                      : covered.coarse().lastDay(newest),
                  later));
    return later.dateOf(covered.last() + 1);
  }

  private void warnOfStrays(int lastKey, Findings notes) {
    rows.keySet().stream()
        .filter(key -> key > lastKey && PeriodKey.isDate(key) == PeriodKey.isDate(lastKey))
        .min(Comparator.naturalOrder())
        .ifPresent(
            key ->
                notes.add(
                    Code.DATE_GAP,
                    TABLE,
                    "The sales end with %s, but for a few rows from %s on, which are left out. Look for a wrong year."
                        .formatted(PeriodKey.show(lastKey), PeriodKey.show(key))));
  }

  private record Span(int first, int last) {
    Span with(int from, int to) {
      return new Span(Math.min(first, from), Math.max(last, to));
    }
  }

  private static Span datedSpan(
      int[] dates, CoarseRows coarse, InputSettings settings, PlanCalendar calendar) {
    PlanCalendar.Bucket declared = settings.conventions().salesCover();
    int oldest = dates[0];
    int newest = dates[dates.length - 1];
    int from = coarse.has(oldest) ? coarse.firstDay(oldest) : oldest;
    int to =
        declared != null
            ? PeriodKey.endOf(newest, declared)
            : coarse.has(newest) ? coarse.lastDay(newest) : newest;
    // A total that reaches into the plan was exported before it was complete.
    if (to > newest
        && PeriodKey.period(to, calendar) >= 1
        && PeriodKey.period(newest, calendar) <= 1
        && settings.purpose() != Purpose.BACKTEST)
      to = (coarse.has(newest) ? coarse.firstDay(newest) : newest) - 1;
    int first = PeriodKey.period(from, calendar);
    int last = PeriodKey.period(to, calendar);
    int start = PeriodKey.ofDay(calendar.dateOf(first).toEpochDay());
    int end = PeriodKey.ofDay(calendar.lastDayOf(last).toEpochDay());
    boolean startsLate =
        (declared != null || coarse.has(oldest)) ? from > start : wouldHaveRows(dates, start, from);
    boolean endsEarly =
        (declared != null || coarse.has(newest)) ? to < end : wouldHaveRows(dates, to + 1, end + 1);
    return new Span(startsLate ? first + 1 : first, endsEarly ? last - 1 : last);
  }

  /**
   * Whether some day from one up to another would have rows, going by how often its weekday has.
   */
  private static boolean wouldHaveRows(int[] dates, int from, int to) {
    int[] withRows = new int[7];
    for (int key : dates) withRows[key % 7]++;
    double weeks = Math.ceil((dates[dates.length - 1] - dates[0] + 1) / 7.0);
    double none = 1;
    for (int day = from; day < to; day++) none *= 1 - withRows[day % 7] / weeks;
    return none < UNLIKELY;
  }

  /** A day without rows may be one on which all shops are shut, so only a whole week is a hole. */
  private BitSet holes(int first, int last, @Nullable PlanCalendar calendar, Findings notes) {
    BitSet holes = new BitSet();
    int length = Math.min(last, 0) - first + 1;
    if (length <= 0 || positive + negative < (long) BUSY * (last - first + 1)) return holes;
    holes.set(0, length);
    for (int key : rows.keySet()) {
      if (calendar != null || !PeriodKey.isDate(key)) {
        int period = PeriodKey.period(key, calendar);
        if (period >= first) holes.clear(period - first);
      }
    }
    int least = calendar == null || calendar.bucket() == PlanCalendar.Bucket.DAY ? 5 : 1;
    for (int at = holes.nextSetBit(0); at >= 0; ) {
      int end = holes.nextClearBit(at);
      if (end - at < least) holes.clear(at, end);
      at = holes.nextSetBit(end);
    }
    // Where most periods have no rows, sales really come so seldom.
    if (3 * holes.cardinality() > length) holes.clear();
    if (!holes.isEmpty())
      notes.add(
          Code.SALES_COVERAGE,
          TABLE,
          "No product has a row of sales in %s of the periods, as from %s. They count as unknown. Export them, or if nothing was sold, give some rows of 0."
              .formatted(
                  holes.cardinality(),
                  calendar == null
                      ? "period " + (first + holes.nextSetBit(0))
                      : calendar.dateOf(first + holes.nextSetBit(0))));
    return holes;
  }
}
