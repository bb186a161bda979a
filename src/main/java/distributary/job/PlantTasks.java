package distributary.job;

import static java.util.Objects.requireNonNull;

import distributary.input.Portfolio;
import distributary.input.assemble.Plant;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.TaskCounts;
import distributary.scenario.Scenario;
import distributary.spark.Wire;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs the tasks of the networks that share plants, as {@link ScenarioTasks} does for the rest. */
final class PlantTasks {
  private PlantTasks() {}

  /** Its partitions are numbered from {@code first}; {@code finish} runs the last stage. */
  static List<TaskReport> run(
      JavaRDD<NetworkRows> routed,
      Portfolio portfolio,
      TaskCounts counts,
      int first,
      PartitionTask task,
      Function<JavaRDD<TaskReport>, List<TaskReport>> finish) {
    List<Plant> plants = portfolio.plants();
    List<Scenario> scenarios = portfolio.scenarios();
    NetworkStep step = task.step();
    JavaRDD<BatchBase> batches =
        Batch.gather(routed, plants, counts.first()).map(BatchBase::unplanned);
    BatchTask base =
        new BatchTask(step, Scenario.BASE, PriceRounds.run(batches, plants, Scenario.BASE, step));
    if (scenarios.size() == 1)
      return finish.apply(task.overAll(batches, first, scenarios, base::run));
    try (Wire.Kept<BatchBase> bases = Wire.keep(batches.map(batch -> base.asBase(batch.batch())))) {
      bases.fill();
      Map<String, Map<String, Deal>> deals = new HashMap<>();
      for (Scenario scenario : scenarios)
        deals.put(
            scenario.id(),
            scenario.changes().isEmpty()
                ? Map.of()
                : PriceRounds.run(bases.values(), plants, scenario, step));
      Wire.Shared<Map<String, Map<String, Deal>>> shared =
          Wire.share(JavaSparkContext.fromSparkContext(routed.context()), deals);
      return finish.apply(
          task.overAll(
              bases.values().coalesce(counts.perScenario()),
              first,
              scenarios,
              (batch, output) ->
                  new BatchTask(
                          step,
                          output.scenario(),
                          requireNonNull(shared.value().get(output.scenario().id())))
                      .run(batch, output)));
    }
  }
}
