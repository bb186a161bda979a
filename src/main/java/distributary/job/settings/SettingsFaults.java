package distributary.job.settings;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigOrigin;
import distributary.Secrets;
import distributary.UsageException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Says what is wrong with a line of settings without quoting it, since it may hold a password. */
public final class SettingsFaults {
  private static final Pattern KEY = Pattern.compile("[\\w.-]*");

  private SettingsFaults() {}

  /** As much of the text as can be a key. */
  public static String keyIn(String text) {
    String key = KEY.matcher(text.strip()).results().findFirst().map(MatchResult::group).orElse("");
    return key.equals(text.strip()) ? key : key + " " + Secrets.HIDDEN;
  }

  /** The parser quotes the text around a mistake, so only its place is passed on. */
  public static UsageException of(ConfigException fault) {
    if (!(fault instanceof ConfigException.Parse) && !(fault instanceof ConfigException.BadPath))
      return new UsageException("The settings cannot be read: " + fault.getMessage(), fault);
    return malformed(fault.origin() == null ? "--set" : fault.origin().description());
  }

  /** Without its equals sign, a line is read as a key that runs on into the value. */
  static void checkKey(String key, ConfigOrigin origin) {
    if (key.matches("(?s).*[\\s:@].*")) throw malformed(origin.description());
  }

  private static UsageException malformed(String place) {
    return new UsageException(
        """
        The settings cannot be read at %s, or just before. Write each as key = value, close every \
        brace and quote, and put a value with punctuation, such as a URL, in double quotes.\
        """
            .formatted(place));
  }
}
