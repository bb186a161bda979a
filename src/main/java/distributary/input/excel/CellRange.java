package distributary.input.excel;

import java.io.IOException;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/** A block of cells such as C1:E2. Rows count from 1, and columns from 0. */
record CellRange(int top, int left, int bottom, int right) {
  static final int COLUMNS = 16_384;

  static CellRange of(String range) throws IOException {
    String first = StringUtils.substringBefore(range, ":");
    String last = range.substring(range.indexOf(':') + 1);
    return new CellRange(row(first), column(first), row(last), column(last));
  }

  static int column(String address) throws IOException {
    int column = 0;
    for (int at = 0; at < address.length() && column <= COLUMNS; at++) {
      char letter = Character.toUpperCase(address.charAt(at));
      if (letter >= 'A' && letter <= 'Z') column = 26 * column + letter - 'A' + 1;
    }
    if (column < 1 || column > COLUMNS) throw noCell(address);
    return column - 1;
  }

  private static int row(String address) throws IOException {
    int row = NumberUtils.toInt(StringUtils.getDigits(address));
    if (row < 1) throw noCell(address);
    return row;
  }

  private static IOException noCell(String address) {
    return new IOException("'%s' is no cell of a sheet".formatted(StringUtils.left(address, 20)));
  }

  static String address(int row, int column) {
    StringBuilder letters = new StringBuilder();
    for (int rest = column; rest >= 0; rest = rest / 26 - 1)
      letters.append((char) ('A' + rest % 26));
    return letters.reverse().append(row).toString();
  }

  @Override
  public String toString() {
    return address(top, left) + ":" + address(bottom, right);
  }
}
