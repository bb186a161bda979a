package distributary.answers.export;

import distributary.output.OutputTable;
import distributary.output.read.RunScan;
import distributary.output.read.SortKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sheets about trucks and warehouses, for one scenario. Their rows are no more than routes
 * times periods.
 */
record LoadSheets(RunScan scan, String scenarioId, Periods periods) {
  /** Those that leave first are at the top. */
  long loads(Sheets sheets) throws IOException {
    return write(
        sheets,
        Sheet.LOADS,
        OutputTable.LOADS,
        4,
        List.of(
            List.of("period", periods.heading("Departure")),
            List.of("from_node_id", "From id"),
            List.of("to_node_id", "To id"),
            List.of("lane_id", "Lane"),
            List.of("trucks", "Trucks"),
            List.of("fill", "Fill %"),
            List.of("pallets", "Pallets"),
            List.of("weight", "Weight"),
            List.of("volume", "Volume"),
            List.of("value", "Value"),
            List.of("orders", "Products"),
            List.of("truck_cost", "Cost")));
  }

  long warehouses(Sheets sheets) throws IOException {
    return write(
        sheets,
        Sheet.WAREHOUSES,
        OutputTable.WAREHOUSE_LOAD,
        3,
        List.of(
            List.of("node_id", "Site id"),
            List.of("measure", "Measure"),
            List.of("period", periods.heading()),
            List.of("capacity", "Capacity"),
            List.of("used", "Used"),
            List.of("overflow", "Overflow"),
            List.of("overflow_cost", "Cost")));
  }

  /**
   * Each column is its name and its heading. The rows go by the first {@code keys} of them, and
   * empty columns are left out.
   */
  private long write(
      Sheets sheets, Sheet sheet, OutputTable table, int keys, List<List<String>> columns)
      throws IOException {
    List<String> names = columns.stream().map(column -> column.get(0)).toList();
    List<List<@Nullable Object>> rows =
        new ArrayList<>(
            scan.<List<List<@Nullable Object>>>read(
                    List.of(scenarioId),
                    List.of(RunScan.Selection.of(table, String.join(" ", names))),
                    (unused, stored) -> {
                      List<List<@Nullable Object>> some = new ArrayList<>();
                      while (stored.next())
                        some.add(names.stream().<@Nullable Object>map(stored::value).toList());
                      return some;
                    },
                    (one, other) -> {
                      one.addAll(other);
                      return one;
                    })
                .getOrDefault(scenarioId, List.of()));
    rows.sort(Comparator.comparing(row -> SortKey.of(row.subList(0, keys).toArray())));
    int[] shown =
        IntStream.range(0, names.size())
            .filter(at -> rows.isEmpty() || rows.stream().anyMatch(row -> row.get(at) != null))
            .toArray();
    return sheets.add(
        sheet,
        Arrays.stream(shown)
            .mapToObj(at -> new Sheets.Heading(columns.get(at).get(1), Sheets.Heading.DATE + 2))
            .toList(),
        1,
        rows.stream()
            .map(
                row ->
                    Arrays.stream(shown)
                        .<@Nullable Object>mapToObj(at -> cell(names.get(at), row.get(at)))
                        .toList())
            .iterator());
  }

  private @Nullable Object cell(String column, @Nullable Object value) {
    if (value instanceof Integer period && column.equals("period")) return periods.start(period);
    if (!(value instanceof Double number)) return value;
    return Double.isInfinite(number)
        ? "no limit"
        : (Object) (Math.rint(number * (column.equals("fill") ? 1e4 : 100)) / 100);
  }
}
