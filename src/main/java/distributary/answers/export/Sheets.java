package distributary.answers.export;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where an export's tables go. */
interface Sheets {
  /** What the input must have for a column to be of use. */
  enum Needs {
    NOTHING,
    PRODUCT_NAMES,
    SITE_NAMES,
    UNIT_COSTS
  }

  /** A heading, and the width in letters that a workbook gives its column. */
  record Heading(String text, int width, Needs needs) {
    Heading(String text, int width) {
      this(text, width, Needs.NOTHING);
    }

    static final int DATE = 12;
    static final int ID = 12;
    static final int NAME = 26;
  }

  /**
   * Writes one table. A cell is text, a number, a {@link LocalDate} or null.
   *
   * @param keyColumns so many columns stay in view
   * @return how many rows it has
   */
  long add(
      Sheet name, List<Heading> headings, int keyColumns, Iterator<List<@Nullable Object>> rows)
      throws IOException;
}
