package distributary.output.read;

import distributary.output.OutputTable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * One network's rows of one table and scenario.
 *
 * @param networkId empty for rows that belong to no network
 */
public record NetworkPart(OutputTable table, String scenarioId, String networkId, List<Cells> rows)
    implements Serializable {

  public NetworkPart where(Predicate<Cells> wanted) {
    return new NetworkPart(table, scenarioId, networkId, rows.stream().filter(wanted).toList());
  }

  /** Reads a file one network at a time, and closes it after the last. */
  static Iterator<NetworkPart> allOf(OutputTable table, String scenarioId, StoredRows file) {
    return new Iterator<>() {
      private boolean more = advance(file);

      @Override
      public boolean hasNext() {
        return more;
      }

      @Override
      public NetworkPart next() {
        if (!more) throw new NoSuchElementException();
        String networkId = networkOf(file);
        List<Cells> rows = new ArrayList<>();
        for (; more && networkId.equals(networkOf(file)); more = advance(file))
          rows.add(file.copy());
        return new NetworkPart(table, scenarioId, networkId, rows);
      }
    };
  }

  private static String networkOf(Cells row) {
    return Objects.requireNonNullElse(row.textOrNull("network_id"), "");
  }

  private static boolean advance(StoredRows file) {
    try {
      boolean more = false;
      try {
        more = file.next();
      } finally {
        if (!more) file.close();
      }
      return more;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
