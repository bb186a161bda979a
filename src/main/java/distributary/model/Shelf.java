package distributary.model;

import java.util.Arrays;

/**
 * Goods in one place by the last period in which they can be sold, counted from 0. The oldest come
 * first.
 */
public final class Shelf {
  /** Is told of the goods that leave. */
  @FunctionalInterface
  public interface Taker {
    Taker NOBODY = (expiry, source, units) -> {};

    void take(int expiry, int source, long units);
  }

  private int[] expiries = new int[4];
  private int[] sources = new int[4];
  private long[] amounts = new long[4];
  private int size;

  public void add(int expiry, long units) {
    add(expiry, -1, units);
  }

  /**
   * Goods with a {@code source}, which means what the caller likes, stay apart from others of their
   * age.
   */
  void add(int expiry, int source, long units) {
    if (units <= 0) return;
    int at = size;
    while (at > 0 && expiries[at - 1] > expiry) at--;
    if (at > 0 && expiries[at - 1] == expiry && sources[at - 1] == source) {
      amounts[at - 1] += units;
      return;
    }
    if (size == expiries.length) {
      expiries = Arrays.copyOf(expiries, 2 * size);
      sources = Arrays.copyOf(sources, 2 * size);
      amounts = Arrays.copyOf(amounts, 2 * size);
    }
    for (int k = size++; k > at; k--) set(k, expiries[k - 1], sources[k - 1], amounts[k - 1]);
    set(at, expiry, source, units);
  }

  private void set(int at, int expiry, int source, long units) {
    expiries[at] = expiry;
    sources[at] = source;
    amounts[at] = units;
  }

  /** The units that can still be sold in the period. */
  public long lastingTo(int t) {
    long units = 0;
    for (int k = size - 1; k >= 0 && expiries[k] >= t; k--) units += amounts[k];
    return units;
  }

  /**
   * Takes the oldest goods that last to the period {@code wanted}. If those run out, it takes the
   * freshest that last to the period {@code needed}.
   *
   * @return the units taken
   */
  public long take(long units, int wanted, int needed, Taker taker) {
    int first = 0;
    while (first < size && expiries[first] < Math.max(wanted, needed)) first++;
    long left = units;
    for (int k = first; k < size && left > 0; k++) left -= takeAt(k, left, taker);
    for (int k = first - 1; k >= 0 && left > 0 && expiries[k] >= needed; k--)
      left -= takeAt(k, left, taker);
    if (left < units) closeGaps();
    return units - left;
  }

  /** Throws away what cannot be sold after the period, and returns its units. */
  public long expire(int t, Taker taker) {
    long units = 0;
    for (int k = 0; k < size && expiries[k] <= t; k++) units += takeAt(k, amounts[k], taker);
    if (units > 0) closeGaps();
    return units;
  }

  /** Shows all that is there, and takes nothing. */
  public void show(Taker viewer) {
    for (int k = 0; k < size; k++) viewer.take(expiries[k], sources[k], amounts[k]);
  }

  private long takeAt(int at, long most, Taker taker) {
    long units = Math.min(most, amounts[at]);
    amounts[at] -= units;
    taker.take(expiries[at], sources[at], units);
    return units;
  }

  private void closeGaps() {
    int kept = 0;
    for (int k = 0; k < size; k++) {
      if (amounts[k] > 0) set(kept++, expiries[k], sources[k], amounts[k]);
    }
    size = kept;
  }
}
