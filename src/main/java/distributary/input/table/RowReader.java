package distributary.input.table;

import static java.util.Objects.requireNonNull;

import distributary.UsageException;
import distributary.model.Finding;
import distributary.model.Limits;
import distributary.model.PlanCalendar;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads the current row's cells as ids, numbers and periods. */
public final class RowReader {
  private static final String YEAR_AND_NUMBER = "\\d{4}-\\d\\d?";
  private static final String AS_WEEK = "If it is a week, set calendar.format = YYYY-ww.";

  private final InputTable table;
  private final Rows rows;
  private final InputSettings settings;
  private final PlanCalendar.@Nullable Bucket covers;
  private final DateText dates;
  private final NumberText.Mark mark;
  private final Supplier<String> place;
  private final Clues clues = new Clues();
  private final TimesOfDay times = new TimesOfDay();

  /** Files repeat a few periods many times, and dates are slow to parse. */
  private final Map<String, Integer> periods = new HashMap<>();

  public RowReader(InputTable table, Rows rows, InputSettings settings) {
    covers = settings.conventions().coveredByRowsOf(table);
    this.table = table;
    this.rows = rows;
    this.settings = settings;
    dates = new DateText(settings, rows.dateOrders());
    place = rows::placeOfValue;
    Character given = settings.decimalMark();
    mark =
        given == null
            ? rows.decimalMark()
            : given == ',' ? NumberText.Mark.COMMA : NumberText.Mark.POINT;
  }

  public @Nullable String id(int column) {
    FieldValue field = rows.field(column);
    return field.kind() == FieldValue.Kind.EMPTY ? null : field.asText();
  }

  /**
   * Whether the id has been through a floating-point number too small for it, so that ids may have
   * merged.
   */
  public boolean lostDigits(int column) {
    FieldValue field = rows.field(column);
    if (field.kind() == FieldValue.Kind.TEXT)
      return field.asText().contains("E+") && field.asText().matches("\\d([.,]\\d+)?E\\+\\d\\d");
    return field.isRounded();
  }

  public String text(int column) {
    return rows.field(column).asText();
  }

  /** The cell as a message quotes it. */
  public String shown(int column) {
    return StringUtils.abbreviate(text(column), 100);
  }

  public boolean isEmpty(int column) {
    return rows.field(column).isEmpty();
  }

  /** The number, or NaN if the cell is empty or holds something else. */
  public double number(int column) {
    FieldValue field = rows.field(column);
    if (field.kind() == FieldValue.Kind.NUMBER) return field.number();
    return field.kind() == FieldValue.Kind.TEXT
        ? NumberText.parse(field.asText(), mark, place)
        : Double.NaN;
  }

  /** A cell such as 98% as a share, or NaN if it holds something else. */
  public double percentage(int column) {
    String text = text(column).strip();
    return text.endsWith("%")
        ? NumberText.parse(text.substring(0, text.length() - 1).strip(), mark, place) / 100
        : Double.NaN;
  }

  /** The cell as a {@link PeriodKey}. */
  public int period(int column) {
    int key = periodOrPast(column);
    return key < PeriodKey.INVALID && !mayBePast() ? PeriodKey.INVALID : key;
  }

  /** Likewise for an expiry, which may be past. A month stands for its last day. */
  public int expiry(int column) {
    FieldValue field = rows.field(column);
    if (isEmpty(column)) return PeriodKey.EMPTY;
    if (field.kind() == FieldValue.Kind.DATE)
      return PeriodKey.endOf(PeriodKey.ofDay((long) field.number()), field.span());
    String text = field.asText().strip();
    LocalDate date =
        number(column) <= (settings.dateFormat() == null ? Limits.PERIODS : 999)
            ? null
            : parseDate(text);
    return date == null
        ? PeriodKey.ofNumber(number(column))
        : PeriodKey.endOf(PeriodKey.ofDay(date.toEpochDay()), dates.span(text));
  }

  private boolean mayBePast() {
    int issue = table.position(InputColumn.AS_OF);
    return table.is(InputTable.Trait.HAS_A_PAST) || (issue >= 0 && !isEmpty(issue));
  }

  private int periodOrPast(int column) {
    FieldValue field = rows.field(column);
    if (isEmpty(column)) return PeriodKey.EMPTY;
    if (field.kind() == FieldValue.Kind.DATE) {
      times.note(field.secondOfDay());
      return date((long) field.number(), field.span(), field::asText);
    }
    // Under a format such as YYww, a number of four digits may be a date.
    if (field.kind() == FieldValue.Kind.NUMBER
        && field.number() <= (settings.dateFormat() == null ? Limits.PERIODS : 999))
      return periodNumber(field.number());
    if (periods.size() > 100_000) periods.clear();
    return periods.computeIfAbsent(field.asText(), this::parsePeriod);
  }

