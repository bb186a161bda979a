package distributary.input.table;

import distributary.UsageException;
import distributary.model.Finding;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Reads numbers as people spell them, without ever guessing whether 1,234 is a fraction. */
public final class NumberText {
  /** What is known of a file's decimal mark. */
  public enum Mark {
    POINT,
    COMMA,
    /** A point is the decimal mark by convention; a lone comma is in doubt. */
    PRESUMED_POINT,
    UNKNOWN
  }

  /** The largest double, written out with separators, is shorter. */
  private static final int LONGEST = 500;

  private static final Pattern WITH_POINT = spelling("\\.", ",");
  private static final Pattern WITH_COMMA = spelling(",", "\\.");
  private static final Pattern CURRENCY = Pattern.compile("\\h*\\p{Sc}\\h*");
  private static final Pattern DASH = Pattern.compile("[\\h\\p{Sc}]*[-−–—][\\h\\p{Sc}]*");
  private static final Pattern NOT_PART = Pattern.compile("[^-+0-9eE.,]");
  private static final Set<String> NOTHING =
      Set.of("nan", "na", "n/a", "<na>", "nat", "null", "none", "\\n");

  private NumberText() {}

  private static Pattern spelling(String decimal, String other) {
    String whole = "\\d+|[1-9]\\d{0,2}([" + other + "\\h'’])(?:\\d{2,3}\\1)*\\d{3}";
    return Pattern.compile(
        "[-+]?(?:(?:"
            + whole
            + ")(?:"
            + decimal
            + "\\d*)?|"
            + decimal
            + "\\d+)(?:[eE][-+]?\\d{1,3})?");
  }

  /** Whether the text is how R, pandas or a database spells an empty cell. */
  public static boolean meansNothing(String text) {
    return text.length() <= 4 && NOTHING.contains(text.strip().toLowerCase(Locale.ROOT));
  }

  /** Whether the text is a number under either decimal mark. */
  public static boolean isNumber(String text) {
    return !Double.isNaN(parse(text, Mark.POINT, () -> ""))
        || !Double.isNaN(parse(text, Mark.COMMA, () -> ""));
  }

  /** Whether the text is the dash that an accounting format shows for 0. */
  public static boolean isDash(String text) {
    return text.length() <= LONGEST && DASH.matcher(text).matches();
  }

  /** The only decimal mark under which the text is a number, or unknown. */
  public static Mark evidence(String text) {
    if (text.indexOf('.') < 0 && text.indexOf(',') < 0) return Mark.UNKNOWN;
    String bare = bare(text);
    boolean point = WITH_POINT.matcher(bare).matches();
    return point == WITH_COMMA.matcher(bare).matches()
        ? Mark.UNKNOWN
        : point ? Mark.POINT : Mark.COMMA;
  }

  /** Whether the text is one number under a decimal point and another under a comma. */
  public static boolean readsTwoWays(String text) {
    if (text.indexOf('.') < 0 && text.indexOf(',') < 0) return false;
    String bare = bare(text);
    return WITH_POINT.matcher(bare).matches() && WITH_COMMA.matcher(bare).matches();
  }

  /**
   * The number, or NaN if the text is none.
   *
   * @throws UsageException if the text can be read in two ways
   */
  static double parse(String text, Mark mark, Supplier<String> place) {
    if (isDigits(text)) return (double) Long.parseLong(text);
    String bare = bare(text);
    if (bare.equalsIgnoreCase("inf") || bare.equalsIgnoreCase("infinity"))
      return Double.POSITIVE_INFINITY;
    double point =
        mark != Mark.COMMA && WITH_POINT.matcher(bare).matches()
            ? value(bare.replace(",", ""))
            : Double.NaN;
    if (mark == Mark.POINT || (mark == Mark.PRESUMED_POINT && bare.indexOf(',') < 0)) return point;
    double comma =
        WITH_COMMA.matcher(bare).matches()
            ? value(bare.replace(".", "").replace(',', '.'))
            : Double.NaN;
    if (Double.isNaN(comma)) return point;
    if (point == comma || (Double.isNaN(point) && mark != Mark.PRESUMED_POINT)) return comma;
    throw new UsageException(
        """
        %s: '%s' is %s if the decimal mark is a comma, and %s if it is a point. Set \
        input.decimal-mark to comma or point.\
        """
            .formatted(
                place.get(),
                text,
                Finding.show(comma),
                Double.isNaN(point) ? "no number" : Finding.show(point)));
  }

  static boolean isDigits(String text) {
    if (text.isEmpty() || text.length() > 18) return false;
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) < '0' || text.charAt(at) > '9') return false;
    }
    return true;
  }

  /** The text without a currency sign, and with a ledger's minus, (5) or 5-, put in front. */
  private static String bare(String text) {
    // The patterns would take the whole stack, or hours, over a very long cell.
    if (text.length() > LONGEST) return "";
    String bare = CURRENCY.matcher(text.strip()).replaceFirst("").replace('−', '-');
    if (bare.startsWith("(") && bare.endsWith(")"))
      return "-" + bare.substring(1, bare.length() - 1);
    return bare.endsWith("-") ? "-" + bare.substring(0, bare.length() - 1) : bare;
  }

  private static double value(String spelled) {
    return Double.parseDouble(NOT_PART.matcher(spelled).replaceAll(""));
  }
}
