package distributary.job;

import distributary.input.gather.NetworkRows;
import distributary.scenario.RowEffects;
import distributary.scenario.Scenario;
import java.util.Collections;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/** Runs a task for each partition under each scenario. */
final class ScenarioTasks {
  private ScenarioTasks() {}

  static List<TaskReport> run(
      JavaRDD<NetworkRows> gathered, List<Scenario> scenarios, PartitionTask task) {
    return scenarios.size() == 1
        ? baseOnly(gathered, task)
        : withScenarios(gathered, scenarios, task);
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
                            new RowEffects(),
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
}
