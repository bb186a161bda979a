package distributary.input.excel;

import distributary.input.table.FieldValue;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** One pass over a sheet's stored rows. Of a formula, only the saved value is read. */
final class SheetReader implements Closeable {
  private final XmlPart xml;
  private final Cells cells;
  private final Merges merges;
  private final boolean uncalculated;

  /** The cells of array formulas without values; only the first of each says that it is one. */
  private final List<CellRange> unsavedArrays = new ArrayList<>();

  private int number;
  private boolean ended;

  SheetReader(XmlPart xml, Cells cells, Merges merges, boolean uncalculated) {
    this.xml = xml;
    this.cells = cells;
    this.merges = merges;
    this.uncalculated = uncalculated;
  }

  /** Null after the last. */
  @Nullable SheetRow next() throws IOException {
    while (!ended && xml.nextIn("sheetData")) if (xml.is("row")) return row();
    ended = true;
    return null;
  }

  private SheetRow row() throws IOException {
    number = NumberUtils.toInt(xml.attribute("r"), number + 1);
    SheetRow row = new SheetRow(number);
    int column = -1;
    while (xml.nextIn("row")) {
      if (!xml.is("c")) continue;
      String address = xml.attribute("r");
      column = address.isEmpty() ? column + 1 : CellRange.column(address);
      if (column >= CellRange.COLUMNS) throw xml.damaged("has more columns than a sheet can");
      readCell(row, column);
    }
    unsavedArrays.removeIf(array -> array.bottom() < number);
    for (CellRange array : unsavedArrays) {
      for (int at = array.left(); at <= array.right(); at++) row.set(at, FieldValue.EMPTY, true);
    }
    merges.fill(row);
    return row;
  }

  private void readCell(SheetRow row, int column) throws IOException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String stored = null;
    boolean formula = false;
    String array = "";
    while (xml.nextIn("c")) {
      if (xml.is("v")) {
        stored = xml.text();
      } else if (xml.is("is")) {
        stored = xml.richText();
        type = "inlineStr";
      } else if (xml.is("f")) {
        formula = true;
        if (xml.attribute("t").equals("array")) array = xml.attribute("ref");
      }
    }
    boolean lacksValue = formula && !isResult(type, stored);
    if (lacksValue && !array.isEmpty()) unsavedArrays.add(CellRange.of(array));
    row.set(column, cells.value(type, style, stored == null ? "" : stored), lacksValue);
  }

  /** Programs store nothing or 0 for a formula, which is also what a true result can be. */
  private boolean isResult(String type, @Nullable String stored) {
    if (stored == null) return false;
    if (stored.isEmpty()) return !uncalculated && (type.equals("str") || type.equals("inlineStr"));
    return !uncalculated || !stored.equals("0");
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
