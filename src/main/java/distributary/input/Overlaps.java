package distributary.input;

import static java.util.Objects.requireNonNull;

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

  static void check(List<Parcel.Series> all, Findings findings) {
    // Repeated capacity has a warning of its own.
    for (InputTable table : List.of(InputTable.DEMAND, InputTable.IN_TRANSIT)) {
      List<Parcel.Series> series =
          all.stream()
              .filter(rows -> rows.table() == table)
              .sorted(Comparator.comparing(Parcel.Series::part))
              .toList();
      if (!series.isEmpty() && !series.get(0).part().equals(series.get(series.size() - 1).part()))
        check(table, series, findings);
    }
  }

  private static void check(InputTable table, List<Parcel.Series> byPart, Findings findings) {
    Map<String, Map<Integer, String>> firstPart = new HashMap<>();
    Finding first = null;
    int shownWhen = 0;
    for (Parcel.Series series : byPart) {
      for (int row = 0; row < series.node().length; row++) {
        String nodeId = series.nodeIds()[series.node()[row]];
        int when = series.when()[row];
        String other =
            firstPart
                .computeIfAbsent(nodeId, id -> new HashMap<>())
                .putIfAbsent(when, series.part());
        if (other == null || other.equals(series.part())) continue;
        // The least key is shown, so that the order of rows does not matter.
        int order = first == null ? -1 : nodeId.compareTo(requireNonNull(first.nodeId()));
        if (order > 0 || (order == 0 && when >= shownWhen)) continue;
        shownWhen = when;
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
                        series.part(),
                        table.label(),
                        nodeId,
                        PeriodKey.show(when),
                        table.label()));
      }
    }
    if (first != null) findings.add(first);
  }
}
