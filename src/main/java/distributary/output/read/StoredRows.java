package distributary.output.read;

import distributary.output.write.ParquetFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.filter2.predicate.FilterApi;
import org.apache.parquet.filter2.predicate.FilterPredicate;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over one of the job's own Parquet files. It starts at once, where Spark SQL takes
 * seconds to.
 */
public final class StoredRows implements Cells, Closeable {
  private final ParquetFileReader file;
  private final MessageType projection;
  private final Map<String, Integer> positions = new HashMap<>();
  private final @Nullable Object[] values;
  private final @Nullable Binary[] lastTexts;
  private ColumnReader[] readers = new ColumnReader[0];
  private final Set<String> networkIds;
  private long leftInGroup;

  /**
   * {@code columns} that the file lacks read as empty. With {@code networkIds}, only their rows are
   * read.
   */
  StoredRows(InputFile source, List<String> columns, Set<String> networkIds, Configuration hadoop)
      throws IOException {
    this.networkIds = networkIds;
    FilterCompat.Filter filter =
        networkIds.isEmpty() ? FilterCompat.NOOP : FilterCompat.get(anyOf(List.copyOf(networkIds)));
    file =
        ParquetFileReader.open(
            source, HadoopReadOptions.builder(hadoop).withRecordFilter(filter).build());
    MessageType schema = file.getFileMetaData().getSchema();
    projection =
        new MessageType(
            "table",
            columns.stream()
                .filter(schema::containsField)
                .map(name -> schema.getType(name))
                .toList());
    file.setRequestedSchema(projection);
    projection.getFields().forEach(field -> positions.put(field.getName(), positions.size()));
    values = new Object[positions.size()];
    lastTexts = new Binary[values.length];
  }

  /** Opens a file that is held in memory. */
  static StoredRows of(byte[] content, List<String> columns, Configuration hadoop)
      throws IOException {
    return new StoredRows(new Bytes(content), columns, Set.of(), hadoop);
  }

  private static FilterPredicate anyOf(List<String> ids) {
    int half = ids.size() / 2;
    return half == 0
        ? FilterApi.eq(FilterApi.binaryColumn("network_id"), ParquetFile.encode(ids.get(0)))
        : FilterApi.or(anyOf(ids.subList(0, half)), anyOf(ids.subList(half, ids.size())));
  }

  public boolean next() throws IOException {
    while (advance()) {
      // The filter spares whole pages only.
      if (networkIds.isEmpty() || networkIds.contains(text("network_id"))) return true;
    }
    return false;
  }

  private boolean advance() throws IOException {
    while (leftInGroup == 0) {
      PageReadStore pages = file.readNextFilteredRowGroup();
      if (pages == null) return false;
      leftInGroup = pages.getRowCount();
      ColumnReadStoreImpl store =
          new ColumnReadStoreImpl(
              pages,
              new DummyRecordConverter(projection).getRootConverter(),
              projection,
              file.getFileMetaData().getCreatedBy());
      readers =
          projection.getColumns().stream().map(store::getColumnReader).toArray(ColumnReader[]::new);
    }
    leftInGroup--;
    for (int k = 0; k < readers.length; k++) {
      values[k] = read(k);
      readers[k].consume();
    }
    return true;
  }

  private @Nullable Object read(int k) {
    ColumnReader reader = readers[k];
    if (reader.getCurrentDefinitionLevel() < reader.getDescriptor().getMaxDefinitionLevel())
      return null;
    PrimitiveType.PrimitiveTypeName type =
        reader.getDescriptor().getPrimitiveType().getPrimitiveTypeName();
    if (type == PrimitiveType.PrimitiveTypeName.INT32) return reader.getInteger();
    if (type == PrimitiveType.PrimitiveTypeName.DOUBLE) return reader.getDouble();
    Binary text = reader.getBinary();
    // Ids repeat for many rows.
    if (values[k] != null && text.equals(lastTexts[k])) return values[k];
    lastTexts[k] = text.copy();
    return text.toStringUsingUTF8();
  }

  @Override
  public @Nullable Object value(String column) {
    return Copy.valueOf(positions, values, column);
  }

  /** The row at the cursor, to be kept or sent. */
  public Cells copy() {
    return new Copy(positions, values.clone());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private record Copy(Map<String, Integer> positions, @Nullable Object[] values)
      implements Cells, Serializable {
    static @Nullable Object valueOf(
        Map<String, Integer> positions, @Nullable Object[] values, String column) {
      Integer at = positions.get(column);
      return at == null ? null : values[at];
    }

    @Override
    public @Nullable Object value(String column) {
      return valueOf(positions, values, column);
    }
  }

  private record Bytes(byte[] content) implements InputFile {
    @Override
    public long getLength() {
      return content.length;
    }

    @Override
    public SeekableInputStream newStream() {
      SeekableByteChannel channel = new SeekableInMemoryByteChannel(content);
      return new DelegatingSeekableInputStream(Channels.newInputStream(channel)) {
        @Override
        public long getPos() throws IOException {
          return channel.position();
        }

        @Override
        public void seek(long position) throws IOException {
          channel.position(position);
        }
      };
    }
  }
}
