package distributary.input.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import distributary.UsageException;
import distributary.input.table.FieldValue;
import distributary.input.table.Header;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.Rows;
import distributary.model.Findings;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * A file of a table, or a range of a large one.
 *
 * @param name the path from the table's own name on, for messages and Hive partitions
 * @param length the whole file's, when it was listed; likewise the time that it was modified
 */
public record FileSplit(
    InputTable table,
    FileFormat format,
    URI file,
    String name,
    long length,
    long modified,
    long start,
    long end)
    implements Serializable {
  private static final int TRIES_ON_DRIVER = 3;
  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?i)(part|data|chunk)[-_.]|\\d+[-_]\\d+[-_]?[a-z_]|\\d+_\\d+$|\\d{1,5}[._]|.*\\p{XDigit}{8}-?\\p{XDigit}{4}-?\\p{XDigit}{4}");

  static FileSplit whole(InputTable table, FileFormat format, String name, FileStatus file) {
    return new FileSplit(
        table,
        format,
        file.getPath().toUri(),
        name,
        file.getLen(),
        file.getModificationTime(),
        0,
        file.getLen());
  }

  /** The whole file in ranges of so many bytes, if its format allows. */
  List<FileSplit> cut(long step) {
    if (!format.isSplittable() || table.is(InputTable.Trait.READ_ON_DRIVER)) return List.of(this);
    return LongStream.iterate(0, from -> from < length, from -> from + step)
        .mapToObj(
            from ->
                new FileSplit(
                    table,
                    format,
                    file,
                    name,
                    length,
                    modified,
                    from,
                    Math.min(from + step, length)))
        .toList();
  }

  public Path path() {
    return new Path(file);
  }

  public long bytes() {
    return end - start;
  }

  /** Opens the rows and checks the columns; warnings about the file go to the notes. */
  public Rows open(InputSettings settings, Configuration hadoop, Findings notes)
      throws IOException {
    return format.open(this, settings, hadoop, notes);
  }

  public interface Reading<T> {
    T run() throws IOException;
  }

  /** Reads with the further tries that Spark gives only to tasks. */
  public <T> T onDriver(Reading<T> reading) {
    for (int tries = 1; ; tries++) {
      try {
        return reading.run();
      } catch (IOException | RuntimeException e) {
        StoreFailure passing = StoreFailure.behind(e).orElse(null);
        if (passing == null) throw unreadable(e);
        if (tries == TRIES_ON_DRIVER) throw new UncheckedIOException(passing.getMessage(), passing);
      }
    }
  }

  public UsageException unreadable(Exception cause) {
    UsageException known = ExceptionUtils.throwableOfType(cause, UsageException.class);
    if (known != null) return known;
    return new UsageException(
        """
        Cannot read %s as %s: %s. Check that the file is whole and readable, or export it again.\
        """
            .formatted(
                path(),
                format.label(),
                Objects.requireNonNullElse(cause.getMessage(), "it is damaged")),
        cause);
  }

  /** The columns that Hive partition folders, {@code name=value}, add to every row. */
  public Map<String, FieldValue> partitionValues() {
    Map<String, FieldValue> values = new LinkedHashMap<>();
    String[] folders = name.split("/", -1);
    for (int k = 1; k < folders.length - 1; k++) {
      int equals = folders[k].indexOf('=');
      if (equals < 0) continue;
      String value = unescape(folders[k].substring(equals + 1));
      values.put(
          unescape(folders[k].substring(0, equals)),
          value.equals("__HIVE_DEFAULT_PARTITION__") ? FieldValue.EMPTY : FieldValue.text(value));
    }
    return values;
  }

  /**
   * The part of the table that the file belongs to: its folders, less those that only hold one of
   * the table's columns, and its name unless a program numbered it. Two parts with the same keys
   * are more likely two snapshots than two halves of a total.
   */
  public String part(InputSettings settings) {
    List<String> steps = new ArrayList<>(List.of(name.split("/", -1)));
    steps.remove(0);
    if (!steps.isEmpty() && NUMBERED.matcher(steps.get(steps.size() - 1)).lookingAt())
      steps.remove(steps.size() - 1);
    steps.removeIf(
        step ->
            step.contains("=")
                && new Header(
                            table,
                            settings,
                            List.of(unescape(step.substring(0, step.indexOf('=')))))
                        .matched()
                    > 0);
    return unescape(String.join("/", steps));
  }

  private static String unescape(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }
}
