package distributary.input.dataframe;

import distributary.input.table.FieldValue;
import distributary.input.table.Header;
import distributary.input.table.InputColumn;
import distributary.input.table.InputSettings;
import distributary.input.table.Rows;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The rows of one partition of a DataFrame, as {@link FrameLayout#select} gives them. */
final class FrameRows implements Rows {
  private final FrameLayout layout;
  private final Iterator<Row> rows;
  private final ZoneId zone;
  private final FrameLayout.Kind[] kinds;
  private final FieldValue[] values;

  FrameRows(FrameLayout layout, Iterator<Row> rows, InputSettings settings) {
    this.layout = layout;
    this.rows = rows;
    zone = Objects.requireNonNullElse(settings.zone(), ZoneOffset.UTC);
    Header header = layout.header(settings);
    kinds =
        IntStream.range(0, header.fields())
            .map(header::position)
            .mapToObj(at -> at < 0 ? FrameLayout.Kind.PLAIN : layout.kinds().get(at))
            .toArray(FrameLayout.Kind[]::new);
    values = new FieldValue[kinds.length];
  }

  @Override
  public boolean next() {
    if (!rows.hasNext()) return false;
    Row row = rows.next();
    for (int field = 0; field < values.length; field++)
      values[field] = cell(row.get(field), kinds[field]);
    return true;
  }

  private FieldValue cell(@Nullable Object value, FrameLayout.Kind kind) {
    if (value == null) return FieldValue.EMPTY;
    if (value instanceof String text) return FieldValue.text(text);
    if (value instanceof Double number) return FieldValue.number(number);
    if (value instanceof Float number) return FieldValue.single(number);
    if (value instanceof BigDecimal number) return FieldValue.exact(number);
    if (value instanceof byte[] bytes) return FieldValue.bytes(bytes);
    if (!(value instanceof Number whole)) return FieldValue.text(value.toString());
    return switch (kind) {
      case DAYS -> FieldValue.date(whole.longValue());
      case SECONDS -> FieldValue.instant(whole.longValue(), zone);
      default -> FieldValue.whole(whole.longValue());
    };
  }

  @Override
  public FieldValue field(int column) {
    return values[column];
  }

  /** Such rows have no numbers, so their keys say which is meant. */
  @Override
  public String place() {
    List<InputColumn> columns = layout.table().columns();
    return IntStream.range(0, columns.size())
        .filter(column -> columns.get(column).isKey() && !values[column].asText().isEmpty())
        .mapToObj(
            column ->
                "%s '%s'"
                    .formatted(
                        columns.get(column).name(),
                        StringUtils.abbreviate(values[column].asText(), 100)))
        .collect(Collectors.joining(", ", "In %s, the row (".formatted(layout.shortOrigin()), ")"));
  }

  @Override
  public void close() {}
}
