package distributary.output.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import distributary.output.OutputColumn;
import distributary.output.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * Writes one Parquet file. A task holds one for each table, so one pass over the plans fills them
 * all. Rows are flat, so each value goes straight to its {@link ColumnChunk}. The library's layers
 * above that would take a quarter of the job's time.
 */
public final class ParquetFile implements Closeable {
  /** Small enough that a query for one network reads little else. */
  private static final long ROW_GROUP_BYTES = 8L << 20;

  private static final int PAGE_ROWS = 20_000;
  private static final int ROWS_BETWEEN_LOOKS = 1000;
  private static final ParquetProperties PROPERTIES = ParquetProperties.builder().build();

  private final FSDataOutputStream out;
  private final MessageType schema;
  private final CodecFactory codecs;
  private final ParquetFileWriter file;
  private @Nullable Fields group;
  private long rows;

  ParquetFile(Path path, List<OutputColumn> columns, Configuration hadoop) throws IOException {
    this(Storage.create(Storage.of(path, hadoop), path), columns, hadoop);
  }

  ParquetFile(FSDataOutputStream out, List<OutputColumn> columns, Configuration hadoop)
      throws IOException {
    this.out = out;
    schema = new MessageType("table", columns.stream().map(OutputColumn::parquetType).toList());
    codecs = new CodecFactory(hadoop, PROPERTIES.getPageSizeThreshold());
    file =
        new ParquetFileWriter(
            new Target(out),
            schema,
            ParquetFileWriter.Mode.CREATE,
            ROW_GROUP_BYTES,
            0,
            PROPERTIES.getColumnIndexTruncateLength(),
            PROPERTIES.getStatisticsTruncateLength(),
            PROPERTIES.getPageWriteChecksumEnabled());
    file.start();
  }

  /** Writes the row that the action puts together. */
  void write(Consumer<Fields> row) throws IOException {
    if (group == null)
      group =
          new Fields(
              schema,
              new ColumnChunkPageWriteStore(
                  codecs.getCompressor(CompressionCodecName.SNAPPY),
                  schema,
                  PROPERTIES.getAllocator(),
                  PROPERTIES.getColumnIndexTruncateLength()));
    Fields fields = group;
    row.accept(fields);
    fields.endRow();
    if (++rows % ROWS_BETWEEN_LOOKS == 0 && fields.bytes() >= ROW_GROUP_BYTES) endGroup();
  }

  long rows() {
    return rows;
  }

  private void endGroup() throws IOException {
    Fields full = group;
    group = null;
    if (full == null) return;
    file.startBlock(full.rows);
    for (ColumnChunk column : full.columns) column.end();
    full.pages.flushToFileWriter(file);
    file.endBlock();
  }

  @Override
  public void close() throws IOException {
    try (out) {
      // After a failure in mid-row the file is never published, and only has to be let go.
      if (group != null && group.at > 0) return;
      endGroup();
      file.end(Map.of());
    } finally {
      codecs.release();
    }
  }

  /** Encodes text once for many rows. */
  public static Binary encode(String text) {
    return Binary.fromConstantByteArray(text.getBytes(UTF_8));
  }

  /**
   * One row group, which takes each row's values in the order of the columns. Null or NaN leaves a
   * cell empty.
   */
  static final class Fields {
    private final ColumnChunkPageWriteStore pages;
    private final ColumnChunk[] columns;

    private int at;
    private long rows;

    private Fields(MessageType schema, ColumnChunkPageWriteStore pages) {
      this.pages = pages;
      columns =
          schema.getColumns().stream()
              .map(column -> new ColumnChunk(column, pages.getPageWriter(column)))
              .toArray(ColumnChunk[]::new);
    }

    private long bytes() {
      return Arrays.stream(columns).mapToLong(ColumnChunk::bytes).sum();
    }

    Fields text(@Nullable String value) {
      return encoded(value == null ? null : encode(value));
    }

    Fields encoded(@Nullable Binary value) {
      if (value == null) return empty();
      columns[at++].add(value);
      return this;
    }

    Fields whole(int value) {
      columns[at++].add(value);
      return this;
    }

    Fields wholeOrEmpty(@Nullable Integer value) {
      return value == null ? empty() : whole(value);
    }

    Fields number(double value) {
      if (Double.isNaN(value)) return empty();
      columns[at++].add(Double.doubleToRawLongBits(value));
      return this;
    }

    private Fields empty() {
      if (!columns[at].mayBeEmpty())
        throw new IllegalStateException("Column %s of a row must not be empty.".formatted(at + 1));
      columns[at++].addEmpty();
      return this;
    }

    private void endRow() throws IOException {
      if (at != columns.length)
        throw new IllegalStateException(
            "A row has %s values for %s columns.".formatted(at, columns.length));
      at = 0;
      if (++rows % PAGE_ROWS > 0) return;
      for (ColumnChunk column : columns) column.endPage();
    }
  }

  private record Target(FSDataOutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) throws IOException {
      return HadoopStreams.wrap(out);
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
      return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
