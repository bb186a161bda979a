package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.advice.shortage.Fullness;
import distributary.advice.shortage.SharedRoom;
import distributary.advice.shortage.Shortage;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.PackedRows;
import distributary.input.gather.Parcel;
import distributary.input.scenario.Scenario;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.model.Finding;
import distributary.output.write.Labels;
import distributary.output.write.NetworkOutput;
import distributary.output.write.PartWriter;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Takes one task's networks: counts them for the driver, and writes their rows.
 *
 * @param writer null if nothing is written
 */
record TaskOutput(
    NetworkCheck step, Scenario scenario, TaskReport report, @Nullable PartWriter writer) {
  /**
   * Takes one network.
   *
   * @param ofBase its findings in the base scenario, as far as they are known
   * @param solved null if it has an error or is only being validated
   * @param reused whether the plan is the base scenario's
   */
  void add(
      NetworkRows rows,
      List<Finding> findings,
      List<Finding> ofBase,
      @Nullable NetworkOutput solved,
      boolean reused)
      throws IOException {
    boolean isBase = scenario.isBase();
    String networkId = rows.networkId();
    if (isBase) step.shared().value().markUsed(rows, report.sharedUsed);
    report.rowsSeen = report.rowsSeen.plus(rows.fingerprint());
    report.add(networkId, findings, isBase ? List.of() : ofBase, solved, reused);
    if (writer == null) return;
    for (Finding finding : findings)
      writer.writeFinding(networkId.equals(Parcel.NO_NETWORK) ? null : networkId, finding);

    if (solved == null) return;
    List<Shortage> spells = solved.findShortages();
    SharedRoom room = solved.room();
    if (room != null)
      Fullness.ofSharedPlants(solved.result().plan(), spells, room)
          .forEach(
              (plantId, periods) -> report.fullness.merge(plantId, periods, Fullness::together));
    writer.writeResult(solved, spells, labels(rows));
    if (step.settings().writePlans()) writer.writePlan(solved.result().plan());
  }

  /** Of two names for one thing, the least is taken, so that the order of rows does not matter. */
  private static Labels labels(NetworkRows network) {
    NavigableSet<String> ofNetwork = new TreeSet<>();
    Map<String, String> ofNodes = new HashMap<>();
    for (PackedRows rows : network.of(InputTable.NODES)) {
      for (int row = 0; row < rows.size(); row++) {
        String name = rows.text(InputColumn.NETWORK_NAME, row);
        if (name != null) ofNetwork.add(name);
        name = rows.text(InputColumn.NODE_NAME, row);
        if (name != null)
          ofNodes.merge(
              requireNonNull(rows.text(InputColumn.NODE_ID, row)),
              name,
              BinaryOperator.minBy(Comparator.naturalOrder()));
      }
    }
    return new Labels(ofNetwork.pollFirst(), ofNodes);
  }
}
