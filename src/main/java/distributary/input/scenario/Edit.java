package distributary.input.scenario;

import static java.util.Objects.requireNonNull;

import distributary.model.Code;
import distributary.model.DatedStock;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.LaneBuilder;
import distributary.model.Line;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.ProductColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One scenario's changes to a copy of one network. */
final class Edit {
  private static final List<ProductColumn> LIVES =
      List.of(ProductColumn.SHELF_LIFE, ProductColumn.SHELF_LIFE_DAYS);

  private final NetworkBuilder base;
  private final NetworkBuilder edited;
  private final RowEffects effects;
  private final Findings findings;
  private final Map<Target, Change> setBy = new HashMap<>();
  private final Set<Target> zeroed = new HashSet<>();

  private record Target(String parameter, @Nullable String nodeId, @Nullable Integer period) {}

  Edit(NetworkBuilder base, RowEffects effects, Findings findings) {
    this.effects = effects;
    this.base = base;
    this.findings = findings;
    edited = base.copy();
  }

  NetworkBuilder result() {
    return edited;
  }

  void apply(Change change) {
    int first = Math.max(change.fromPeriod(), 1);
    int last = Math.min(change.toPeriod(), base.periods());
    if (first > last) return;
    if (Change.isOfProduct(change.parameter())) {
      ProductColumn column = ProductColumn.valueOf(change.parameter().toUpperCase(Locale.ROOT));
      edited.set(column, changed(change, null, null, edited.get(column)));
      // A life that is set takes the place of one in the other unit.
      if (change.operation() == Change.Operation.SET && LIVES.contains(column))
        edited.set(LIVES.get(1 - LIVES.indexOf(column)), Double.NaN);
      effects.selected.set(change.row());
      return;
    }
    if (change.isShared() || Change.isCapacity(change.parameter())) {
      for (int period = first; period <= last; period++)
        edited.capacityIn(period, changed(change, null, period, edited.capacityIn(period)));
      effects.selected.set(change.row());
      return;
    }
    if (change.laneId() != null) {
      changeLane(change, edited.findLane(change.laneId()), first, last);
      return;
    }
    List<NodeBuilder> nodes = select(change);
    for (NodeBuilder original : nodes) {
      NodeBuilder node = edited.node(original.id());
      if (change.parameter().equals(Change.DEMAND)) {
        for (int period = first; period <= last; period++) {
          // Net returns count as 0 in the base, so that is where a change starts from.
          boolean returns =
              original.demandIn(period) < 0
                  && zeroed.add(new Target(Change.DEMAND, node.id(), period));
          node.demandIn(
              period, changed(change, node.id(), period, returns ? 0 : node.demandIn(period)));
        }
      } else {
        changeColumn(change, node, first, last);
        for (LaneBuilder lane : edited.lanes()) {
          if (lane.toId().equals(node.id()) && followsRoot(lane, change))
            changeColumn(change, lane.rules(), first, last);
        }
      }
    }
    if (nodes.isEmpty()) {
      effects.compare(
          change,
          change.nodeId() == null ? change.underNodeId() : change.nodeId(),
          base.nodes().stream().map(NodeBuilder::id).toList());
    } else {
      effects.selected.set(change.row());
    }
  }

  private static boolean followsRoot(LaneBuilder lane, Change change) {
    Line line = lane.rules().line();
    return line != null
        && line.likeRoot()
        && Line.FROM_ROOT.stream().anyMatch(column -> column.label().equals(change.parameter()));
  }

  private void changeLane(Change change, @Nullable LaneBuilder lane, int first, int last) {
    if (lane == null) {
      effects.compare(change, change.laneId(), base.lanes().stream().map(LaneBuilder::id).toList());
    } else {
      changeColumn(change, lane.rules(), first, last);
      effects.selected.set(change.row());
    }
  }