  private @Nullable LocalDate parseDate(String text) {
    clues.noteDate(text);
    try {
      return dates.parse(text, place);
    } catch (UsageException readsTwoWays) {
      // Another table may settle it. Nothing is planned from a reading with a doubt, so any day
      // will do.
      clues.noteDoubt(requireNonNull(readsTwoWays.getMessage()));
      return LocalDate.EPOCH;
    }
  }

  private int parsePeriod(String text) {
    LocalDate date = parseDate(text.strip());
    if (date == null) return periodNumber(NumberText.parse(text, mark, place));
    times.note(DateText.secondOfDay(text.strip()));
    return date(date.toEpochDay(), dates.span(text.strip()), () -> text);
  }

  private int periodNumber(double number) {
    int key = PeriodKey.ofNumber(number);
    if (key < 1) return covers == null ? key : PeriodKey.INVALID;
    if (covers != null)
      throw new UsageException(
          "%s has the period %s, but input.%s.covers needs dates. Give dates, or remove the setting."
              .formatted(rows.place(), Finding.show(number), table.label()));
    return key;
  }

  private int date(long epochDay, PlanCalendar.Bucket span, Supplier<String> text) {
    PlanCalendar.Bucket bucket = settings.bucket();
    if (bucket == null)
      throw new UsageException(
          """
          %s has the date %s as its period. Say how long a period is: --set calendar.bucket=day, \
          week or month.\
          """
              .formatted(rows.place(), text.get()));
    if (span.compareTo(covers == null ? bucket : covers) > 0)
      throw new UsageException(
          """
          %1$s has the period '%2$s', a whole %3$s, but %4$s. Set it to %3$s, or give a row for \
          each %5$s. To spread %7$s over its %3$s, set input.%7$s.covers = %3$s.%6$s\
          """
              .formatted(
                  rows.place(),
                  text.get(),
                  span.label(),
                  covers == null
                      ? "calendar.bucket is " + bucket.label()
                      : "input.%s.covers is %s".formatted(table.label(), covers.label()),
                  bucket.label(),
                  text.get().matches(YEAR_AND_NUMBER) ? " " + AS_WEEK : "",
                  table == InputTable.SALES ? "sales" : "demand"));
    int key = PeriodKey.ofDay(epochDay);
    return covers == PlanCalendar.Bucket.MONTH && key != PeriodKey.INVALID
        ? PeriodKey.ofDay(PeriodKey.date(key).withDayOfMonth(1).toEpochDay())
        : key;
  }

  /** A reader of the cells that say when a forecast was issued. */
  public IssueReader issues(int column) {
    return new IssueReader(rows, column, settings, dates, clues);
  }

  /** The times of day of the instants read so far. */
  public TimesOfDay times() {
    return times;
  }

  /** What the rows so far have shown of their spelling. */
  public Clues clues() {
    if (rows.shortensIds()) clues.noteShortenedIds();
    return clues;
  }

  /** Why the cell is no period, and what to do. */
  public String periodAdvice(int column) {
    String text = text(column);
    if (text.matches("(19|2\\d)\\d{6}"))
      return "If it is a date, set calendar.format = yyyyMMdd and calendar.bucket.";
    if (text.matches("(19|2\\d)\\d{4}"))
      return """
      Set calendar.bucket, and calendar.format = yyyyMM if it is a month, or YYYYww if it is a \
      week that its year has.\
      """;
    if (text.matches(YEAR_AND_NUMBER))
      return DateText.isWeekly(settings.dateFormat())
          ? "Give a week that its year has, spelt as calendar.format says."
          : AS_WEEK;
    if (text.matches("[3-7]\\d{4}([.,]\\d+)?"))
      return "If it is a spreadsheet's number for a date, set calendar.bucket.";
    if (table == InputTable.DEMAND && covers == null && text.matches("0|-\\d{1,4}"))
      return "Periods count from 1. If the row is of an old forecast, give it an as_of.";
    return """
    Give a whole number from 1 to %s, or a date such as 2026-01-31; calendar.format sets another \
    spelling, such as MMM-yy for Jan-26.\
    """
        .formatted(Limits.PERIODS);
  }
}
