package distributary.input.gather;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Map;

/**
 * What a parcel's rows hold in unused columns of a few values.
 *
 * @param numbered the rows that have the number of an order or a shipment
 */
public record RowLabels(Map<String, Column> columns, BitSet numbered) implements Serializable {
  /** {@code places} are by row, and index the values. */
  public record Column(String[] values, byte[] places) implements Serializable {}

  String of(String name, int row) {
    Column column = columns.get(name);
    return column == null ? "" : column.values[column.places[row]];
  }
}
