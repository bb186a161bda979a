package distributary.job;

import distributary.input.assemble.Plant;
import distributary.input.gather.NetworkRows;
import distributary.scenario.Scenario;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/** Runs the tasks of the networks that share plants, as {@link ScenarioTasks} does for the rest. */
final class PlantTasks {
  private PlantTasks() {}

  /** Its partitions are numbered on from those of {@code routed}. */
  static List<TaskReport> run(
      JavaRDD<NetworkRows> routed,
      List<Plant> plants,
      List<Scenario> scenarios,
      PartitionTask task) {
    int first = routed.getNumPartitions();
    JavaRDD<Batch> batches = Batch.gather(routed, plants, first);
    BatchTask base =
        new BatchTask(
            task,
            Scenario.BASE,
            PriceRounds.run(batches.map(BatchBase::unplanned), plants, Scenario.BASE, task.step()));
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(routed.context());
    if (scenarios.size() == 1)
      return batches
          .map(BatchBase::unplanned)
          .mapPartitionsWithIndex(
              (index, some) -> List.of(base.run(first + index, some)).iterator(), false)
          .collect();
    JavaRDD<BatchBase> bases = batches.map(base::asBase).persist(StorageLevel.DISK_ONLY());
    try {
      bases.count();
      List<BatchTask> tasks =
          scenarios.stream()
              .map(
                  scenario ->
                      new BatchTask(
                          task,
                          scenario,
                          scenario.changes().isEmpty()
                              ? Map.of()
                              : PriceRounds.run(bases, plants, scenario, task.step())))
              .toList();
      Broadcast<List<BatchTask>> shared = spark.broadcast(tasks);
      int count = tasks.size();
      return bases
          .cartesian(spark.parallelize(Collections.nCopies(count, true), count))
          .keys()
          .mapPartitionsWithIndex(
              (index, some) ->
                  List.of(shared.value().get(index % count).run(first + index / count, some))
                      .iterator(),
              false)
          .collect();
    } finally {
      bases.unpersist(false);
    }
  }
}
