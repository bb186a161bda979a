package distributary;

import org.jspecify.annotations.Nullable;

/** Quotes another library's failure in a message of ours. */
public final class Failures {
  private Failures() {}

  /** Spark's messages go on with a whole query plan or stack trace. */
  public static String firstLine(@Nullable String message) {
    return String.valueOf(message).lines().findFirst().orElse("");
  }
}
