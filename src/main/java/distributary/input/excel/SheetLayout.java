package distributary.input.excel;

import distributary.UsageException;
import distributary.input.files.FileSplit;
import distributary.input.table.Header;
import distributary.input.table.InputColumn;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/**
 * Where a table is in a workbook.
 *
 * @param name the file and the sheet, for messages
 * @param rowsAbove how many stored rows come before the data, the header among them
 */
record SheetLayout(Sheet sheet, String name, int rowsAbove, List<String> names, Header header) {
  private static final int MOST_TITLE_ROWS = 50;

  /**
   * The sheet that a setting names, else the one that is called as the table, else the only one
   * with its columns.
   */
  static SheetLayout find(ReadableWorkbook workbook, FileSplit split, InputSettings settings)
      throws IOException {
    InputTable table = split.table();
    String given = settings.sheets().get(table);
    List<Sheet> all = workbook.getSheets().toList();
    List<Sheet> named = all.stream().filter(sheet -> sheet.getName().equals(given)).toList();
    if (named.isEmpty())
      named =
          all.stream()
              .filter(
                  sheet ->
                      Names.plain(sheet.getName())
                          .equals(Names.plain(Objects.requireNonNullElse(given, table.label()))))
              .toList();
    if (named.isEmpty() && given != null)
      throw new UsageException(
          "%s has no sheet '%s'. It has: %s. Correct input.%s.sheet."
              .formatted(split.name(), given, names(all), table.label()));
    List<SheetLayout> layouts = new ArrayList<>();
    for (Sheet sheet : named.isEmpty() ? all : named) {
      SheetLayout layout = of(sheet, workbook.isDate1904(), split, settings);
      if (!named.isEmpty() || all.size() == 1 || !layout.isForSomethingElse(table, settings))
        layouts.add(layout);
    }
    if (layouts.isEmpty())
      throw new UsageException(
          "%1$s has no sheet for %2$s. It has: %3$s. Name one in input.%2$s.sheet."
              .formatted(split.name(), table.label(), names(all)));
    List<Sheet> fitting =
        layouts.stream()
            .filter(layout -> layout.header.missing().isEmpty())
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
            .thenComparingLong(layout -> layout.header.matched()));
  }

  /**
   * A hidden sheet is often an old one, and a sheet of demand has every column that capacity needs.
   */
  private boolean isForSomethingElse(InputTable table, InputSettings settings) {
    return sheet.getVisibility() != SheetVisibility.VISIBLE
        || (table.position(InputColumn.NODE_ID) < 0
            && new Header(InputTable.DEMAND, settings, names).missing().isEmpty())
        || InputTable.ofUsers().stream()
            .anyMatch(
                other ->
                    Names.plain(sheet.getName())
                        .equals(Names.plain(settings.sheets().getOrDefault(other, other.label()))));
  }

  private static SheetLayout of(
      Sheet sheet, boolean from1904, FileSplit split, InputSettings settings) throws IOException {
    String name = "%s sheet '%s'".formatted(split.name(), sheet.getName());
    SheetLayout best =
        new SheetLayout(sheet, name, 0, List.of(), new Header(split.table(), settings, List.of()));
    Cells cells = new Cells(from1904);
    try (Stream<Row> stream = sheet.openStream()) {
      Iterator<Row> rows = stream.iterator();
      for (int read = 1;
          read <= MOST_TITLE_ROWS && !best.header.missing().isEmpty() && rows.hasNext();
          read++) {
        List<String> names = cells.texts(rows.next());
        Header header = new Header(split.table(), settings, names);
        if (header.isLikelierThan(best.header))
          best = new SheetLayout(sheet, name, read, names, header);
      }
    }
    return best;
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream().limit(30).map(Sheet::getName).collect(Collectors.joining(", "));
  }
}
