package distributary.cli;

import distributary.UsageException;
import distributary.model.Finding;

/** Checks numeric options. */
final class Ranges {
  private Ranges() {}

  static void check(String option, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new UsageException(
          "%s is %s. Give %s to %s."
              .formatted(option, Finding.show(value), Finding.show(least), Finding.show(most)));
    }
  }
}
