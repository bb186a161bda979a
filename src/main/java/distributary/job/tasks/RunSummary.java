package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.advice.shortage.Fullness;
import distributary.answers.report.text.Figures;
import distributary.demand.Remarks;
import distributary.input.Portfolio;
import distributary.input.gather.Fingerprint;
import distributary.input.gather.Parcel;
import distributary.input.scenario.Change;
import distributary.input.scenario.RowEffects;
import distributary.input.scenario.Scenario;
import distributary.input.table.InputTable;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.output.Manifest;
import distributary.output.OutputTable;
import distributary.output.ScenarioTotals;
import distributary.output.StagedFile;
import distributary.output.write.GroupTotals;
import distributary.output.write.PartWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the tasks of a run report, added up. */
public final class RunSummary {
  private final Map<String, ScenarioTotals> totals = new LinkedHashMap<>();
  private final Map<String, Fingerprint> rowsSeen = new LinkedHashMap<>();

  /** By scenario, what no one task could know. */
  private final Map<String, List<Finding>> lateFindings = new LinkedHashMap<>();

  /** By scenario and group. */
  private final Map<String, Map<String, GroupTotals>> groups = new LinkedHashMap<>();

  /** By scenario, plant and period. */
  private final Map<String, Map<String, Fullness[]>> fullness = new HashMap<>();

  private final FindingSummary findings = new FindingSummary();
  private final List<StagedFile> files = new ArrayList<>();
  private final Manifest.Counts counts;
  private final int latePartition;

  /** The tables that only some runs have, and this one has even without a row. */
  private final Set<OutputTable> optional = EnumSet.noneOf(OutputTable.class);

