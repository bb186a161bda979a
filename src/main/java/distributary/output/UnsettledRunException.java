package distributary.output;

import java.io.IOException;

/**
 * A job failed while publishing, and may have left some of its run in place. The message says what.
 */
public final class UnsettledRunException extends IOException {
  public UnsettledRunException(String message, Throwable cause) {
    super(message, cause);
  }
}
