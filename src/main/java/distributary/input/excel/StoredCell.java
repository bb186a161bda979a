package distributary.input.excel;

import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell as the sheet's XML has it.
 *
 * @param stored its value, or the one saved for its formula; null if it has none
 * @param array the range that its array formula fills, or empty
 */
record StoredCell(
    int column, String type, String style, @Nullable String stored, boolean formula, String array) {
  private static final Pattern BLANK_OR_ZERO = Pattern.compile("|0(\\.0*)?");

  /** Reads the cell at which the part stands. One without an address follows the column before. */
  static StoredCell read(XmlPart xml, int before) throws IOException {
    String address = xml.attribute("r");
    int column = address.isEmpty() ? before + 1 : CellRange.column(address);
    if (column >= CellRange.COLUMNS) throw xml.damaged("has more columns than a sheet can");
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
    return new StoredCell(column, type, style, stored, formula, array);
  }

  String text() {
    return stored == null ? "" : stored;
  }

  boolean isBlankOrZero() {
    return BLANK_OR_ZERO.matcher(text()).matches();
  }
}
