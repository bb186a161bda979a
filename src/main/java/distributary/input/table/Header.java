package distributary.input.table;

import static java.util.Objects.requireNonNull;

import distributary.UsageException;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.NodeColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a table's columns among the names in a file. */
public final class Header {
  private final InputTable table;
  private final InputSettings settings;
  private final List<String> found;
  private final int[] position;

  /** Where each column that selects rows stands, or -1, by its name in the settings. */
  private final Map<String, Integer> selectors = new TreeMap<>();

  /** Null unless the table has a column for each period. */
  private final @Nullable PeriodColumns wide;

  /** The cause of an error which shows that a file may be no such table at all. */
  public static final class LacksColumns extends Exception {}

  public Header(InputTable table, InputSettings settings, List<String> found) {
    this.table = table;
    this.settings = settings;
    this.found = found;
    position =
        table.columns().stream()
            .mapToInt(column -> matches(column.name()).findFirst().orElse(-1))
            .toArray();
    for (String name : settings.where(table).keySet())
      selectors.put(name, named(name, true).findFirst().orElse(-1));
    boolean mayBeWide =
        table.is(InputTable.Trait.MAY_BE_WIDE) && position[table.position(InputColumn.PERIOD)] < 0;
    PeriodColumns periods =
        mayBeWide ? new PeriodColumns(found, unused().toArray(), settings) : null;
    wide = periods != null && periods.positions().length > 0 ? periods : null;
  }

  private IntStream matches(String column) {
    String userName = settings.userName(table, column);
    if (isSwitchedOff(column)) return IntStream.empty();
    return named(Objects.requireNonNullElse(userName, column), userName != null);
  }

  private boolean isSwitchedOff(String column) {
    return List.of(InputColumn.AS_OF, InputColumn.EVENT, InputColumn.DELIVERED).contains(column)
        && "".equals(settings.userName(table, column));
  }

  private IntStream named(String name, boolean byUser) {
    // A name that the user gave exactly tells apart columns that differ only in case or spacing.
    boolean exact = byUser && found.contains(name);
    return IntStream.range(0, found.size())
        .filter(
            at ->
                exact
                    ? found.get(at).equals(name)
                    : Names.plain(found.get(at)).equals(Names.plain(name)));
  }

  /**
   * Where a field stands in the file, or -1. The fields are the table's columns, and then those of
   * any periods.
   */
  public int position(int field) {
    return field < position.length
        ? position[field]
        : requireNonNull(wide).positions()[field - position.length];
  }

  public InputColumn.Type type(int field) {
    return field < position.length ? table.columns().get(field).type() : InputColumn.Type.NUMBER;
  }

  /** The rows with one period in each, whichever way the file has them. */
  public Rows lengthwise(Rows rows) {
    return wide == null
        ? rows
        : new WideRows(
            table,
            rows,
            Arrays.stream(wide.positions()).mapToObj(found::get).toList(),
            wide.dateOrders());
  }

  /** How many cells of a row are read. */
  public int fields() {
    return position.length + (wide == null ? 0 : wide.positions().length);
  }

  /** The name of the file's column at this position. */
  public String name(int at) {
    return found.get(at);
  }

  /** Where the first column that has a name stands. */
  public int first() {
    return IntStream.range(0, found.size()).filter(at -> !found.get(at).isEmpty()).min().orElse(0);
  }

  /** Where a column of {@link InputSettings#where(InputTable)} stands. */
  int selector(String name) {
    return requireNonNull(selectors.get(name));
  }

  /** Where the columns stand that select rows. */
  public int[] selectors() {
    return selectors.values().stream().mapToInt(at -> at).toArray();
  }

  /** Where the unused columns stand that may tell kinds of row apart, in a table that adds up. */
  public int[] labels() {
    return table.position(InputColumn.QUANTITY) < 0 ? new int[0] : ignored();
  }

  public static UsageException nested(String column, String file) {
    return new UsageException(
        "Column %s of %s holds lists or structs. Give one plain value in each row."
            .formatted(column, file));
  }

  /** How many of the table's columns are here. An {@code as_of} could be any table's. */
  public long matched() {
    return IntStream.range(0, position.length)
        .filter(column -> position[column] >= 0 && type(column) != InputColumn.Type.ISSUE)
        .count();
  }

  /**
   * Which of two lines is the header. With nothing recognised, the widest makes the most useful
   * error.
   */
  public boolean isLikelierThan(Header other) {
    return matched() > other.matched()
        || (other.matched() == 0 && width() > other.width())
        || (missing().isEmpty() && !other.missing().isEmpty());
  }

  public int width() {
    return found.size();
  }

  /** The columns that must be in the file and are not. */
  public List<String> missing() {
    List<String> missing = new ArrayList<>();
    for (int column = 0; column < position.length; column++) {
      if (position[column] >= 0) continue;
      InputColumn declared = table.columns().get(column);
      String name = declared.name();
      if (isSwitchedOff(name)) continue;
      if (name.equals(InputColumn.NODE_ID)
          && table.is(InputTable.Trait.NAMES_NODE_OR_LANE)
          && position[table.position(InputColumn.LANE_ID)] >= 0) continue;
      // A quantity column beside columns of periods could be either their total or the figure
      // meant.
      boolean inPeriodColumns = wide != null && position[table.position(InputColumn.QUANTITY)] < 0;
      if (inPeriodColumns && List.of(InputColumn.PERIOD, InputColumn.QUANTITY).contains(name))
        continue;
      String userName = settings.userName(table, name);
      boolean hasDefault = !Double.isNaN(settings.defaultOf(table, name));
      if (userName != null) {
        missing.add("'" + userName + "' (your name for " + name + ")");
      } else if ((declared.need() != InputColumn.Need.NOTHING && !hasDefault)
          || (name.equals(InputColumn.PERIOD) && hasOtherPeriodColumn())) {
        missing.add(name);
      }
    }
    List<String> numbers =
        table.numbers().stream().filter(name -> !name.equals("overflow_cost")).toList();
    // Where each is optional, a file with none of them would silently mean nothing.
    if (missing.isEmpty()
        && numbers.stream().allMatch(name -> position[table.position(name)] < 0)
        && List.of(InputTable.NODE_PERIODS, InputTable.TRANSPORT, InputTable.WAREHOUSES)
            .contains(table)) missing.add(String.join(" or ", numbers));
    return missing;
  }

