package distributary.input.gather;

import distributary.input.table.ColumnSurvey;
import distributary.input.table.ColumnValues;
import distributary.input.table.Header;
import distributary.input.table.InputTable;
import distributary.input.table.Names;
import distributary.input.table.Rows;
import distributary.input.table.Totals;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** Reads a file's unused columns, each for as long as it has few values. */
final class LabelReader {
  private final Rows rows;
  private final int[] positions;
  private final ColumnValues[] values;
  private final boolean[] numbers;
  private final boolean[] many;

  LabelReader(InputTable table, Rows rows, ColumnSurvey survey) {
    this.rows = rows;
    Header header = rows.header();
    positions =
        IntStream.of(header.labels())
            .filter(at -> !(rows.hasPeriodsAsColumns() && Totals.isInLabel(header.name(at))))
            .toArray();
    values = new ColumnValues[positions.length];
    numbers = new boolean[positions.length];
    many = new boolean[positions.length];
    for (int k = 0; k < positions.length; k++) {
      values[k] = survey.unused(table, header.name(positions[k]));
      numbers[k] = Names.isOfDocument(header.name(positions[k]));
    }
  }

  boolean hasColumns() {
    return positions.length > 0;
  }

  /** The labels of one parcel's rows. */
  final class Collected {
    private final byte[][] places = new byte[positions.length][0];
    private final BitSet numbered = new BitSet();

    /** Takes the current row as the parcel's row of this number. */
    void add(int row) {
      for (int k = 0; k < positions.length; k++) {
        if (many[k] && !numbers[k]) continue;
        String cell = rows.cell(positions[k]);
        if (numbers[k] && StringUtils.containsAny(cell, "123456789")) numbered.set(row);
        int place = values[k].add(cell);
        if (place == ColumnValues.MANY) {
          many[k] = true;
          if (!numbers[k]) rows.release(positions[k]);
        } else {
          if (row >= places[k].length) places[k] = Arrays.copyOf(places[k], 8 + 2 * row);
          places[k][row] = (byte) place;
        }
      }
    }

    RowLabels build(int size) {
      Map<String, RowLabels.Column> columns = new HashMap<>();
      for (int k = 0; k < positions.length; k++) {
        if (!values[k].list().isEmpty())
          columns.put(
              rows.header().name(positions[k]),
              new RowLabels.Column(
                  values[k].list().toArray(String[]::new), Arrays.copyOf(places[k], size)));
      }
      return new RowLabels(columns, numbered);
    }
  }
}
