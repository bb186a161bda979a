package distributary.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A network's further lanes, in the order of their ids.
 *
 * @param sends by node, whether goods leave it other than to its children and customers
 */
record Lanes(List<Lane> all, List<PeriodRules> rules, BitSet sends) {
  static final Lanes NONE = new Lanes(List.of(), List.of(), new BitSet());

  static Lanes of(NetworkBuilder source, Tree tree, long unitsPerItem) {
    if (source.lanes().isEmpty()) return NONE;
    Map<String, Integer> index = new HashMap<>();
    tree.nodes().forEach(node -> index.put(node.id(), index.size()));
    Lanes lanes = new Lanes(new ArrayList<>(), new ArrayList<>(), new BitSet());
    for (LaneBuilder lane : source.lanes()) {
      int from = lane.fromId() == null ? Lane.OUTSIDE : requireNonNull(index.get(lane.fromId()));
      NodeBuilder numbers = lane.rules();
      lanes.all.add(
          new Lane(
              lane.id(),
              from,
              requireNonNull(index.get(lane.toId())),
              (int) numbers.get(NodeColumn.LEAD_TIME),
              Math.max(
                  1,
                  Units.of(
                      NodeColumn.PACK_SIZE, numbers.get(NodeColumn.PACK_SIZE), unitsPerItem))));
      lanes.rules.add(PeriodRules.of(numbers, source.periods(), unitsPerItem));
      if (from != Lane.OUTSIDE) lanes.sends.set(from);
    }
    return lanes;
  }

  boolean sameAs(Lanes other, int periods) {
    return all.equals(other.all)
        && IntStream.range(0, all.size() * periods)
            .allMatch(
                at -> rules.get(at / periods).sameIn(at % periods, other.rules.get(at / periods)));
  }
}
