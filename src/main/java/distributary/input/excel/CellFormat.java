package distributary.input.excel;

import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * What a cell's format makes of its number.
 *
 * @param digits how many the format 000000 fills up to, by which many sheets keep an id's leading
 *     zeros; 0 for any other format
 */
record CellFormat(Shows shows, int digits) {
  enum Shows {
    NUMBER,
    DAY,
    MONTH,
    /**
     * A built-in format that is a month in Japanese or in Chinese, and a day in the other or in
     * Korean.
     */
    DAY_OR_MONTH
  }

  static final CellFormat GENERAL = new CellFormat(Shows.NUMBER, 0);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i)general");

  /** The ids are those of ECMA-376, part 1, 18.8.30, with its East Asian and Thai ones. */
  static CellFormat builtIn(String id) {
    return new CellFormat(
        switch (NumberUtils.toInt(id)) {
          case 14, 15, 16, 22, 28, 29, 30, 31, 35, 51, 53, 54, 56, 58, 71, 72, 73, 77, 81 ->
              Shows.DAY;
          case 17, 74 -> Shows.MONTH;
          case 27, 34, 36, 50, 52, 55, 57 -> Shows.DAY_OR_MONTH;
          default -> Shows.NUMBER;
        },
        0);
  }

  static CellFormat of(String format) {
    String codes = LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
    // A year of a Japanese or Taiwanese era is an e, which in a number is followed by its sign.
    boolean year = codes.contains("y") || codes.matches("[^0#]*e[^-+]*m[^0#]*");
    Shows shows = Shows.NUMBER;
    if (year && codes.contains("m") && !codes.contains("d")) shows = Shows.MONTH;
    else if (year || StringUtils.containsAny(codes, "d", "mmm")) shows = Shows.DAY;
    return new CellFormat(
        shows, format.length() > 1 && StringUtils.containsOnly(format, '0') ? format.length() : 0);
  }

  boolean isDate() {
    return shows != Shows.NUMBER;
  }

  boolean mayBeMonth() {
    return shows == Shows.MONTH || shows == Shows.DAY_OR_MONTH;
  }
}
