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
  private final List<List<String>> rows;
  private final int naming;
  private final Set<String> known;

  /** Which of the header's rows is due, while it is being repeated. */
  private int due;

  public RepeatedHeader(InputTable table, HeaderRows heading) {
    rows = heading.rows().stream().map(RepeatedHeader::plain).toList();
    naming = heading.naming();
    known =
        IntStream.range(0, table.columns().size())
            .map(heading.header()::position)
            .filter(at -> at >= 0)
            .mapToObj(at -> heading.names().get(at).toLowerCase(Locale.ROOT))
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
    boolean likeAHeader = named > 0 && named >= Math.min(known.size(), 3);
    if (!likeAHeader && rows.size() < 2) return false;
    List<String> cells = plain(row);
    // The units need not come again.
    if (due >= naming && !cells.equals(rows.get(due))) due = 0;
    if (cells.equals(rows.get(due))) {
      due = (due + 1) % rows.size();
      return true;
    }
    if (!likeAHeader && due == 0) return false;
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
