package distributary.input.table;

import distributary.model.Code;
import distributary.model.Findings;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Warns of a file in which an ignored column labels some rows as sums, and others not. They have
 * all their keys, and the label could as well be a channel's name, so they are not left out.
 */
public final class Subtotals {
  private final InputTable table;
  private final Findings notes;
  private final int[] ignored;
  private final boolean[] sawOther;
  private final @Nullable String[] firstLabel;
  private boolean warned;

  public Subtotals(InputTable table, Header header, Findings notes) {
    this.table = table;
    this.notes = notes;
    ignored = header.labels();
    sawOther = new boolean[ignored.length];
    firstLabel = new String[ignored.length];
  }

  public void look(List<String> row, Supplier<String> place) {
    for (int k = 0; k < ignored.length && ignored[k] < row.size() && !warned; k++) {
      String cell = row.get(ignored[k]);
      if (!Totals.isWord(cell)) {
        sawOther[k] = true;
      } else if (firstLabel[k] == null) {
        firstLabel[k] = "%s is labelled '%s'".formatted(place.get(), cell);
      }
      warned = sawOther[k] && firstLabel[k] != null;
      if (warned)
        notes.add(
            Code.TOTALS_ROW,
            table.label(),
            firstLabel[k]
                + " in a column that is ignored. Such rows count like any other if they have all"
                + " their ids, so delete those that are sums.");
    }
  }
}
