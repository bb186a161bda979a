package distributary.input.excel;

import static java.util.Objects.requireNonNull;

import distributary.UsageException;
import distributary.input.table.FieldValue;
import distributary.input.table.Header;
import distributary.input.table.InputColumn;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.NumberText;
import distributary.input.table.RepeatedHeader;
import distributary.input.table.Rows;
import distributary.input.table.Subtotals;
import distributary.model.Findings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The rows of a sheet below its header, without empty rows and repeated headers. */
final class SheetRows implements Rows {
  private final WorkbookFile workbook;
  private final SheetLayout layout;
  private final SheetReader rows;
  private final MergedFields merged;
  private final RepeatedHeader header;
  private final FieldValue[] values;
  private final Subtotals subtotals;
  private final HalfConvertedDates dates = new HalfConvertedDates();
  private final int[] selectors;
  private List<String> texts = List.of();
  private int number;

  SheetRows(
      WorkbookFile workbook,
      InputTable table,
      SheetLayout layout,
      InputSettings settings,
      Findings notes)
      throws IOException {
    subtotals = new Subtotals(table, layout.header(), notes);
    merged = new MergedFields(table, layout, notes);
    this.workbook = workbook;
    this.layout = layout;
    rows = workbook.read(layout.sheet(), settings);
    for (SheetRow row : layout.headerCells()) {
      while (number != row.number()) number = requireNonNull(rows.next()).number();
      // A period whose name is a formula would otherwise be passed over.
      for (int column = 0; column < row.width(); column++) {
        checkValue(row, column);
        dates.note(row.value(column));
      }
    }
    header = new RepeatedHeader(table, layout.heading());
    selectors = layout.header().selectors();
    values = new FieldValue[layout.header().fields()];
  }

  @Override
  public boolean next() throws IOException {
    for (SheetRow row = rows.next(); row != null; row = rows.next()) {
      number = row.number();
      // A row that only goes on with the merged cells above it is not there twice.
      boolean filled = false;
      for (int field = 0; field < values.length; field++) {
        int at = layout.header().position(field);
        checkValue(row, at);
        values[field] = merged.value(row, at);
        if (layout.header().type(field) == InputColumn.Type.PERIOD) dates.note(values[field]);
        filled |= !values[field].asText().isEmpty() && !row.isFromAbove(at);
      }
      if (row.isBlank()) continue;
      texts = row.texts();
      if (header.is(row.hasMerges() ? row.names() : texts, this::place) || !filled) continue;
      for (int at : selectors) checkValue(row, at);
      merged.check(row);
      subtotals.look(texts, this::place);
      return true;
    }
    dates.check(layout.name());
    return false;
  }

  private void checkValue(SheetRow row, int column) {
    if (row.lacksValue(column))
      throw new UsageException(
          """
          %s has a formula without a value in cell %s. Open the workbook in a spreadsheet, and \
          save it again.\
          """
              .formatted(layout.name(), CellRange.address(row.number(), column)));
  }

  @Override
  public FieldValue field(int column) {
    return values[column];
  }

  @Override
  public Header header() {
    return layout.header();
  }

  @Override
  public String cell(int at) {
    return at < texts.size() ? texts.get(at) : "";
  }

  @Override
  public Map<String, Boolean> sheets() {
    return workbook.sheets().stream()
        .collect(Collectors.toMap(layout::nameOf, layout.sheet()::equals, Boolean::logicalOr));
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
    rows.close();
    workbook.close();
  }
}
