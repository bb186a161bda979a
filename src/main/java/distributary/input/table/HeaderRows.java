package distributary.input.table;

import distributary.UsageException;
import distributary.model.Findings;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that head a table in a CSV file or on a sheet: one or two of names, and perhaps one of
 * units.
 *
 * @param first where they start among the file's filled rows
 * @param naming how many of the rows give names
 * @param names one for each column
 * @param doubt why the table cannot be read so, to follow the file's name
 */
public record HeaderRows(
    int first,
    List<List<String>> rows,
    int naming,
    List<String> names,
    Header header,
    @Nullable String doubt) {
  /** How many rows a header may have after its likeliest one. */
  public static final int MOST_BELOW = 2;

  /**
   * Finds the header's rows.
   *
   * @param top the file's first rows, without empty ones
   * @param likeliest the one that makes the best header by itself
   */
  public static HeaderRows around(
      InputTable table, InputSettings settings, List<List<String>> top, int likeliest) {
    if (top.isEmpty())
      return new HeaderRows(
          0, List.of(), 0, List.of(), new Header(table, settings, List.of()), null);
    HeaderRows found = withNeighbour(table, settings, top, likeliest);
    // Where every name is broken over two rows, neither row is known by itself.
    for (int row = 0; row < top.size() && found.header.matched() == 0; row++) {
      HeaderRows other = withNeighbour(table, settings, top, row);
      if (other.naming > 1) found = other;
    }
    int below = found.first + found.naming;
    if (below == top.size()) return found;
    UnitRow units = new UnitRow(table, settings, found.header, found.names, top.get(below));
    if (!units.isOne()) return found;
    return new HeaderRows(
        found.first,
        top.subList(found.first, below + 1),
        found.naming,
        found.names,
        found.header,
        found.doubt != null ? found.doubt : units.doubt());
  }

  private static HeaderRows withNeighbour(
      InputTable table, InputSettings settings, List<List<String>> top, int row) {
    List<String> own = top.get(row);
    Header alone = new Header(table, settings, own);
    for (int other : new int[] {row + 1, row - 1}) {
      if (other < 0 || other == top.size()) continue;
      if (other > row && hasIds(table, alone, own, top.get(other))) continue;
      TwoRowNames pair = new TwoRowNames(table, settings, alone, own, top.get(other), other > row);
      if (!pair.addsToOwnRow()) continue;
      Header header = new Header(table, settings, pair.names());
      int first = Math.min(row, other);
      if (header.missing().isEmpty())
        return new HeaderRows(
            first, top.subList(first, first + 2), 2, pair.names(), header, pair.doubt());
    }
    return new HeaderRows(row, List.of(own), 1, own, alone, null);
  }

  /** A name that is merged down stands in both rows, and is no id. */
  private static boolean hasIds(
      InputTable table, Header header, List<String> names, List<String> row) {
    return IntStream.range(0, table.columns().size())
        .filter(field -> table.columns().get(field).isText())
        .map(header::position)
        .anyMatch(at -> !cell(row, at).isEmpty() && !cell(row, at).equals(names.get(at)));
  }

  static String cell(List<String> row, int column) {
    return column >= 0 && column < row.size() ? row.get(column) : "";
  }

  /** As {@link Header#check}, and refuses rows that leave a doubt. */
  public void check(String file, Findings notes) {
    if (doubt != null) throw new UsageException(file + " " + doubt);
    header.check(file, notes);
  }
}
