package distributary.input;

import distributary.UsageException;
import distributary.model.Code;
import distributary.model.Findings;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Finds each table's files. */
final class TableFiles {
  private static final long SPLIT_BYTES = 16L << 20;

  private final InputSettings settings;
  private final Configuration hadoop;
  private final List<FileStatus> inFolder;
  private final Map<InputTable, Path> locations = new EnumMap<>(InputTable.class);
  private final Map<InputTable, List<FileSplit>> splits = new EnumMap<>(InputTable.class);

  /** Lists the tables, and checks the columns of each one's first file. */
  TableFiles(InputSettings settings, Configuration hadoop, Findings notes) throws IOException {
    this.settings = settings;
    this.hadoop = hadoop;
    String folder = settings.folder();
    inFolder = folder == null ? List.of() : children(status(folder, "The input folder"));
    for (InputTable table : InputTable.values()) {
      List<FileSplit> found = new ArrayList<>();
      FileStatus root = locate(table, notes);
      if (root != null) {
        locations.put(table, root.getPath());
        LiveFiles.of(table, root, hadoop, notes)
            .forEach((name, file) -> split(table, name, file, found));
        if (found.isEmpty() && table.is(InputTable.Trait.REQUIRED))
          throw new UsageException(
              "The %s table at %s is empty. Export it again."
                  .formatted(table.label(), root.getPath()));
        boolean hasRows = found.stream().anyMatch(split -> split.peek(settings, hadoop));
        // A header alone is a usual way to say that nothing is in transit; a failed export is not.
        if (!hasRows && (found.isEmpty() || table.is(InputTable.Trait.REQUIRED))) {
          notes.add(
              Code.EMPTY_TABLE,
              table.label(),
              null,
              null,
              "'%s' has no rows. If it should have some, export it again."
                  .formatted(root.getPath().getName()));
        }
      }
      splits.put(table, found);
    }
  }

  Map<InputTable, Path> locations() {
    return locations;
  }

  List<FileSplit> splits(InputTable table) {
    return splits.getOrDefault(table, List.of());
  }

  private FileStatus status(String location, String what) {
    try {
      Path path = new Path(location);
      return path.getFileSystem(hadoop).getFileStatus(path);
    } catch (FileNotFoundException e) {
      throw new UsageException(what + " " + location + " does not exist. Check the path.", e);
    } catch (IOException | IllegalArgumentException e) {
      throw new UsageException(what + " " + location + " cannot be read: " + e.getMessage(), e);
    }
  }

  private List<FileStatus> children(FileStatus folder) throws IOException {
    if (!folder.isDirectory())
      throw new UsageException(
          "The input " + folder.getPath() + " is a file. Give the folder that holds the tables.");
    return Arrays.stream(folder.getPath().getFileSystem(hadoop).listStatus(folder.getPath()))
        .sorted()
        .toList();
  }

  private @Nullable FileStatus locate(InputTable table, Findings notes) {
    String given = settings.paths().get(table);
    if (given != null) return status(resolve(given), "input." + table.label() + ".path");
    List<FileStatus> named = inFolder.stream().filter(entry -> isNamed(entry, table)).toList();
    if (named.size() == 1) return named.get(0);
    String setting = "input." + table.label() + ".path";
    if (named.size() > 1) {
      throw new UsageException(
          """
          The input holds the %s table more than once: %s. Remove all but one, or name it in %s.\
          """
              .formatted(table.label(), names(named), setting));
    }
    if (table.is(InputTable.Trait.REQUIRED)) {
      throw new UsageException(
          settings.folder() == null
              ? "No " + table.label() + " table is given. Pass --input, or set " + setting + "."
              : """
              The input %s has no %s table. It holds: %s. Add %s.parquet, %s.csv or a folder %s/, \
              or set %s.\
              """
                  .formatted(
                      settings.folder(),
                      table.label(),
                      names(inFolder),
                      table.label(),
                      table.label(),
                      table.label(),
                      setting));
    }
    for (FileStatus entry : inFolder) {
      if (!LiveFiles.isHidden(entry.getPath().getName())
          && Names.resembles(stem(entry), table.label())) {
        notes.add(
            Code.IGNORED_FILE,
            table.label(),
            null,
            null,
            """
            '%s' is ignored. If it is the %s table, save it as %s.csv or %s.parquet, or name it \
            in %s.\
            """
                .formatted(
                    entry.getPath().getName(),
                    table.label(),
                    table.label(),
                    table.label(),
                    setting));
      }
    }
    return null;
  }

  /** A relative path is looked for in the input folder first. */
  private String resolve(String given) {
    String folder = settings.folder();
    if (folder == null) return given;
    try {
      Path inside = new Path(folder, given);
      return inside.getFileSystem(hadoop).exists(inside) ? inside.toString() : given;
    } catch (IOException | IllegalArgumentException e) {
      return given;
    }
  }

  private static boolean isNamed(FileStatus entry, InputTable table) {
    String name = entry.getPath().getName();
    boolean readable =
        name.toLowerCase(Locale.ROOT).endsWith(".parquet")
            || FileSplit.isCsv(name)
            || (entry.isDirectory() && !name.contains("."));
    return readable
        && !LiveFiles.isHidden(entry.getPath().getName())
        && !name.startsWith("~")
        && name.matches("(?i)[^.]*(\\.snappy|\\.zstd)?(\\.\\w+(\\.gz|\\.bz2)?)?")
        && Names.plain(stem(entry)).equals(Names.plain(table.label()));
  }

  private static String stem(FileStatus entry) {
    return entry.getPath().getName().replaceFirst("\\..*", "");
  }

  private static String names(List<FileStatus> entries) {
    return entries.isEmpty()
        ? "nothing"
        : entries.stream()
            .limit(30)
            .map(entry -> entry.getPath().getName())
            .collect(Collectors.joining(", "));
  }

  private static void split(InputTable table, String name, FileStatus file, List<FileSplit> found) {
    long step =
        FileSplit.isCsv(name) || table == InputTable.SCENARIOS ? Long.MAX_VALUE : SPLIT_BYTES;
    for (long start = 0; start < file.getLen(); start += step) {
      found.add(
          new FileSplit(
              table,
              file.getPath().toUri(),
              name,
              file.getLen(),
              file.getModificationTime(),
              start,
              start + Math.min(step, file.getLen() - start)));
    }
  }
}
