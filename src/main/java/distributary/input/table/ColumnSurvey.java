package distributary.input.table;

import distributary.model.Code;
import distributary.model.Findings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** What the files hold beside their tables: other columns, their values, and other sheets. */
public final class ColumnSurvey implements Serializable {
  private static final int MOST_NAMES = 12;

  /** A file's column, by its own name. */
  public record Column(InputTable table, String name) implements Serializable {}

  private record Match(Column column, String value) implements Serializable {}

  private final Map<Column, ColumnValues> unused = new HashMap<>();
  private final Map<Column, ColumnValues> selectors = new HashMap<>();
  private final Set<Match> matches = new HashSet<>();

  /** Whether any table is on the sheet. */
  private final Map<String, Boolean> sheets = new TreeMap<>();

  /** Takes in a file's unused columns and its sheets. */
  public void note(InputTable table, Rows rows) {
    if (table.is(InputTable.Trait.OF_EARLIER_RUN)) return;
    for (int at : rows.header().ignored()) unused(table, rows.header().name(at));
    noteSheets(rows.sheets());
  }

  private void noteSheets(Map<String, Boolean> some) {
    some.forEach((sheet, used) -> sheets.merge(sheet, used, Boolean::logicalOr));
  }

  public ColumnValues unused(InputTable table, String name) {
    return unused.computeIfAbsent(new Column(table, name), unseen -> new ColumnValues());
  }

  ColumnValues selector(InputTable table, String name) {
    return selectors.computeIfAbsent(new Column(table, name), unseen -> new ColumnValues());
  }

  void noteMatch(InputTable table, String name, String value) {
    matches.add(new Match(new Column(table, name), value));
  }

  public ColumnSurvey addAll(ColumnSurvey other) {
    other.unused.forEach((column, values) -> unused(column.table, column.name).addAll(values));
    other.selectors.forEach((column, values) -> selector(column.table, column.name).addAll(values));
    matches.addAll(other.matches);
    noteSheets(other.sheets);
    return this;
  }

  /** The unused columns that could name kinds of row, the likeliest first. */
  public List<Column> mayBeKinds() {
    return unused.entrySet().stream()
        .filter(column -> column.getValue().mayBeKinds())
        .sorted(
            Comparator.comparing((Map.Entry<Column, ColumnValues> one) -> one.getValue().areCodes())
                .thenComparing(one -> one.getValue().list().size())
                .thenComparing(one -> one.getKey().name))
        .map(Map.Entry::getKey)
        .toList();
  }

  public Meaning meaning(Column column) {
    return Meaning.of(column.name, unused(column.table, column.name).list());
  }

  /**
   * Warns of each status that says, or may say, that some rows do not count, whether or not they
   * add up with others.
   *
   * @return the columns warned of
   */
  public Set<Column> checkStatuses(Findings notes) {
    Set<Column> warned = new HashSet<>();
    for (Column column : List.copyOf(unused.keySet())) {
      ColumnValues values = unused(column.table, column.name);
      if (meaning(column) != Meaning.STATUS) continue;
      // Sales are lines that were completed, and goods in transit are lines that were shipped.
      Predicate<String> isOut =
          column.table == InputTable.SALES
              ? Meaning::isVoid
              : value ->
                  Meaning.isClosed(value)
                      && !(column.table == InputTable.IN_TRANSIT
                          && Names.plain(value).matches("shipped|invoiced"));
      List<String> kept = values.list().stream().filter(isOut.negate()).sorted().toList();
      boolean known = kept.size() < values.list().size();
      if (!known && kept.size() < 2) continue;
      warned.add(column);
      notes.add(
          Code.MEANINGFUL_COLUMN,
          column.table.label(),
          "All rows of %s count, whatever its unused column '%s' says. Its values are %s. To read only the rows that should count, set %s = [%s]%s."
              .formatted(
                  column.table.label(),
                  column.name,
                  values.shown(),
                  RowFilter.setting(column.table, column.name),
                  kept.stream()
                      .map(value -> '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                      .collect(Collectors.joining(", ")),
                  known ? "" : ", less any that should not"));
    }
    return warned;
  }

  /** Warns of each value of a {@code where} that no row has. */
  public void checkMatches(InputSettings settings, Findings notes) {
    for (InputTable table : InputTable.ofUsers()) {
      settings
          .where(table)
          .forEach(
              (name, wanted) -> {
                String seen = selector(table, name).shown();
                for (String value : wanted) {
                  if (matches.contains(new Match(new Column(table, name), RowFilter.plain(value))))
                    continue;
                  notes.add(
                      Code.UNMATCHED_VALUE,
                      table.label(),
                      "No row of %s has '%s' in the column '%s'.%s Correct %s."
                          .formatted(
                              table.label(),
                              value,
                              name,
                              seen.isEmpty() ? "" : " It has: " + seen + ".",
                              RowFilter.setting(table, name)));
                }
              });
    }
  }

  /** A line for the unused columns, and one for these files and the unused sheets, if any. */
  public List<String> unusedInWords(List<String> files) {
    Map<InputTable, List<String>> byTable = new TreeMap<>();
    for (Column column : unused.keySet())
      byTable.computeIfAbsent(column.table, table -> new ArrayList<>()).add(column.name);
    List<String> lines = new ArrayList<>();
    if (!byTable.isEmpty())
      lines.add(
          byTable.entrySet().stream()
              .map(table -> "%s (%s)".formatted(table.getKey().label(), some(table.getValue())))
              .collect(Collectors.joining("; ", "Columns not used: ", ".")));
    List<String> others = new ArrayList<>(files);
    sheets.forEach(
        (sheet, used) -> {
          if (!used) others.add(sheet);
        });
    if (!others.isEmpty()) lines.add("Files not used: %s.".formatted(some(others)));
    return lines;
  }

  private static String some(List<String> names) {
    String first =
        names.stream()
            .sorted()
            .limit(MOST_NAMES)
            .map(name -> StringUtils.abbreviate(StringUtils.normalizeSpace(name), 80))
            .collect(Collectors.joining(", "));
    return names.size() <= MOST_NAMES
        ? first
        : "%s and %s more".formatted(first, names.size() - MOST_NAMES);
  }
}
