package distributary.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import distributary.model.Finding;
import distributary.model.PlanCalendar;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HexFormat;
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
  private static final long EXACT_IN_DOUBLE = 1L << 53;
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
    rounded = kind == Kind.NUMBER && text == null && Math.abs(number) >= EXACT_IN_DOUBLE;
  }

  public static FieldValue text(String text) {
    return text.isBlank() ? EMPTY : new FieldValue(Kind.TEXT, 0, text);
  }

  /** NaN is how pandas spells an empty cell. */
  public static FieldValue number(double number) {
    return Double.isNaN(number) ? EMPTY : new FieldValue(Kind.NUMBER, number, null);
  }

  /** Widening would turn 0.1 into 0.10000000149, so a fraction goes by its shortest spelling. */
  public static FieldValue single(float number) {
    return number(
        number == Math.rint(number) ? number : Double.parseDouble(Float.toString(number)));
  }

  public static FieldValue whole(long number) {
    return number > -EXACT_IN_DOUBLE && number < EXACT_IN_DOUBLE
        ? number((double) number)
        : exact(BigDecimal.valueOf(number));
  }

  /** Bytes that are no text must still make distinct ids. */
  public static FieldValue bytes(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return text(
        Arrays.equals(text.getBytes(UTF_8), bytes) ? text : HexFormat.of().formatHex(bytes));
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

  /** Whether there is nothing, or only a program's word for nothing. */
  boolean isEmpty() {
    return kind == Kind.EMPTY || (kind == Kind.TEXT && NumberText.meansNothing(asText()));
  }

  public boolean isDate() {
    return kind == Kind.DATE;
  }

  Kind kind() {
    return kind;
  }

  /** The number, or a date's days since 1970. */
  public double number() {
    return number;
  }

  /** The value as an id or for a message: the numbers 309 and 309.0 are both {@code 309}. */
  public String asText() {
    if (text == null)
      text =
          kind == Kind.DATE ? LocalDate.ofEpochDay((long) number).toString() : Finding.show(number);
    return text;
  }
}
