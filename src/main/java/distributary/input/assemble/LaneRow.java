package distributary.input.assemble;

import static java.util.Objects.requireNonNull;

import distributary.input.gather.PackedRows;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.input.table.NumberText;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.LaneBuilder;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code lanes}.
 *
 * @param numbers as {@link LaneBuilder#COLUMNS}, NaN where empty
 * @param routing null unless its goods are made on a plant
 */
record LaneRow(
    @Nullable String givenId,
    @Nullable String fromId,
    String toId,
    List<Double> numbers,
    @Nullable RoutingRow routing)
    implements Serializable {
  private static final InputTable TABLE = InputTable.LANES;

  /** In an order that does not depend on that of the input. */
  static List<LaneRow> of(List<PackedRows> all) {
    List<LaneRow> lanes = new ArrayList<>();
    for (PackedRows rows : all) {
      if (rows.table() != TABLE) continue;
      List<double[]> columns =
          LaneBuilder.COLUMNS.stream().map(column -> rows.numbers(column.label())).toList();
      IntStream.range(0, rows.size())
          .forEach(
              row ->
                  lanes.add(
                      new LaneRow(
                          rows.text(InputColumn.LANE_ID, row),
                          rows.text(InputColumn.FROM_NODE_ID, row),
                          requireNonNull(rows.text(InputColumn.TO_NODE_ID, row)),
                          columns.stream().map(column -> column[row]).toList(),
                          routingOf(rows, row))));
    }
    lanes.sort(Comparator.comparing(LaneRow::toString));
    return lanes;
  }

  private static @Nullable RoutingRow routingOf(PackedRows rows, int row) {
    String plantId = rows.text(InputColumn.PLANT_ID, row);
    return plantId == null
        ? null
        : new RoutingRow(
            plantId, rows.numbers("usage")[row], rows.numbers("setup_time")[row], 0, 0);
  }

  /** The plant that makes its goods. One that leaves a node has none, whatever its row says. */
  @Nullable String plantId() {
    return routing == null || (fromId != null && !NumberText.meansNothing(fromId))
        ? null
        : routing.plantId();
  }

  /** Adds a network's own lanes, and then those for every network, unless it has one of that id. */
  static void addAll(
      List<LaneRow> own,
      List<LaneRow> shared,
      NetworkBuilder network,
      NodeRows nodes,
      Findings findings) {
    for (LaneRow row : own) {
      // NA is an empty cell, unless it is North America.
      boolean outside =
          row.fromId != null
              && nodes.find(row.fromId) == null
              && NumberText.meansNothing(row.fromId);
      new LaneRow(row.givenId, outside ? null : row.fromId, row.toId, row.numbers, row.routing)
          .spelt(nodes)
          .addTo(network, findings);
    }
    Set<String> taken = network.lanes().stream().map(LaneBuilder::id).collect(Collectors.toSet());
    for (LaneRow row : shared) {
      if (row.fits(id -> nodes.find(id) != null) && !taken.contains(row.spelt(nodes).id()))
        row.spelt(nodes).addTo(network, findings);
    }
  }

  boolean fits(Predicate<String> isNode) {
    return (fromId == null || isNode.test(fromId)) && isNode.test(toId);
  }

  /**
   * Without one of its own, such as {@code north>south}, from a plant {@code oven>south}, or from
   * outside {@code >south}.
   */
  String id() {
    return givenId != null
        ? givenId
        : Objects.toString(fromId, Objects.toString(plantId(), "")) + ">" + toId;
  }

  private LaneRow spelt(NodeRows nodes) {
    UnaryOperator<String> asInNodes =
        id -> nodes.find(id) == null ? id : requireNonNull(nodes.find(id)).id();
    return new LaneRow(
        givenId,
        fromId == null ? null : asInNodes.apply(fromId),
        asInNodes.apply(toId),
        numbers,
        routing);
  }

  private void addTo(NetworkBuilder network, Findings findings) {
    if (network.findLane(id()) != null) {
      findings.add(
          Code.BAD_LANE,
          TABLE.label(),
          toId,
          null,
          "Lane '%s' is given twice. Keep one row, or if they are different lanes, give each a lane_id of its own."
              .formatted(id()));
      return;
    }
    NodeBuilder rules = network.addLane(id(), fromId, toId).rules();
    if (routing != null && fromId == null) rules.madeOn(routing.line(TABLE, false, findings));
    else if (routing != null)
      findings.add(
          Code.DOUBTFUL_VALUE,
          TABLE.label(),
          toId,
          null,
          "Lane '%s' has both from_node_id '%s' and plant_id '%s', and the plant is ignored. If its goods are made there, leave from_node_id empty."
              .formatted(id(), fromId, routing.plantId()));
    for (int k = 0; k < numbers.size(); k++) rules.set(LaneBuilder.COLUMNS.get(k), numbers.get(k));
  }
}
