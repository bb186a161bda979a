package distributary.job;

import static java.util.Objects.requireNonNull;

import distributary.input.gather.Fingerprint;
import distributary.input.gather.Parcel;
import distributary.output.Manifest;
import distributary.output.PartWriter;
import distributary.output.ScenarioTotals;
import distributary.output.StagedFile;
import distributary.scenario.Change;
import distributary.scenario.Scenario;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What the tasks of a run report, added up. */
final class RunSummary {
  private final Map<String, ScenarioTotals> totals = new LinkedHashMap<>();
  private final Map<String, Fingerprint> rowsSeen = new LinkedHashMap<>();
  private final Map<String, List<Change>> idleRows = new LinkedHashMap<>();
  private final FindingSummary findings = new FindingSummary();
  private final List<StagedFile> files = new ArrayList<>();
  private final Manifest.Counts counts;

  RunSummary(long networks, List<Scenario> scenarios, List<TaskReport> reports) {
    Map<Integer, BitSet> rejectedIn = new HashMap<>();
    Map<String, BitSet> selectedBy = new HashMap<>();
    scenarios.forEach(
        scenario -> totals.put(scenario.id(), ScenarioTotals.rejecting(scenario.id(), 0)));
    for (TaskReport report : reports) {
      String scenarioId = report.totals.scenarioId();
      totals.merge(scenarioId, report.totals, ScenarioTotals::plus);
      rowsSeen.merge(scenarioId, report.rowsSeen, Fingerprint::plus);
      findings.addAll(report.findings);
      files.addAll(report.parts);
      rejectedIn.computeIfAbsent(report.partition, partition -> new BitSet()).or(report.rejected);
      selectedBy.computeIfAbsent(scenarioId, id -> new BitSet()).or(report.selected);
    }
    scenarios.forEach(
        scenario -> noteIdleRows(scenario, requireNonNull(selectedBy.get(scenario.id()))));
    long rejected =
        rejectedIn.values().stream().mapToLong(BitSet::cardinality).sum()
            + idleRows.values().stream().mapToLong(List::size).sum();
    counts =
        new Manifest.Counts(
            networks, scenarios.size(), rejected, findings.count(true), findings.count(false));
  }

  /**
   * Only now is it known which rows selected nothing anywhere. Each counts like a rejected network.
   */
  private void noteIdleRows(Scenario scenario, BitSet selected) {
    List<Change> idle =
        scenario.changes().stream().filter(change -> !selected.get(change.row())).toList();
    idleRows.put(scenario.id(), idle);
    for (Change change : idle)
      findings.add(
          new FindingSummary.Entry(
              Objects.toString(change.networkId(), Parcel.NO_NETWORK),
              scenario.id(),
              change.selectsNothing()));
  }

  /** Stages the findings about scenario rows, as one more partition of the diagnostics. */
  void writeIdleRows(PartitionTask task, int partition) throws IOException {
    for (Map.Entry<String, List<Change>> idle : idleRows.entrySet()) {
      try (PartWriter writer = requireNonNull(task.writer(idle.getKey(), partition))) {
        // Without a network id: a network that the row names may well have a plan.
        for (Change change : idle.getValue()) writer.writeFinding(null, change.selectsNothing());
        files.addAll(writer.parts());
      }
    }
  }

  /** What the tasks of each scenario read. */
  Collection<Fingerprint> rowsSeen() {
    return rowsSeen.values();
  }

  Manifest.Counts counts() {
    return counts;
  }

  List<ScenarioTotals> totals() {
    return List.copyOf(totals.values());
  }

  FindingSummary findings() {
    return findings;
  }

  List<StagedFile> files() {
    return files;
  }
}
