package distributary.input;

import distributary.UsageException;
import distributary.model.Limits;
import distributary.model.PlanCalendar;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads the current row's cells as ids, numbers and periods. */
final class RowReader {
  private final Rows rows;
  private final InputSettings settings;
  private final DateText dates;
  private final Supplier<String> place;
  private final TimesOfDay times = new TimesOfDay();

  /** Files repeat a few periods many times, and dates are slow to parse. */
  private final Map<String, Integer> periods = new HashMap<>();

  RowReader(Rows rows, InputSettings settings) {
    this.rows = rows;
    this.settings = settings;
    dates = new DateText(settings, rows.dateOrders());
    place = rows::place;
  }

  @Nullable String id(int column) {
    Cell cell = rows.cell(column);
    return cell.kind() == Cell.Kind.EMPTY ? null : cell.asText();
  }

  /**
   * Whether the id has been through a floating-point number too small for it, so that ids may have
   * merged.
   */
  boolean lostDigits(int column) {
    Cell cell = rows.cell(column);
    if (cell.kind() == Cell.Kind.TEXT)
      return cell.asText().contains("E+") && cell.asText().matches("\\d([.,]\\d+)?E\\+\\d\\d");
    return cell.isRounded();
  }

  String text(int column) {
    return rows.cell(column).asText();
  }

  /** The cell as a message quotes it. */
  String shown(int column) {
    return StringUtils.abbreviate(text(column), 100);
  }

  boolean isEmpty(int column) {
    Cell cell = rows.cell(column);
    return cell.kind() == Cell.Kind.EMPTY
        || (cell.kind() == Cell.Kind.TEXT && NumberText.meansNothing(cell.asText()));
  }

  /** The number, or NaN if the cell is empty or holds something else. */
  double number(int column) {
    Cell cell = rows.cell(column);
    if (cell.kind() == Cell.Kind.NUMBER) return cell.number();
    return cell.kind() == Cell.Kind.TEXT
        ? NumberText.parse(cell.asText(), rows.decimalMark(), place)
        : Double.NaN;
  }

  /** The cell as a {@link When}. */
  int when(int column) {
    Cell cell = rows.cell(column);
    if (isEmpty(column)) return When.EMPTY;
    if (cell.kind() == Cell.Kind.DATE) {
      times.note(cell.secondOfDay());
      return date((long) cell.number(), cell.span(), cell::asText);
    }
    if (cell.kind() == Cell.Kind.NUMBER && cell.number() <= Limits.PERIODS)
      return periodNumber(cell.number());
    if (periods.size() > 100_000) periods.clear();
    return periods.computeIfAbsent(cell.asText(), this::parseWhen);
  }

  private int parseWhen(String text) {
    LocalDate date =
        NumberText.isDigits(text) ? dates.byFormat(text) : dates.parse(text.strip(), place);
    if (date == null) return periodNumber(NumberText.parse(text, rows.decimalMark(), place));
    times.note(DateText.secondOfDay(text.strip()));
    return date(date.toEpochDay(), dates.span(text.strip()), () -> text);
  }

  private static int periodNumber(double number) {
    return number >= 1 && number <= Limits.PERIODS && number == Math.rint(number)
        ? (int) number
        : When.INVALID;
  }

  private int date(long epochDay, PlanCalendar.Bucket span, Supplier<String> text) {
    PlanCalendar.Bucket bucket = settings.bucket();
    if (bucket == null)
      throw new UsageException(
          """
          %s has the date %s as its period. Say how long a period is: --set calendar.bucket=day, \
          week or month.\
          """
              .formatted(rows.place(), LocalDate.ofEpochDay(epochDay)));
    if (span.compareTo(bucket) > 0)
      throw new UsageException(
          """
          %s has the period '%s', a whole %s, but calendar.bucket is %s. Set it to %s, or give a \
          row for each %s.\
          """
              .formatted(
                  rows.place(),
                  text.get(),
                  span.label(),
                  bucket.label(),
                  span.label(),
                  bucket.label()));
    return When.ofDay(epochDay);
  }

  /** The times of day of the instants read so far. */
  TimesOfDay times() {
    return times;
  }

  /** Why the cell is no period, and what to do. */
  String periodAdvice(int column) {
    String text = text(column);
    if (text.matches("(19|2\\d)\\d{6}"))
      return "If it is a date, set calendar.format = yyyyMMdd and calendar.bucket.";
    if (text.matches("(19|2\\d)\\d{4}"))
      return """
      If it is a month, set calendar.format = yyyyMM and calendar.bucket; write a week as \
      2026-W02.\
      """;
    if (text.matches("[345]\\d{4}([.,]\\d+)?"))
      return """
      If it is a spreadsheet's number for a date, format the column as dates and save it again.\
      """;
    return """
    Give a whole number from 1 to %s, or a date such as 2026-01-31; calendar.format sets another \
    spelling, such as MMM-yy for Jan-26.\
    """
        .formatted(Limits.PERIODS);
  }
}
