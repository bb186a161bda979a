package distributary.job;

import static java.util.Objects.requireNonNull;

import distributary.input.Fingerprint;
import distributary.input.NetworkRows;
import distributary.input.Parcel;
import distributary.input.Portfolio;
import distributary.output.Manifest;
import distributary.output.PartWriter;
import distributary.output.ScenarioTotals;
import distributary.output.StagedFile;
import distributary.scenario.Change;
import distributary.scenario.Scenario;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/** Takes every network through every scenario, and adds up what the tasks report. */
final class Sweep {
  private final Map<String, ScenarioTotals> totals = new LinkedHashMap<>();
  private final FindingSummary findings = new FindingSummary();
  private final List<StagedFile> parts = new ArrayList<>();
  private final long networks;
  private long rejected;

  Sweep(Portfolio portfolio, PartitionTask task) throws IOException {
    networks = portfolio.networks();
    JavaRDD<NetworkRows> gathered = portfolio.gather(task.step().settings().partitions());
    List<Scenario> scenarios = portfolio.scenarios();
    List<TaskReport> tallies =
        scenarios.size() == 1 ? baseOnly(gathered, task) : withScenarios(gathered, scenarios, task);

    Map<String, Fingerprint> rowsSeen = new TreeMap<>();
    tallies.forEach(
        tally -> rowsSeen.merge(tally.totals.scenarioId(), tally.rowsSeen, Fingerprint::plus));
    rowsSeen.values().forEach(portfolio::checkSame);
    Map<Integer, BitSet> rejectedIn = new HashMap<>();
    Map<String, BitSet> selectedBy = new HashMap<>();
    scenarios.forEach(
        scenario -> totals.put(scenario.id(), ScenarioTotals.rejecting(scenario.id(), 0)));
    for (TaskReport tally : tallies) {
      totals.merge(tally.totals.scenarioId(), tally.totals, ScenarioTotals::plus);
      findings.addAll(tally.findings);
      parts.addAll(tally.parts);
      rejectedIn.computeIfAbsent(tally.partition, partition -> new BitSet()).or(tally.rejected);
      selectedBy.computeIfAbsent(tally.totals.scenarioId(), id -> new BitSet()).or(tally.selected);
    }
    rejected = rejectedIn.values().stream().mapToLong(BitSet::cardinality).sum();
    for (Scenario scenario : scenarios)
      reportIdleRows(
          scenario,
          requireNonNull(selectedBy.get(scenario.id())),
          gathered.getNumPartitions(),
          task);
  }

  private static List<TaskReport> baseOnly(JavaRDD<NetworkRows> gathered, PartitionTask task) {
    return gathered
        .map(rows -> new PartitionTask.Item(rows, null))
        .mapPartitions(
            items ->
                List.of(task.run(TaskContext.getPartitionId(), Scenario.BASE, items)).iterator())
        .collect();
  }

  /**
   * Solves the base once and keeps it on disk beside the rows. Each pair of partition and scenario
   * is then a task, so memory holds one network at a time and a single network still fills a
   * cluster.
   */
  private static List<TaskReport> withScenarios(
      JavaRDD<NetworkRows> gathered, List<Scenario> scenarios, PartitionTask task) {
    JavaRDD<BaseCase> bases =
        gathered
            .map(
                rows ->
                    task.step()
                        .run(
                            rows,
                            Scenario.BASE,
                            null,
                            new BitSet(),
                            outcome -> BaseCase.of(rows, outcome)))
            .persist(StorageLevel.DISK_ONLY());
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(gathered.context());
    Broadcast<List<Scenario>> shared = spark.broadcast(scenarios);
    int count = scenarios.size();
    try {
      bases.count();
      // The product's partition p * count + s pairs partition p with the one element of slice s.
      return bases
          .cartesian(spark.parallelize(Collections.nCopies(count, true), count))
          .map(pair -> new PartitionTask.Item(pair._1().rows(), pair._1()))
          .mapPartitionsWithIndex(
              (index, items) ->
                  List.of(task.run(index / count, shared.value().get(index % count), items))
                      .iterator(),
              false)
          .collect();
    } finally {
      bases.unpersist(false);
      shared.unpersist(false);
    }
  }

  /**
   * Only now is it known which rows selected nothing anywhere. Each counts like a rejected network.
   */
  private void reportIdleRows(Scenario scenario, BitSet selected, int partition, PartitionTask task)
      throws IOException {
    List<Change> idle =
        scenario.changes().stream().filter(change -> !selected.get(change.row())).toList();
    rejected += idle.size();
    idle.forEach(
        change ->
            findings.add(
                new FindingSummary.Entry(
                    Objects.toString(change.networkId(), Parcel.NO_NETWORK),
                    scenario.id(),
                    change.selectsNothing())));
    URI folder = task.folder();
    if (folder == null) return;
    try (PartWriter writer =
        new PartWriter(
            folder,
            scenario.id(),
            partition,
            task.step().calendar(),
            task.hadoop().value().value())) {
      // Without a network id: a network that the row names may well have a plan.
      for (Change change : idle) writer.writeFinding(null, change.selectsNothing());
      parts.addAll(writer.parts());
    }
  }

  Manifest.Counts counts() {
    return new Manifest.Counts(
        networks, totals.size(), rejected, findings.count(true), findings.count(false));
  }

  List<ScenarioTotals> totals() {
    return List.copyOf(totals.values());
  }

  FindingSummary findings() {
    return findings;
  }

  List<StagedFile> parts() {
    return parts;
  }
}
