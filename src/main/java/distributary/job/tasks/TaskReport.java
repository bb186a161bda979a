package distributary.job.tasks;

import distributary.advice.shortage.Fullness;
import distributary.demand.Remarks;
import distributary.input.gather.Fingerprint;
import distributary.input.gather.Parcel;
import distributary.input.scenario.RowEffects;
import distributary.model.Finding;
import distributary.output.ScenarioTotals;
import distributary.output.StagedFile;
import distributary.output.UnitTally;
import distributary.output.write.GroupTotals;
import distributary.output.write.NetworkOutput;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one task, a partition under one scenario, sends to the driver. */
public final class TaskReport implements Serializable {
  final int partition;

  /**
   * The rejected networks, by their position in the partition, which is the same in every scenario.
   */
  final BitSet rejected = new BitSet();

  final RowEffects effects = new RowEffects();

  /** See {@link SharedPeriods#markUsed}. */
  final BitSet sharedUsed = new BitSet();

  final FindingSummary findings = new FindingSummary();
  final Remarks remarks = new Remarks();
  final List<StagedFile> parts = new ArrayList<>();

  /** One for each batch, so that their sums do not depend on the partitions. */
  final List<GroupTotals> groups = new ArrayList<>();

  /** By shared plant and period. */
  final Map<String, Fullness[]> fullness = new HashMap<>();

  ScenarioTotals totals;

  /** Whether a network has lanes, which rows of routings can give it too. */
  boolean hasLanes;

  Fingerprint rowsSeen = Fingerprint.NONE;
  private int position;

  TaskReport(int partition, String scenarioId) {
    this.partition = partition;
    totals = ScenarioTotals.rejecting(scenarioId, 0);
  }

  /** An empty report for the same task's further networks. */
  TaskReport continued() {
    TaskReport next = new TaskReport(partition, totals.scenarioId());
    next.position = position;
    return next;
  }

  void addSpread(UnitTally unit) {
    totals = totals.plus(ScenarioTotals.ofSpread(totals.scenarioId(), unit));
  }

  /** Counts a network. Findings that the base has too are not news, and stay out of the digest. */
  void add(
      String networkId,
      List<Finding> own,
      List<Finding> known,
      @Nullable NetworkOutput solved,
      boolean reused) {
    String scenarioId = totals.scenarioId();
    own.stream()
        .filter(finding -> !known.contains(finding))
        .forEach(finding -> findings.add(new FindingSummary.Entry(networkId, scenarioId, finding)));
    boolean hasError = own.stream().anyMatch(finding -> finding.code().isError());
    rejected.set(position++, hasError);
    if (solved != null) {
      hasLanes |= solved.result().plan().network().hasLanes();
      totals =
          totals.plus(
              ScenarioTotals.of(
                  scenarioId,
                  solved.result(),
                  solved.tally(),
                  solved.isSimulated(),
                  solved.expectedService(),
                  reused,
                  solved.millis()));
    } else if (hasError && !networkId.equals(Parcel.NO_NETWORK)) {
      totals = totals.plus(ScenarioTotals.rejecting(scenarioId, 1));
    }
  }
}
