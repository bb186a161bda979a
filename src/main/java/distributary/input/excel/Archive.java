package distributary.input.excel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import distributary.UsageException;
import distributary.input.files.FileBytes;
import distributary.input.files.FileSplit;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;

/** A workbook's parts, held packed in memory once they are sure to fit there. */
final class Archive implements Closeable {
  /** How .xls files start, and .xlsx files that have a password. */
  static final String OLD_OR_LOCKED = "\u00d0\u00cf\21\u00e0";

  private static final long MOST_PACKED = 100L << 20;
  private static final long MOST_UNPACKED = 1000L << 20;

  /** Sheets are read as a stream, but texts and styles are held whole. */
  private static final long MOST_HELD = 100L << 20;

  private final FileSplit split;
  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> parts = new LinkedHashMap<>();

  Archive(FileSplit split, Configuration hadoop) throws IOException {
    this.split = split;
    if (split.length() > MOST_PACKED) throw tooLarge("is larger than", MOST_PACKED);
    byte[] bytes;
    try (InputStream in = new FileBytes(split, hadoop)) {
      bytes = in.readAllBytes();
    }
    if (new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1).equals(OLD_OR_LOCKED))
      throw new UsageException(
          "%s is an old .xls workbook, or has a password. Save it as .xlsx, without one."
              .formatted(split.name()));
    zip = new ZipFile(new SeekableInMemoryByteChannel(bytes));
    for (ZipArchiveEntry part : Collections.list(zip.getEntries()))
      parts.put(key(part.getName()), part);
  }

  private static String key(String name) {
    return StringUtils.stripStart(name.replace('\\', '/'), "/").toLowerCase(Locale.ROOT);
  }

  /** An archive can lie about its sizes, so they are counted. */
  void checkSizes() throws IOException {
    long unpacked = 0;
    for (Map.Entry<String, ZipArchiveEntry> part : parts.entrySet()) {
      long size;
      try (InputStream in = zip.getInputStream(part.getValue())) {
        size =
            IOUtils.copyLarge(in, OutputStream.nullOutputStream(), 0, MOST_UNPACKED + 1 - unpacked);
      }
      unpacked += size;
      part.getValue().setSize(size);
      if (unpacked > MOST_UNPACKED) throw tooLarge("unpacks to more than", MOST_UNPACKED);
      if (!part.getKey().matches(".*(worksheets|pivotcache)/.*")) checkHeld(part.getValue());
    }
  }

  private void checkHeld(ZipArchiveEntry part) {
    if (part.getSize() > MOST_HELD)
      throw tooLarge("has texts or styles that unpack to more than", MOST_HELD);
  }

  /** The first part whose name, in lower case, fits the pattern. */
  Optional<String> find(String pattern) {
    return parts.keySet().stream().filter(name -> name.matches(pattern)).findFirst();
  }

  boolean has(String name) {
    return parts.containsKey(key(name));
  }

  XmlPart stream(String name) throws IOException {
    return new XmlPart(name, zip.getInputStream(entry(name)));
  }

  /** A part whose content will be kept in memory. */
  XmlPart hold(String name) throws IOException {
    checkHeld(entry(name));
    return stream(name);
  }

  /**
   * Whether the word is anywhere in the part, which is far quicker to tell than to parse it. Its
   * first letter must not come again.
   */
  boolean mentions(String name, String word) throws IOException {
    byte[] buffer = new byte[1 << 16];
    int matched = 0;
    try (InputStream in = zip.getInputStream(entry(name))) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int at = 0; at < count; at++) {
          // UTF-16 has a zero beside each letter.
          if (buffer[at] == 0) continue;
          if (buffer[at] != word.charAt(matched)) matched = 0;
          if (buffer[at] == word.charAt(matched) && ++matched == word.length()) return true;
        }
      }
    }
    return false;
  }

  private ZipArchiveEntry entry(String name) throws IOException {
    ZipArchiveEntry entry = parts.get(key(name));
    if (entry == null) throw new IOException("it lacks its part " + name);
    return entry;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private UsageException tooLarge(String what, long limit) {
    return new UsageException(
        "The workbook %s %s the limit of %s MB. Save its tables as CSV or Parquet."
            .formatted(split.name(), what, limit >> 20));
  }
}
