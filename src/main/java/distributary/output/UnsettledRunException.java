package distributary.output;

import java.io.IOException;

/** A job failed while publishing, and the storage would not let it make sure of what is there. */
public final class UnsettledRunException extends IOException {
  UnsettledRunException(String message, Throwable cause) {
    super(message, cause);
  }
}
