package distributary.input.table;

import distributary.UsageException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads {@code as_of}. Unlike a period it never stops the job, as it may hold something else. */
public final class IssueReader {
  private final Rows rows;
  private final int column;
  private final boolean hasFormat;
  private final DateText dates;
  private final Clues clues;
  private final Map<String, Integer> parsed = new HashMap<>();

  /** The first time of day that each date was seen with. */
  private final Map<Integer, Integer> times = new HashMap<>();

  private @Nullable Integer dayOfTwoIssues;

  IssueReader(Rows rows, int column, InputSettings settings, DateText dates, Clues clues) {
    this.rows = rows;
    this.column = column;
    hasFormat = settings.dateFormat() != null;
    this.dates = dates;
    this.clues = clues;
  }

  /** The current row's cell as a {@link PeriodKey}. */
  public int issue() {
    FieldValue field = rows.field(column);
    if (field.isEmpty()) return PeriodKey.EMPTY;
    if (field.isDate()) return day((long) field.number(), field.secondOfDay());
    // Under a format such as YYww, a number of four digits may be a date.
    if (field.kind() == FieldValue.Kind.NUMBER && field.number() <= 999)
      return PeriodKey.ofNumber(field.number());
    if (parsed.size() > 100_000) parsed.clear();
    return parsed.computeIfAbsent(field.asText().strip(), this::parse);
  }

  private int parse(String text) {
    if (text.matches("-?\\d{1,3}([.,]0)?")) return number(text);
    clues.noteDate(text);
    try {
      LocalDate date = dates.parse(text, () -> "");
      if (date != null) return day(date.toEpochDay(), DateText.minuteOfDay(text));
    } catch (UsageException readsTwoWays) {
      clues.noteDoubtfulIssue();
    }
    return text.matches("-?\\d{4,5}([.,]0)?") ? number(text) : PeriodKey.INVALID;
  }

  private static int number(String text) {
    return PeriodKey.ofNumber(Double.parseDouble(text.replace(',', '.')));
  }

  private int day(long epochDay, int time) {
    int key = PeriodKey.ofDay(epochDay);
    if (time != FieldValue.NO_INSTANT
        && times.computeIfAbsent(key, unseen -> time) != time
        && dayOfTwoIssues == null) dayOfTwoIssues = key;
    return key;
  }

  /** A date that has come with different times of day, if any has. */
  public @Nullable Integer dayOfTwoIssues() {
    return dayOfTwoIssues;
  }

  /** Where a cell stands that cannot be read, and what to do. */
  public String fault() {
    return """
    %s has as_of '%s'. Give a period's number, or a date such as 2026-01-31%s.\
    """
        .formatted(
            rows.place(),
            StringUtils.abbreviate(rows.field(column).asText(), 100),
            hasFormat
                ? " or as calendar.format spells it"
                : "; calendar.format sets another spelling, such as dd/MM/yyyy or yyyyMMdd");
  }
}
