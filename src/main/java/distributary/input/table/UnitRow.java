package distributary.input.table;

import static distributary.input.table.HeaderRows.cell;

import distributary.model.PlanCalendar;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The row under a header's names, which may give units or captions in place of data. */
record UnitRow(
    InputTable table, InputSettings settings, Header header, List<String> names, List<String> row) {
  private static final Pattern NO_ID =
      Pattern.compile(
          "(?i)[-–—=+:#"
              + " ]*|\\[.*]|\\(.*\\)|id|code|key|text|string|name|units?|uom|sku|product|item|site|location");
  private static final Pattern SCALE =
      Pattern.compile(
          "(?i)%|^\\W*000|\\b000s|\\b1[\\h.,']?000\\W*\\p{L}|(x|×|in|per)\\h*1[\\h.,']?00|\\b(thousands?|millions?|tsd|mio|k|keur|kusd|teur)\\b");
  private static final Pattern SPAN =
      Pattern.compile("(?i)\\b(day|week|month|year)(s|ly)?\\b|\\b(d|wks?|daily|yr|annum|p\\.a)\\b");

  /** It has no id, period or figure, so nothing that could be planned is lost with it. */
  boolean isOne() {
    boolean captioned = false;
    for (int field = 0; field < header.fields(); field++) {
      int at = header.position(field);
      String cell = cell(row, at);
      if (cell.isEmpty()) continue;
      if (cell.equals(names.get(at)) && !NumberText.isNumber(cell)) {
        // A name that is merged down.
        captioned |= header.type(field) == InputColumn.Type.NUMBER;
      } else if (header.type(field) == InputColumn.Type.NUMBER) {
        if (NumberText.isNumber(cell) && !SCALE.matcher(cell).find() && !countsPeriods())
          return false;
        captioned |= !NumberText.meansNothing(cell);
      } else if (header.type(field) == InputColumn.Type.PERIOD
          || header.type(field) == InputColumn.Type.ISSUE) {
        if (cell.chars().anyMatch(Character::isDigit)) return false;
        captioned = true;
      } else if (!NO_ID.matcher(cell).matches()) {
        return false;
      }
    }
    return captioned;
  }

  /** Whether it has no id at all, and numbers the periods, as weeks do under their dates. */
  private boolean countsPeriods() {
    int first = table.columns().size();
    if (header.fields() - first < 2
        || IntStream.range(0, first)
            .map(header::position)
            .anyMatch(at -> !cell(row, at).isEmpty() && !cell(row, at).equals(names.get(at))))
      return false;
    long before = 0;
    for (int field = first; field < header.fields(); field++) {
      String cell = cell(row, header.position(field));
      if (!NumberText.isDigits(cell)) return false;
      long number = Long.parseLong(cell);
      if (field > first && number != before + 1 && !(number == 1 && before >= 12)) return false;
      before = number;
    }
    return true;
  }

  /** Units are not converted, so one that says the figures mean something else is refused. */
  @Nullable String doubt() {
    for (int field = 0; field < header.fields(); field++) {
      int at = header.position(field);
      String unit = cell(row, at);
      if (header.type(field) != InputColumn.Type.NUMBER
          || unit.isEmpty()
          || unit.equals(names.get(at))) continue;
      String column = field < table.columns().size() ? table.columns().get(field).name() : "";
      String advice = advice(column, unit);
      if (advice != null)
        return """
        gives '%s' the unit '%s', but %s. If the figures are right as they stand, delete the row \
        of units.\
        """
            .formatted(names.get(at), unit, advice);
    }
    return null;
  }

  private @Nullable String advice(String column, String unit) {
    if (SCALE.matcher(unit).find()) return "figures are not scaled. Write them out in full";
    Matcher span = SPAN.matcher(unit);
    // Under a period's name, "Week 10" is no unit.
    if (!span.find() || (column.isEmpty() && unit.matches(".*\\d.*"))) return null;
    String given = span.group().toLowerCase(Locale.ROOT);
    boolean leadTime = column.equals("lead_time");
    PlanCalendar.Bucket covers = settings.conventions().coveredByRowsOf(table);
    PlanCalendar.Bucket read =
        column.endsWith("_days") || (leadTime && settings.conventions().leadTimesInDays())
            ? PlanCalendar.Bucket.DAY
            : covers != null ? covers : settings.bucket();
    if (read == null ? given.matches("[dwm].*") : read.label().charAt(0) == given.charAt(0))
      return null;
    return "it is read by the %s. Convert the figures%s"
        .formatted(
            read == null ? "period" : read.label(),
            leadTime ? ", or set calendar.lead-time-unit" : "");
  }
}
