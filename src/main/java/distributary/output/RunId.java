package distributary.output;

import distributary.UsageException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;

/** A run's name. It becomes a folder's name, so it is kept to letters that are safe everywhere. */
public record RunId(String text) {
  private static final Pattern SAFE =
      Pattern.compile("[A-Za-z0-9]([A-Za-z0-9._-]{0,98}[A-Za-z0-9_-])?");

  public RunId {
    if (!SAFE.matcher(text).matches()) {
      throw new UsageException(
          """
          The run id '%s' cannot name a folder. Use up to 100 letters, digits, '.', '_' and '-', \
          starting with a letter or digit.\
          """
              .formatted(text));
    }
  }

  public static RunId at(Instant time) {
    return new RunId(
        DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC)
            .format(time));
  }
}
