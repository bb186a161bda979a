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
import org.jspecify.annotations.Nullable;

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

  /** The survey is that of the cell's sheet. */
  FieldValue value(StoredCell cell, SheetSurvey survey) throws IOException {
    String stored = cell.text();
    if (stored.isEmpty()) return FieldValue.EMPTY;
    LocalDate date = date(cell);
    if (date != null) {
      // What is shown as Mar-26 is the whole month, as it would be in CSV.
      return format(cell).mayBeMonth() && survey.hasMonths(cell.column(), format(cell))
          ? FieldValue.text(month.format(date))
          : FieldValue.date(date.toEpochDay());
    }
    return switch (cell.type()) {
      case "", "n" -> number(stored.strip(), format(cell));
      case "s" -> shared(stored.strip());
      case "b" -> FieldValue.text(Boolean.toString(stored.strip().matches("1|true")));
      default -> FieldValue.text(TypedText.clean(stored));
    };
  }

  CellFormat format(StoredCell cell) {
    int index = cell.style().isEmpty() ? 0 : NumberUtils.toInt(cell.style(), -1);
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
      number = shown(stored);
    } catch (NumberFormatException e) {
      return FieldValue.text(stored);
    }

    if (format.digits() > 0 && number >= 0 && number < 1e15 && number == Math.rint(number))
      return FieldValue.text(
          StringUtils.leftPad(Long.toString((long) number), format.digits(), '0'));
    return FieldValue.number(number);
  }

  /** Null unless the cell is a date; a time without one is none. */
  @Nullable LocalDate date(StoredCell cell) {
    try {
      if (cell.type().equals("d"))
        return LocalDate.parse(StringUtils.left(cell.text().strip(), 10));
      if (!(cell.type().isEmpty() || cell.type().equals("n")) || !format(cell).isDate())
        return null;
      double days = shown(cell.text().strip());
      return Math.abs(days) < 2.9e6
          ? LocalDate.ofEpochDay(dayZero + (long) Math.floor(days))
          : null;
    } catch (DateTimeParseException | NumberFormatException e) {
      return null;
    }
  }

  /** The number without the noise of its sums. */
  private static double shown(String stored) {
    BigDecimal exact = new BigDecimal(stored);
    return (exact.scale() > 0 ? exact.round(DIGITS) : exact).doubleValue();
  }
}
