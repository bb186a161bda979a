package distributary.model;

import java.util.Arrays;

/**
 * For each cell, some quantities with a period each. A cell's entries are numbered from 1, and 0
 * ends them:
 *
 * <pre>
 * for (int at = goods.first(cell); at &gt; 0; at = goods.next(at))
 * </pre>
 */
public final class ByExpiry {
  private final int[] first;
  private int[] next;
  private int[] expiries;
  private long[] amounts;
  private int size = 1;

  ByExpiry(int cells) {
    first = new int[cells];
    next = new int[cells / 2 + 2];
    expiries = new int[next.length];
    amounts = new long[next.length];
  }

  void add(int cell, int expiry, long units) {
    if (units <= 0) return;
    if (first[cell] > 0 && expiries[first[cell]] == expiry) {
      amounts[first[cell]] += units;
      return;
    }
    if (size == next.length) {
      next = Arrays.copyOf(next, 2 * size);
      expiries = Arrays.copyOf(expiries, 2 * size);
      amounts = Arrays.copyOf(amounts, 2 * size);
    }
    next[size] = first[cell];
    expiries[size] = expiry;
    amounts[size] = units;
    first[cell] = size++;
  }

  public int first(int cell) {
    return first[cell];
  }

  public int next(int at) {
    return next[at];
  }

  /** The last period, from 0, in which the entry's goods can be sold. */
  public int expiry(int at) {
    return expiries[at];
  }

  public long units(int at) {
    return amounts[at];
  }

  /** The cell's units that can still be sold in the period. */
  public long lastingTo(int cell, int t) {
    long units = 0;
    for (int at = first[cell]; at > 0; at = next[at]) units += expiries[at] >= t ? amounts[at] : 0;
    return units;
  }

  /** The cell's earliest expiry. */
  public int oldest(int cell) {
    int oldest = Integer.MAX_VALUE;
    for (int at = first[cell]; at > 0; at = next[at]) oldest = Math.min(oldest, expiries[at]);
    return oldest;
  }

  public void putOn(Shelf shelf, int cell) {
    for (int at = first[cell]; at > 0; at = next[at]) shelf.add(expiries[at], amounts[at]);
  }
}
