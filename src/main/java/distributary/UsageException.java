package distributary;

import org.jspecify.annotations.Nullable;

/** A mistake that the user can mend. Its message is shown alone, and the job exits with 2. */
public final class UsageException extends RuntimeException {
  public UsageException(String message) {
    super(hidden(message));
  }

  public UsageException(String message, Throwable cause) {
    // A cause that quotes a secret would show it in every stack trace.
    super(hidden(message), cause == null || Secrets.anyIn(cause) ? null : cause);
  }

  private static @Nullable String hidden(@Nullable String message) {
    return message == null ? null : Secrets.hiddenIn(message);
  }
}
