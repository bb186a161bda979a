package distributary.input.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.apache.commons.io.IOUtils;

/** How a text file is packed, as its first bytes tell. */
enum Compression {
  GZIP("\\x1F\\x8B"),
  BZIP2("BZh\\d1AY&SY"),
  ZSTD("\\(\\xB5/\\xFD"),
  NONE("");

  private static final int TELLING_BYTES = 10;

  private final Pattern start;

  Compression(String start) {
    this.start = Pattern.compile(start);
  }

  /** {@code start} has a letter for each byte. */
  static Compression of(String start) {
    return Stream.of(values())
        .filter(kind -> kind.start.matcher(start).lookingAt())
        .findFirst()
        .orElseThrow();
  }

  /** Files that were joined after packing are read to their end. */
  static InputStream unpack(InputStream file) throws IOException {
    InputStream in = new BufferedInputStream(file, 1 << 16);
    try {
      in.mark(TELLING_BYTES);
      String start = new String(in.readNBytes(TELLING_BYTES), ISO_8859_1);
      in.reset();
      return switch (of(start)) {
        case GZIP -> new GzipCompressorInputStream(in, true);
        case BZIP2 -> new BZip2CompressorInputStream(in, true);
        case ZSTD -> new ZstdCompressorInputStream(in);
        case NONE -> in;
      };
    } catch (IOException e) {
      IOUtils.closeQuietly(in);
      throw e;
    }
  }
}
