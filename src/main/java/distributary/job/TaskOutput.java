package distributary.job;

import distributary.input.gather.NetworkRows;
import distributary.input.gather.Parcel;
import distributary.model.Finding;
import distributary.output.PartWriter;
import distributary.output.Solved;
import distributary.scenario.Scenario;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes one task's outcomes: counts them for the driver, and writes their rows.
 *
 * @param writer null if nothing is written
 */
record TaskOutput(
    NetworkStep step, Scenario scenario, TaskReport report, @Nullable PartWriter writer) {
  /** {@code ofBase} are the network's findings in the base scenario, as far as they are known. */
  void add(NetworkRows rows, Outcome outcome, List<Finding> ofBase) throws IOException {
    boolean isBase = scenario.id().equals(Scenario.BASE.id());
    String networkId = rows.networkId();
    if (isBase) step.shared().value().markUsed(rows, report.sharedUsed);
    report.rowsSeen = report.rowsSeen.plus(rows.fingerprint());
    report.add(networkId, outcome, isBase ? List.of() : ofBase);
    if (writer == null) return;
    for (Finding finding : outcome.findings())
      writer.writeFinding(networkId.equals(Parcel.NO_NETWORK) ? null : networkId, finding);
    Solved solved = outcome.solved();
    if (solved == null) return;
    writer.writeResult(solved);
    if (step.settings().writePlans()) writer.writePlan(solved.result().plan());
  }
}
