package distributary.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * Writes one Parquet file. A task holds one for each table, so one pass over the plans fills them
 * all.
 */
final class ParquetFile implements Closeable {
  /** Small enough that a query for one network reads little else. */
  private static final long ROW_GROUP_BYTES = 8L << 20;

  private final ParquetWriter<Consumer<Fields>> writer;

  private long rows;

  ParquetFile(Path path, List<OutputColumn> columns, Configuration hadoop) throws IOException {
    this(Storage.create(Storage.of(path, hadoop), path), columns, hadoop);
  }

  ParquetFile(FSDataOutputStream out, List<OutputColumn> columns, Configuration hadoop)
      throws IOException {
    writer =
        new Builder(new Target(out), columns)
            .withConf(hadoop)
            .withValidation(false)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build();
  }

  /** Writes the row that the action puts together. */
  void write(Consumer<Fields> row) throws IOException {
    writer.write(row);
    rows++;
  }

  long rows() {
    return rows;
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  /** Encodes text once for many rows. */
  static Binary encode(String text) {
    return Binary.fromConstantByteArray(text.getBytes(UTF_8));
  }

  /** Takes one row's values in the order of the columns. Null or NaN leaves a cell empty. */
  static final class Fields {
    private final RecordConsumer record;
    private final String[] names;
    private int at;

    private Fields(RecordConsumer record, String[] names) {
      this.record = record;
      this.names = names;
    }

    Fields text(@Nullable String value) {
      return encoded(value == null ? null : encode(value));
    }

    Fields encoded(@Nullable Binary value) {
      if (value == null) return skip();
      record.startField(names[at], at);
      record.addBinary(value);
      return end();
    }

    Fields whole(int value) {
      record.startField(names[at], at);
      record.addInteger(value);
      return end();
    }

    Fields wholeOrEmpty(@Nullable Integer value) {
      return value == null ? skip() : whole(value);
    }

    Fields number(double value) {
      if (Double.isNaN(value)) return skip();
      record.startField(names[at], at);
      record.addDouble(value);
      return end();
    }

    private Fields end() {
      record.endField(names[at], at);
      return skip();
    }

    private Fields skip() {
      at++;
      return this;
    }
  }

  private static final class Support extends WriteSupport<Consumer<Fields>> {
    private final List<OutputColumn> columns;
    private @Nullable Fields fields;

    Support(List<OutputColumn> columns) {
      this.columns = columns;
    }

    @Override
    public WriteContext init(Configuration hadoop) {
      return new WriteContext(
          new MessageType("table", columns.stream().map(OutputColumn::parquetType).toList()),
          Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer record) {
      fields = new Fields(record, columns.stream().map(OutputColumn::name).toArray(String[]::new));
    }

    @Override
    public void write(Consumer<Fields> row) {
      Fields next = requireNonNull(fields);
      next.at = 0;
      next.record.startMessage();
      row.accept(next);
      if (next.at != next.names.length)
        throw new IllegalStateException("A row has %s values for %s.".formatted(next.at, columns));
      next.record.endMessage();
    }
  }

  private static final class Builder extends ParquetWriter.Builder<Consumer<Fields>, Builder> {
    private final List<OutputColumn> columns;

    Builder(OutputFile file, List<OutputColumn> columns) {
      super(file);
      this.columns = columns;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    protected WriteSupport<Consumer<Fields>> getWriteSupport(Configuration hadoop) {
      return new Support(columns);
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
