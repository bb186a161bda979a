package distributary.input.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import distributary.UsageException;
import distributary.input.table.InputTable;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;

/**
 * Tells the format of a table's files by their content, and where that says nothing, by their
 * names.
 */
final class FormatFinder {
  private static final int TELLING_BYTES = 512;

  /** Past so many files, one is looked into only if its ending is new. */
  private static final int MOST_LOOKS = 50;

  private static final Pattern WEB_PAGE =
      Pattern.compile(
          "(?is)(<[?!].*)?<(!doctype"
              + " html|html|head|meta|body|table|style|div)[\\s>]|MIME-Version:");

  private final List<FileFormat> formats;
  private final InputTable table;
  private final Configuration hadoop;
  private final Map<String, FileFormat> byEnding = new HashMap<>();
  private int looks;

  /** The first of the formats also takes the files that none claims. */
  FormatFinder(List<FileFormat> formats, InputTable table, Configuration hadoop) {
    this.formats = formats;
    this.table = table;
    this.hadoop = hadoop;
  }

  /** The whole file as a split; {@code name} is as in {@link FileSplit}. */
  FileSplit whole(String name, FileStatus file) {
    String ending = StringUtils.substringAfterLast(file.getPath().getName(), ".");
    FileFormat known = byEnding.get(ending);
    if (known != null && looks >= MOST_LOOKS) return FileSplit.whole(table, known, name, file);
    looks++;
    FileSplit named =
        FileSplit.whole(
            table,
            formats.stream()
                .filter(format -> format.claims(name))
                .findFirst()
                .orElse(formats.get(0)),
            name,
            file);
    String start =
        named.onDriver(
            () -> {
              try (InputStream in = new FileBytes(named, hadoop)) {
                return new String(in.readNBytes(TELLING_BYTES), ISO_8859_1);
              }
            });
    if (start.matches("(?s)(ORC.{0,200}\\x00|Obj\\x01).*"))
      throw new UsageException(
          """
          %s is an ORC or Avro file. Let Spark read it: set input.%s.format to orc or avro, and \
          give its path.\
          """
              .formatted(name, table.label()));
    refuseMarkup(name, start);
    FileFormat format =
        formats.stream()
            .filter(candidate -> candidate.recognises(start))
            .findFirst()
            .orElse(named.format());
    byEnding.put(ending, format);
    return FileSplit.whole(table, format, name, file);
  }

  /** Many systems export these under a workbook's name, since a spreadsheet opens them. */
  private static void refuseMarkup(String name, String start) {
    // Without the zeros of UTF-16, and any byte-order mark.
    String text = start.replace("\0", "").replaceFirst("^[\\xEF\\xBB\\xBF\\xFE\\xFF\\s]+", "");
    boolean page = WEB_PAGE.matcher(text).lookingAt();
    if (page || text.startsWith("<?xml") || text.startsWith("<Workbook"))
      throw new UsageException(
          "%s is %s, whatever its name says. Open it in a spreadsheet, and save it as .xlsx."
              .formatted(name, page ? "a web page" : "an XML file"));
  }
}
