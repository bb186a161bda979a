package distributary.input.table;

import distributary.UsageException;
import distributary.model.PlanCalendar;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalField;
import java.time.temporal.WeekFields;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates as people spell them, in any locale, without ever guessing which number is the day.
 */
public final class DateText {
  /** How three numbers can make a date. */
  public enum Order {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
  }

  private static final int LONGEST = 100;
  private static final Pattern NUMBERS =
      Pattern.compile("(\\d{1,4})([-/.]) ?(\\d{1,2})\\2 ?(\\d{1,4})\\.?");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:T|,?\\h+)([01]?\\d|2[0-4]):([0-5]\\d)(?::([0-5]\\d|60)(?:[.,]\\d+)?)?(?:\\h?([AP])M)?\\h?(Z|UTC|[-+]\\d\\d(?::?\\d\\d)?)?$");
  private static final Pattern SERIAL = Pattern.compile("[3-7]\\d{4}([.,]\\d{1,2}|[.,]\\d{4,})?");
  private static final Pattern ISO_WEEK = Pattern.compile("(\\d{4})-?W(\\d\\d)");
  private static final List<DateTimeFormatter> UNMISTAKABLE =
      Stream.of(
              "d MMM uuuu",
              "d MMMM uuuu",
              "d-MMM-uuuu",
              "d-MMM-uu",
              "ddMMMuuuu",
              "MMM d[,] uuuu",
              "MMMM d[,] uuuu",
              "EEEE, MMMM d, uuuu")
          .map(DateText::formatter)
          .toList();
  private static final List<DateTimeFormatter> MONTHS =
      Stream.of("uuuu-MM", "MMM uuuu", "MMMM uuuu", "MMM-uuuu").map(DateText::formatter).toList();

  private final @Nullable DateTimeFormatter format;
  private final @Nullable ZoneId zone;
  private final Set<Order> orders;
  private final Spelling spelling;
  private final PlanCalendar.Bucket formatSpan;
  private final boolean dated;

  /** {@code orders} are those that the rest of the file allows. */
  DateText(InputSettings settings, Set<Order> orders) {
    String pattern = settings.dateFormat();
    format = pattern == null ? null : formatter(pattern);
    formatSpan =
        isWeekly(pattern)
            ? PlanCalendar.Bucket.WEEK
            : pattern == null || pattern.contains("d")
                ? PlanCalendar.Bucket.DAY
                : PlanCalendar.Bucket.MONTH;
    zone = settings.zone();
    dated = settings.bucket() != null;
    this.orders = orders;
    spelling = settings.spelling();
  }

  /** Whether the pattern spells a year and a week. */
  public static boolean isWeekly(@Nullable String pattern) {
    return pattern != null && letters(pattern).matches("(?i).*w.*");
  }

  /** The pattern without its quoted words. */
  private static String letters(String pattern) {
    return pattern.replaceAll("'[^']*'", "");
  }

  /** Weeks are ISO's, as Britain counts them, and their year is the week's in either case. */
  private static DateTimeFormatter weekFormatter(String pattern) {
    String[] pieces = pattern.split("'", -1);
    for (int k = 0; k < pieces.length; k += 2)
      pieces[k] = pieces[k].replaceAll("[yu]", "Y").replace('W', 'w');
    // Beside a separator a leading zero is optional, but 2026.1 may be what is left of 2026.10.
    String lenient =
        String.join("'", pieces)
            .replaceAll("(?<![Y.])ww(?!Y)", "w")
            .replaceAll("(?<=[Y.])w+", "ww");
    return new DateTimeFormatterBuilder()
        .parseCaseInsensitive()
        .appendPattern(lenient)
        .parseDefaulting(ChronoField.DAY_OF_WEEK, 1)
        .toFormatter(Locale.UK)
        .withResolverStyle(ResolverStyle.STRICT);
  }

  private static DateTimeFormatter formatter(String pattern) {
    if (isWeekly(pattern)) return weekFormatter(pattern);
    String strict = pattern.replace('y', 'u');
    // Between separators, a leading zero is optional.
    if (strict.matches(".*[-/. ].*"))
      strict = strict.replace("dd", "d").replaceAll("(?<![M-])MM(?!M)", "M");
    DateTimeFormatterBuilder builder =
        new DateTimeFormatterBuilder().parseCaseInsensitive().appendPattern(strict);
    if (!pattern.contains("d")) builder.parseDefaulting(ChronoField.DAY_OF_MONTH, 1);
    return builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
  }

  /** Refuses a pattern that does not read back a date that it wrote. */
  static void check(String pattern) {
    boolean weekly = isWeekly(pattern);
    LocalDateTime sample =
        LocalDateTime.of(2031, 11, weekly ? 24 : pattern.contains("d") ? 23 : 1, 5, 6);
    try {
      DateTimeFormatter formatter = formatter(pattern);
      if (!letters(pattern).matches(weekly ? ".*[DdMEec].*" : ".*D.*")
          && sample.toLocalDate().equals(read(formatter, formatter.format(sample)))) return;
    } catch (IllegalArgumentException | DateTimeException e) {
      throw badPattern(pattern, e);
    }
    throw badPattern(pattern, new DateTimeException(pattern));
  }

  private static UsageException badPattern(String pattern, RuntimeException cause) {
    return new UsageException(
        """
        calendar.format is '%s', which does not spell a date. Use d for the day, M for the month \
        and y for the year, as in dd/MM/yyyy; or w for the week, as in YYYY-ww.\
        """
            .formatted(pattern),
        cause);
  }

  /** Whether the text is a date in any reading. */
  boolean isDate(String text) {
    try {
      return parse(text, () -> "") != null;
    } catch (UsageException readsTwoWays) {
      return true;
    }
  }

  /**
   * A spreadsheet counts days from the end of 1899. Those from 1982 to 2118 are taken, and none is
   * a period's number.
   */
  private @Nullable LocalDate bySerial(String text) {
    return dated && SERIAL.matcher(text).matches()
        ? LocalDate.of(1899, 12, 30).plusDays(Long.parseLong(text.substring(0, 5)))
        : null;
  }

  private @Nullable LocalDate byFormat(String text) {
    if (format == null) return null;
    LocalDate date = read(format, text);
    if (date == null || formatSpan != PlanCalendar.Bucket.WEEK) return date;
    // Even a strict formatter takes week 53 of a shorter year for week 52.
    TemporalField week = WeekFields.ISO.weekOfWeekBasedYear();
    return format.parseUnresolved(text, new ParsePosition(0)).getLong(week) == date.get(week)
        ? date
        : null;
  }

  /**
   * The date, or null if the text is none.
   *
   * @throws UsageException if the text can be read in two ways
   */
  @Nullable LocalDate parse(String text, Supplier<String> place) {
    if (text.length() > LONGEST) return null;
    LocalDate date = byFormat(text);
    if (date == null) date = bySerial(text);
    if (date != null || NumberText.isDigits(text)) return date;
    Matcher time = TIME.matcher(text);
    if (!time.find()) return day(text, place);
    date = day(text.substring(0, time.start()), place);
    String offset = time.group(5);
    if (date == null || zone == null || offset == null) return date;
    try {
      return date.atStartOfDay(ZoneId.of(offset.toUpperCase(Locale.ROOT)))
          .plusMinutes(minuteOfDay(time))
          .withZoneSameInstant(zone)
          .toLocalDate();
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** The time of day as it is written, or {@link FieldValue#NO_INSTANT} if there is none. */
  static int minuteOfDay(String text) {
    Matcher time = TIME.matcher(text);
    return time.find() ? minuteOfDay(time) : FieldValue.NO_INSTANT;
  }

  private static int minuteOfDay(Matcher time) {
    int hour = Integer.parseInt(time.group(1));
    if (time.group(4) != null) hour = hour % 12 + (time.group(4).equalsIgnoreCase("P") ? 12 : 0);
    return 60 * hour + Integer.parseInt(time.group(2));
  }

  /** The time of day if the text is an instant in UTC, or else {@link FieldValue#NO_INSTANT}. */
  static int secondOfDay(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.find() || !Objects.toString(time.group(5), "").matches("(?i)Z|UTC|[-+]00:?(00)?"))
      return FieldValue.NO_INSTANT;
    return (60 * minuteOfDay(time) + (time.group(3) == null ? 0 : Integer.parseInt(time.group(3))))
        % 86_400;
  }

  private @Nullable LocalDate day(String text, Supplier<String> place) {
    LocalDate formatted = byFormat(text);
    if (formatted != null) return formatted;
    Map<Order, LocalDate> readings = readings(text);
    if (!readings.isEmpty() && !text.matches("\\d{4}.*")) {
      // The user's format settles the order, so what it cannot read is not read another way.
      if (format != null && formatSpan != PlanCalendar.Bucket.WEEK) return null;
      readings.keySet().retainAll(orders);
      Set<Order> ofOthers = spelling.dateOrders().getOrDefault(markOf(text), Set.of());
      if (!Collections.disjoint(readings.keySet(), ofOthers)) readings.keySet().retainAll(ofOthers);
    }
    Set<LocalDate> dates = new TreeSet<>(readings.values());
    if (dates.size() > 1) {
      throw new UsageException(
          """
          %s: '%s' could be %s. Set calendar.format, for example to dd/MM/yyyy or MM/dd/yyyy.\
          """
              .formatted(
                  place.get(),
                  text,
                  dates.stream().map(LocalDate::toString).collect(Collectors.joining(" or "))));
    }
    if (!dates.isEmpty()) return dates.iterator().next();
    Matcher week = ISO_WEEK.matcher(text);
    if (week.matches())
      return read(DateTimeFormatter.ISO_WEEK_DATE, week.group(1) + "-W" + week.group(2) + "-1");
    return Stream.concat(UNMISTAKABLE.stream(), MONTHS.stream())
        .map(formatter -> read(formatter, text))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** How much time the text names, given that it is a date. */
  PlanCalendar.Bucket span(String text) {
    if (byFormat(text) != null) return formatSpan;
    if (ISO_WEEK.matcher(text).matches()) return PlanCalendar.Bucket.WEEK;
    return MONTHS.stream().anyMatch(month -> read(month, text) != null)
        ? PlanCalendar.Bucket.MONTH
        : PlanCalendar.Bucket.DAY;
  }

  /** The orders under which the text is a date; all of them if it says nothing about the order. */
  public static Set<Order> evidence(String text) {
    if (text.length() > LONGEST) return EnumSet.allOf(Order.class);
    Set<Order> possible = readings(TIME.matcher(text).replaceFirst("")).keySet();
    return possible.isEmpty() || text.matches("\\d{4}.*") ? EnumSet.allOf(Order.class) : possible;
  }

  /** What stands between the numbers of a date that is three of them. */
  static char markOf(String text) {
    return text.charAt(StringUtils.indexOfAnyBut(text, "0123456789"));
  }

  private static Map<Order, LocalDate> readings(String text) {
    Map<Order, LocalDate> readings = new EnumMap<>(Order.class);
    Matcher numbers = NUMBERS.matcher(text);
    if (numbers.matches()) {
      addReading(readings, Order.YEAR_FIRST, numbers.group(1), numbers.group(3), numbers.group(4));
      addReading(readings, Order.DAY_FIRST, numbers.group(4), numbers.group(3), numbers.group(1));
      addReading(readings, Order.MONTH_FIRST, numbers.group(4), numbers.group(1), numbers.group(3));
    }
    return readings;
  }

  private static void addReading(
      Map<Order, LocalDate> readings, Order order, String year, String month, String day) {
    int monthNumber = Integer.parseInt(month);
    if (year.length() % 2 != 0 || monthNumber < 1 || monthNumber > 12) return;
    YearMonth yearMonth =
        YearMonth.of(Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0), monthNumber);
    if (yearMonth.isValidDay(Integer.parseInt(day)))
      readings.put(order, yearMonth.atDay(Integer.parseInt(day)));
  }

  private static @Nullable LocalDate read(DateTimeFormatter formatter, String text) {
    try {
      return LocalDate.from(formatter.parse(text));
    } catch (DateTimeException e) {
      return null;
    }
  }
}
