package distributary.input.assemble;

import distributary.input.gather.DemandForm;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.PackedRows;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.input.table.PointZero;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.LaneBuilder;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The rows of {@code node_periods} and {@code lanes} that name no network, and how the portfolio
 * dates its periods and states its demand. Every executor has a copy.
 */
public final class SharedPeriods implements Serializable {
  private final Map<String, PeriodValues> byNode;
  private final Map<String, PeriodValues> byLane;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, Finding> lost;
  private final List<LaneRow> lanes;
  private final PartPeriods parts;
  private final DemandForm form;
  private final SharedRules shared;

  /** {@code lost} holds an error for each node that may have lost some of its rows. */
  public SharedPeriods(
      List<PackedRows> rows,
      Map<String, Finding> lost,
      PartPeriods parts,
      DemandForm form,
      SharedRules shared) {
    this.shared = shared;
    this.lost = lost;
    lanes = LaneRow.of(rows);
    this.form = form;
    this.parts = parts;
    List<PackedRows> rules =
        rows.stream().filter(some -> some.table() == InputTable.NODE_PERIODS).toList();
    byNode = PeriodValues.by(InputColumn.NODE_ID, rules);
    byLane = PeriodValues.by(InputColumn.LANE_ID, rules);
    byNode.keySet().stream().sorted().forEachOrdered(id -> numbers.put(id, numbers.size()));
  }

  public SharedRules rules() {
    return shared;
  }

  public DemandForm form() {
    return form;
  }

  List<LaneRow> lanes() {
    return lanes;
  }

  PartPeriods parts() {
    return parts;
  }

  /** Warns once for all networks of rows that are dated for part of a period. */
  public void checkDates(int periods, Findings notes) {
    byNode.forEach((id, values) -> values.checkDates(id, parts, periods, notes));
    byLane.forEach((id, values) -> values.checkDates(id, parts, periods, notes));
  }

  /** Gives the network's nodes and lanes these rules, in the periods for which they have none. */
  void fillIn(NetworkBuilder network, Timeline timeline, Findings findings) {
    IntUnaryOperator periodOf = key -> timeline.placeShared(InputTable.NODE_PERIODS, key);
    for (NodeBuilder node : network.nodes()) {
      Finding error = lost.get(spelling(node.id()));
      if (error != null) findings.add(error);
      PeriodValues values = byNode.get(spelling(node.id()));
      if (values != null) values.fillIn(node, periodOf, findings);
    }
    byLane.forEach(
        (id, values) -> {
          LaneBuilder lane = network.findLane(id);
          if (lane != null) values.fillIn(lane.rules(), periodOf, findings);
        });
  }

  private String spelling(String nodeId) {
    return numbers.isEmpty() || numbers.containsKey(nodeId)
        ? nodeId
        : PointZero.otherSpelling(nodeId);
  }

  private static Set<String> nodeIds(NetworkRows network) {
    Set<String> ids = new HashSet<>();
    for (PackedRows nodes : network.of(InputTable.NODES)) {
      for (int id : nodes.textIndexes(InputColumn.NODE_ID)) ids.add(nodes.texts()[id]);
    }
    return ids;
  }

  private static boolean fits(LaneRow lane, Set<String> ids) {
    return lane.fits(id -> ids.contains(id) || ids.contains(PointZero.otherSpelling(id)));
  }

  /** The network's own lanes, and those for every network that it takes. */
  List<LaneRow> lanesOf(NetworkRows network) {
    List<LaneRow> own = LaneRow.of(network.of(InputTable.LANES));
    if (lanes.isEmpty()) return own;
    Set<String> ids = nodeIds(network);
    Set<String> taken = own.stream().map(LaneRow::id).collect(Collectors.toSet());
    return Stream.concat(
            own.stream(),
            lanes.stream().filter(lane -> fits(lane, ids) && !taken.contains(lane.id())))
        .toList();
  }

  /**
   * Marks those of the nodes named here that the network has, then the lanes that fit it, and then
   * the lanes named here that it has.
   */
  public void markUsed(NetworkRows network, BitSet used) {
    if (numbers.isEmpty() && lanes.isEmpty() && byLane.isEmpty()) return;
    Set<String> ids = nodeIds(network);
    for (String id : ids) {
      Integer number = numbers.get(spelling(id));
      if (number != null) used.set(number);
    }
    for (int k = 0; k < lanes.size(); k++) {
      if (fits(lanes.get(k), ids)) used.set(numbers.size() + k);
    }
    Set<String> laneIds =
        Stream.concat(
                lanesOf(network).stream().map(LaneRow::id),
                RoutingRow.of(network).stream().skip(1).map(RoutingRow::plantId))
            .collect(Collectors.toSet());
    int bit = numbers.size() + lanes.size();
    for (String id : byLane.keySet()) {
      if (laneIds.contains(id)) used.set(bit);
      bit++;
    }
  }

  /** A warning for each node and lane that no network has marked. */
  public List<Finding> unused(BitSet used) {
    Findings findings = new Findings();
    numbers.forEach(
        (id, number) -> {
          if (!used.get(number))
            findings.add(
                Code.UNUSED_ROWS,
                "node_periods",
                id,
                null,
                """
                The node_periods table has rows for node '%s' in every network, but no network \
                has that node. Correct the id; ids are text, so 007 is not 7.\
                """
                    .formatted(id));
        });
    for (int k = 0; k < lanes.size(); k++) {
      LaneRow lane = lanes.get(k);
      if (!used.get(numbers.size() + k))
        findings.add(
            Code.UNUSED_ROWS,
            "lanes",
            lane.toId(),
            null,
            "Lane '%s' is for every network, but none has %s. Correct the ids; goods from outside have an empty from_node_id."
                .formatted(
                    lane.id(),
                    lane.fromId() == null
                        ? "node '%s'".formatted(lane.toId())
                        : "both '%s' and '%s'".formatted(lane.fromId(), lane.toId())));
    }
    int bit = numbers.size() + lanes.size();
    for (String id : byLane.keySet()) {
      if (!used.get(bit++))
        findings.add(
            Code.UNUSED_ROWS,
            "node_periods",
            "The node_periods table has rows for lane '%s' in every network, but no network has that lane. Correct the id."
                .formatted(id));
    }
    return findings.list();
  }
}
