package distributary.input.excel;

import distributary.UsageException;
import distributary.input.excel.WorkbookFile.Sheet;
import distributary.input.files.FileSplit;
import distributary.input.table.Header;
import distributary.input.table.HeaderRows;
import distributary.input.table.InputColumn;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Where a table is in a workbook.
 *
 * @param headerCells the rows of the heading, as the sheet has them
 */
record SheetLayout(Sheet sheet, String file, List<SheetRow> headerCells, HeaderRows heading) {
  private static final int MOST_TITLE_ROWS = 50;

  /**
   * The sheet that a setting names, else the one that is called as the table, else the only one
   * with its columns.
   */
  static SheetLayout find(WorkbookFile workbook, FileSplit split, InputSettings settings)
      throws IOException {
    InputTable table = split.table();
    String given = settings.sheets().get(table);
    List<Sheet> all = workbook.sheets();
    List<Sheet> named = all.stream().filter(sheet -> sheet.name().equals(given)).toList();
    if (named.isEmpty())
      named =
          all.stream()
              .filter(
                  sheet ->
                      Names.plain(sheet.name())
                          .equals(Names.plain(Objects.requireNonNullElse(given, table.label()))))
              .toList();
    if (named.isEmpty() && given != null)
      throw new UsageException(
          "%s has no sheet '%s'. It has: %s. Correct input.%s.sheet."
              .formatted(split.name(), given, names(all), table.label()));
    List<SheetLayout> layouts = new ArrayList<>();
    for (Sheet sheet : named.isEmpty() ? all : named) {
      SheetLayout layout = of(workbook, sheet, split.name(), table, settings);
      if (!named.isEmpty() || all.size() == 1 || !layout.isForSomethingElse(table, settings))
        layouts.add(layout);
    }
    if (layouts.isEmpty())
      throw new UsageException(
          "%1$s has no sheet for %2$s. It has: %3$s. Name one in input.%2$s.sheet."
              .formatted(split.name(), table.label(), names(all)));
    List<Sheet> fitting =
        layouts.stream()
            .filter(layout -> layout.header().missing().isEmpty())
            .map(SheetLayout::sheet)
            .toList();
    if (fitting.size() > 1)
      throw new UsageException(
          """
          %1$s has the columns of %2$s on more than one sheet: %3$s. Name one in \
          input.%2$s.sheet.\
          """
              .formatted(split.name(), table.label(), names(fitting)));
    return Collections.max(
        layouts,
        Comparator.comparing((SheetLayout layout) -> fitting.contains(layout.sheet))
            .thenComparingLong(layout -> layout.header().matched()));
  }

  /**
   * Whether each filled sheet is another table. It must fit that one better, since shipments
   * without their node would also make a capacity.
   */
  static boolean areAllOfOtherTables(WorkbookFile workbook, FileSplit split, InputSettings settings)
      throws IOException {
    boolean filled = false;
    for (Sheet sheet : workbook.sheets()) {
      Header own = of(workbook, sheet, split.name(), split.table(), settings).header();
      if (own.width() == 0) continue;
      filled = true;
      boolean known = false;
      for (InputTable table : InputTable.ofUsers()) {
        Header other = of(workbook, sheet, split.name(), table, settings).header();
        known |= other.missing().isEmpty() && other.matched() > own.matched();
      }
      if (!known || own.missing().isEmpty()) return false;
    }
    return filled;
  }

  /**
   * A hidden sheet is often an old one, and a sheet of demand has every column that capacity needs.
   */
  private boolean isForSomethingElse(InputTable table, InputSettings settings) {
    return !sheet.visible()
        || (table.position(InputColumn.NODE_ID) < 0
            && new Header(InputTable.DEMAND, settings, heading.names()).missing().isEmpty())
        || InputTable.ofUsers().stream()
            .anyMatch(
                other ->
                    Names.plain(sheet.name())
                        .equals(Names.plain(settings.sheets().getOrDefault(other, other.label()))));
  }

  private static SheetLayout of(
      WorkbookFile workbook, Sheet sheet, String file, InputTable table, InputSettings settings)
      throws IOException {
    List<SheetRow> top = new ArrayList<>();
    Header best = new Header(table, settings, List.of());
    int likeliest = 0;
    try (SheetReader reader = workbook.read(sheet, settings)) {
      for (SheetRow row = reader.next(); row != null; row = reader.next()) {
        if (row.isBlank()) continue;
        if (top.size() < MOST_TITLE_ROWS && !best.missing().isEmpty()) {
          Header header = new Header(table, settings, row.names());
          if (header.isLikelierThan(best)) {
            best = header;
            likeliest = top.size();
          }
        }
        top.add(row);
        if (top.size()
            > (best.missing().isEmpty() ? likeliest : MOST_TITLE_ROWS) + HeaderRows.MOST_BELOW)
          break;
      }
    }
    HeaderRows heading =
        HeaderRows.around(table, settings, top.stream().map(SheetRow::names).toList(), likeliest);
    return new SheetLayout(
        sheet,
        file,
        top.subList(heading.first(), heading.first() + heading.rows().size()),
        heading);
  }

  /** The file and the sheet, for messages. */
  String name() {
    return nameOf(sheet);
  }

  String nameOf(Sheet any) {
    return "%s sheet '%s'".formatted(file, any.name());
  }

  Header header() {
    return heading.header();
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream().limit(30).map(Sheet::name).collect(Collectors.joining(", "));
  }
}
