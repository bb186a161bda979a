package distributary.answers.report.text;

import distributary.model.Finding;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Figures as the console and the report show them, the same in every locale. */
public final class Figures {
  /** Stands where there is no figure. */
  public static final String NONE = "-";

  private Figures() {}

  /** Decimals only where they matter: 1,234,568, 85 and 0.178. */
  public static String number(double value) {
    double size = Math.abs(value);
    String pattern = size >= 1000 ? "#,##0" : size >= 1 ? "0.##" : "0.####";
    return new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT))
        .format(size < 5e-5 ? 0 : value);
  }

  public static String numberOrNone(double value) {
    return Double.isNaN(value) ? NONE : number(value);
  }

  /** Quantities have six decimals, and their sums no more. */
  public static double withoutNoise(double sum) {
    return Math.rint(sum * 1e6) / 1e6;
  }

  /**
   * A cell as a file holds it: a number with all its digits and no exponent, and nothing for null.
   */
  public static String plain(@Nullable Object cell) {
    return cell instanceof Double number ? Finding.show(number) : Objects.toString(cell, "");
  }

  public static String signed(double value) {
    return (value >= 5e-5 ? "+" : "") + number(value);
  }

  public static String percent(@Nullable Double share) {
    return share == null ? NONE : String.format(Locale.ROOT, "%.2f%%", 100 * share);
  }

  public static String wholePercent(double share) {
    return String.format(Locale.ROOT, "%.0f%%", 100 * share);
  }

  /** The change from one figure to the other, in percent. */
  public static String change(double from, double to) {
    if (from == 0) return to == 0 ? "0.0%" : NONE;
    double percent = 100 * (to - from) / from;
    return Math.abs(percent) < 0.05 ? "0.0%" : String.format(Locale.ROOT, "%+,.1f%%", percent);
  }

  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** The user's text, cut to a length that a table can hold. */
  public static String clip(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 3)) + "...";
  }
}
