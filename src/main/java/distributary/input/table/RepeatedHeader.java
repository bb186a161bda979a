package distributary.input.table;

import distributary.UsageException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** Knows a table's header when it comes again, as it does where files or pages were joined. */
public final class RepeatedHeader {
  private final List<String> cells;
  private final Set<String> known;

  public RepeatedHeader(InputTable table, Header header, List<String> cells) {
    this.cells = plain(cells);
    known =
        IntStream.range(0, table.columns().size())
            .map(header::position)
            .filter(at -> at >= 0 && at < this.cells.size())
            .mapToObj(this.cells::get)
            .collect(Collectors.toSet());
  }

  /**
   * Whether the row is the header again.
   *
   * @throws UsageException if it is another header, under which the rows would be misread
   */
  public boolean is(List<String> row, Supplier<String> place) {
    int named = 0;
    for (String cell : row) if (known.contains(cell.toLowerCase(Locale.ROOT))) named++;
    if (named == 0 || named < Math.min(known.size(), 3)) return false;
    if (plain(row).equals(cells)) return true;
    throw new UsageException(
        """
        %s is a second header, unlike the first: %s. Give both parts the same columns in the same \
        order.\
        """
            .formatted(place.get(), StringUtils.abbreviate(String.join(", ", row), 300)));
  }

  private static List<String> plain(List<String> row) {
    int end = row.size();
    while (end > 0 && row.get(end - 1).isEmpty()) end--;
    return row.subList(0, end).stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
  }
}
