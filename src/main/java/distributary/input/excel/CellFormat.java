package distributary.input.excel;

import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * What a cell's format makes of its number.
 *
 * @param digits how many the format 000000 fills up to, by which many sheets keep an id's leading
 *     zeros; 0 for any other format
 */
record CellFormat(boolean isDate, boolean isMonth, int digits) {
  static final CellFormat GENERAL = new CellFormat(false, false, 0);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i)general");

  /** The East Asian ones too. */
  private static final Pattern DATE_IDS = Pattern.compile("1[4-7]|22|2[7-9]|3[016]|5[0-8]");

  static CellFormat builtIn(String id) {
    return new CellFormat(DATE_IDS.matcher(id).matches(), id.equals("17"), 0);
  }

  static CellFormat of(String format) {
    String codes = LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
    return new CellFormat(
        StringUtils.containsAny(codes, "d", "y", "mmm"),
        codes.contains("m") && codes.contains("y") && !codes.contains("d"),
        format.length() > 1 && StringUtils.containsOnly(format, '0') ? format.length() : 0);
  }
}
