package distributary.input.parquet;

import distributary.input.files.FileSplit;
import distributary.input.table.FieldValue;
import distributary.input.table.Header;
import distributary.input.table.InputSettings;
import distributary.input.table.Rows;
import distributary.model.Findings;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/**
 * The rows of a Parquet file, read by the file's own schema. Spark's reader wants one schema for a
 * whole folder, retypes partition values, and depends on the session's time zone and ANSI mode.
 */
final class ParquetRows implements Rows {
  private final FileSplit split;
  private final Header header;

  private final ParquetFileReader file;
  private final MessageType projection;
  private final List<ParquetColumn> converters = new ArrayList<>();

  /** By field: where it stands in the file. */
  private final int[] positions;

  /** By position in the file: its place in the projection, or -1 if its cell never changes. */
  private final int[] source;

  private final FieldValue[] constants;
  private final FieldValue[] values;
  private final boolean[] released;
  private ColumnReader[] readers = new ColumnReader[0];
  private int nextGroup;
  private long leftInGroup;
  private long row;

  ParquetRows(FileSplit split, InputSettings settings, Configuration hadoop, Findings notes)
      throws IOException {
    this.split = split;

    file = open(new ParquetSource(split, hadoop));
    try {
      List<String> names = names();
      header = new Header(split.table(), settings, names);
      header.check(split.name(), notes);
      positions = IntStream.range(0, header.fields()).map(header::position).toArray();
      source = new int[names.size()];
      constants = new FieldValue[source.length];
      projection = project(settings);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
    file.setRequestedSchema(projection);
    values = new FieldValue[converters.size()];
    released = new boolean[values.length];
  }

  private static ParquetFileReader open(ParquetSource source) throws IOException {
    try {
      return ParquetFileReader.open(
          source,
          HadoopReadOptions.builder(source.hadoop())
              .withRange(source.split().start(), source.split().end())
              .build());
    } catch (IOException | RuntimeException e) {
      ParquetFaults.blameType(source, e);
      throw e;
    }
  }

  Rows lengthwise() {
    return header.lengthwise(this);
  }

  /** The file's columns, and then those of its partition folders. */
  private List<String> names() {
    List<Type> fields = file.getFileMetaData().getSchema().getFields();
    List<String> names = new ArrayList<>(fields.stream().map(Type::getName).toList());
    Map<String, FieldValue> partitions = split.partitionValues();
    partitions.keySet().stream()
        .filter(name -> fields.stream().noneMatch(field -> field.getName().equalsIgnoreCase(name)))
        .forEach(names::add);
    return names;
  }

  private MessageType project(InputSettings settings) {
    List<Type> fields = file.getFileMetaData().getSchema().getFields();
    Map<String, FieldValue> partitions = split.partitionValues();
    ZoneId zone = Objects.requireNonNullElse(settings.zone(), ZoneOffset.UTC);
    List<Type> used = new ArrayList<>();
    Arrays.fill(source, -1);
    Arrays.fill(constants, FieldValue.EMPTY);
    for (int at :
        IntStream.concat(IntStream.of(positions), IntStream.of(header.selectors())).toArray()) {
      if (at >= fields.size())
        constants[at] = partitions.getOrDefault(header.name(at), FieldValue.EMPTY);
      if (at < 0 || at >= fields.size() || source[at] >= 0) continue;
      Type field = fields.get(at);
      if (isNested(field)) throw Header.nested(field.getName(), split.name());
      source[at] = used.size();
      used.add(field);
      converters.add(
          new ParquetColumn(
              field.asPrimitiveType(),
              zone,
              PandasPeriods.of(
                  file.getFileMetaData().getKeyValueMetaData(), field.getName(), split.name())));
    }
    // Partitions that overlap have a warning of their own.
    for (int at : header.labels()) {
      if (at >= fields.size() || !mayBeLabel(fields.get(at))) continue;
      source[at] = used.size();
      used.add(fields.get(at));
      converters.add(new ParquetColumn(fields.get(at).asPrimitiveType(), zone, null));
    }
    return new MessageType("table", used);
  }

  private static boolean isNested(Type field) {
    return !field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED);
  }

  /** Fractions are amounts, and not worth their reading. */
  private static boolean mayBeLabel(Type field) {
    if (isNested(field)) return false;
    if (field.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation decimal)
      return decimal.getScale() == 0;
    return switch (field.asPrimitiveType().getPrimitiveTypeName()) {
      case FLOAT, DOUBLE, FIXED_LEN_BYTE_ARRAY -> false;
      default -> true;
    };
  }

  @Override
  public boolean next() throws IOException {
    try {
      return advance();
    } catch (IOException | RuntimeException | LinkageError e) {
      ParquetFaults.blameCodec(split, file.getRowGroups(), e);
      throw e;
    }
  }

  private boolean advance() throws IOException {
    while (leftInGroup == 0) {
      if (!openRowGroup()) return false;
    }
    leftInGroup--;
    row++;
    for (int k = 0; k < readers.length; k++) {
      if (released[k]) continue;
      ColumnReader reader = readers[k];
      if (reader.getCurrentDefinitionLevel() < reader.getDescriptor().getMaxDefinitionLevel()) {
        values[k] = FieldValue.EMPTY;
      } else {
        reader.writeCurrentValueToConverter();
        values[k] = converters.get(k).field();
      }
      reader.consume();
    }
    return true;
  }

  private boolean openRowGroup() throws IOException {
    // Some writers leave empty row groups, which the library refuses to read.
    while (nextGroup < file.getRowGroups().size()
        && file.getRowGroups().get(nextGroup).getRowCount() == 0) nextGroup++;
    if (nextGroup == file.getRowGroups().size()) return false;
    row = Math.max(row, file.getRowGroups().get(nextGroup).getRowIndexOffset());
    PageReadStore pages = file.readRowGroup(nextGroup++);
    leftInGroup = pages.getRowCount();
    ColumnReadStoreImpl store =
        new ColumnReadStoreImpl(
            pages, new Columns(converters), projection, file.getFileMetaData().getCreatedBy());
    readers =
        projection.getColumns().stream().map(store::getColumnReader).toArray(ColumnReader[]::new);
    return true;
  }

  @Override
  public FieldValue field(int column) {
    return positions[column] < 0 ? FieldValue.EMPTY : value(positions[column]);
  }

  private FieldValue value(int at) {
    return source[at] < 0 ? constants[at] : values[source[at]];
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public String cell(int at) {
    return value(at).asText();
  }

  @Override
  public void release(int at) {
    if (source[at] >= 0) released[source[at]] = true;
    source[at] = -1;
  }

  @Override
  public String place() {
    return split.name() + " row " + row;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static final class Columns extends GroupConverter {
    private final List<ParquetColumn> converters;

    Columns(List<ParquetColumn> converters) {
      this.converters = converters;
    }

    @Override
    public Converter getConverter(int field) {
      return converters.get(field);
    }

    @Override
    public void start() {}

    @Override
    public void end() {}
  }
}