  /** Without its periods, a capacity would silently hold for all of them. */
  private boolean hasOtherPeriodColumn() {
    return wide != null
        || unused()
            .mapToObj(found::get)
            .anyMatch(name -> Names.isOfTime(name) || Names.resembles(name, InputColumn.PERIOD));
  }

  int[] ignored() {
    return unused()
        .filter(at -> wide == null || Arrays.binarySearch(wide.positions(), at) < 0)
        .toArray();
  }

  private IntStream unused() {
    return IntStream.range(0, found.size())
        .filter(
            at ->
                !found.get(at).isEmpty()
                    && !selectors.containsValue(at)
                    && Arrays.stream(position).noneMatch(used -> used == at));
  }

  /** Refuses a file that lacks a column or has one twice, and warns of likely misspellings. */
  public void check(String file, Findings notes) {
    for (InputColumn column : table.columns()) {
      String name = column.name();
      if (matches(name).count() > 1) {
        throw new UsageException(
            "%s has more than one column for %s: %s. Rename or remove all but one."
                .formatted(file, name, matches(name).mapToObj(found::get).toList()));
      }
    }
    List<String> missing = missing();
    if (!missing.isEmpty()) {
      String hint =
          missing.contains(InputColumn.QUANTITY)
                  && table.is(InputTable.Trait.MAY_BE_WIDE)
                  && position[table.position(InputColumn.PERIOD)] < 0
              ? " If each period has a column, name those by number or date; calendar.format sets a"
                  + " spelling, such as MMM-yy."
              : wide != null && position[table.position(InputColumn.QUANTITY)] >= 0
                  ? " If each period has a column, rename or remove the column of quantities."
                  : "";
      throw new UsageException(
"""
The %1$s table has no column %2$s. %3$s has: %4$s. Rename a column, or give your name for it in \
input.%1$s.columns.<column>.\
"""
                  .formatted(table.label(), String.join(", ", missing), file, present())
              + hint,
          new LacksColumns());
    }
    selectors.keySet().forEach(name -> checkSelector(name, file));
    if (wide == null) {
      warnOfIgnored(notes);
    } else {
      wide.check(table, file, notes);
    }
  }

  private String present() {
    return found.isEmpty()
        ? "no columns"
        : found.stream().limit(50).collect(Collectors.joining(", "));
  }

  private void checkSelector(String name, String file) {
    long count = named(name, true).count();
    if (count != 1)
      throw new UsageException(
          "%s selects rows by the column '%s', but %s has %s. It has: %s. Correct the name."
              .formatted(
                  RowFilter.setting(table, name),
                  name,
                  file,
                  count == 0 ? "none of that name" : "more than one",
                  present()));
  }

  private void warnOfIgnored(Findings notes) {
    List<String> absent =
        IntStream.range(0, position.length)
            .filter(column -> position[column] < 0 && type(column) != InputColumn.Type.NAME)
            .mapToObj(column -> table.columns().get(column).name())
            .filter(name -> !isSwitchedOff(name))
            .toList();
    for (int at : unused().toArray()) {
      String name = found.get(at);
      if (table == InputTable.NODE_PERIODS && warnOfFixedColumn(name, notes)) continue;
      List<String> meant =
          absent.stream()
              .filter(known -> selectsAllIfMissed(known) || Names.resembles(name, known))
              .toList();
      if (meant.isEmpty()) continue;
      notes.add(
          Code.MISSPELT_COLUMN,
          table.label(),
          "Column '%s' of %s is ignored. If it means %s, rename it or %s."
              .formatted(
                  name,
                  table.label(),
                  String.join(" or ", meant),
                  meant.size() == 1
                      ? "set input.%s.columns.%s = \"%s\""
                          .formatted(table.label(), meant.get(0), name)
                      : "name it in input.%s.columns.<column>".formatted(table.label())));
    }
  }

  /** Such a column matters too much to wait for a name that resembles it. */
  private boolean selectsAllIfMissed(String column) {
    if (table == InputTable.TRANSPORT)
      return column.endsWith("node_id")
          && position[table.position(InputColumn.FROM_NODE_ID)] < 0
          && position[table.position(InputColumn.TO_NODE_ID)] < 0;
    if (column.endsWith("_node_id") || column.equals(InputColumn.LANE_ID)) return false;
    return table == InputTable.SCENARIOS || column.equals(InputColumn.NETWORK_ID);
  }

  private boolean warnOfFixedColumn(String name, Findings notes) {
    if (NodeColumn.ALL.stream()
        .noneMatch(column -> Names.plain(column.label()).equals(Names.plain(name)))) return false;
    notes.add(
        Code.MISSPELT_COLUMN,
        table.label(),
        """
        Column '%s' of %s is ignored, because it has one value for the whole horizon. Give it in \
        nodes.\
        """
            .formatted(name, table.label()));
    return true;
  }
}
