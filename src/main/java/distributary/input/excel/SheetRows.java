package distributary.input.excel;

import static java.util.Objects.requireNonNull;

import distributary.UsageException;
import distributary.input.table.FieldValue;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.input.table.NumberText;
import distributary.input.table.RepeatedHeader;
import distributary.input.table.Rows;
import distributary.input.table.Subtotals;
import distributary.model.Findings;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet below its header, without empty rows and repeated headers. */
final class SheetRows implements Rows {
  private final WorkbookFile workbook;
  private final SheetLayout layout;
  private final Stream<Row> stream;
  private final Iterator<Row> rows;
  private final Cells cells;
  private final RepeatedHeader header;
  private final FieldValue[] values;
  private final Subtotals subtotals;
  private final HalfConvertedDates dates = new HalfConvertedDates();
  private int number;

  SheetRows(WorkbookFile workbook, InputTable table, SheetLayout layout, Findings notes)
      throws IOException {
    cells = new Cells(workbook.content().isDate1904());
    subtotals = new Subtotals(table, layout.header(), notes);
    this.workbook = workbook;
    this.layout = layout;
    stream = layout.sheet().openStream();
    rows = stream.iterator();
    for (int above = 0; above < layout.rowsAbove(); above++) {
      Row row = rows.next();
      number = row.getRowNum();
      // A period whose name is a formula would otherwise be passed over.
      if (above == layout.rowsAbove() - 1) {
        row.forEach(this::checkValue);
        row.forEach(cell -> dates.note(cells.value(cell)));
      }
    }

    header = new RepeatedHeader(table, layout.header(), layout.names());
    values = new FieldValue[layout.header().fields()];
  }

  @Override
  public boolean next() {
    while (rows.hasNext()) {
      Row row = rows.next();
      number = row.getRowNum();
      boolean filled = false;
      for (int field = 0; field < values.length; field++) {
        int at = layout.header().position(field);
        Cell cell = at < 0 || at >= row.getCellCount() ? null : row.getCell(at);
        checkValue(cell);
        values[field] = cells.value(cell);
        if (layout.header().type(field) == InputColumn.Type.PERIOD) dates.note(values[field]);
        filled |= !values[field].asText().isEmpty();
      }
      List<String> texts = cells.texts(row);
      if (!filled || header.is(texts, this::place)) continue;
      subtotals.look(texts, this::place);
      return true;
    }
    dates.check(layout.name());
    return false;
  }

  private void checkValue(@Nullable Cell cell) {
    if (workbook.lacksValue(cell))
      throw new UsageException(
          """
          %s has a formula without a value in cell %s. Open the workbook in a spreadsheet, and \
          save it again.\
          """
              .formatted(layout.name(), requireNonNull(cell).getAddress()));
  }

  @Override
  public FieldValue field(int column) {
    return values[column];
  }

  @Override
  public String place() {
    return layout.name() + " row " + number;
  }

  /** A number that was left as text may be from any country. */
  @Override
  public NumberText.Mark decimalMark() {
    return NumberText.Mark.UNKNOWN;
  }

  @Override
  public void close() throws IOException {
    stream.close();
    workbook.close();
  }
}
