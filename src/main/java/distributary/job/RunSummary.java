package distributary.job;

import static java.util.Objects.requireNonNull;

import distributary.input.assemble.SharedPeriods;
import distributary.input.gather.Fingerprint;
import distributary.input.gather.Parcel;
import distributary.model.Finding;
import distributary.output.Manifest;
import distributary.output.PartWriter;
import distributary.output.ScenarioTotals;
import distributary.output.StagedFile;
import distributary.scenario.Change;
import distributary.scenario.RowEffects;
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
import org.jspecify.annotations.Nullable;

/** What the tasks of a run report, added up. */
final class RunSummary {
  private final Map<String, ScenarioTotals> totals = new LinkedHashMap<>();
  private final Map<String, Fingerprint> rowsSeen = new LinkedHashMap<>();

  /** By scenario, what no one task could know. */
  private final Map<String, List<Finding>> lateFindings = new LinkedHashMap<>();

  private final FindingSummary findings = new FindingSummary();
  private final List<StagedFile> files = new ArrayList<>();
  private final Manifest.Counts counts;

  RunSummary(
      long networks, List<Scenario> scenarios, SharedPeriods shared, List<TaskReport> reports) {
    Map<Integer, BitSet> rejectedIn = new HashMap<>();
    Map<String, RowEffects> effects = new HashMap<>();
    BitSet sharedUsed = new BitSet();
    scenarios.forEach(
        scenario -> totals.put(scenario.id(), ScenarioTotals.rejecting(scenario.id(), 0)));
    for (TaskReport report : reports) {
      String scenarioId = report.totals.scenarioId();
      totals.merge(scenarioId, report.totals, ScenarioTotals::plus);
      rowsSeen.merge(scenarioId, report.rowsSeen, Fingerprint::plus);
      findings.addAll(report.findings);
      files.addAll(report.parts);
      rejectedIn.computeIfAbsent(report.partition, partition -> new BitSet()).or(report.rejected);
      effects.computeIfAbsent(scenarioId, id -> new RowEffects()).addAll(report.effects);
      sharedUsed.or(report.sharedUsed);
    }
    long rejected = rejectedIn.values().stream().mapToLong(BitSet::cardinality).sum();
    for (Finding finding : shared.unused(sharedUsed)) noteLate(Scenario.BASE, null, finding);
    for (Scenario scenario : scenarios) {
      for (Change change : scenario.changes()) {
        Finding finding = requireNonNull(effects.get(scenario.id())).findingOn(change);
        if (finding == null) continue;
        noteLate(scenario, change.networkId(), finding);
        // A row that selects nothing counts like a rejected network.
        if (finding.code().isError()) rejected++;
      }
    }
    counts =
        new Manifest.Counts(
            networks, scenarios.size(), rejected, findings.count(true), findings.count(false));
  }

  private void noteLate(Scenario scenario, @Nullable String networkId, Finding finding) {
    lateFindings.computeIfAbsent(scenario.id(), id -> new ArrayList<>()).add(finding);
    findings.add(
        new FindingSummary.Entry(
            Objects.toString(networkId, Parcel.NO_NETWORK), scenario.id(), finding));
  }

  /** Stages the findings that the tasks could not write, as one more partition. */
  void writeLateFindings(PartitionTask task, int partition) throws IOException {
    for (Map.Entry<String, List<Finding>> late : lateFindings.entrySet()) {
      try (PartWriter writer = requireNonNull(task.writer(late.getKey(), partition))) {
        // Without a network id: a network that a scenario's row names may well have a plan.
        for (Finding finding : late.getValue()) writer.writeFinding(null, finding);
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
