package distributary.input.files;

import java.io.IOException;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.Path;

/** The storage failed to hand over a file's bytes, which says nothing about the file: try again. */
public final class StoreFailure extends IOException {
  StoreFailure(Path file, IOException cause) {
    super("The storage failed while %s was read: %s".formatted(file, cause), cause);
  }

  /** The store's failure behind another one, if there is any; parsers wrap what they catch. */
  public static Optional<StoreFailure> behind(Throwable failure) {
    return ExceptionUtils.getThrowableList(failure).stream()
        .filter(StoreFailure.class::isInstance)
        .map(StoreFailure.class::cast)
        .findFirst();
  }
}
