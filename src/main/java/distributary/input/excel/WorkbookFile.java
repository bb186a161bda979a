package distributary.input.excel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import distributary.UsageException;
import distributary.input.files.FileBytes;
import distributary.input.files.FileSplit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

/** Opens a workbook in memory, once it is sure to fit there. */
final class WorkbookFile {
  /** How .xls files start, and .xlsx files that have a password. */
  static final String OLD_OR_LOCKED = "\u00d0\u00cf\21\u00e0";

  private static final long MOST_PACKED = 100L << 20;
  private static final long MOST_UNPACKED = 1000L << 20;

  /** Sheets are read as a stream, but texts and styles are held whole. */
  private static final long MOST_HELD = 100L << 20;

  private WorkbookFile() {}

  static ReadableWorkbook open(FileSplit split, Configuration hadoop) throws IOException {
    if (split.length() > MOST_PACKED) throw tooLarge(split, "is larger than", MOST_PACKED);
    byte[] bytes;
    try (InputStream in = new FileBytes(split, hadoop)) {
      bytes = in.readAllBytes();
    }
    if (new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1).equals(OLD_OR_LOCKED))
      throw new UsageException(
          "%s is an old .xls workbook, or has a password. Save it as .xlsx, without one."
              .formatted(split.name()));
    // Programs that write workbooks by hand leave the styles out.
    boolean styled =
        checkedParts(split, bytes).stream()
            .anyMatch(name -> name.matches("(?i).*/styles\\d*\\.xml"));
    return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, false));
  }

  /** The names of the archive's parts. It can lie about their sizes, so those are counted. */
  private static List<String> checkedParts(FileSplit split, byte[] bytes) throws IOException {
    try (ZipFile zip = new ZipFile(new SeekableInMemoryByteChannel(bytes))) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      if (parts.stream().noneMatch(part -> part.getName().matches("(?i).*workbook\\d*\\.xml")))
        throw new UsageException(
            """
            %s is a zip archive or a workbook of another kind, such as .ods or .xlsb. Unpack it, \
            or save it as .xlsx.\
            """
                .formatted(split.name()));
      long unpacked = 0;
      for (ZipArchiveEntry part : parts) {
        long size;
        try (InputStream in = zip.getInputStream(part)) {
          size =
              IOUtils.copyLarge(
                  in, OutputStream.nullOutputStream(), 0, MOST_UNPACKED + 1 - unpacked);
        }
        unpacked += size;
        if (unpacked > MOST_UNPACKED) throw tooLarge(split, "unpacks to more than", MOST_UNPACKED);
        if (size > MOST_HELD && !part.getName().matches("(?i).*(worksheets|pivotCache)/.*"))
          throw tooLarge(split, "has texts or styles that unpack to more than", MOST_HELD);
      }
      return parts.stream().map(ZipArchiveEntry::getName).toList();
    }
  }

  private static UsageException tooLarge(FileSplit split, String what, long limit) {
    return new UsageException(
        "The workbook %s %s the limit of %s MB. Save its tables as CSV or Parquet."
            .formatted(split.name(), what, limit >> 20));
  }
}
