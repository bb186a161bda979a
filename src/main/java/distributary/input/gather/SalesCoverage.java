package distributary.input.gather;

import java.io.Serializable;
import java.util.BitSet;

/**
 * What time the {@code sales} table covers, and how its rows are to be taken.
 *
 * @param first the first period that is covered whole, and {@code last} the last
 * @param holes the periods between, counted from {@code first}, that the export has missed
 * @param lastKey rows after this {@link PeriodKey} of their kind are left out
 * @param findsTotals whether rows that look like totals are taken as such
 * @param sign -1 if sales are written as goods that leave stock, and else 1
 */
public record SalesCoverage(
    int first,
    int last,
    BitSet holes,
    int lastKey,
    CoarseRows coarse,
    boolean findsTotals,
    int sign)
    implements Serializable {
  public static final SalesCoverage NONE =
      new SalesCoverage(1, 0, new BitSet(), Integer.MAX_VALUE, CoarseRows.NONE, false, 1);

  public boolean covers(int period) {
    return period >= first && period <= last && !holes.get(period - first);
  }
}
