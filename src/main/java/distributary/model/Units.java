package distributary.model;

/** Quantities as whole numbers of a network's finest decimal, so that plans add up exactly. */
final class Units {
  private static final long MILLION = 1_000_000;

  private Units() {}

  /**
   * The smallest power of ten, from {@code unitsPerItem} on, that makes six decimals of the
   * quantity whole.
   */
  static long refine(long unitsPerItem, double quantity) {
    long millionths = millionths(quantity);
    long refined = unitsPerItem;
    while (millionths * refined % MILLION != 0) refined *= 10;
    return refined;
  }

  static long of(double quantity, long unitsPerItem) {
    if (quantity * (double) unitsPerItem > Limits.UNITS) return Network.UNLIMITED;
    long millionths = millionths(quantity);
    long whole = ((long) quantity) * unitsPerItem;
    return millionths == 0 ? whole : whole + millionths * unitsPerItem / MILLION;
  }

  /** A column's value; if it is empty, no limit or 0. */
  static long of(NodeColumn column, double value, long unitsPerItem) {
    if (Double.isNaN(value)) return column.kind() == NodeColumn.Kind.LIMIT ? Network.UNLIMITED : 0;
    return of(value, unitsPerItem);
  }

  private static long millionths(double quantity) {
    double fraction = quantity - (double) (long) quantity;
    return fraction == 0 || Math.abs(fraction) > 1 ? 0 : Math.round(fraction * 1e6);
  }

  static long roundUp(long quantity, long minimum, long pack) {
    if (quantity <= 0) return 0;
    long least = Math.max(quantity, minimum);
    return pack == 1 ? least : (least + pack - 1) / pack * pack;
  }
}
