package distributary.job.tasks;

import distributary.input.scenario.Scenario;
import distributary.output.write.Destination;
import distributary.output.write.PartWriter;
import distributary.planner.shared.Quotas;
import distributary.spark.Wire;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * The body of {@code mapPartitions}: plans a partition's units under one scenario, one at a time,
 * and writes each one's rows to every table before it takes the next.
 *
 * @param destination null to write nothing
 */
public record PartitionTask(UnitTask units, @Nullable Destination destination)
    implements Serializable {
  /**
   * A task for each partition under each scenario, so that even one network fills a cluster.
   *
   * @param quotas by scenario and plant
   * @param done counts the networks
   */
  JavaRDD<TaskReport> overAll(
      JavaRDD<UnitRows> rows,
      List<Scenario> scenarios,
      Map<String, Map<String, Quotas>> quotas,
      LongAccumulator done) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(rows.context());
    Wire.Shared<List<Scenario>> shared = Wire.share(spark, scenarios);
    Wire.Shared<Map<String, Map<String, Quotas>>> sharedQuotas = Wire.share(spark, quotas);
    int count = scenarios.size();
    // The product's partition p * count + s pairs partition p with the one element of slice s.
    JavaRDD<UnitRows> repeated =
        count == 1
            ? rows
            : rows.cartesian(Wire.deal(spark, Collections.nCopies(count, true))).keys();
    return repeated.mapPartitionsWithIndex(
        (index, some) -> {
          Scenario scenario = shared.value().get(index % count);
          return run(
              index / count,
              scenario,
              some,
              sharedQuotas.value().getOrDefault(scenario.id(), Map.of()),
              done);
        },
        false);
  }

  /** One report, or where rows are held in memory, one for each few megabytes of them. */
  private Iterator<TaskReport> run(
      int partition,
      Scenario scenario,
      Iterator<UnitRows> rows,
      Map<String, Quotas> quotas,
      LongAccumulator done) {
    return new Iterator<>() {
      private @Nullable TaskReport last;

      @Override
      public boolean hasNext() {
        return last == null || rows.hasNext();
      }

      @Override
      public TaskReport next() {
        TaskReport report =
            last == null ? new TaskReport(partition, scenario.id()) : last.continued();
        try (PartWriter writer = writer(scenario.id(), partition)) {
          if (writer != null && partition == 0 && last == null) writer.openAll();
          TaskOutput output = new TaskOutput(units.step(), scenario, report, writer);
          while (rows.hasNext() && (writer == null || !writer.isFull())) {
            UnitRows unit = rows.next();
            units.run(unit, quotas, output);
            done.add(unit.networkCount());
          }
          if (writer != null) report.parts.addAll(writer.finish());
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        last = report;
        return report;
      }
    };
  }

  /** Null if nothing is written. */
  @Nullable PartWriter writer(String scenarioId, int partition) {
    return destination == null
        ? null
        : new PartWriter(destination, scenarioId, partition, units.step().calendar());
  }
}
