package distributary.input.gather;

import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.model.PlanCalendar;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of one table and one network, column by column, so that the shuffle moves arrays.
 *
 * @param part see {@link FileSplit#part}
 * @param texts every text that the rows hold, once
 * @param keys by column: indexes into the texts with -1 for empty, or {@link PeriodKey}s
 * @param numbers by column; without a length where every value is empty
 * @param covers the span that starts on each row's date, if its quantity is to be spread
 */
public record PackedRows(
    InputTable table,
    String part,
    int size,
    String[] texts,
    int[][] keys,
    double[][] numbers,
    PlanCalendar.@Nullable Bucket covers)
    implements Serializable {
  /** The column's values as indexes into {@link #texts()}. */
  public int[] textIndexes(String column) {
    return keys[table.position(column)];
  }

  public @Nullable String text(String column, int row) {
    int index = textIndexes(column)[row];
    return index < 0 ? null : texts[index];
  }

  /** The rows' {@link PeriodKey}s. */
  public int[] periods() {
    return keys[table.position(InputColumn.PERIOD)];
  }

  /** The rows' {@code expires} as {@link PeriodKey}s. */
  public int[] expiries() {
    return keys[table.position(InputColumn.EXPIRES)];
  }

  /** The rows' {@code as_of} as {@link PeriodKey}s, all empty if their file has none. */
  public int[] issues() {
    int column = table.position(InputColumn.AS_OF);
    return column >= 0 && keys[column].length > 0 ? keys[column] : new int[size];
  }

  /** These rows alone, and only the texts that they hold. */
  PackedRows only(int[] rows) {
    Map<String, Integer> kept = new LinkedHashMap<>();
    int[][] someKeys = keys.clone();
    double[][] someNumbers = numbers.clone();
    for (int column = 0; column < keys.length; column++) {
      int[] allKeys = keys[column];
      double[] allNumbers = numbers[column];
      boolean isText = table.columns().get(column).isText();
      if (allKeys.length > 0)
        someKeys[column] =
            Arrays.stream(rows)
                .map(row -> allKeys[row])
                .map(
                    key ->
                        isText && key >= 0
                            ? kept.computeIfAbsent(texts[key], unseen -> kept.size())
                            : key)
                .toArray();
      if (allNumbers.length > 0)
        someNumbers[column] = Arrays.stream(rows).mapToDouble(row -> allNumbers[row]).toArray();
    }
    return new PackedRows(
        table,
        part,
        rows.length,
        kept.keySet().toArray(String[]::new),
        someKeys,
        someNumbers,
        covers);
  }

  /** The column's values, NaN where empty. */
  public double[] numbers(String column) {
    double[] values = numbers[table.position(column)];
    if (values.length > 0) return values;
    double[] empty = new double[size];
    Arrays.fill(empty, Double.NaN);
    return empty;
  }

  /** Of rows that name either a node or a lane, those that have an id in this column. */
  public static List<PackedRows> naming(String column, List<PackedRows> all) {
    return all.stream()
        .map(
            rows ->
                rows.only(
                    IntStream.range(0, rows.size)
                        .filter(row -> rows.textIndexes(column)[row] >= 0)
                        .toArray()))
        .toList();
  }
}
