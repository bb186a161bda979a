package distributary.input.files;

import distributary.UsageException;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.Names;
import distributary.model.Code;
import distributary.model.Findings;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Finds each table's files. */
public final class TableFiles {
  private static final long SPLIT_BYTES = 16L << 20;

  private final List<FileFormat> formats;
  private final InputSettings settings;
  private final Configuration hadoop;
  private final Set<InputTable> elsewhere;
  private final List<FileStatus> inFolder;
  private final Map<InputTable, Path> locations = new EnumMap<>(InputTable.class);
  private final Map<InputTable, List<FileSplit>> splits = new EnumMap<>(InputTable.class);

  private TableFiles(
      List<FileFormat> formats,
      InputSettings settings,
      Set<InputTable> elsewhere,
      Configuration hadoop)
      throws IOException {
    this.elsewhere = elsewhere;
    this.formats = formats;
    this.settings = settings;
    this.hadoop = hadoop;
    String folder = settings.folder();
    inFolder = folder == null ? List.of() : children(status(folder, "The input folder"));
  }

  /**
   * Lists the tables, and checks the columns of each one's first file.
   *
   * @param formats the first also takes the files that none claims
   * @param elsewhere the tables that Spark reads
   */
  public static TableFiles find(
      List<FileFormat> formats,
      InputSettings settings,
      Set<InputTable> elsewhere,
      Configuration hadoop,
      Findings notes) {
    try {
      TableFiles files = new TableFiles(formats, settings, elsewhere, hadoop);
      for (InputTable table : InputTable.ofUsers()) {
        if (!elsewhere.contains(table)) files.add(table, notes);
      }
      return files;
    } catch (IOException e) {
      throw new UsageException("Cannot list the input: " + e.getMessage(), e);
    }
  }

  private void add(InputTable table, Findings notes) throws IOException {
    FileStatus root = locate(table, notes);
    if (root == null) return;
    locations.put(table, root.getPath());
    List<FileSplit> found = new ArrayList<>();
    splits.put(table, found);
    String name = root.getPath().getName();
    LiveFiles.of(table, root, formatOf(name).isSplittable(), hadoop, notes)
        .forEach((path, file) -> split(table, path, file, found));
    boolean required = isRequired(table);
    if (found.isEmpty() && required)
      throw new UsageException(
          "The %s table at %s is empty. Export it again.".formatted(table.label(), root.getPath()));
    boolean hasRows =
        found.stream()
            .anyMatch(
                split -> split.onDriver(() -> split.format().hasRows(split, settings, hadoop)));
    // A header alone is a usual way to say that nothing is in transit; a failed export is not.
    if (!hasRows && (found.isEmpty() || required))
      notes.add(
          Code.EMPTY_TABLE,
          table.label(),
          null,
          null,
          "'%s' has no rows. If it should have some, export it again.".formatted(name));
  }

  /** Adds a table that lies elsewhere, and is not among {@link #locations()}. */
  public void addStored(InputTable table, Path folder) throws IOException {
    List<FileSplit> found = new ArrayList<>();
    LiveFiles.of(
            table,
            status(folder.toString(), "The earlier run's table"),
            true,
            hadoop,
            new Findings())
        .forEach((path, file) -> split(table, path, file, found));
    splits.put(table, found);
  }

  private FileFormat formatOf(String fileName) {
    return formats.stream()
        .filter(format -> format.claims(fileName))
        .findFirst()
        .orElse(formats.get(0));
  }

  public Map<InputTable, Path> locations() {
    return locations;
  }

  public List<FileSplit> splits(InputTable table) {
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
    if (table == InputTable.PLANT_CAPACITY && !hasRoutings()) {
      // Without routings, a file of that name may well be what input.capacity.path names.
      if (!named.isEmpty() && !settings.paths().containsKey(InputTable.CAPACITY))
        notes.add(
            Code.IGNORED_FILE,
            table.label(),
            null,
            null,
            """
            %s is ignored, because no routings table says which networks each plant makes. Add \
            one.\
            """
                .formatted(names(named)));
      return null;
    }
    if (named.size() == 1) return named.get(0);
    String setting = "input." + table.label() + ".path";
    if (named.size() > 1) {
      throw new UsageException(
          """
          The input holds the %s table more than once: %s. Remove all but one, or name it in %s.\
          """
              .formatted(table.label(), names(named), setting));
    }
    if (isRequired(table)) {
      throw new UsageException(
          settings.folder() == null
              ? """
              No %1$s table is given. Pass --input, or set input.%1$s.path or input.%1$s.table.\
              """
                  .formatted(table.label())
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
          && Names.resembles(stem(entry), table.label())
          && InputTable.ofUsers().stream().noneMatch(other -> isNamed(entry, other))) {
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
  public String resolve(String given) {
    String folder = settings.folder();
    if (folder == null) return given;
    try {
      Path inside = new Path(folder, given);
      return inside.getFileSystem(hadoop).exists(inside) ? inside.toString() : given;
    } catch (IOException | IllegalArgumentException e) {
      return given;
    }
  }

  private boolean isNamed(FileStatus entry, InputTable table) {
    String name = entry.getPath().getName();
    boolean readable = formatOf(name).claims(name) || (entry.isDirectory() && !name.contains("."));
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

  private void split(InputTable table, String name, FileStatus file, List<FileSplit> found) {
    FileFormat format = formatOf(name);
    long step =
        format.isSplittable() && !table.is(InputTable.Trait.READ_ON_DRIVER)
            ? SPLIT_BYTES
            : Long.MAX_VALUE;
    for (long start = 0; start < file.getLen(); start += step) {
      found.add(
          new FileSplit(
              table,
              format,
              file.getPath().toUri(),
              name,
              file.getLen(),
              file.getModificationTime(),
              start,
              start + Math.min(step, file.getLen() - start)));
    }
  }

  /** Networks on a shared plant need no capacity of their own, and a default stands for any. */
  public boolean isRequired(InputTable table) {
    return table.is(InputTable.Trait.REQUIRED)
        && !(table == InputTable.CAPACITY
            && (hasRoutings() || !Double.isNaN(settings.conventions().capacity())));
  }

  private boolean hasRoutings() {
    return locations.containsKey(InputTable.ROUTINGS) || elsewhere.contains(InputTable.ROUTINGS);
  }
}
