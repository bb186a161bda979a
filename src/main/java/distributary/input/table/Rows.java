package distributary.input.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over one file's rows. Columns are addressed by their position in {@link
 * InputTable#columns()}.
 */
public interface Rows extends Closeable {
  boolean next() throws IOException;

  /**
   * The current row's cell in a {@linkplain Header#position field}; empty if the file has no such
   * column.
   */
  FieldValue field(int column);

  Header header();

  /**
   * The current row's text at a position in the file. A format that reads by column gives only the
   * fields, the {@linkplain Header#selectors selectors} and the {@linkplain Header#labels labels}.
   */
  String cell(int at);

  /** Says that a label is of no more interest, so that a format need not go on decoding it. */
  default void release(int at) {}

  /** Whether the row comes from the same line as the last one, for a further period. */
  default boolean continuesLine() {
    return false;
  }

  /** Whether the rows come in an order that someone gave them. */
  default boolean isOrdered() {
    return true;
  }

  /** The sheets of the rows' workbook as messages name them, and whether each is this one. */
  default Map<String, Boolean> sheets() {
    return Map.of();
  }

  /** The file and the current line or row, for messages. */
  String place();

  /** Whether a network's or plant's id such as 309.0 has been read as 309. */
  default boolean shortensIds() {
    return false;
  }

  default boolean hasPeriodsAsColumns() {
    return false;
  }

  /** Like {@link #place()}, for the row's number, which may be one of many on its line. */
  default String placeOfValue() {
    return place();
  }

  /** What is wrong with the current row as a whole, if anything. */
  default @Nullable String fault() {
    return null;
  }

  /** The mark in numbers that are text, unless a setting names it. */
  default NumberText.Mark decimalMark() {
    return NumberText.Mark.PRESUMED_POINT;
  }

  /** The orders of day, month and year that the file's dates allow. */
  default Set<DateText.Order> dateOrders() {
    return EnumSet.allOf(DateText.Order.class);
  }
}
