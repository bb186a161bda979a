package distributary.answers.export;

import distributary.output.OutputTable;
import distributary.output.read.RunScan;
import distributary.planner.lots.Needs;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out the columns that would be empty because the input has no names, or no unit costs. CSV
 * files keep them, since programs may count on their columns.
 */
record UsefulColumns(Sheets sheets, Set<Sheets.Needs> met) implements Sheets {
  static UsefulColumns of(Sheets sheets, RunScan scan, String scenarioId) throws IOException {
    Set<Needs> met =
        scan.<Set<Needs>>read(
                List.of(scenarioId),
                List.of(
                    RunScan.Selection.of(
                        OutputTable.NODE_SUMMARIES, "network_name node_name unit_cost")),
                (table, rows) -> {
                  Set<Needs> found = EnumSet.of(Needs.NOTHING);
                  while (found.size() < Needs.values().length && rows.next()) {
                    if (rows.value("network_name") != null) found.add(Needs.PRODUCT_NAMES);
                    if (rows.value("node_name") != null) found.add(Needs.SITE_NAMES);
                    if (rows.value("unit_cost") != null) found.add(Needs.UNIT_COSTS);
                  }
                  return found;
                },
                (one, other) -> {
                  one.addAll(other);
                  return one;
                })
            .getOrDefault(scenarioId, Set.of(Needs.NOTHING));
    return new UsefulColumns(sheets, met);
  }

  @Override
  public long add(
      Sheet name, List<Heading> headings, int keyColumns, Iterator<List<@Nullable Object>> rows)
      throws IOException {
    int[] kept =
        IntStream.range(0, headings.size())
            .filter(at -> met.contains(headings.get(at).needs()))
            .toArray();
    return sheets.add(
        name,
        Arrays.stream(kept).mapToObj(headings::get).toList(),
        (int) Arrays.stream(kept).filter(at -> at < keyColumns).count(),
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return rows.hasNext();
          }

          @Override
          public List<@Nullable Object> next() {
            return Arrays.stream(kept).<@Nullable Object>mapToObj(rows.next()::get).toList();
          }
        });
  }
}
