package distributary.input.assemble;

import static java.util.Objects.requireNonNull;

import distributary.input.gather.PackedRows;
import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Warns where two parts of a table give a network the same node and period, which then add up. */
final class Overlaps {
  private Overlaps() {}

  static void check(InputTable table, String column, List<PackedRows> all, Findings findings) {
    if (all.stream().allMatch(rows -> rows.part().equals(all.get(0).part()))) return;
    List<PackedRows> byPart = all.stream().sorted(Comparator.comparing(PackedRows::part)).toList();
    Map<String, Map<Integer, String>> firstPart = new HashMap<>();
    Finding first = null;
    int shownPeriod = 0;
    for (PackedRows rows : byPart) {
      int[] nodes = rows.textIndexes(column);
      int[] periods = rows.periods();
      for (int row = 0; row < rows.size(); row++) {
        String nodeId = rows.texts()[nodes[row]];
        int period = periods[row];
        String other =
            firstPart
                .computeIfAbsent(nodeId, id -> new HashMap<>())
                .putIfAbsent(period, rows.part());
        if (other == null || other.equals(rows.part())) continue;
        // The least key is shown, so that the order of rows does not matter.
        int order = first == null ? -1 : nodeId.compareTo(requireNonNull(first.nodeId()));
        if (order > 0 || (order == 0 && period >= shownPeriod)) continue;
        shownPeriod = period;
        first =
            new Finding(
                Code.OVERLAPPING_PARTS,
                table.label(),
                nodeId,
                null,
                """
                Both '%s' and '%s' give %s for node '%s' in %s, and such rows add up. If they are \
                snapshots or copies, name one of them in input.%s.path.\
                """
                    .formatted(
                        other.isEmpty() ? table.label() : other,
                        rows.part(),
                        table.label(),
                        nodeId,
                        PeriodKey.show(period),
                        table.label()));
      }
    }
    if (first != null) findings.add(first);
  }
}
