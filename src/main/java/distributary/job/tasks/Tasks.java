package distributary.job.tasks;

import distributary.input.Portfolio;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.TaskCounts;
import distributary.input.scenario.Scenario;
import distributary.model.Finding;
import distributary.planner.shared.Quotas;
import distributary.spark.Wire;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.LongAccumulator;
import scala.Tuple2;

/** Spreads a portfolio's units and scenarios over the cluster. */
public final class Tasks {
  private Tasks() {}

  /** What the tasks report, and the findings on the rows of what networks share. */
  public record Finished(
      List<TaskReport> reports, List<Finding> notes, int unusedRows, boolean simulated) {}

  /**
   * {@code finish} runs the last stage, which writes. With several scenarios the base is solved
   * first and kept beside the rows, in as few partitions as each scenario should have files.
   */
  public static Finished run(
      Portfolio portfolio,
      TaskCounts counts,
      PartitionTask given,
      Progress progress,
      Function<JavaRDD<TaskReport>, List<TaskReport>> finish) {

    JavaRDD<NetworkRows> networks = portfolio.gather(counts.first());
    UnitTask task =
        given.units().step().settings().input().forecast().isOwn()
            ? new UnitTask(given.units().step().learningFrom(networks), given.units().solver())
            : given.units();
    Groups groups = new Groups(networks, portfolio, task.step());
    boolean simulated = task.step().played() != null;
    for (Group group : groups.all()) {
      if (simulated && group.batches() > 1) groups.notes.add(PlayRounds.warningOn(group));
    }
    return new Finished(
        run(
            networks,
            groups,
            portfolio,
            counts,
            new PartitionTask(task, given.destination()),
            progress,
            finish),
        groups.notes.list(),
        groups.unusedRows,
        simulated);
  }

  private static List<TaskReport> run(
      JavaRDD<NetworkRows> networks,
      Groups found,
      Portfolio portfolio,
      TaskCounts counts,
      PartitionTask last,
      Progress progress,
      Function<JavaRDD<TaskReport>, List<TaskReport>> finish) {
    UnitTask task = last.units();
    NetworkCheck step = task.step();
    List<Group> groups = found.all();
    JavaRDD<UnitRows> alone = found.alone(networks, step);
    JavaRDD<UnitRows> shared = found.batches(networks, step, counts.first());
    if (step.played() != null) {
      alone = PlayRounds.withLaterPaths(alone, portfolio, step, progress);
      if (!groups.isEmpty())
        shared =
            PlayRounds.withLaterPaths(
                PlayRounds.withShares(shared, groups, step), portfolio, step, progress);
    }
    try (LoadRounds loads = new LoadRounds(task)) {
      return solve(alone, shared, groups, portfolio, counts, last, loads, progress, finish);
    }
  }

  private static List<TaskReport> solve(
      JavaRDD<UnitRows> alone,
      JavaRDD<UnitRows> batches,
      List<Group> groups,
      Portfolio portfolio,
      TaskCounts counts,
      PartitionTask last,
      LoadRounds loads,
      Progress progress,
      Function<JavaRDD<TaskReport>, List<TaskReport>> finish) {
    UnitTask task = last.units();
    NetworkCheck step = task.step();
    List<Scenario> scenarios = portfolio.scenarios();
    Map<String, Quotas> inBase = PriceRounds.run(batches, groups, Scenario.BASE, task, progress);
    JavaRDD<UnitRows> shared = loads.run(batches, groups, Scenario.BASE, inBase);
    String done = task.solver() == null ? "checked" : step.played() == null ? "planned" : "played";
    if (scenarios.size() == 1)
      return finish.apply(
          last.overAll(
              alone.union(shared),
              scenarios,
              Map.of(Scenario.BASE.id(), inBase),
              progress.begin(portfolio.networks(), "networks " + done)));

    LongAccumulator based =
        progress.begin(portfolio.networks(), "networks %s in the base".formatted(done));
    JavaPairRDD<String, UnitRows> solved =
        alone.mapToPair(
            rows ->
                new Tuple2<>(
                    rows.networks().get(0).networkId(), withBase(task, rows, Map.of(), based)));
    JavaRDD<UnitRows> ranges =
        Wire.group(solved, portfolio.ranges(counts.perScenario()))
            .map(network -> network._2().get(0));
    // Price rounds read the groups again and again, so those are kept as they are.
    try (Wire.Kept<UnitRows> bases =
        Wire.keep(shared.map(rows -> withBase(task, rows, inBase, based)))) {
      bases.fill();
      Map<String, Map<String, Quotas>> quotas = new HashMap<>();
      JavaRDD<UnitRows> settled = bases.values();
      for (Scenario scenario : scenarios) {
        if (scenario.changes().isEmpty()) continue;
        Map<String, Quotas> own = PriceRounds.run(bases.values(), groups, scenario, task, progress);
        quotas.put(scenario.id(), own);
        settled = loads.run(settled, groups, scenario, own);
      }
      LongAccumulator all =
          progress.begin(
              portfolio.networks() * scenarios.size(),
              "networks %s, counting each scenario".formatted(done));
      return finish.apply(
          last.overAll(
              groups.isEmpty() ? ranges : ranges.union(settled.coalesce(counts.ofPlants())),
              scenarios,
              quotas,
              all));
    }
  }

  private static UnitRows withBase(
      UnitTask task, UnitRows rows, Map<String, Quotas> quotas, LongAccumulator done) {
    UnitRows planned = task.withBase(rows, quotas);
    done.add(rows.networkCount());
    return planned;
  }
}
