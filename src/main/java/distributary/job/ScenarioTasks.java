package distributary.job;

import distributary.input.gather.NetworkRows;
import distributary.scenario.RowEffects;
import distributary.scenario.Scenario;
import distributary.spark.Wire;
import java.io.IOException;
import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The tasks of the networks that have a plant to themselves. */
final class ScenarioTasks {
  private ScenarioTasks() {}

  /**
   * With several scenarios, the base is solved once and shuffled beside the rows into {@code
   * ranges}, which every scenario then reads. So few ranges mean few files, however many tasks
   * solve the base.
   */
  static JavaRDD<TaskReport> of(
      JavaRDD<NetworkRows> gathered,
      List<Scenario> scenarios,
      Partitioner ranges,
      PartitionTask task) {
    NetworkStep step = task.step();
    if (scenarios.size() == 1)
      return task.overAll(gathered, 0, scenarios, (rows, output) -> plan(rows, null, output));
    JavaPairRDD<String, BaseCase> solved =
        gathered.mapToPair(
            rows ->
                new Tuple2<>(
                    rows.networkId(),
                    step.run(
                        rows,
                        Scenario.BASE,
                        null,
                        new RowEffects(),
                        outcome -> BaseCase.of(rows, outcome))));
    return task.overAll(
        Wire.group(solved, ranges).map(network -> network._2().get(0)),
        0,
        scenarios,
        (base, output) -> plan(base.rows(), base, output));
  }

  private static void plan(NetworkRows rows, @Nullable BaseCase base, TaskOutput output)
      throws IOException {
    output
        .step()
        .run(
            rows,
            output.scenario(),
            base,
            output.report().effects,
            outcome -> {
              output.add(rows, outcome, base == null ? List.of() : base.findings());
              return output;
            });
  }
}
