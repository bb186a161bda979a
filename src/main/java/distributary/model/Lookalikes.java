package distributary.model;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;

/**
 * Finds the known id that an unknown one was probably meant to be. Ids are never matched so, only
 * named.
 */
public final class Lookalikes {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\p{Cf}]");
  private static final Pattern ZEROS = Pattern.compile("(?<!\\d)0+(?=\\d)|(?<=\\d)[.,]0$");

  private final Map<String, String> byKey = new HashMap<>();

  public Lookalikes(Collection<String> known) {
    known.forEach(id -> byKey.merge(key(id), id, BinaryOperator.minBy(Comparator.naturalOrder())));
  }

  /** The id without all that a spreadsheet or a typist changes unawares. */
  public static String key(String id) {
    String letters = SPACES.matcher(Normalizer.normalize(id, Normalizer.Form.NFKC)).replaceAll("");
    return ZEROS.matcher(letters).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** A sentence to follow another, or nothing. */
  public String hint(String unknown) {
    String known = byKey.get(key(unknown));
    return known == null || known.equals(unknown)
        ? ""
        : " Did you mean '%s'? It differs only in case, spaces, zeros or how a letter is encoded."
            .formatted(known);
  }
}
