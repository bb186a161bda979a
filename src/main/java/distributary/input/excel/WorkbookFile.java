package distributary.input.excel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import distributary.UsageException;
import distributary.input.files.FileBytes;
import distributary.input.files.FileSplit;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;

/**
 * A workbook, opened in memory once it is sure to fit there.
 *
 * @param uncalculated whether a program wrote it, and left its formulas for a spreadsheet to work
 *     out
 */
record WorkbookFile(ReadableWorkbook content, boolean uncalculated) implements Closeable {
  /** How .xls files start, and .xlsx files that have a password. */
  static final String OLD_OR_LOCKED = "\u00d0\u00cf\21\u00e0";

  private static final Pattern UNCALCULATED = Pattern.compile("fullCalcOnLoad=.(1|true)");

  private static final long MOST_PACKED = 100L << 20;
  private static final long MOST_UNPACKED = 1000L << 20;

  /** Sheets are read as a stream, but texts and styles are held whole. */
  private static final long MOST_HELD = 100L << 20;

  static WorkbookFile open(FileSplit split, Configuration hadoop) throws IOException {
    if (split.length() > MOST_PACKED) throw tooLarge(split, "is larger than", MOST_PACKED);
    byte[] bytes;
    try (InputStream in = new FileBytes(split, hadoop)) {
      bytes = in.readAllBytes();
    }
    if (new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1).equals(OLD_OR_LOCKED))
      throw new UsageException(
          "%s is an old .xls workbook, or has a password. Save it as .xlsx, without one."
              .formatted(split.name()));
    try (ZipFile zip = new ZipFile(new SeekableInMemoryByteChannel(bytes))) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      ZipArchiveEntry main =
          parts.stream()
              .filter(part -> part.getName().matches("(?i).*workbook\\d*\\.xml"))
              .findFirst()
              .orElseThrow(
                  () ->
                      new UsageException(
                          """
                          %s is a zip archive or a workbook of another kind, such as .ods or \
                          .xlsb. Unpack it, or save it as .xlsx.\
                          """
                              .formatted(split.name())));
      checkSizes(split, zip, parts);
      // Programs that write workbooks by hand leave the styles out.
      boolean styled =
          parts.stream().anyMatch(part -> part.getName().matches("(?i).*/styles\\d*\\.xml"));
      return new WorkbookFile(
          new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, false)),
          UNCALCULATED.matcher(new String(zip.getInputStream(main).readAllBytes(), UTF_8)).find());
    }
  }

  /** An archive can lie about its sizes, so they are counted. */
  private static void checkSizes(FileSplit split, ZipFile zip, List<ZipArchiveEntry> parts)
      throws IOException {
    long unpacked = 0;
    for (ZipArchiveEntry part : parts) {
      long size;
      try (InputStream in = zip.getInputStream(part)) {
        size =
            IOUtils.copyLarge(in, OutputStream.nullOutputStream(), 0, MOST_UNPACKED + 1 - unpacked);
      }
      unpacked += size;
      if (unpacked > MOST_UNPACKED) throw tooLarge(split, "unpacks to more than", MOST_UNPACKED);
      if (size > MOST_HELD && !part.getName().matches("(?i).*(worksheets|pivotCache)/.*"))
        throw tooLarge(split, "has texts or styles that unpack to more than", MOST_HELD);
    }
  }

  /** Such programs store nothing or 0 for a formula, which is also what a true result can be. */
  boolean lacksValue(@Nullable Cell cell) {
    if (cell == null || cell.getType() != CellType.FORMULA) return false;
    String stored = cell.getRawValue();
    return stored == null
        ? cell.getValue() == null
        : uncalculated && (stored.isEmpty() || stored.equals("0"));
  }

  @Override
  public void close() throws IOException {
    content.close();
  }

  private static UsageException tooLarge(FileSplit split, String what, long limit) {
    return new UsageException(
        "The workbook %s %s the limit of %s MB. Save its tables as CSV or Parquet."
            .formatted(split.name(), what, limit >> 20));
  }
}
