package distributary.input.table;

import distributary.model.PlanCalendar;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A header's row of years, beside one of weeks or months. A year holds up to the next one. */
final class YearRow {
  private static final Pattern YEAR = Pattern.compile("(?i)(?:year\\h*|CY\\h*)?(20\\d\\d)(\\.0)?");
  private static final Pattern NUMBER =
      Pattern.compile("(?i)(?:(w|wk|week|cw|kw)|(m|month))?[\\h.]*(\\d\\d?)(\\.0)?");

  private final Map<Integer, String> periods = new TreeMap<>();
  private @Nullable String doubt;

  /** {@code free} are the positions that are no other column of the table. */
  YearRow(
      List<String> years,
      List<String> parts,
      int[] free,
      InputSettings settings,
      InputTable table) {
    int[] columns = IntStream.of(free).filter(at -> number(parts.get(at)) > 0).toArray();
    if (columns.length == 0) return;
    List<String> filled = years.stream().filter(cell -> !cell.isEmpty()).toList();
    int[] given = IntStream.of(columns).map(at -> year(years.get(at))).toArray();
    // A year that is alone in its row may be merged over the whole table.
    if (filled.size() == 1 && years.indexOf(filled.get(0)) < columns[0])
      given[0] = year(filled.get(0));
    if (IntStream.of(given).allMatch(year -> year == 0)
        || IntStream.of(columns)
            .anyMatch(at -> !years.get(at).isEmpty() && year(years.get(at)) == 0)) return;
    for (int k = 1; k < given.length; k++) if (given[k] == 0) given[k] = given[k - 1];
    int[] numbers = IntStream.of(columns).map(at -> number(parts.get(at))).toArray();
    boolean monthly = areMonths(given, numbers, settings, table);
    for (int k = 0; k < columns.length; k++) {
      String part = parts.get(columns[k]);
      periods.put(columns[k], name(given[k], part, monthly));
      if (doubt == null
          && (given[k] == 0 || (k > 0 && given[k] == given[k - 1] && numbers[k] < numbers[k - 1])))
        doubt =
            """
            has years over its periods, but that of '%s' in column %s is not clear. Put each year \
            over its first week or month, or name the periods by their dates.\
            """
                .formatted(part, columns[k] + 1);
    }
  }

  /** Bare numbers are what the calendar counts, unless they show otherwise. */
  private static boolean areMonths(
      int[] years, int[] numbers, InputSettings settings, InputTable table) {
    if (IntStream.of(numbers).anyMatch(number -> number > 12)) return false;
    PlanCalendar.Bucket covers = settings.conventions().coveredByRowsOf(table);
    return (covers == null ? settings.bucket() : covers) == PlanCalendar.Bucket.MONTH
        || IntStream.range(1, years.length).anyMatch(k -> years[k] > years[k - 1]);
  }

  private static String name(int year, String part, boolean monthly) {
    Matcher number = NUMBER.matcher(part);
    boolean week =
        number.matches() && (number.group(1) != null || (number.group(2) == null && !monthly));
    int count = number(part);
    if (week) return String.format(Locale.ROOT, "%d-W%02d", year, count);
    return count > 12
        ? year + "-" + count
        : Month.of(count).getDisplayName(TextStyle.SHORT, Locale.ENGLISH) + " " + year;
  }

  private static int year(String cell) {
    Matcher year = YEAR.matcher(cell);
    return year.matches() ? Integer.parseInt(year.group(1)) : 0;
  }

  /** The week or month of the year, or 0. */
  private static int number(String cell) {
    Matcher number = NUMBER.matcher(cell);
    return number.matches() ? Integer.parseInt(number.group(3)) : month(cell);
  }

  static boolean isMonth(String cell) {
    return month(cell) > 0;
  }

  private static int month(String cell) {
    String plain = Names.plain(cell).toUpperCase(Locale.ROOT);
    for (Month month : Month.values()) {
      if (plain.length() >= 3 && month.name().startsWith(plain)) return month.getValue();
    }
    return 0;
  }

  /** The periods' names by their positions; none if the row is not one of years. */
  Map<Integer, String> periods() {
    return periods;
  }

  @Nullable String doubt() {
    return doubt;
  }
}
