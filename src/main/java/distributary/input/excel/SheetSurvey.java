package distributary.input.excel;

import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * What only the whole sheet tells about a cell. It takes a pass of its own, so it is made when the
 * first such cell is met.
 */
final class SheetSurvey {
  /** Stands for all columns with a single date, as those of a header are. */
  private static final int ACROSS = -1;

  /** Opens the sheet's part again. */
  interface Source {
    XmlPart open() throws IOException;
  }

  private final Source source;
  private final Cells cells;
  private final Map<Integer, Set<LocalDate>> dates = new HashMap<>();
  private final Map<Integer, Boolean> months = new HashMap<>();
  private boolean calculated;
  private boolean made;

  SheetSurvey(Source source, Cells cells) {
    this.source = source;
    this.cells = cells;
  }

  /** Whether any formula has a result other than 0, and so a program did work them out. */
  boolean isCalculated() throws IOException {
    make();
    return calculated;
  }

  /** Whether the column's dates in this format stand for whole months, and not only look so. */
  boolean hasMonths(int column, CellFormat format) throws IOException {
    make();
    int group = dates.containsKey(column) ? column : ACROSS;
    Set<LocalDate> days = dates.getOrDefault(group, Set.of());
    return (days.size() > 1 || format.shows() == CellFormat.Shows.MONTH)
        && months.computeIfAbsent(group, unseen -> areMonths(days, format));
  }

  /**
   * One date a month: each the first or the last, or three of them in a format that hides the day.
   */
  private static boolean areMonths(Set<LocalDate> days, CellFormat format) {
    return days.stream().map(YearMonth::from).distinct().count() == days.size()
        && ((days.size() > 2 && format.shows() == CellFormat.Shows.MONTH)
            || days.stream()
                .allMatch(
                    day -> day.getDayOfMonth() == 1 || day.getDayOfMonth() == day.lengthOfMonth()));
  }

  private void make() throws IOException {
    if (made) return;
    made = true;
    try (XmlPart xml = source.open()) {
      int column = -1;
      while (xml.nextIn("sheetData")) {
        if (xml.is("row")) column = -1;
        if (!xml.is("c")) continue;
        StoredCell cell = StoredCell.read(xml, column);
        column = cell.column();
        calculated |= cell.formula() && !cell.isBlankOrZero();
        LocalDate date = cells.format(cell).mayBeMonth() ? cells.date(cell) : null;
        if (date != null) dates.computeIfAbsent(column, unseen -> new HashSet<>()).add(date);
      }
    }
    Set<LocalDate> across = new HashSet<>();
    dates.values().stream().filter(days -> days.size() == 1).forEach(across::addAll);
    dates.values().removeIf(days -> days.size() == 1);
    dates.put(ACROSS, across);
  }
}
