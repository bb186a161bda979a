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
  private final SheetSurvey survey;
  private final boolean uncalculated;

  /** The cells of array formulas without values; only the first of each says that it is one. */
  private final List<CellRange> unsavedArrays = new ArrayList<>();

  private int number;
  private boolean ended;

  SheetReader(XmlPart xml, Cells cells, SheetSurvey survey, Merges merges, boolean uncalculated) {
    this.survey = survey;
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
      StoredCell cell = StoredCell.read(xml, column);
      column = cell.column();
      boolean lacksValue = cell.formula() && !hasResult(cell);
      if (lacksValue && !cell.array().isEmpty()) unsavedArrays.add(CellRange.of(cell.array()));
      row.set(column, cells.value(cell, survey), lacksValue);
    }
    unsavedArrays.removeIf(array -> array.bottom() < number);
    for (CellRange array : unsavedArrays) {
      for (int at = array.left(); at <= array.right(); at++) row.set(at, FieldValue.EMPTY, true);
    }
    merges.fill(row);
    return row;
  }

  /** Programs store nothing or 0 for a formula, which is also what a true result can be. */
  private boolean hasResult(StoredCell cell) throws IOException {
    if (cell.stored() == null) return false;
    if (cell.text().isEmpty())
      return !uncalculated && (cell.type().equals("str") || cell.type().equals("inlineStr"));
    if (!cell.isBlankOrZero()) return true;
    // No spreadsheet spells it 0.0. Apache POI does, and leaves no other sign that it worked
    // nothing out.
    return !uncalculated && (cell.text().equals("0") || survey.isCalculated());
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
