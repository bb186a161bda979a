package distributary.input.table;

import java.text.Normalizer;

/** Text as people type it into a cell. */
public final class TypedText {
  private TypedText() {}

  /** An accent may be typed as one character or two, and looks the same. */
  public static String clean(String cell) {
    return Normalizer.normalize(trim(cell), Normalizer.Form.NFC);
  }

  /**
   * Takes off spaces and invisible marks, and the {@code ="007"} that keeps an id text in Excel.
   */
  private static String trim(String field) {
    int start = 0;
    int end = field.length();
    while (start < end && isInvisible(field.charAt(start))) start++;
    while (start < end && isInvisible(field.charAt(end - 1))) end--;
    if (end - start >= 3 && field.startsWith("=\"", start) && field.charAt(end - 1) == '"')
      return field.substring(start + 2, end - 1).replace("\"\"", "\"");
    return field.substring(start, end);
  }

  private static boolean isInvisible(char letter) {
    return letter <= ' '
        || (letter > '~'
            && (Character.isSpaceChar(letter) || Character.getType(letter) == Character.FORMAT));
  }
}
