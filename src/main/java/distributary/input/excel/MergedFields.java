package distributary.input.excel;

import distributary.UsageException;
import distributary.input.table.FieldValue;
import distributary.input.table.Header;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.input.table.NumberText;
import distributary.input.table.Totals;
import distributary.model.Code;
import distributary.model.Findings;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What merged cells mean in a table, where it is more than a value in each. */
final class MergedFields {
  private final InputTable table;
  private final SheetLayout layout;
  private final Header header;
  private final Findings notes;

  /** The nameless columns over which the name of a column of numbers is merged. */
  private final int[] underWideNames;

  private boolean warned;

  MergedFields(InputTable table, SheetLayout layout, Findings notes) {
    this.table = table;
    this.layout = layout;
    this.notes = notes;
    header = layout.header();
    int[] numbers =
        IntStream.range(0, header.fields())
            .filter(field -> header.type(field) == InputColumn.Type.NUMBER)
            .map(header::position)
            .sorted()
            .toArray();
    underWideNames =
        layout.headerCells().stream()
            .flatMapToInt(
                row ->
                    IntStream.range(0, Math.min(row.width(), header.width()))
                        .filter(
                            column -> {
                              CellRange range = row.merge(column);
                              return range != null
                                  && layout.heading().names().get(column).isEmpty()
                                  && Arrays.binarySearch(numbers, range.left()) >= 0;
                            }))
            .toArray();
  }

  /**
   * The field's value. A label that is merged across, as that of a total or a group, stands once:
   * it is no id, period and quantity all at the same time.
   */
  FieldValue value(SheetRow row, int column) {
    FieldValue value = row.value(column);
    if (!row.isFromLeft(column) || value.isDate() || NumberText.isNumber(value.asText()))
      return value;
    return Totals.isInLabel(value.asText()) || standsAlone(row) ? FieldValue.EMPTY : value;
  }

  private static boolean standsAlone(SheetRow row) {
    return IntStream.range(0, row.width()).filter(at -> isOwn(row, at)).limit(2).count() < 2;
  }

  private static boolean isOwn(SheetRow row, int column) {
    return !row.isFromAbove(column)
        && !row.isFromLeft(column)
        && !row.value(column).asText().isEmpty();
  }

  /** Refuses a number that would be passed over, and warns of one that counts more than once. */
  void check(SheetRow row) {
    for (int column : underWideNames) {
      if (isOwn(row, column) && NumberText.isNumber(row.value(column).asText()))
        throw new UsageException(
            """
            %s has a heading that is merged over several columns of numbers, as in cell %s. Give \
            each column a name of its own, or keep one.\
            """
                .formatted(layout.name(), CellRange.address(row.number(), column)));
    }
    if (warned || !row.hasMerges()) return;
    for (int field = 0; field < header.fields() && !warned; field++) {
      if (field != table.position(InputColumn.QUANTITY) && field < table.columns().size()) continue;
      int column = header.position(field);
      CellRange range = row.merge(column);
      String quantity = row.value(column).asText();
      warned =
          range != null
              && (row.isFromAbove(column) || coversPeriodBefore(range, field))
              && NumberText.isNumber(quantity)
              && quantity.matches(".*[1-9].*");
      if (warned)
        notes.add(
            Code.MERGED_QUANTITY,
            table.label(),
            """
            %s has the quantity %s merged over %s, and it counts in full in each of those cells, \
            as does any other merged quantity. If it is their total, unmerge it and share it out.\
            """
                .formatted(layout.name(), quantity, range));
    }
  }

  private boolean coversPeriodBefore(CellRange range, int field) {
    return field > table.columns().size() && header.position(field - 1) >= range.left();
  }
}
