package distributary.output.read;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** One row of a run's table, by column name. A column that was not read is empty. */
public interface Cells {
  /** Text, an integer or a double; a date is its day since 1970. */
  @Nullable Object value(String column);

  default String text(String column) {
    return (String) requireNonNull(value(column), column);
  }

  default @Nullable String textOrNull(String column) {
    return (String) value(column);
  }

  default int whole(String column) {
    return (Integer) requireNonNull(value(column), column);
  }

  default int wholeOr(String column, int ifEmpty) {
    return value(column) instanceof Integer number ? number : ifEmpty;
  }

  /** NaN if the cell is empty. */
  default double number(String column) {
    return numberOr(column, Double.NaN);
  }

  default double numberOr(String column, double ifEmpty) {
    return value(column) instanceof Double number ? number : ifEmpty;
  }
}
