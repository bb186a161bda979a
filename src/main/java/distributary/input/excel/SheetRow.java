package distributary.input.excel;

import distributary.input.table.FieldValue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of a sheet. Columns count from 0, and any that it lacks is empty. */
final class SheetRow {
  private final int number;
  private final List<FieldValue> values = new ArrayList<>();
  private final List<@Nullable CellRange> merges = new ArrayList<>();
  private final BitSet unsaved = new BitSet(0);

  SheetRow(int number) {
    this.number = number;
  }

  void set(int column, FieldValue value, boolean lacksValue) {
    while (values.size() <= column) values.add(FieldValue.EMPTY);
    values.set(column, value);
    unsaved.set(column, lacksValue);
  }

  void setMerge(int column, CellRange range) {
    while (merges.size() <= column) merges.add(null);
    merges.set(column, range);
  }

  int number() {
    return number;
  }

  int width() {
    return values.size();
  }

  boolean isBlank() {
    return unsaved.isEmpty() && values.stream().allMatch(value -> value.asText().isEmpty());
  }

  FieldValue value(int column) {
    return column >= 0 && column < values.size() ? values.get(column) : FieldValue.EMPTY;
  }

  /** Whether the cell is a formula that no spreadsheet has worked out. */
  boolean lacksValue(int column) {
    return column >= 0 && unsaved.get(column);
  }

  boolean hasMerges() {
    return !merges.isEmpty();
  }

  @Nullable CellRange merge(int column) {
    return column >= 0 && column < merges.size() ? merges.get(column) : null;
  }

  boolean isFromAbove(int column) {
    CellRange range = merge(column);
    return range != null && range.top() < number;
  }

  boolean isFromLeft(int column) {
    CellRange range = merge(column);
    return range != null && range.left() < column;
  }

  List<String> texts() {
    return values.stream().map(FieldValue::asText).toList();
  }

  /** The row as a header, in which a name that is merged across stands once. */
  List<String> names() {
    List<String> names = new ArrayList<>(values.size());
    for (int column = 0; column < values.size(); column++)
      names.add(isFromLeft(column) ? "" : values.get(column).asText());
    return names;
  }
}
