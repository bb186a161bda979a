package distributary.input.table;

import java.util.regex.Pattern;

/** The .0 that pandas adds to whole numbers, ids too, in a column that has an empty cell. */
public final class PointZero {
  private static final Pattern DECIMAL = Pattern.compile("-?\\d+[.,]0");
  private static final Pattern PRINTED = Pattern.compile("(0|-?[1-9]\\d*)[.,]0");

  private PointZero() {}

  public static boolean ends(String id) {
    return DECIMAL.matcher(id).matches();
  }

  /** Whether a program could have printed a number so, as none would 007.0. */
  public static boolean isPrinted(String id) {
    return PRINTED.matcher(id).matches();
  }

  /** Only for a text that {@link #ends} so. */
  public static String cut(String text) {
    return text.substring(0, text.length() - 2);
  }

  /** A whole number without its .0, or else the text itself. */
  public static String without(String text) {
    return text.endsWith(".0") && NumberText.isDigits(cut(text)) ? cut(text) : text;
  }

  /** The same number with or without .0, or else the id itself. */
  public static String otherSpelling(String id) {
    if (!id.matches("\\d+(\\.0)?")) return id;
    return id.endsWith(".0") ? cut(id) : id + ".0";
  }
}