  public RunSummary(Portfolio portfolio, Tasks.Finished finished) {
    List<TaskReport> reports = finished.reports();
    List<Scenario> scenarios = portfolio.scenarios();
    if (portfolio.hasLanes()) optional.add(OutputTable.LANE_ORDERS);
    if (portfolio.sharedPeriods().rules().has(InputTable.TRANSPORT))
      optional.addAll(List.of(OutputTable.LOADS, OutputTable.LOAD_LINES));
    if (portfolio.sharedPeriods().rules().has(InputTable.WAREHOUSES))
      optional.add(OutputTable.WAREHOUSE_LOAD);
    if (portfolio.hasSales())
      optional.addAll(List.of(OutputTable.FORECAST_ACCURACY, OutputTable.FORECASTS));
    latePartition = 1 + reports.stream().mapToInt(report -> report.partition).max().orElse(0);
    Map<Integer, BitSet> rejectedIn = new HashMap<>();
    Map<String, RowEffects> effects = new HashMap<>();
    BitSet sharedUsed = new BitSet();
    Remarks remarks = new Remarks();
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
      remarks.addAll(report.remarks);
      report.fullness.forEach(
          (plantId, periods) ->
              fullness
                  .computeIfAbsent(scenarioId, id -> new HashMap<>())
                  .merge(plantId, periods, Fullness::together));
      for (GroupTotals group : report.groups)
        groups
            .computeIfAbsent(scenarioId, id -> new TreeMap<>())
            .merge(group.groupId(), group, GroupTotals::plus);
      if (report.hasLanes) optional.add(OutputTable.LANE_ORDERS);
    }
    long rejected =
        finished.unusedRows() + rejectedIn.values().stream().mapToLong(BitSet::cardinality).sum();
    for (Finding finding : portfolio.sharedPeriods().unused(sharedUsed))
      noteLate(Scenario.BASE, null, finding);
    for (Finding finding : remarks.findings()) noteLate(Scenario.BASE, null, finding);
    for (Finding finding : finished.notes()) noteLate(Scenario.BASE, null, finding);
    for (Scenario scenario : scenarios) {
      groups
          .getOrDefault(scenario.id(), Map.of())
          .values()
          .forEach(group -> close(scenario, group, finished.simulated()));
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
            portfolio.networks(),
            scenarios.size(),
            rejected,
            findings.count(true),
            findings.count(false));
  }

  /** Only here are all batches of a group together, so this is the check that they fit. */
  private void close(Scenario scenario, GroupTotals group, boolean simulated) {
    Resources resources = group.resources();
    for (int r = 0; r < resources.all().size() && !simulated; r++) {
      int t = resources.firstBreach(group.used(), r);
      Resource.Key key = resources.get(r).key();
      if (t >= 0 && r < resources.plants()) resources.check(group.used());
      if (t >= 0)
        noteLate(
            scenario,
            null,
            new Finding(
                Code.FIRM_LOAD,
                "transport",
                null,
                t + 1,
                "The firm or frozen orders %s in period %s are %s, and stand as they are. Change them, or the route's row of transport."
                    .formatted(
                        key.kind() == Resource.Kind.ROUTE
                            ? "from '%s' to '%s'".formatted(key.detail(), key.id())
                            : "on lane '%s'".formatted(key.id()),
                        t + 1,
                        resources.get(r).isOverloaded(resources.part(group.used(), r, t), t)
                            ? "more than its trucks can carry"
                            : "below its minimum, with nothing that could be added")));
    }
    if (!Double.isNaN(group.bound()))
      totals.merge(
          scenario.id(),
          ScenarioTotals.ofBound(scenario.id(), group.bound()),
          ScenarioTotals::plus);
    boolean onePlant = group.resources().all().size() == 1 && group.resources().plants() == 1;
    if (group.rejected() > 0)
      noteLate(
          scenario,
          null,
          new Finding(
              Code.PLANT_INCOMPLETE,
              "routings",
              null,
              null,
              "%s is planned without %s with an error, so the others have more of %s than they will. Correct the errors before you use its plans."
                  .formatted(
                      onePlant
                          ? "Plant '%s'".formatted(group.resources().get(0).key().id())
                          : "The group of '%s'".formatted(group.groupId()),
                      Figures.count(group.rejected(), "network"),
                      onePlant ? "it" : "what they share")));
  }

  private void noteLate(Scenario scenario, @Nullable String networkId, Finding finding) {
    lateFindings.computeIfAbsent(scenario.id(), id -> new ArrayList<>()).add(finding);
    findings.add(
        new FindingSummary.Entry(
            Objects.toString(networkId, Parcel.NO_NETWORK), scenario.id(), finding));
  }

  /** Stages the rows that the tasks could not write, as one more partition. */
  public void writeLateRows(PartitionTask task) throws IOException {
    for (String scenarioId : optional.isEmpty() ? Set.<String>of() : totals.keySet()) {
      try (PartWriter writer = requireNonNull(task.writer(scenarioId, latePartition))) {
        for (OutputTable table : optional) writer.open(table);
        files.addAll(writer.finish());
      }
    }
    for (Map.Entry<String, Map<String, GroupTotals>> scenario : groups.entrySet()) {
      try (PartWriter writer = requireNonNull(task.writer(scenario.getKey(), latePartition))) {
        for (GroupTotals group : scenario.getValue().values())
          writer.ofGroups().write(group, fullness.getOrDefault(scenario.getKey(), Map.of()));
        files.addAll(writer.finish());
      }
    }
    for (Map.Entry<String, List<Finding>> late : lateFindings.entrySet()) {
      try (PartWriter writer = requireNonNull(task.writer(late.getKey(), latePartition))) {
        // Without a network id: a network that a scenario's row names may well have a plan.
        for (Finding finding : late.getValue()) writer.writeFinding(null, finding);
        files.addAll(writer.finish());
      }
    }
  }

  /** What the tasks of each scenario read. */
  public Collection<Fingerprint> rowsSeen() {
    return rowsSeen.values();
  }

  public Manifest.Counts counts() {
    return counts;
  }

  public List<ScenarioTotals> totals() {
    return List.copyOf(totals.values());
  }

  public FindingSummary findings() {
    return findings;
  }

  public List<StagedFile> files() {
    return files;
  }

  public boolean hasLanes() {
    return optional.contains(OutputTable.LANE_ORDERS);
  }
}
