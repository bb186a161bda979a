package distributary.input.table;

import com.typesafe.config.ConfigUtil;
import distributary.UsageException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells which of a file's rows {@code input.<table>.where} keeps. */
public final class RowFilter {
  private final InputTable table;
  private final Rows rows;
  private final Condition[] conditions;
  private boolean keeps = true;

  public RowFilter(InputTable table, InputSettings settings, Rows rows, ColumnSurvey survey) {
    this.table = table;
    this.rows = rows;
    conditions =
        settings.where(table).entrySet().stream()
            .map(where -> new Condition(where.getKey(), where.getValue(), survey))
            .toArray(Condition[]::new);
  }

  /** The setting's key, as it must be typed. */
  public static String setting(InputTable table, String column) {
    return ConfigUtil.joinPath("input", table.label(), "where", column);
  }

  /** A value as it is compared: without case, spaces around it, or the .0 that pandas adds. */
  static String plain(String value) {
    return PointZero.without(TypedText.clean(value).toLowerCase(Locale.ROOT));
  }

  /** Whether the current row is read. Call this once for every row. */
  public boolean keeps() {
    if (conditions.length == 0 || rows.continuesLine()) return keeps;
    keeps = true;
    for (Condition condition : conditions) keeps &= condition.holds();
    // The cells of a broken row may have shifted, so it goes on to be reported.
    keeps |= rows.fault() != null;
    return keeps;
  }

  /**
   * Call this after the last row.
   *
   * @throws UsageException if rows were left out that a pivot table shows under a wanted value
   */
  public void checkWhole() {
    for (Condition condition : conditions) {
      if (condition.firstBlank != null && condition.likeAPivot)
        throw new UsageException(
            "%s has no '%s', so %s would leave it out. %s"
                .formatted(
                    condition.firstBlank,
                    condition.column,
                    setting(table, condition.column),
                    Totals.PIVOT_ADVICE));
    }
  }

  private boolean lacksKey() {
    List<InputColumn> columns = table.columns();
    return IntStream.range(0, columns.size())
        .anyMatch(
            at ->
                columns.get(at).isKey()
                    && columns.get(at).need() == InputColumn.Need.EVERY_VALUE
                    && rows.field(at).asText().isEmpty());
  }

  private final class Condition {
    private final String column;
    private final int at;
    private final Set<String> wanted;
    private final Set<String> matched = new HashSet<>();
    private final ColumnSurvey survey;
    private final ColumnValues seen;

    /** The last value that was not empty, and whether it is wanted. */
    private String above = "";

    private boolean aboveIsWanted;

    /** A pivot table starts with a label, and never gives the same one twice running. */
    private boolean likeAPivot = rows.isOrdered();

    private @Nullable String firstBlank;

    Condition(String column, List<String> values, ColumnSurvey survey) {
      this.column = column;
      this.survey = survey;
      at = rows.header().selector(column);
      wanted = values.stream().map(RowFilter::plain).collect(Collectors.toSet());
      seen = survey.selector(table, column);
    }

    boolean holds() {
      String cell = rows.cell(at);
      if (cell.isEmpty()) return holdsForBlank();
      if (cell.equals(above)) {
        likeAPivot = false;
      } else {
        above = cell;
        aboveIsWanted = isWanted(cell);
      }
      return aboveIsWanted;
    }

    private boolean holdsForBlank() {
      if (isWanted("")) return true;
      // It may belong to the wanted row above, and goes on to be reported for what it lacks.
      if (lacksKey()) return aboveIsWanted && rows.isOrdered();
      if (above.isEmpty()) likeAPivot = false;
      if (aboveIsWanted && firstBlank == null) firstBlank = rows.place();
      return false;
    }

    private boolean isWanted(String cell) {
      seen.add(cell);
      String value = plain(cell);
      if (!wanted.contains(value)) return false;
      if (matched.add(value)) survey.noteMatch(table, column, value);
      return true;
    }
  }
}
