package distributary.input.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** The values of one column, for as long as they are few. */
public final class ColumnValues implements Serializable {
  public static final int MANY = -1;
  private static final int FEW = 20;

  private final List<String> values = new ArrayList<>();
  private boolean many;
  private long filled;

  /** Counts a row's value, and gives its place in {@link #list()}, or {@link #MANY}. */
  public int add(String value) {
    if (!value.isEmpty()) filled++;
    return place(value);
  }

  private int place(String value) {
    if (many) return MANY;
    int at = values.indexOf(value);
    if (at >= 0) return at;
    if (values.size() == FEW) {
      giveUp();
      return MANY;
    }
    values.add(value);
    return values.size() - 1;
  }

  private void giveUp() {
    many = true;
    values.clear();
  }

  void addAll(ColumnValues other) {
    if (other.many) giveUp();
    other.values.forEach(this::place);
    filled += other.filled;
  }

  /** Empty once they are many. */
  public List<String> list() {
    return values;
  }

  /** Whether all values have digits, as numbers and codes do. */
  public boolean areCodes() {
    return values.stream()
        .allMatch(value -> value.isEmpty() || StringUtils.containsAny(value, "0123456789"));
  }

  /** Whether they could name kinds of row: a few, and not a number for each row. */
  boolean mayBeKinds() {
    return values.size() > 1
        && !(areCodes() && filled == values.stream().filter(value -> !value.isEmpty()).count());
  }

  /** The values as a message lists them. */
  public String shown() {
    return values.stream()
        .sorted()
        .map(value -> "'" + StringUtils.abbreviate(value, 60) + "'")
        .collect(Collectors.joining(", "));
  }
}
