package distributary.input.parquet;

import distributary.UsageException;
import distributary.input.files.FileSplit;
import distributary.input.files.StoreFailure;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.SeekableInputStream;

/** Names the codec or column type that the Parquet library stumbles over without saying so. */
final class ParquetFaults {
  private static final Set<CompressionCodecName> SAFE_CODECS =
      EnumSet.of(
          CompressionCodecName.UNCOMPRESSED,
          CompressionCodecName.SNAPPY,
          CompressionCodecName.GZIP,
          CompressionCodecName.ZSTD,
          CompressionCodecName.LZ4_RAW);

  private ParquetFaults() {}

  /**
   * Call this once reading has failed. Other codecs are tried first, since a cluster may have them.
   */
  static void blameCodec(FileSplit split, List<BlockMetaData> groups, Throwable failure) {
    if (StoreFailure.behind(failure).isPresent()) return;
    for (BlockMetaData group : groups) {
      for (ColumnChunkMetaData column : group.getColumns()) {
        if (SAFE_CODECS.contains(column.getCodec())) continue;
        throw new UsageException(
            """
            %s is compressed with %s, which this Spark cannot read as it was written. Write it \
            with Snappy, Zstd, Gzip or LZ4_RAW.\
            """
                .formatted(split.name(), column.getCodec()),
            failure);
      }
    }
  }

  /** Call this once opening has failed. One column of a newer type spoils the whole footer. */
  static void blameType(ParquetSource source, Throwable failure) {
    if (StoreFailure.behind(failure).isPresent()) return;
    for (SchemaElement column : rawSchema(source)) {
      if (!column.isSetLogicalType() || column.getLogicalType().isSet()) continue;
      throw new UsageException(
          """
          Column %s of %s has %s, which this Spark's Parquet library does not know. Write it as \
          float, double or text, or leave it out.\
          """
              .formatted(
                  column.getName(),
                  source,
                  column.getType_length() == 2
                      ? "the type float16"
                      : "a newer type, such as variant or geometry"),
          failure);
    }
  }

  private static List<SchemaElement> rawSchema(ParquetSource source) {
    try (SeekableInputStream in = source.newStream()) {
      // A file ends with its footer, the footer's length, and four magic bytes.
      in.seek(source.getLength() - 8);
      in.seek(source.getLength() - 8 - BytesUtils.readIntLittleEndian(in));
      return Util.readFileMetaData(new BufferedInputStream(in), true).getSchema();
    } catch (IOException | RuntimeException e) {
      return List.of();
    }
  }
}
