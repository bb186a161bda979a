package distributary.input.dataframe;

import distributary.input.table.Header;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.model.Findings;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.util.CharVarcharUtils;
import org.apache.spark.sql.types.CharType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * A DataFrame's columns, and how they reach the job.
 *
 * @param types by the frame's column
 * @param padded the columns of type CHAR(n), whose values are filled up with spaces
 */
record FrameLayout(
    InputTable table, String origin, List<String> names, List<DataType> types, BitSet padded)
    implements Serializable {
  /** The types that can name a kind of row. Fractions are amounts, and not worth their reading. */
  private static final Pattern LABEL =
      Pattern.compile(
          "(string|(var)?char|timestamp).*|boolean|byte|short|integer|long|date|decimal\\(\\d+,0\\)");

  /**
   * Dates and instants come as counts, since Spark's own objects for them depend on zones and
   * settings.
   */
  enum Kind {
    PLAIN("%s"),
    DAYS("CAST(%s AS DATE)"),
    SECONDS("unix_seconds(%s)"),
    NESTED("NULL");

    private final String expression;

    Kind(String expression) {
      this.expression = expression;
    }

    static Kind of(DataType type) {
      return switch (type.typeName()) {
        case "date", "timestamp_ntz" -> DAYS;
        case "timestamp" -> SECONDS;
        case "array", "map", "struct", "variant" -> NESTED;
        default -> PLAIN;
      };
    }
  }

  static FrameLayout of(
      InputTable table, String origin, StructType schema, InputSettings settings, Findings notes) {
    BitSet padded = new BitSet();
    for (int at = 0; at < schema.size(); at++)
      padded.set(
          at,
          CharVarcharUtils.getRawType(schema.fields()[at].metadata())
              .exists(type -> type instanceof CharType));
    FrameLayout layout =
        new FrameLayout(
            table,
            origin,
            List.of(schema.fieldNames()),
            Stream.of(schema.fields()).map(StructField::dataType).toList(),
            padded);
    Header header = layout.header(settings);
    header.check(layout.shortOrigin(), notes);
    for (int at : layout.selected(header)) {
      if (at >= 0 && Kind.of(layout.types.get(at)) == Kind.NESTED)
        throw Header.nested(layout.names.get(at), layout.shortOrigin());
    }
    return layout;
  }

  String shortOrigin() {
    return StringUtils.abbreviate(StringUtils.normalizeSpace(origin), 80);
  }

  Header header(InputSettings settings) {
    return new Header(table, settings, names);
  }

  /** Where the columns stand that are read: the fields, or -1, then selectors and labels. */
  int[] selected(Header header) {
    return Stream.of(
            IntStream.range(0, header.fields()).map(header::position),
            IntStream.of(header.selectors()),
            IntStream.of(header.labels())
                .filter(at -> LABEL.matcher(types.get(at).typeName()).matches()))
        .flatMapToInt(some -> some)
        .toArray();
  }

  /** The {@link #selected} columns. Users' names stay out of the SQL. */
  Dataset<Row> select(Dataset<Row> frame, InputSettings settings) {
    Header header = header(settings);
    return frame
        .toDF(IntStream.range(0, names.size()).mapToObj(at -> "c" + at).toArray(String[]::new))
        .selectExpr(
            IntStream.of(selected(header))
                .mapToObj(
                    at ->
                        at < 0
                            ? "NULL"
                            : (padded.get(at) ? "rtrim(%s)" : Kind.of(types.get(at)).expression)
                                .formatted("c" + at))
                .toArray(String[]::new));
  }
}
