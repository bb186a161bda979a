package distributary.input.assemble;

import static java.util.Objects.requireNonNull;

import distributary.input.gather.NetworkRows;
import distributary.input.gather.PackedRows;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.LaneBuilder;
import distributary.model.Limits;
import distributary.model.Line;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Routing;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A row of {@code routings}, or the part of a row of {@code lanes} that names a plant. Numbers are
 * NaN where empty.
 */
record RoutingRow(String plantId, double usage, double setupTime, double priority, double cost)
    implements Serializable {
  private static final InputTable TABLE = InputTable.ROUTINGS;

  /** The root's own plant first. An empty priority comes after any number. */
  static List<RoutingRow> of(NetworkRows network) {
    List<RoutingRow> all = new ArrayList<>();
    for (PackedRows rows : network.of(TABLE)) {
      for (int row = 0; row < rows.size(); row++)
        all.add(
            new RoutingRow(
                requireNonNull(rows.text(InputColumn.PLANT_ID, row)),
                rows.numbers("usage")[row],
                rows.numbers("setup_time")[row],
                rows.numbers("priority")[row],
                rows.numbers("production_cost")[row]));
    }
    all.sort(
        Comparator.comparingDouble(RoutingRow::priority)
            .thenComparing(RoutingRow::plantId)
            .thenComparing(RoutingRow::toString));
    return all;
  }

  /** Puts the root on the first row's plant, and adds a lane for each other row. */
  static void addAll(List<RoutingRow> rows, NetworkBuilder network, Findings findings) {
    NodeBuilder root =
        network.nodes().stream().filter(node -> node.parentId() == null).findFirst().orElse(null);
    if (root == null || rows.isEmpty()) return;
    root.madeOn(rows.get(0).line(TABLE, false, findings));
    Set<String> seen = new HashSet<>(Set.of(rows.get(0).plantId));
    for (RoutingRow row : rows.subList(1, rows.size())) {
      if (!seen.add(row.plantId)) findings.add(twice(TABLE, row.plantId));
      else if (network.findLane(row.plantId) != null)
        findings.add(
            Code.BAD_LANE,
            TABLE.label(),
            "The row of routings for plant '%s' makes a lane of that id, and lanes has one too. Give that lane another lane_id."
                .formatted(row.plantId));
      else
        network
            .addLane(row.plantId, null, root.id())
            .rules()
            .madeOn(row.line(TABLE, true, findings));
    }
  }

  /**
   * Gives those lanes the root's values, where they have none of their own. Call this once all
   * rules are in.
   */
  static void finish(NetworkBuilder network, Findings findings) {
    Set<String> seen = new HashSet<>();
    for (String id : network.plantIds())
      if (!seen.add(id)) findings.add(twice(InputTable.LANES, id));
    for (LaneBuilder lane : network.lanes()) {
      Line line = lane.rules().line();
      if (line == null || !line.likeRoot()) continue;
      NodeBuilder root = network.node(lane.toId());
      for (NodeColumn column : Line.FROM_ROOT) {
        lane.rules().set(column, root.get(column));
        for (int period = 1; root.varies(column) && period <= network.periods(); period++) {
          if (Double.isNaN(lane.rules().ownIn(period, column)))
            lane.rules().setIn(period, column, root.ownIn(period, column));
        }
      }
    }
  }

  private static Finding twice(InputTable table, String plantId) {
    return new Finding(
        Code.DUPLICATE_ROUTING,
        table.label(),
        null,
        null,
        "A row of %s puts the network on plant '%s', and so does another row. Keep one row for each plant."
            .formatted(table.label(), plantId));
  }

  /** After an error it is a harmless one. */
  Line line(InputTable table, boolean likeRoot, Findings findings) {
    return new Line(
        plantId,
        new Routing(
            checked(table, "usage", usage, 1, Limits.COST, findings),
            checked(table, "setup_time", setupTime, 0, Limits.QUANTITY, findings)),
        checked(table, "production_cost", cost, 0, Limits.COST, findings),
        likeRoot);
  }

  private double checked(
      InputTable table,
      String column,
      double value,
      double otherwise,
      double most,
      Findings findings) {
    if (value < 0 || value > most)
      findings.add(
          value < 0 ? Code.NEGATIVE_VALUE : Code.VALUE_TOO_LARGE,
          table.label(),
          "On plant '%s', the network's %s is %s. Give 0 to %s."
              .formatted(plantId, column, Finding.show(value), Finding.show(most)));
    return value >= 0 && value <= most ? value : otherwise;
  }
}
