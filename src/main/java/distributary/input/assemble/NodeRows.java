package distributary.input.assemble;

import static java.util.Objects.requireNonNull;

import distributary.input.gather.PackedRows;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.input.table.NumberText;
import distributary.input.table.PointZero;
import distributary.input.table.Totals;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.LaneBuilder;
import distributary.model.Lookalikes;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Adds the rows of {@code nodes} to a network, and finds the nodes that other tables name. */
final class NodeRows {
  private final NetworkBuilder network;
  private final Findings findings;
  private @Nullable Lookalikes lookalikes;

  /** Its values are by {@link NodeColumn}, NaN where empty. */
  private record NodeRow(String id, @Nullable String parentId, double[] values) {
    /** All that a plan depends on. */
    String describe() {
      return NodeColumn.ALL.stream()
          .filter(
              column -> column != NodeColumn.UNIT_COST && !Double.isNaN(values[column.ordinal()]))
          .map(
              column -> ", %s %s".formatted(column.label(), Finding.show(values[column.ordinal()])))
          .collect(
              Collectors.joining(
                  "", "parent_id '%s'".formatted(Objects.toString(parentId, "")), ""));
    }
  }

  NodeRows(NetworkBuilder network, Findings findings) {
    this.network = network;
    this.findings = findings;
  }

  void add(List<PackedRows> parcels) {
    Map<String, NodeRow> kept = new HashMap<>();
    for (PackedRows rows : parcels) {
      double[][] columns =
          NodeColumn.ALL.stream()
              .map(column -> rows.numbers(column.label()))
              .toArray(double[][]::new);
      for (int row = 0; row < rows.size(); row++) {
        double[] values = new double[columns.length];
        for (int column = 0; column < values.length; column++)
          values[column] = columns[column][row];
        String id = requireNonNull(rows.text(InputColumn.NODE_ID, row));
        network.node(id);
        kept.merge(id, new NodeRow(id, rows.text(InputColumn.PARENT_ID, row), values), this::oneOf);
      }
    }
    kept.forEach(
        (id, row) -> {
          NodeBuilder node = network.node(id).parent(parentOf(row));
          NodeColumn.ALL.forEach(column -> node.set(column, row.values()[column.ordinal()]));
        });
  }

  /** Which row stays must not depend on their order. */
  private NodeRow oneOf(NodeRow row, NodeRow other) {
    int order = row.describe().compareTo(other.describe());
    int value = NodeColumn.UNIT_COST.ordinal();
    if (order > 0 || (order == 0 && Double.compare(row.values[value], other.values[value]) > 0))
      return oneOf(other, row);
    if (order == 0) {
      findings.add(
          Code.REPEATED_ROW,
          "nodes",
          row.id(),
          null,
          """
          Node '%s' has the same row twice, and counts once. Check that the other tables are not \
          doubled too.\
          """
              .formatted(row.id()));
    } else {
      findings.add(
          Code.DUPLICATE_NODE,
          "nodes",
          row.id(),
          null,
          """
          Node '%s' has rows that differ: (%s) and (%s). Keep one; a node has one supplier.\
          """
              .formatted(row.id(), row.describe(), other.describe()));
    }
    return row;
  }

  private @Nullable String parentOf(NodeRow row) {
    String id = row.parentId();
    if (id == null) return null;
    NodeBuilder parent = find(id);
    // NA is an empty cell, unless it is North America.
    if (parent == null || parent.id().equals(row.id()))
      return NumberText.meansNothing(id) ? null : id;
    return parent.id();
  }

  @Nullable NodeBuilder find(String id) {
    NodeBuilder node = network.find(id);
    return node != null ? node : network.find(PointZero.otherSpelling(id));
  }

  /** The node that a row of the table names; an error and null if there is none. */
  @Nullable NodeBuilder namedBy(InputTable table, String id) {
    NodeBuilder node = find(id);
    if (node == null && Totals.isLabel(id)) {
      findings.add(
          Totals.warning(
              table.label(),
              "Each row of %s with the node_id '%s', which is no node,"
                  .formatted(table.label(), id)));
      return null;
    }
    if (node == null)
      findings.add(
          Code.UNKNOWN_NODE,
          table.label(),
          id,
          null,
          """
          The %s table names node '%s', which is not a node of this network.%s Add it to nodes or \
          correct the id.\
          """
              .formatted(table.label(), id, lookalikes().hint(id)));
    return node;
  }

  /** Likewise for a table of the past, which may name a site that has closed: that is a warning. */
  @Nullable NodeBuilder formerlyNamedBy(InputTable table, String id) {
    NodeBuilder node = find(id);
    if (node == null)
      findings.add(
          Code.UNUSED_ROWS,
          table.label(),
          id,
          null,
          "The %s table names node '%s', which is not a node of this network, so its rows are left out.%s Correct the id, unless the site has closed."
              .formatted(table.label(), id, lookalikes().hint(id)));
    return node;
  }

  private Lookalikes lookalikes() {
    if (lookalikes == null)
      lookalikes = new Lookalikes(network.nodes().stream().map(NodeBuilder::id).toList());
    return lookalikes;
  }

  /** Likewise for the column {@code node_id}, and for {@code lane_id} the rules of that lane. */
  @Nullable NodeBuilder namedBy(InputTable table, String column, String id) {
    if (column.equals(InputColumn.NODE_ID)) return namedBy(table, id);
    LaneBuilder lane = network.findLane(id);
    if (lane != null) return lane.rules();
    findings.add(
        Code.BAD_LANE,
        table.label(),
        "The %s table names lane '%s', which is not a lane of this network.%s Add it to lanes or correct the id."
            .formatted(
                table.label(),
                id,
                new Lookalikes(network.lanes().stream().map(LaneBuilder::id).toList()).hint(id)));
    return null;
  }
}
