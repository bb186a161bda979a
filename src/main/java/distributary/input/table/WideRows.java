package distributary.input.table;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table with a column for each period, read as one with a row for each. */
final class WideRows implements Rows {
  private final Rows rows;
  private final List<FieldValue> periods;
  private final Set<DateText.Order> dateOrders;
  private final int periodColumn;
  private final int quantityColumn;
  private final int firstField;

  /** What an empty cell stands for: no demand or sales, but no word on capacity. */
  private final @Nullable FieldValue nothing;

  private int period;
  private boolean continuesLine;

  WideRows(InputTable table, Rows rows, List<String> periods, Set<DateText.Order> dateOrders) {
    this.rows = rows;
    this.periods = periods.stream().map(name -> FieldValue.text(name.strip())).toList();
    this.dateOrders = dateOrders;
    periodColumn = table.position(InputColumn.PERIOD);
    quantityColumn = table.position(InputColumn.QUANTITY);
    firstField = table.columns().size();
    nothing = table == InputTable.DEMAND || table == InputTable.SALES ? FieldValue.number(0) : null;
    period = periods.size();
  }

  @Override
  public boolean next() throws IOException {
    continuesLine = true;
    do {
      if (++period < periods.size()) continue;
      do {
        if (!rows.next()) return false;
      } while (IntStream.range(0, firstField + periods.size())
          .allMatch(field -> rows.field(field).isEmpty()));
      period = 0;
      continuesLine = false;
    } while (nothing == null && rows.field(firstField + period).isEmpty());
    return true;
  }

  @Override
  public FieldValue field(int column) {
    if (column == periodColumn) return periods.get(period);
    if (column != quantityColumn) return rows.field(column);
    FieldValue quantity = rows.field(firstField + period);
    return nothing != null && quantity.isEmpty() ? nothing : quantity;
  }

  @Override
  public Header header() {
    return rows.header();
  }

  @Override
  public String cell(int at) {
    return rows.cell(at);
  }

  @Override
  public void release(int at) {
    rows.release(at);
  }

  @Override
  public boolean continuesLine() {
    return continuesLine;
  }

  @Override
  public boolean isOrdered() {
    return rows.isOrdered();
  }

  @Override
  public Map<String, Boolean> sheets() {
    return rows.sheets();
  }

  @Override
  public String place() {
    return rows.place();
  }

  @Override
  public boolean shortensIds() {
    return rows.shortensIds();
  }

  @Override
  public boolean hasPeriodsAsColumns() {
    return true;
  }

  @Override
  public String placeOfValue() {
    return "%s, column '%s',".formatted(place(), periods.get(period).asText());
  }

  @Override
  public @Nullable String fault() {
    return rows.fault();
  }

  @Override
  public NumberText.Mark decimalMark() {
    return rows.decimalMark();
  }

  @Override
  public Set<DateText.Order> dateOrders() {
    return dateOrders;
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
