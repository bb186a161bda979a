package distributary.input.excel;

import distributary.input.table.FieldValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Gives the value of each merged range to all its cells, as the rows go by. */
final class Merges {
  private record Open(CellRange range, FieldValue value, boolean lacksValue) {}

  private final List<CellRange> ranges;
  private final List<Open> open = new ArrayList<>();
  private int next;

  Merges(List<CellRange> ranges) {
    this.ranges = ranges.stream().sorted(Comparator.comparingInt(CellRange::top)).toList();
  }

  /** What a range hides in its other cells is not seen, and so does not count. */
  void fill(SheetRow row) {
    for (; next < ranges.size() && ranges.get(next).top() <= row.number(); next++) {
      CellRange range = ranges.get(next);
      open.add(
          range.top() == row.number()
              ? new Open(range, row.value(range.left()), row.lacksValue(range.left()))
              : new Open(range, FieldValue.EMPTY, false));
    }
    open.removeIf(merge -> merge.range.bottom() < row.number());
    for (Open merge : open) {
      for (int column = merge.range.left(); column <= merge.range.right(); column++) {
        row.set(column, merge.value, merge.lacksValue);
        row.setMerge(column, merge.range);
      }
    }
  }
}
