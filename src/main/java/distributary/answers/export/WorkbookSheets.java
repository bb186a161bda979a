package distributary.answers.export;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Streams tables into a workbook. One that is too long for a sheet goes on in the next. */
final class WorkbookSheets implements Sheets {

  private static final int CELL_LETTERS = 32_767;
  private static final String CUT = " [cut: too long for a cell]";
  private static final int ROWS_HELD = 5000;

  /** Spreadsheets read _x0041_ as the letter A, and take control characters only in that form. */
  private static final Pattern TO_ESCAPE =
      Pattern.compile("_(?=x\\p{XDigit}{4}_)|[\\x00-\\x08\\x0B-\\x1F]");

  private final Workbook workbook;
  private final int sheetRows;

  WorkbookSheets(Workbook workbook, int sheetRows) {
    this.workbook = workbook;
    this.sheetRows = sheetRows;
  }

  @Override
  public long add(
      Sheet name, List<Heading> headings, int keyColumns, Iterator<List<@Nullable Object>> rows)
      throws IOException {
    long written = 0;
    do {
      Worksheet sheet =
          workbook.newWorksheet(
              written == 0
                  ? name.title()
                  : "%s (continued %s)".formatted(name.title(), written / sheetRows));
      for (int column = 0; column < headings.size(); column++) {
        sheet.inlineString(0, column, headings.get(column).text());
        // The filter's button takes room too.
        sheet.width(
            column,
            Math.max(headings.get(column).width(), headings.get(column).text().length() + 4));
      }
      sheet.range(0, 0, 0, headings.size() - 1).style().bold().fillColor("DCE6F1").set();
      sheet.freezePane(keyColumns, 1);
      int row = 0;
      while (row < sheetRows && rows.hasNext()) {
        write(sheet, ++row, rows.next());
        if (row % ROWS_HELD == 0) sheet.flush();
      }
      sheet.setAutoFilter(0, 0, row, headings.size() - 1);
      sheet.finish();
      written += row;
    } while (rows.hasNext());
    return written;
  }

  private static void write(Worksheet sheet, int row, List<@Nullable Object> cells) {
    for (int column = 0; column < cells.size(); column++) {
      Object cell = cells.get(column);
      if (cell instanceof String text) {
        sheet.inlineString(row, column, fitted(text));
      } else if (cell instanceof LocalDate date) {
        sheet.value(row, column, date);
        sheet.style(row, column).format("yyyy-mm-dd").set();
      } else if (cell instanceof Number number) {
        sheet.value(row, column, number);
      }
    }
  }

  private static String fitted(String text) {
    String whole =
        text.length() > CELL_LETTERS ? text.substring(0, CELL_LETTERS - CUT.length()) + CUT : text;
    return TO_ESCAPE
        .matcher(whole)
        .replaceAll(
            letter -> String.format(Locale.ROOT, "_x%04X_", (int) letter.group().charAt(0)));
  }
}
