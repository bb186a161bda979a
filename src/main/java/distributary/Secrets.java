package distributary;

import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Keeps the credentials that a URI can hold out of all that is shown or stored. */
public final class Secrets {
  public static final String HIDDEN = "(hidden)";

  /** A password may hold a slash or an at sign, but what follows a colon may also be a port. */
  private static final Pattern LOGIN = Pattern.compile("(?<=://)[^\\s/:]*:(?!\\d+/)\\S*(?=@)");

  /** A URI's query, or where only a file's name is shown, one that is plainly signed. */
  private static final Pattern SIGNATURE =
      Pattern.compile(
          "(?i)(://[^\\s?]*?(?:\\?|%3F)|\\?(?=[^\\s'\"]*(?:signature|sig|token)=))[\\w&%-][\\w&%.-]*+=[^\\s'\"]*");

  private Secrets() {}

  /** The text without any password before a URI's host, or signature after its path. */
  public static String hiddenIn(String text) {
    return SIGNATURE.matcher(LOGIN.matcher(text).replaceAll(HIDDEN)).replaceAll("$1" + HIDDEN);
  }

  static boolean anyIn(Throwable failure) {
    String trace = ExceptionUtils.getStackTrace(failure);
    return !hiddenIn(trace).equals(trace);
  }
}
