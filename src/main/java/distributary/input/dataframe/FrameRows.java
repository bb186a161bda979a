package distributary.input.dataframe;

import distributary.input.table.FieldValue;
import distributary.input.table.Header;
import distributary.input.table.InputColumn;
import distributary.input.table.InputSettings;
import distributary.input.table.Rows;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.IntegerType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The rows of one partition of a DataFrame, as {@link FrameLayout#select} gives them. */
final class FrameRows implements Rows {
  private final FrameLayout layout;
  private final Iterator<InternalRow> rows;
  private final Header header;

  /** By the frame's column: its place in the rows, or -1. */
  private final int[] fieldAt;

  private final boolean[] released;
  private final ZoneId zone;
  private final FrameLayout.Kind[] kinds;
  private final DataType[] types;
  private final FieldValue[] values;

  /** Ids repeat for many rows, and are decoded once. */
  private final @Nullable UTF8String[] lastTexts;

  FrameRows(FrameLayout layout, Iterator<InternalRow> rows, InputSettings settings) {
    this.layout = layout;
    this.rows = rows;
    zone = Objects.requireNonNullElse(settings.zone(), ZoneOffset.UTC);
    header = layout.header(settings);
    int[] selected = layout.selected(header);
    fieldAt = new int[header.width()];
    Arrays.fill(fieldAt, -1);
    for (int field = 0; field < selected.length; field++) {
      if (selected[field] >= 0) fieldAt[selected[field]] = field;
    }
    released = new boolean[selected.length];
    types =
        IntStream.of(selected)
            .mapToObj(at -> at < 0 ? DataTypes.NullType : layout.types().get(at))
            .toArray(DataType[]::new);
    kinds = Stream.of(types).map(FrameLayout.Kind::of).toArray(FrameLayout.Kind[]::new);
    values = new FieldValue[types.length];
    lastTexts = new UTF8String[types.length];
  }

  @Override
  public boolean next() {
    if (!rows.hasNext()) return false;
    InternalRow row = rows.next();
    for (int field = 0; field < values.length; field++) {
      if (released[field]) continue;
      UTF8String text =
          types[field] instanceof StringType && !row.isNullAt(field)
              ? row.getUTF8String(field)
              : null;
      if (text != null && text.equals(lastTexts[field])) continue;
      lastTexts[field] = text == null ? null : text.copy();
      values[field] = text == null ? value(row, field) : FieldValue.text(text.toString());
    }
    return true;
  }

  private FieldValue value(InternalRow row, int field) {
    if (row.isNullAt(field)) return FieldValue.EMPTY;
    if (kinds[field] == FrameLayout.Kind.DAYS) return FieldValue.date(row.getInt(field));
    if (kinds[field] == FrameLayout.Kind.SECONDS)
      return FieldValue.instant(row.getLong(field), zone);
    if (types[field] instanceof DoubleType) return FieldValue.number(row.getDouble(field));
    if (types[field] instanceof IntegerType) return FieldValue.whole(row.getInt(field));
    Object value = row.get(field, types[field]);
    if (value instanceof Float number) return FieldValue.single(number);
    if (value instanceof Decimal number) return FieldValue.exact(number.toJavaBigDecimal());
    if (value instanceof byte[] bytes) return FieldValue.bytes(bytes);
    return value instanceof Number whole
        ? FieldValue.whole(whole.longValue())
        : FieldValue.text(value.toString());
  }

  @Override
  public FieldValue field(int column) {
    return values[column];
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public String cell(int at) {
    return fieldAt[at] < 0 ? "" : values[fieldAt[at]].asText();
  }

  @Override
  public void release(int at) {
    if (fieldAt[at] >= 0) released[fieldAt[at]] = true;
    fieldAt[at] = -1;
  }

  @Override
  public boolean isOrdered() {
    return false;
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
