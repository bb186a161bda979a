package distributary.input.excel;

import distributary.input.table.FieldValue;
import distributary.input.table.TypedText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** What a sheet's cells hold, as their user sees it. */
final class Cells {
  /** A sheet shows no more, and the rest is the noise of its sums. */
  private static final MathContext DIGITS = new MathContext(15);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i)general");

  private final long dayZero;
  private final Map<String, Boolean> dateFormats = new HashMap<>();

  Cells(boolean from1904) {
    dayZero = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).toEpochDay();
  }

  FieldValue value(@Nullable Cell cell) {
    Object value = cell == null ? null : cell.getValue();
    if (cell == null || value == null) return FieldValue.EMPTY;
    if (!(value instanceof BigDecimal stored))
      return FieldValue.text(TypedText.clean(value.toString()));
    double number = (stored.scale() > 0 ? stored.round(DIGITS) : stored).doubleValue();
    String format = Objects.toString(cell.getDataFormatString(), "");
    if (isDate(cell.getDataFormatId(), format) && Math.abs(number) < 2.9e6) {
      LocalDate date = LocalDate.ofEpochDay(dayZero + (long) Math.floor(number));
      // What is shown as Mar-26 is the whole month, as it would be in CSV.
      return date.getDayOfMonth() == 1 && isMonth(cell.getDataFormatId(), format)
          ? FieldValue.text(YearMonth.from(date).toString())
          : FieldValue.date(date.toEpochDay());
    }
    // The format 000000 is how many sheets keep an id's leading zeros.
    if (format.length() > 1
        && StringUtils.containsOnly(format, '0')
        && number >= 0
        && number < 1e15
        && number == Math.rint(number))
      return FieldValue.text(
          StringUtils.leftPad(Long.toString((long) number), format.length(), '0'));
    return FieldValue.number(number);
  }

  List<String> texts(Row row) {
    return row.stream().map(cell -> value(cell).asText()).toList();
  }

  /** The ids are those of the built-in formats, East Asian ones too. */
  private boolean isDate(@Nullable Integer id, String format) {
    if (id != null
        && ((id >= 14 && id <= 17)
            || id == 22
            || (id >= 27 && id <= 31)
            || id == 36
            || (id >= 50 && id <= 58))) return true;
    return dateFormats.computeIfAbsent(
        format, key -> LITERALS.matcher(key).replaceAll("").matches("(?is).*([dy]|mmm).*"));
  }

  private static boolean isMonth(@Nullable Integer id, String format) {
    String codes = LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
    return (id != null && id == 17)
        || (codes.contains("m") && codes.contains("y") && !codes.contains("d"));
  }
}
