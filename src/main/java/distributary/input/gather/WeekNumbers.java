package distributary.input.gather;

import distributary.input.table.InputColumn;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.Names;
import distributary.input.table.PeriodKey;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.PlanCalendar;
import java.io.Serializable;
import java.time.temporal.IsoFields;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Warns of period numbers that, under a calendar, may be the weeks or months of the year. */
final class WeekNumbers implements Serializable {
  private final Map<InputTable, BitSet> numbers = new EnumMap<>(InputTable.class);

  void note(InputTable table, int key) {
    if (key > 0 && !PeriodKey.isDate(key) && !table.is(InputTable.Trait.OF_EARLIER_RUN))
      numbers.computeIfAbsent(table, unseen -> new BitSet()).set(key);
  }

  void addAll(WeekNumbers other) {
    other.numbers.forEach(
        (table, seen) -> numbers.computeIfAbsent(table, unseen -> new BitSet()).or(seen));
  }

  /** Whether it warned of demand. */
  boolean check(InputSettings settings, @Nullable PlanCalendar calendar, Findings notes) {
    if (settings.bucket() == null) return false;
    boolean monthly = settings.bucket() == PlanCalendar.Bucket.MONTH;
    // The start's own number in its year, or 0 if there is none.
    int start =
        calendar == null
            ? 0
            : monthly
                ? calendar.dateOf(1).getMonthValue()
                : calendar.dateOf(1).plusDays(3).get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
    // Then both readings are the same.
    if (start == 1 && settings.bucket() != PlanCalendar.Bucket.DAY) return false;
    for (InputTable table : InputTable.ofUsers()) {
      BitSet seen = numbers.get(table);
      if (seen == null || !mayBeOfTheYear(table, seen, start, monthly, settings)) continue;
      int example = seen.nextSetBit(start) > 0 ? seen.nextSetBit(start) : seen.nextSetBit(0);
      notes.add(
          Code.ODD_START,
          table.label(),
          """
          The periods of %1$s count from the plan's start, so %2$s is %3$s, and not %4$s %2$s of \
          the year. If they are %4$ss of the year, give each its year, as in %5$s, or put a row \
          of years over their columns.\
          """
              .formatted(
                  table.label(),
                  example,
                  calendar == null ? "its period " + example : calendar.dateOf(example),
                  monthly ? "month" : "week",
                  monthly ? "2026-03" : "2026-W10"));
      if (table == InputTable.DEMAND) return true;
    }
    return false;
  }

  private boolean mayBeOfTheYear(
      InputTable table, BitSet seen, int start, boolean monthly, InputSettings settings) {
    int last = seen.length() - 1;
    if (last > 53) return false;
    String name = settings.columns().getOrDefault(table.label() + "." + InputColumn.PERIOD, "");
    if (last >= start && Names.plain(name).matches(".*(week|month).*|wk|kw|cw")) return true;
    // Numbers that run into the next year have a 1, but a gap before the start's own.
    boolean wraps =
        start > 1 && seen.get(start) && !seen.get(start - 1) && last >= (monthly ? 12 : 52);
    if (table == InputTable.DEMAND) return !seen.get(1) || wraps;
    // Beside demand that counts from 1, other tables do so too.
    return !numbers.containsKey(InputTable.DEMAND) && (seen.nextSetBit(0) >= start || wraps);
  }
}
