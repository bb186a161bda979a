package distributary.job;

import distributary.output.Destination;
import distributary.output.PartWriter;
import distributary.scenario.Scenario;
import distributary.spark.Wire;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * The body of {@code mapPartitions}: plans a partition's networks under one scenario, one at a
 * time, and writes each one's rows to every table before it takes the next.
 *
 * @param destination null to write nothing
 */
record PartitionTask(NetworkStep step, @Nullable Destination destination) implements Serializable {
  /** Plans one unit of a partition: a network, or a batch of them. */
  interface Work<U> extends Serializable {
    void plan(U unit, TaskOutput output) throws IOException;
  }

  /**
   * A task for each partition under each scenario, so that even one network fills a cluster.
   * Partitions are numbered from {@code first}.
   */
  <U> JavaRDD<TaskReport> overAll(
      JavaRDD<U> units, int first, List<Scenario> scenarios, Work<U> work) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(units.context());
    Wire.Shared<List<Scenario>> shared = Wire.share(spark, scenarios);
    int count = scenarios.size();
    // The product's partition p * count + s pairs partition p with the one element of slice s.
    JavaRDD<U> repeated =
        count == 1
            ? units
            : units.cartesian(Wire.deal(spark, Collections.nCopies(count, true))).keys();
    return repeated.mapPartitionsWithIndex(
        (index, some) -> run(first + index / count, shared.value().get(index % count), some, work),
        false);
  }

  /** One report, or where rows are held in memory, one for each few megabytes of them. */
  private <U> Iterator<TaskReport> run(
      int partition, Scenario scenario, Iterator<U> units, Work<U> work) {
    return new Iterator<>() {
      private @Nullable TaskReport last;

      @Override
      public boolean hasNext() {
        return last == null || units.hasNext();
      }

      @Override
      public TaskReport next() {
        TaskReport report =
            last == null ? new TaskReport(partition, scenario.id()) : last.continued();
        try (PartWriter writer = writer(scenario.id(), partition)) {
          if (writer != null && partition == 0 && last == null) writer.openAll();
          TaskOutput output = new TaskOutput(step, scenario, report, writer);
          while (units.hasNext() && (writer == null || !writer.isFull()))
            work.plan(units.next(), output);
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
        : new PartWriter(destination, scenarioId, partition, step.calendar());
  }
}
