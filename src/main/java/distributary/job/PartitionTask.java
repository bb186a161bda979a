package distributary.job;

import distributary.input.gather.NetworkRows;
import distributary.input.gather.Parcel;
import distributary.model.Finding;
import distributary.output.PartWriter;
import distributary.output.Solved;
import distributary.scenario.Scenario;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The body of {@code mapPartitions}: plans a partition's networks under one scenario, one at a
 * time, and writes each one's rows to every table before it takes the next.
 *
 * @param folder where files go; null to write nothing
 */
record PartitionTask(
    NetworkStep step, @Nullable URI folder, Broadcast<SerializableConfiguration> hadoop)
    implements Serializable {

  /** A network to plan, and its base case if that is known. */
  record Item(NetworkRows rows, @Nullable BaseCase base) {}

  TaskReport run(int partition, Scenario scenario, Iterator<Item> items) throws IOException {
    TaskReport report = new TaskReport(partition, scenario.id());
    boolean isBase = scenario.id().equals(Scenario.BASE.id());
    try (PartWriter writer = writer(scenario.id(), partition)) {
      if (writer != null && partition == 0) writer.openAll();
      while (items.hasNext()) {
        Item item = items.next();
        String networkId = item.rows().networkId();
        BaseCase base = item.base();
        if (isBase) step.shared().value().markUsed(item.rows(), report.sharedUsed);
        report.rowsSeen = report.rowsSeen.plus(item.rows().fingerprint());
        step.run(
            item.rows(),
            scenario,
            base,
            report.effects,
            outcome -> {
              report.add(networkId, outcome, base == null || isBase ? List.of() : base.findings());
              if (writer != null) write(writer, networkId, outcome);
              return report;
            });
      }
      if (writer != null) report.parts.addAll(writer.parts());
    }
    return report;
  }

  /** Null if nothing is written. */
  @Nullable PartWriter writer(String scenarioId, int partition) {
    return folder == null
        ? null
        : new PartWriter(folder, scenarioId, partition, step.calendar(), hadoop.value().value());
  }

  void write(PartWriter writer, String networkId, Outcome outcome) throws IOException {
    for (Finding finding : outcome.findings())
      writer.writeFinding(networkId.equals(Parcel.NO_NETWORK) ? null : networkId, finding);
    Solved solved = outcome.solved();
    if (solved == null) return;
    writer.writeResult(solved);
    if (step.settings().writePlans()) writer.writePlan(solved.result().plan());
  }
}
