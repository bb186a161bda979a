package distributary.model;

import java.util.Objects;
import java.util.stream.Stream;

/** Checks a network's further lanes. */
final class LaneCheck {
  private final NetworkBuilder network;
  private final Findings findings;
  private long unitsPerItem;

  private LaneCheck(NetworkBuilder network, long unitsPerItem, Findings findings) {
    this.network = network;
    this.unitsPerItem = unitsPerItem;
    this.findings = findings;
  }

  /** Returns the units per item, from those given on, that make the lanes' quantities whole too. */
  static long run(NetworkBuilder network, long unitsPerItem, Findings findings) {
    LaneCheck check = new LaneCheck(network, unitsPerItem, findings);
    for (LaneBuilder lane : network.lanes()) {
      check.checkEnds(lane);
      check.checkNumbers(lane);
    }
    return check.unitsPerItem;
  }

  private void checkEnds(LaneBuilder lane) {
    for (String id :
        Stream.of(lane.fromId(), lane.toId()).filter(Objects::nonNull).distinct().toList()) {
      if (network.find(id) == null)
        report(
            Code.UNKNOWN_NODE,
            lane,
            "names node '%s', which is not a node of this network.%s Add it to nodes or correct the id; goods from outside have an empty from_node_id."
                .formatted(
                    id,
                    new Lookalikes(network.nodes().stream().map(NodeBuilder::id).toList())
                        .hint(id)));
    }
    if (lane.toId().equals(lane.fromId()))
      report(
          Code.BAD_LANE,
          lane,
          "goes from node '%s' to itself. Correct one of the ids; for overtime or a vendor, leave from_node_id empty."
              .formatted(lane.toId()));
  }

  private void checkNumbers(LaneBuilder lane) {
    NodeBuilder rules = lane.rules();
    double lead = rules.get(NodeColumn.LEAD_TIME);
    if (Double.isNaN(lead))
      report(
          Code.MISSING_VALUE,
          lane,
          "has no lead_time. Fill it in, with 0 if goods arrive at once.");
    else if (lead < 0 || lead != Math.rint(lead) || lead > Limits.PERIODS)
      report(
          Code.BAD_LEAD_TIME,
          lane,
          "has lead_time %s. Give a whole number of periods, from 0 to %s."
              .formatted(Finding.show(lead), Limits.PERIODS));
    checkNumber(lane, NodeColumn.SHIPPING_COST, Limits.COST);
    checkNumber(lane, NodeColumn.MAX_ORDER, Double.POSITIVE_INFINITY);
    checkNumber(lane, NodeColumn.PACK_SIZE, Limits.QUANTITY);
    double most = rules.get(NodeColumn.MAX_ORDER);
    if (most > 0 && rules.get(NodeColumn.PACK_SIZE) > most)
      report(
          Code.CONFLICTING_RULES,
          lane,
          "has pack_size %s above its max_order %s, so it could never ship. Lower the first or raise the second."
              .formatted(Finding.show(rules.get(NodeColumn.PACK_SIZE)), Finding.show(most)));
  }

  private void checkNumber(LaneBuilder lane, NodeColumn column, double most) {
    for (int period = 1;
        period <= (lane.rules().varies(column) ? network.periods() : 1);
        period++) {
      double value = lane.rules().getIn(period, column);
      if (value < 0)
        report(
            Code.NEGATIVE_VALUE,
            lane,
            "has %s %s. Give 0 or more.".formatted(column.label(), Finding.show(value)));
      else if (value > most)
        report(
            Code.VALUE_TOO_LARGE,
            lane,
            "has %s %s, and the limit is %s. Correct it, or use a larger unit."
                .formatted(column.label(), Finding.show(value), Finding.show(most)));
      else if (value > 0 && column.kind() != NodeColumn.Kind.COST)
        unitsPerItem = Units.refine(unitsPerItem, value);
    }
  }

  private void report(Code code, LaneBuilder lane, String what) {
    findings.add(code, "lanes", lane.toId(), null, "Lane '%s' %s".formatted(lane.id(), what));
  }
}
