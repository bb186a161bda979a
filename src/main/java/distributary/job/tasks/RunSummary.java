package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.demand.Remarks;
import distributary.input.Portfolio;
import distributary.input.assemble.Plant;
import distributary.input.gather.Fingerprint;
import distributary.input.gather.Parcel;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.output.Manifest;
import distributary.output.OutputTable;
import distributary.output.ScenarioTotals;
import distributary.output.StagedFile;
import distributary.output.write.PartWriter;
import distributary.output.write.PlantTotals;
import distributary.planner.plant.PlantPlanning;
import distributary.report.text.Figures;
import distributary.scenario.Change;
import distributary.scenario.RowEffects;
import distributary.scenario.Scenario;
import distributary.shortage.Fullness;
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

  /** By scenario and plant. */
  private final Map<String, Map<String, PlantTotals>> plants = new LinkedHashMap<>();

  /** Likewise, and then by period. */
  private final Map<String, Map<String, Fullness[]>> fullness = new HashMap<>();

  private final FindingSummary findings = new FindingSummary();
  private final List<StagedFile> files = new ArrayList<>();
  private final Manifest.Counts counts;
  private final int latePartition;

  /** The tables that only some runs have, and this one has even without a row. */
  private final Set<OutputTable> optional = EnumSet.noneOf(OutputTable.class);

  public RunSummary(Portfolio portfolio, boolean simulated, List<TaskReport> reports) {
    List<Scenario> scenarios = portfolio.scenarios();
    if (portfolio.hasLanes()) optional.add(OutputTable.LANE_ORDERS);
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
      for (PlantTotals plant : report.plants)
        plants
            .computeIfAbsent(scenarioId, id -> new TreeMap<>())
            .merge(plant.plantId(), plant, PlantTotals::plus);
    }
    long rejected = rejectedIn.values().stream().mapToLong(BitSet::cardinality).sum();
    for (Finding finding : portfolio.sharedPeriods().unused(sharedUsed))
      noteLate(Scenario.BASE, null, finding);
    for (Finding finding : remarks.findings()) noteLate(Scenario.BASE, null, finding);
    for (Plant plant : portfolio.plants()) {
      if (simulated && UnitRows.groupsOf(plant) > 1)
        noteLate(Scenario.BASE, null, PlayRounds.warningOn(plant));
    }
    for (Scenario scenario : scenarios) {
      plants
          .getOrDefault(scenario.id(), Map.of())
          .values()
          .forEach(plant -> close(scenario, plant));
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

  /**
   * Only here are all groups of a plant together, so this is the check that it is not overloaded.
   */
  private void close(Scenario scenario, PlantTotals plant) {
    if (plant.planned() > 0) PlantPlanning.check(plant.used(), plant.capacity());
    if (!Double.isNaN(plant.bound()))
      totals.merge(
          scenario.id(),
          ScenarioTotals.ofBound(scenario.id(), plant.bound()),
          ScenarioTotals::plus);
    if (plant.rejected() > 0)
      noteLate(
          scenario,
          null,
          new Finding(
              Code.PLANT_INCOMPLETE,
              "routings",
              null,
              null,
              """
              Plant '%s' is planned without %s with an error, so the others have more of it than \
              they will. Correct the errors before you use its plans.\
              """
                  .formatted(plant.plantId(), Figures.count(plant.rejected(), "network"))));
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
    for (Map.Entry<String, Map<String, PlantTotals>> scenario : plants.entrySet()) {
      try (PartWriter writer = requireNonNull(task.writer(scenario.getKey(), latePartition))) {
        writer.writePlants(
            scenario.getValue().values(), fullness.getOrDefault(scenario.getKey(), Map.of()));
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
