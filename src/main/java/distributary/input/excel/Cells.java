package distributary.input.excel;

import distributary.input.table.DateText;
import distributary.input.table.FieldValue;
import distributary.input.table.InputSettings;
import distributary.input.table.TypedText;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/** What a sheet's cells hold, as their user sees it. */
final class Cells {
  /** A sheet shows no more, and the rest is the noise of its sums. */
  private static final MathContext DIGITS = new MathContext(15);

  private final List<String> texts;
  private final List<CellFormat> styles;
  private final long dayZero;
  private final DateTimeFormatter month;

  Cells(List<String> texts, List<CellFormat> styles, boolean from1904, InputSettings settings) {
    this.texts = texts;
    this.styles = styles;
    dayZero = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).toEpochDay();
    // Where 2026-03 is a week, a month must be spelt otherwise.
    month =
        DateTimeFormatter.ofPattern(
            DateText.isWeekly(settings.dateFormat()) ? "MMM uuuu" : "uuuu-MM", Locale.ENGLISH);
  }

  /** The type and the style are the cell's attributes. */
  FieldValue value(String type, String style, String stored) throws IOException {
    if (stored.isEmpty()) return FieldValue.EMPTY;
    return switch (type) {
      case "", "n" -> number(stored.strip(), format(style));
      case "s" -> shared(stored.strip());
      case "d" -> isoDate(stored.strip(), format(style));
      case "b" -> FieldValue.text(Boolean.toString(stored.strip().matches("1|true")));
      default -> FieldValue.text(TypedText.clean(stored));
    };
  }

  private CellFormat format(String style) {
    int index = style.isEmpty() ? 0 : NumberUtils.toInt(style, -1);
    return index >= 0 && index < styles.size() ? styles.get(index) : CellFormat.GENERAL;
  }

  private FieldValue shared(String stored) throws IOException {
    int index = NumberUtils.toInt(stored, -1);
    if (index < 0 || index >= texts.size())
      throw new IOException("a cell refers to a text that it does not have");
    return FieldValue.text(texts.get(index));
  }

  private FieldValue number(String stored, CellFormat format) {
    double number;
    try {
      BigDecimal exact = new BigDecimal(stored);
      number = (exact.scale() > 0 ? exact.round(DIGITS) : exact).doubleValue();
    } catch (NumberFormatException e) {
      return FieldValue.text(stored);
    }
    if (format.isDate() && Math.abs(number) < 2.9e6)
      return date(LocalDate.ofEpochDay(dayZero + (long) Math.floor(number)), format);
    if (format.digits() > 0 && number >= 0 && number < 1e15 && number == Math.rint(number))
      return FieldValue.text(
          StringUtils.leftPad(Long.toString((long) number), format.digits(), '0'));
    return FieldValue.number(number);
  }

  /** A time without a date stays text. */
  private FieldValue isoDate(String stored, CellFormat format) {
    try {
      return date(LocalDate.parse(StringUtils.left(stored, 10)), format);
    } catch (DateTimeParseException e) {
      return FieldValue.text(stored);
    }
  }

  /** What is shown as Mar-26 is the whole month, as it would be in CSV. */
  private FieldValue date(LocalDate date, CellFormat format) {
    return date.getDayOfMonth() == 1 && format.isMonth()
        ? FieldValue.text(month.format(date))
        : FieldValue.date(date.toEpochDay());
  }
}
