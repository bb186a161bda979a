package distributary.input.table;

import distributary.UsageException;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.Limits;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells the columns of a wide table that are periods from the rest. Where that would be a guess, it
 * refuses.
 */
final class PeriodColumns {
  static final Pattern NUMBER = Pattern.compile("\\d{1,5}(\\.0)?");
  private static final Pattern LIKE_A_DATE =
      Pattern.compile(
          "(?i)[\\d\\h./:-]*\\d[\\d\\h./:-]*|\\d{4}-?W\\d+|[\\d\\h./-]*(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)[\\d\\h.,/'-]*");
  private static final Pattern BEYOND_THE_PERIODS =
      Pattern.compile("(?i).*(past.?due|overdue|backlog|later|beyond).*");
  private static final Pattern MEAN = Pattern.compile("(?i).*\\b(YTD|average|avg)\\b.*");
  private static final int FIRST_YEAR = 1900;

  private final List<String> names;
  private final int[] candidates;
  private final DateText dates;
  private final int[] periods;

  /** {@code candidates} are the positions of the names that are no column of the table. */
  PeriodColumns(List<String> names, int[] candidates, InputSettings settings) {
    this.names = names;
    this.candidates = candidates;
    dates = new DateText(settings, EnumSet.allOf(DateText.Order.class));
    periods =
        Arrays.stream(candidates)
            .filter(at -> isDate(names.get(at)) || number(names.get(at)) > 0)
            .toArray();
  }

  int[] positions() {
    return periods;
  }

  /** The orders of day, month and year that the names allow. */
  Set<DateText.Order> dateOrders() {
    Set<DateText.Order> orders = EnumSet.allOf(DateText.Order.class);
    for (int at : periods) orders.retainAll(DateText.evidence(names.get(at)));
    return orders.isEmpty() ? EnumSet.allOf(DateText.Order.class) : orders;
  }

  private boolean isDate(String name) {
    return dates.isDate(name.strip());
  }

  private int number(String name) {
    double number = NUMBER.matcher(name.strip()).matches() ? Double.parseDouble(name) : 0;
    return number <= Limits.PERIODS && !isDate(name) ? (int) number : 0;
  }

  /**
   * Refuses names that leave a doubt, and warns of others that are passed over though they may hold
   * quantities.
   */
  void check(InputTable table, String file, Findings notes) {
    Set<String> seen = new HashSet<>();
    String first = names.get(periods[0]);
    for (int at : periods) {
      String name = names.get(at);
      if (!seen.add(number(name) > 0 ? "" + number(name) : name.strip()))
        throw doubt(file, "has two columns '%s'. Keep one.".formatted(name));
      if (isDate(name) != isDate(first) || dates.span(name.strip()) != dates.span(first.strip()))
        throw doubt(
            file,
            """
            has the columns '%s' and '%s', and one may be a total of others. Name all periods \
            alike, and put the word Total in the name of any sum.\
            """
                .formatted(first, name));
    }
    if (!isDate(first)) checkNumbers(file);
    for (int at : candidates) {
      String name = names.get(at);
      String words = name.replace('_', ' ');
      boolean beyond = BEYOND_THE_PERIODS.matcher(words).matches();
      if (Arrays.binarySearch(periods, at) >= 0
          || (!beyond && (Totals.isInLabel(words) || MEAN.matcher(words).matches()))) continue;
      if (LIKE_A_DATE.matcher(name).matches())
        throw doubt(
            file,
            """
            has the column '%s', which looks like one but cannot be read. Name it as '%s' is \
            named, or set calendar.format.\
            """
                .formatted(name, first));
      if (beyond
          || name.chars().anyMatch(Character::isDigit)
          || (at > periods[0] && at < periods[periods.length - 1]))
        notes.add(
            Code.MISSPELT_COLUMN,
            table.label(),
            "Column '%s' of %s is ignored. If it is a period, name it as '%s' is named."
                .formatted(name, file, first));
    }
    for (int at = periods[0]; at < periods[periods.length - 1]; at++) {
      if (names.get(at).isBlank())
        notes.add(
            Code.MISSPELT_COLUMN,
            table.label(),
            """
            Column %s of %s stands among the periods but has no name, and is ignored. Name it, or \
            delete it.\
            """
                .formatted(at + 1, file));
    }
  }

  /** Years, or weeks of the year that start again at 1, are numbers too. */
  private void checkNumbers(String file) {
    int[] given = Arrays.stream(periods).map(at -> number(names.get(at))).toArray();
    int[] numbers = Arrays.stream(given).sorted().toArray();
    for (int k = 1; k < given.length; k++) {
      if (given[k] == numbers[0] && given[k - 1] == numbers[numbers.length - 1])
        throw doubt(
            file,
            """
            their numbers start again after %s, as those of a year do. Number the periods from 1 \
            in the order of time, or name them by their dates.\
            """
                .formatted(given[k - 1]));
    }
    if (numbers[0] >= FIRST_YEAR)
      throw doubt(
          file,
          """
          its column '%s' looks like a year. Number the periods from 1, or name them by their \
          dates.\
          """
              .formatted(numbers[0]));
    for (int k = 1; k < numbers.length; k++) {
      if (numbers[k] != numbers[k - 1] + 1)
        throw doubt(
            file,
            """
            their numbers jump from %s to %s. Give every period a column, rename one that is no \
            period, or name them by their dates.\
            """
                .formatted(numbers[k - 1], numbers[k]));
    }
  }

  private static UsageException doubt(String file, String why) {
    return new UsageException("%s has a column for each period, but %s".formatted(file, why));
  }
}
