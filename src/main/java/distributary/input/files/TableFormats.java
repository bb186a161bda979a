package distributary.input.files;

import distributary.UsageException;
import distributary.input.table.HiveAcid;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Refuses the files of a table format whose folders keep replaced and deleted rows. Users point at
 * a partition or at the data folder as often as at the table, so the folders above count too.
 */
final class TableFormats {
  private static final Map<String, String> BY_MARKER =
      Map.of("_delta_log", "a Delta", ".hoodie", "a Hudi");
  private static final String ACID = "a Hive ACID";
  private static final Pattern HIVE_ACID =
      Pattern.compile("(base|(delete_)?delta_\\d{7})_\\d{7}(_\\d+)?(_v\\d+)?");

  private TableFormats() {}

  /** Checks a folder whose entries are known. */
  static void checkFolder(FileSystem files, Path folder, List<FileStatus> entries)
      throws IOException {
    for (FileStatus entry : entries) {
      String name = entry.getPath().getName();
      if (!entry.isDirectory()) continue;
      if (BY_MARKER.containsKey(name)) throw refusal(folder, BY_MARKER.get(name), folder);
      if (HIVE_ACID.matcher(name).matches()) throw refusal(folder, ACID, folder);
      if (name.equals("metadata") && isIceberg(files, folder))
        throw refusal(folder, "an Iceberg", folder);
    }
  }

  /** Checks the folder above {@code child}, in or below which the user's {@code path} lies. */
  static void checkAbove(FileSystem files, Path child, Path path) throws IOException {
    Path folder = child.getParent();
    for (Map.Entry<String, String> marker : BY_MARKER.entrySet()) {
      if (files.exists(new Path(folder, marker.getKey())))
        throw refusal(path, marker.getValue(), folder);
    }
    if (HIVE_ACID.matcher(child.getName()).matches()) throw refusal(path, ACID, folder);
    if (child.getName().equals("data") && isIceberg(files, folder))
      throw refusal(path, "an Iceberg", folder);
  }

  private static boolean isIceberg(FileSystem files, Path folder) throws IOException {
    Path metadata = new Path(folder, "metadata");
    return files.exists(metadata)
        && Arrays.stream(files.listStatus(metadata))
            .anyMatch(entry -> entry.getPath().getName().contains(".metadata.json"));
  }

  private static UsageException refusal(Path path, String format, Path table) {
    String relation =
        path.equals(table)
            ? "is %s table".formatted(format)
            : "is part of %s table, %s".formatted(format, table);
    String advice =
        format.equals(ACID)
            ? HiveAcid.ADVICE
            : """
            Let Spark read it: name it in input.<table>.table, or set input.<table>.format to %s \
            with the whole table's folder as the path.\
            """
                .formatted(format.replaceFirst("an? ", "").toLowerCase(Locale.ROOT));
    return new UsageException(
        "%s %s, whose files include replaced and deleted rows. %s"
            .formatted(path, relation, advice));
  }
}
