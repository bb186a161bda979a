package distributary.input.table;

import distributary.model.Code;
import distributary.model.Finding;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The words with which reports and pivot tables label a sum. */
public final class Totals {
  private static final Set<String> WORDS =
      Set.of(
          "total",
          "totals",
          "grandtotal",
          "subtotal",
          "sum",
          "result",
          "overallresult",
          "summe",
          "gesamt",
          "gesamtsumme",
          "gesamtergebnis",
          "ergebnis",
          "totale",
          "totaal",
          "totalgeneral",
          "totalgénéral",
          "итого",
          "합계",
          "총합계",
          "合計",
          "合计",
          "总计");

  private static final Pattern GROUP = Pattern.compile("(?s).+ \\(\\d+\\)\\s*");

  public static final String PIVOT_ADVICE =
      """
      Fill it in on every row. A pivot table gives a label only on the first row of its group, \
      until you choose Report Layout, Repeat All Item Labels.\
      """;

  private Totals() {}

  /** Quick enough for every cell. */
  static boolean isWord(String text) {
    return text.length() <= 16
        && WORDS.contains(StringUtils.deleteWhitespace(text).toLowerCase(Locale.ROOT));
  }

  public static boolean isLabel(String text) {
    return WORDS.contains(Names.plain(text));
  }

  /**
   * Also as in "North Total", which could as well be a product's name, and the stars of a printed
   * list, which could mean "all".
   */
  public static boolean isInLabel(String text) {
    return isLabel(text)
        || isLabel(StringUtils.substringAfterLast(text, " "))
        || isLabel(StringUtils.substringBefore(text, " "))
        || text.matches("\\*+");
  }

  /** Whether it heads a group and counts its rows, as "North (3)" does. So might a name. */
  public static boolean isOfGroup(String text) {
    return GROUP.matcher(text).matches();
  }

  public static Finding warning(@Nullable String table, String what) {
    return new Finding(
        Code.TOTALS_ROW,
        table,
        null,
        null,
        what + " is taken for a total, and left out. If it is data, give it all of its ids.");
  }
}
