package distributary.output.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** Several values as one text, which any of Spark's serializers can shuffle and sort by. */
public final class SortKey {
  private SortKey() {}

  /**
   * Keys sort as SQL sorts their values: null first, false before true, integers by size and text
   * by its bytes.
   */
  public static String of(@Nullable Object... values) {
    StringBuilder key = new StringBuilder();
    for (Object value : values) {
      if (value instanceof Integer number) {
        // Always nine digits, the first of them 1.
        key.append(Long.toHexString((1L << 32) + number - Integer.MIN_VALUE));
      } else if (value != null) {
        key.append('1');
        for (byte part : value.toString().getBytes(UTF_8))
          key.append((char) (Byte.toUnsignedInt(part) + 1));
      }
      key.append('\0');
    }
    return key.toString();
  }
}
