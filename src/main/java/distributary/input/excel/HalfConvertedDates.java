package distributary.input.excel;

import distributary.UsageException;
import distributary.input.table.DateText;
import distributary.input.table.FieldValue;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A spreadsheet that expects the month first turns 05/01 into the first of May, and leaves 19/01 as
 * text. That shows by texts beside date cells of which none is past the twelfth.
 */
final class HalfConvertedDates {
  private int latestDay;
  private @Nullable String text;

  void note(FieldValue cell) {
    if (cell.isDate()) {
      latestDay = Math.max(latestDay, LocalDate.ofEpochDay((long) cell.number()).getDayOfMonth());
    } else if (text == null
        && DateText.evidence(cell.asText()).size() < DateText.Order.values().length) {
      text = cell.asText();
    }
  }

  void check(String sheet) {
    if (text != null && latestDay > 0 && latestDay <= 12)
      throw new UsageException(
          """
          %s has some dates as text, such as '%s', and others as dates that may have had day and \
          month swapped when the file was opened. Import it again with the right order of day and \
          month.\
          """
              .formatted(sheet, text));
  }
}