  private List<NodeBuilder> select(Change change) {
    String nodeId = change.nodeId();
    if (nodeId != null) return Stream.ofNullable(base.find(nodeId)).toList();
    String top = change.underNodeId();
    List<NodeBuilder> nodes = top == null ? base.nodes() : subtree(top);
    return change.parameter().equals(Change.DEMAND)
        ? nodes.stream().filter(NodeBuilder::hasDemand).toList()
        : nodes;
  }

  private List<NodeBuilder> subtree(String top) {
    List<NodeBuilder> nodes = new ArrayList<>(Stream.ofNullable(base.find(top)).toList());
    if (nodes.isEmpty()) return nodes;
    // The network is not checked yet; leaving the top out breaks any circle that could be reached.
    Map<String, List<NodeBuilder>> children =
        base.nodes().stream()
            .filter(node -> node.parentId() != null && !node.id().equals(top))
            .collect(Collectors.groupingBy(node -> requireNonNull(node.parentId())));
    for (int k = 0; k < nodes.size(); k++)
      nodes.addAll(children.getOrDefault(nodes.get(k).id(), List.of()));
    return nodes;
  }

  /** A row without periods changes the node's value, and the periods' own values too. */
  private void changeColumn(Change change, NodeBuilder node, int first, int last) {
    NodeColumn column = NodeColumn.valueOf(change.parameter().toUpperCase(Locale.ROOT));
    for (int period = first;
        period <= last && (change.isDated() || node.varies(column));
        period++) {
      double old = change.isDated() ? node.getIn(period, column) : node.ownIn(period, column);
      if (!change.isDated() && Double.isNaN(old)) continue;
      double value = changed(change, node.id(), period, start(change, column, old));
      if (!Double.isNaN(value)) node.setIn(period, column, value);
    }
    if (change.isDated()) return;
    double value = changed(change, node.id(), null, start(change, column, node.get(column)));
    // 10 periods times 1.1 is 11, though doubles say otherwise.
    if (column == NodeColumn.LEAD_TIME && Math.abs(value - Math.rint(value)) < 1e-9)
      value = Math.rint(value);
    if (column == NodeColumn.INITIAL_STOCK && value < node.get(column))
      scaleBatches(node, Math.max(value, 0) / node.get(column));
    node.set(column, value);
  }

  private static void scaleBatches(NodeBuilder node, double factor) {
    List<DatedStock> batches = node.datedStock().stream().filter(DatedStock::isOpening).toList();
    node.withoutBatches();
    batches.forEach(batch -> node.batch(batch.expires(), batch.quantity() * factor));
  }

  /** Adding to no limit leaves no limit, but adding to any other empty cell starts from 0. */
  private static double start(Change change, NodeColumn column, double old) {
    return Double.isNaN(old)
            && change.operation() == Change.Operation.ADD
            && column.kind() != NodeColumn.Kind.LIMIT
        ? 0
        : old;
  }

  private double changed(
      Change change, @Nullable String nodeId, @Nullable Integer period, double old) {
    if (change.operation() == Change.Operation.SET) {
      // A lane may have the id of a node.
      String parameter =
          change.laneId() == null ? change.parameter() : "lane " + change.parameter();
      Change earlier = setBy.putIfAbsent(new Target(parameter, nodeId, period), change);
      if (earlier == null) earlier = setBy.get(new Target(parameter, nodeId, null));
      if (earlier != null && earlier.value() != change.value()) {
        findings.add(
            Code.SCENARIO_CONFLICT,
            "scenarios",
            nodeId,
            period,
            """
            %s sets %s to %s, and %s sets it to %s. Narrow their selectors so that they do not \
            overlap.\
            """
                .formatted(
                    earlier.place(),
                    change.parameter(),
                    Finding.show(earlier.value()),
                    change.place(),
                    Finding.show(change.value())));
      }
    }
    double value = change.applyTo(old);
    if (value != old && !Double.isNaN(value)) effects.changed.set(change.row());
    return value;
  }
}
