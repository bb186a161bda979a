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
 */
record LaneRow(@Nullable String givenId, @Nullable String fromId, String toId, List<Double> numbers)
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
                          columns.stream().map(column -> column[row]).toList())));
    }
    lanes.sort(Comparator.comparing(LaneRow::toString));
    return lanes;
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
      new LaneRow(row.givenId, outside ? null : row.fromId, row.toId, row.numbers)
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

  /** Without one of its own, such as {@code north>south}, or from outside {@code >south}. */
  String id() {
    return givenId != null ? givenId : Objects.toString(fromId, "") + ">" + toId;
  }

  private LaneRow spelt(NodeRows nodes) {
    UnaryOperator<String> asInNodes =
        id -> nodes.find(id) == null ? id : requireNonNull(nodes.find(id)).id();
    return new LaneRow(
        givenId, fromId == null ? null : asInNodes.apply(fromId), asInNodes.apply(toId), numbers);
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
    for (int k = 0; k < numbers.size(); k++) rules.set(LaneBuilder.COLUMNS.get(k), numbers.get(k));
  }
}
