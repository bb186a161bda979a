package distributary.input.parquet;

import distributary.input.files.FileSplit;
import distributary.input.table.FieldValue;
import distributary.input.table.Header;
import distributary.input.table.InputSettings;
import distributary.input.table.Rows;
import distributary.model.Findings;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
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

  /** By field: its place in the projection, or -1 if its cell never changes. */
  private final int[] source;

  private final FieldValue[] constants;
  private final FieldValue[] values;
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
      source = new int[header.fields()];
      constants = new FieldValue[source.length];
      projection = project(names, settings);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
    file.setRequestedSchema(projection);
    values = new FieldValue[converters.size()];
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

  private MessageType project(List<String> names, InputSettings settings) {
    List<Type> fields = file.getFileMetaData().getSchema().getFields();
    Map<String, FieldValue> partitions = split.partitionValues();
    List<Type> used = new ArrayList<>();
    for (int column = 0; column < source.length; column++) {
      int at = header.position(column);
      source[column] = -1;
      constants[column] =
          at < fields.size()
              ? FieldValue.EMPTY
              : partitions.getOrDefault(names.get(at), FieldValue.EMPTY);
      if (at < 0 || at >= fields.size()) continue;
      Type field = fields.get(at);
      if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
        throw Header.nested(field.getName(), split.name());
      }
      if (!used.contains(field)) {
        used.add(field);
        converters.add(
            new ParquetColumn(
                field.asPrimitiveType(),
                Objects.requireNonNullElse(settings.zone(), ZoneOffset.UTC),
                PandasPeriods.of(
                    file.getFileMetaData().getKeyValueMetaData(), field.getName(), split.name())));
      }
      source[column] = used.indexOf(field);
    }
    return new MessageType("table", used);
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
    return source[column] < 0 ? constants[column] : values[source[column]];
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
