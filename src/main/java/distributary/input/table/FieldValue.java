package distributary.input.table;

import distributary.model.Finding;
import distributary.model.PlanCalendar;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** A value as a file holds it: text, a number, a date, or nothing. */
public final class FieldValue {
  enum Kind {
    EMPTY,
    TEXT,
    NUMBER,
    DATE
  }

  static final int NO_INSTANT = -1;
  public static final FieldValue EMPTY = new FieldValue(Kind.EMPTY, 0, "");

  private final Kind kind;
  private final double number;
  private final boolean rounded;
  private @Nullable String text;
  private int secondOfDay = NO_INSTANT;
  private PlanCalendar.Bucket span = PlanCalendar.Bucket.DAY;

  private FieldValue(Kind kind, double number, @Nullable String text) {
    this.kind = kind;
    this.number = number;
    this.text = text;
    rounded = kind == Kind.NUMBER && text == null && Math.abs(number) >= 0x1p53;
  }

  public static FieldValue text(String text) {
    return text.isBlank() ? EMPTY : new FieldValue(Kind.TEXT, 0, text);
  }

  /** NaN is how pandas spells an empty cell. */
  public static FieldValue number(double number) {
    return Double.isNaN(number) ? EMPTY : new FieldValue(Kind.NUMBER, number, null);
  }

  /** A number that keeps all its digits when it serves as an id. */
  public static FieldValue exact(BigDecimal number) {
    return new FieldValue(
        Kind.NUMBER, number.doubleValue(), number.stripTrailingZeros().toPlainString());
  }

  public static FieldValue date(long epochDay) {
    return new FieldValue(Kind.DATE, (double) epochDay, null);
  }

  /** The week or month that starts on the day. */
  public static FieldValue period(long epochDay, PlanCalendar.Bucket span) {
    FieldValue field = date(epochDay);
    field.span = span;
    return field;
  }

  /** The date of an instant in the zone. */
  public static FieldValue instant(long epochSecond, ZoneId zone) {
    FieldValue field =
        date(LocalDate.ofInstant(Instant.ofEpochSecond(epochSecond), zone).toEpochDay());
    field.secondOfDay = Math.floorMod(epochSecond, 86_400);
    return field;
  }

  /** An instant's time of day in UTC, or {@link #NO_INSTANT}. */
  int secondOfDay() {
    return secondOfDay;
  }

  PlanCalendar.Bucket span() {
    return span;
  }

  /** Whether this is a floating-point number too large to tell neighbouring whole numbers apart. */
  boolean isRounded() {
    return rounded;
  }

  Kind kind() {
    return kind;
  }

  /** The number, or a date's days since 1970. */
  public double number() {
    return number;
  }

  /** The value as an id or for a message: the numbers 309 and 309.0 are both {@code 309}. */
  String asText() {
    if (text == null)
      text =
          kind == Kind.DATE ? LocalDate.ofEpochDay((long) number).toString() : Finding.show(number);
    return text;
  }
}
