package distributary.input.table;

import static distributary.input.table.HeaderRows.cell;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The names that a header's own row makes with the one above or below it. That may as well be a
 * title or a row of totals, so it counts only where it surely names a column or dates a period.
 */
final class TwoRowNames {
  /** What may stand under a period's name: a week, a month or a weekday. */
  private static final Pattern OF_A_PERIOD =
      Pattern.compile("(?i).*\\d.*|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\\.?");

  private final InputTable table;
  private final InputSettings settings;
  private final List<String> own;
  private final List<String> other;
  private final boolean otherIsBelow;
  private final DateText dates;
  private final List<String> names;
  private @Nullable String doubt;

  /** {@code alone} is the header that the own row makes by itself. */
  TwoRowNames(
      InputTable table,
      InputSettings settings,
      Header alone,
      List<String> own,
      List<String> other,
      boolean otherIsBelow) {
    this.table = table;
    this.settings = settings;
    int width = Math.max(own.size(), other.size());
    this.own = IntStream.range(0, width).mapToObj(at -> cell(own, at)).toList();
    this.other = IntStream.range(0, width).mapToObj(at -> cell(other, at)).toList();
    this.otherIsBelow = otherIsBelow;
    dates = new DateText(settings, EnumSet.allOf(DateText.Order.class));
    names = new ArrayList<>(this.own);
    nameColumns(alone);
    Header named = new Header(table, settings, names);
    if (table.is(InputTable.Trait.MAY_BE_WIDE)) namePeriods(named);
  }

  boolean addsToOwnRow() {
    return !names.equals(own);
  }

  /** A column that the own row leaves without a name has the lower row's. */
  List<String> names() {
    return row(at -> names.get(at).isEmpty() && otherIsBelow ? other.get(at) : names.get(at));
  }

  @Nullable String doubt() {
    return doubt;
  }

  /** "Lead" over "time", "Cost" over "Holding", or a name in the other row alone. */
  private void nameColumns(Header alone) {
    List<String> upper = spread(otherIsBelow ? own : other);
    List<String> lower = otherIsBelow ? other : own;
    List<List<String>> readings =
        List.of(
            row(at -> join(upper.get(at), lower.get(at))),
            row(at -> join(lower.get(at), upper.get(at))),
            row(at -> otherIsBelow || own.get(at).isEmpty() ? other.get(at) : ""));
    for (List<String> reading : readings) {
      Header header = new Header(table, settings, reading);
      for (int field = 0; field < table.columns().size(); field++) {
        int at = header.position(field);
        if (at >= 0
            && alone.position(field) < 0
            && names.get(at).equals(own.get(at))
            && (otherIsBelow || !isColumn(alone, at))) names.set(at, reading.get(at));
      }
    }
  }

  private static String join(String one, String another) {
    return one.isEmpty() || another.isEmpty() ? "" : one + " " + another;
  }

  private boolean isColumn(Header header, int at) {
    return IntStream.range(0, table.columns().size())
        .anyMatch(field -> header.position(field) == at);
  }

  private void namePeriods(Header named) {
    int period = named.position(table.position(InputColumn.PERIOD));
    int quantity = named.position(table.position(InputColumn.QUANTITY));
    // Either word may be no column, but a caption over the periods.
    if (period >= 0 && (quantity >= 0 || !otherIsBelow)) return;
    int[] free =
        IntStream.range(0, names.size())
            .filter(
                at -> !isColumn(named, at) || (otherIsBelow && (at == period || at == quantity)))
            .toArray();
    int[] numbered = IntStream.of(free).filter(at -> isNumber(own.get(at))).toArray();
    // Without a start, periods that count from 1 need no dates, and other tables may lack them.
    if (settings.start() == null
        && numbered.length > 0
        && IntStream.range(0, numbered.length)
            .allMatch(k -> Double.parseDouble(own.get(numbered[k])) == k + 1)) return;
    if (nameByYears(other, own, free) || (otherIsBelow && nameByYears(own, other, free))) return;
    if (numbered.length > 0) {
      // A month that stands over each of its weeks does not date them.
      if (IntStream.of(numbered).mapToObj(other::get).filter(this::isSpeltDate).distinct().count()
          == numbered.length) for (int at : numbered) names.set(at, other.get(at));
    } else if (IntStream.of(free).noneMatch(at -> dates.isDate(own.get(at)))) {
      takePeriods(free);
    }
    repeatSpreadDates(free);
  }

  private boolean nameByYears(List<String> years, List<String> parts, int[] free) {
    YearRow row = new YearRow(years, parts, free, settings, table);
    row.periods().forEach(names::set);
    doubt = row.doubt();
    return !row.periods().isEmpty();
  }

  private void takePeriods(int[] free) {
    int[] periods =
        IntStream.of(free)
            .filter(at -> isNumber(other.get(at)) || dates.isDate(other.get(at)))
            .filter(at -> otherIsBelow || mayStandUnderAPeriod(own.get(at)))
            .toArray();
    if (periods.length < 2) return;
    // Those that cannot be read are taken too, or they would be passed over in silence.
    for (int at : free) {
      if (at >= periods[0]
          && !other.get(at).isEmpty()
          && (otherIsBelow || mayStandUnderAPeriod(own.get(at)))) names.set(at, other.get(at));
    }
  }

  private boolean mayStandUnderAPeriod(String name) {
    return name.isEmpty()
        || OF_A_PERIOD.matcher(name).matches()
        || YearRow.isMonth(name)
        || own.indexOf(name) != own.lastIndexOf(name);
  }

  /** A date over both a forecast and an actual names both, and so is refused as being twice. */
  private void repeatSpreadDates(int[] free) {
    List<String> upper = otherIsBelow ? own : other;
    List<String> lower = otherIsBelow ? other : own;
    for (int at : free) {
      if (at > 0
          && upper.get(at).isEmpty()
          && !lower.get(at).isEmpty()
          && !dates.isDate(names.get(at))
          && !isNumber(names.get(at))
          && names.get(at - 1).equals(upper.get(at - 1))
          && dates.isDate(upper.get(at - 1))
          && Collections.frequency(lower, lower.get(at)) > 1) names.set(at, upper.get(at - 1));
    }
  }

  private boolean isNumber(String name) {
    return PeriodColumns.NUMBER.matcher(name).matches() && !dates.isDate(name);
  }

  /** A total such as 46083 is also a spreadsheet's number for a date. */
  private boolean isSpeltDate(String name) {
    return dates.isDate(name) && !PeriodColumns.NUMBER.matcher(name).matches();
  }

  private List<String> row(IntFunction<String> cell) {
    return IntStream.range(0, own.size()).mapToObj(cell).toList();
  }

  /** A caption holds up to the next one. */
  private static List<String> spread(List<String> row) {
    List<String> spread = new ArrayList<>(row);
    for (int at = 1; at < row.size(); at++) {
      if (row.get(at).isEmpty()) spread.set(at, spread.get(at - 1));
    }
    return spread;
  }
}
