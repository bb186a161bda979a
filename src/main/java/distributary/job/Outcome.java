package distributary.job;

import distributary.model.Finding;
import distributary.model.Findings;
import distributary.output.Solved;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of one network under one scenario.
 *
 * @param solved null if the network has an error or is only being validated
 * @param reused whether the result is the base scenario's
 */
record Outcome(List<Finding> findings, @Nullable Solved solved, boolean reused) {
  static Outcome unplanned(Findings findings) {
    return new Outcome(findings.list(), null, false);
  }

  boolean rejected() {
    return findings.stream().anyMatch(finding -> finding.code().isError());
  }
}
