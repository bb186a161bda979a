package distributary.scenario;

import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One scenario's changes to a copy of one network. */
final class Edit {
  private final NetworkBuilder base;
  private final NetworkBuilder edited;
  private final Findings findings;
  private final Map<Target, Change> setBy = new HashMap<>();
  private final Set<Target> zeroed = new HashSet<>();

  private record Target(String parameter, @Nullable String nodeId, @Nullable Integer period) {}

  Edit(NetworkBuilder base, Findings findings) {
    this.base = base;
    this.findings = findings;
    edited = base.copy();
  }

  NetworkBuilder result() {
    return edited;
  }

  /** Applies the change, and tells whether it selected anything. */
  boolean apply(Change change) {
    int first = Math.max(change.fromPeriod(), 1);
    int last = Math.min(change.toPeriod(), base.periods());
    if (first > last) return false;
    if (change.parameter().equals(Change.CAPACITY)) {
      for (int period = first; period <= last; period++)
        edited.capacityIn(period, changed(change, null, period, edited.capacityIn(period)));
      return true;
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
        changeColumn(change, node);
      }
    }
    return !nodes.isEmpty();
  }

  private List<NodeBuilder> select(Change change) {
    String nodeId = change.nodeId();
    if (nodeId != null) return Stream.ofNullable(base.find(nodeId)).toList();
    return change.parameter().equals(Change.DEMAND)
        ? base.nodes().stream().filter(NodeBuilder::hasDemand).toList()
        : base.nodes();
  }

  private void changeColumn(Change change, NodeBuilder node) {
    NodeColumn column = NodeColumn.valueOf(change.parameter().toUpperCase(Locale.ROOT));
    double old = node.get(column);
    // Adding to no limit leaves no limit, but adding to any other empty cell starts from 0.
    if (Double.isNaN(old)
        && change.operation() == Change.Operation.ADD
        && column.kind() != NodeColumn.Kind.LIMIT) old = 0;
    double value = changed(change, node.id(), null, old);
    // 10 periods times 1.1 is 11, though doubles say otherwise.
    if (column == NodeColumn.LEAD_TIME && Math.abs(value - Math.rint(value)) < 1e-9)
      value = Math.rint(value);
    node.set(column, value);
  }

  private double changed(
      Change change, @Nullable String nodeId, @Nullable Integer period, double old) {
    if (change.operation() == Change.Operation.SET) {
      Change earlier = setBy.putIfAbsent(new Target(change.parameter(), nodeId, period), change);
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
    return change.applyTo(old);
  }
}
